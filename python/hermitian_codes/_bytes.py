"""Byte strings of any length, with parity."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._child import call
from ._options import erasure_mask, integers
from ._words import read_bytes

_BLOCK = 4096
#: A stream sends at most so many blocks in one call, however large a chunk is.
_BLOCKS_A_CALL = 4096


@dataclass
class DecodedBytes:
    #: Whether every block decoded.
    ok: bool
    #: A block that did not decode is here as it was received.
    data: bytes
    #: The number of wrong bytes that were put right.
    corrected: int
    failed_blocks: list[int]

    def __bool__(self) -> bool:
        return self.ok


def _pieces(chunks: Iterable[Any], unit: int) -> Iterator[bytearray]:
    held = bytearray()
    most = unit * _BLOCKS_A_CALL
    for number, chunk in enumerate(chunks):
        data = read_bytes(f"chunks[{number}]", chunk)
        for start in range(0, len(data), most):
            held.extend(data[start : start + most].data)
            whole = len(held) - len(held) % unit
            if whole:
                yield held[:whole]
                del held[:whole]
    if held:
        yield held


class ByteCodec:
    """Follows each `k` bytes, 3582 by default, and then the rest by 4096 - k bytes of parity.

    >>> codec = ByteCodec()
    >>> codec.decode(b"jelly" + codec.encode(b"hello")[5:])
    DecodedBytes(ok=True, data=b'hello', corrected=2, failed_blocks=[])
    """

    def __init__(self, k: int | None = None) -> None:
        self.k: int = call("codec", options=integers(k=k))[0]

    def encode(self, data: Any) -> bytes:
        return bytes(call("pack", options={"k": self.k}, data=read_bytes("data", data))[1])

    def decode(self, packed: Any, erasures: Any = None) -> DecodedBytes:
        """`erasures` are the offsets in `packed` of bytes that are known to be lost, or a boolean for each."""
        received = read_bytes("packed", packed)
        offsets: Any = [] if erasures is None else erasure_mask(erasures, len(received), distinct=False)
        if np.ndim(offsets) > 1:
            raise ValueError(f"erasures must be flat, but has shape {np.shape(offsets)}")
        options = {"k": self.k, "erasures": np.flatnonzero(offsets).tolist()}
        result, data = call("unpack", options=options, data=received)
        return DecodedBytes(result["ok"], bytes(data), result["corrected"], result["failedBlocks"])

    def encode_stream(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """What `encode` gives for all the chunks together."""
        return map(self.encode, _pieces(chunks, self.k))

    def decode_stream(
        self, chunks: Iterable[bytes], on_failed_block: Callable[[int], object] | None = None
    ) -> Iterator[bytes]:
        """A block that does not decode raises `ValueError`, after all the blocks before it.

        With `on_failed_block`, that is told the block's number instead, and the stream goes on.
        """
        done = 0
        for piece in _pieces(chunks, _BLOCK):
            result = self.decode(piece)
            given = 0
            for block in result.failed_blocks:
                if block * self.k > given:
                    yield result.data[given : block * self.k]
                    given = block * self.k
                if on_failed_block is None:
                    raise ValueError(
                        f"block {done + block} does not decode; with on_failed_block the stream would go on"
                    )
                on_failed_block(done + block)
            done += len(piece) // _BLOCK
            yield result.data[given:]
