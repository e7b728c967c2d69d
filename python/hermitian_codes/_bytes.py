"""Byte strings of any length, with parity."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from ._child import call
from ._options import integer, integers
from ._words import FieldFacts, check_symbols, read_symbols

_BLOCK = 4096
_BYTES = FieldFacts(256, 2, (1, 0, 1, 1, 1, 0, 0, 0, 1))


@dataclass
class DecodedBytes:
    #: Whether every block decoded.
    ok: bool
    #: A block that did not decode is here as it was received.
    data: bytes
    #: The number of wrong bytes that were put right.
    corrected: int
    failed_blocks: list[int]


def _read(name: str, value: Any) -> Any:
    symbols, _ = read_symbols(name, value, _BYTES)
    if symbols.ndim != 1:
        raise TypeError(f"{name} must be bytes, but has shape {symbols.shape}")
    return check_symbols(name, symbols, _BYTES)


def _pieces(chunks: Iterable[bytes], unit: int) -> Iterator[bytearray]:
    held = bytearray()
    for chunk in chunks:
        held += chunk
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
        return bytes(call("pack", options={"k": self.k}, data=_read("data", data))[1])

    def decode(self, packed: Any, erasures: Iterable[int] | None = None) -> DecodedBytes:
        """`erasures` are the offsets in `packed` of bytes that are known to be lost."""
        offsets = [] if erasures is None else [integer(f"erasures[{i}]", offset) for i, offset in enumerate(erasures)]
        result, data = call("unpack", options={"k": self.k, "erasures": offsets}, data=_read("packed", packed))
        return DecodedBytes(result["ok"], bytes(data), result["corrected"], result["failedBlocks"])

    def encode_stream(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """What `encode` gives for all the chunks together."""
        return map(self.encode, _pieces(chunks, self.k))

    def decode_stream(
        self, chunks: Iterable[bytes], on_failed_block: Callable[[int], object] | None = None
    ) -> Iterator[bytes]:
        """A block that does not decode raises `ValueError`, unless `on_failed_block` is there to be told its number."""
        done = 0
        for piece in _pieces(chunks, _BLOCK):
            result = self.decode(piece)
            for block in result.failed_blocks:
                if on_failed_block is None:
                    raise ValueError(
                        f"block {done + block} does not decode; with on_failed_block the stream would go on"
                    )
                on_failed_block(done + block)
            done += len(piece) // _BLOCK
            yield result.data
