"""Byte strings of any length, with parity."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._child import call
from ._options import erasure_mask, flag, integers
from ._words import read_bytes

_BLOCK = 4096
#: A stream takes about so many encoded bytes at most in one call, however large a chunk is.
_BYTES_A_CALL = 2**24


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


def pieces_of(chunks: Iterable[Any], unit: int, encoded: int) -> Iterator[bytearray]:
    """Whole multiples of `unit` bytes, and last the rest, which may be empty. A unit encodes to `encoded` bytes."""
    held = bytearray()
    most = unit * max(1, _BYTES_A_CALL // encoded)
    for number, chunk in enumerate(chunks):
        data = read_bytes(f"chunks[{number}]", chunk)
        for start in range(0, len(data), most):
            held.extend(data[start : start + most].data)
            whole = len(held) - len(held) % unit
            if whole:
                yield held[:whole]
                del held[:whole]
    yield held


def offsets_of(name: str, erasures: Any, length: int) -> list[int]:
    """From offsets, or from a boolean for each."""
    mask: Any = [] if erasures is None else erasure_mask(erasures, length, distinct=False, name=name)
    if np.ndim(mask) > 1:
        raise ValueError(f"{name} must be flat, but has shape {np.shape(mask)}")
    return [int(offset) for offset in np.flatnonzero(mask)]


class ByteCodec:
    """Follows each `k` bytes, 3582 by default, and then the rest by 4096 - k bytes of parity.

    With `checked`, 8 of the k bytes are checksums. Plain blocks can give wrong data without a sign.

    >>> codec = ByteCodec(checked=True)
    >>> codec.decode(b"jelly" + codec.encode(b"hello")[5:])
    DecodedBytes(ok=True, data=b'hello', corrected=2, failed_blocks=[])
    """

    def __init__(self, k: int | None = None, *, checked: bool = False) -> None:
        self.checked = flag("checked", checked)
        facts, _ = call("codec", options={**integers(k=k), "checked": self.checked})
        self.k: int = facts["k"]
        #: The bytes of data in a whole block.
        self.data_bytes: int = facts["dataBytes"]
        self._start = facts["cursor"]

    def _piece(self, operation: str, data: Any, cursor: Any, is_last: bool, **options: Any) -> tuple[Any, bytes]:
        options.update(k=self.k, checked=self.checked, cursor=cursor, isLast=is_last)
        result, payload = call(operation, options=options, data=data)
        return result, bytes(payload)

    def encode(self, data: Any) -> bytes:
        return self._piece("pack", read_bytes("data", data), self._start, True)[1]

    def decode(self, packed: Any, erasures: Any = None) -> DecodedBytes:
        """`erasures` are the offsets in `packed` of bytes that are known to be lost, or a boolean for each."""
        received = read_bytes("packed", packed)
        offsets = offsets_of("erasures", erasures, len(received))
        result, data = self._piece("unpack", received, self._start, True, erasures=offsets)
        return DecodedBytes(result["ok"], data, result["corrected"], result["failedBlocks"])

    def encode_stream(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """What `encode` gives for all the chunks together."""
        cursor = self._start
        for piece in pieces_of(chunks, self.data_bytes, _BLOCK):
            result, packed = self._piece("pack", piece, cursor, len(piece) < self.data_bytes)
            cursor = result["cursor"]
            if packed:
                yield packed

    def decode_stream(
        self, chunks: Iterable[bytes], on_failed_block: Callable[[int], object] | None = None
    ) -> Iterator[bytes]:
        """A block that does not decode raises `ValueError`, after all the blocks before it.

        With `on_failed_block`, that is told the block's number instead, and the stream goes on.
        """
        cursor = self._start
        for piece in pieces_of(chunks, _BLOCK, _BLOCK):
            result, data = self._piece("unpack", piece, cursor, len(piece) < _BLOCK)
            first, cursor = cursor["block"], result["cursor"]
            given = 0
            for block in result["failedBlocks"]:
                start = (block - first) * self.data_bytes
                if start > given:
                    yield data[given:start]
                    given = start
                if on_failed_block is None:
                    cause = "does not decode" if block < cursor["block"] else "is missing"
                    raise ValueError(f"block {block} {cause}; with on_failed_block the stream would go on")
                on_failed_block(block)
            if piece:
                yield data[given:]
