"""The words of a code in characteristic 2, as frames of bytes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._base import Code
from ._bytes import offsets_of, pieces_of
from ._child import call
from ._options import flag, integer
from ._words import read_bytes


@dataclass(eq=False)
class DecodedFrames:
    #: Whether every frame decoded.
    ok: bool
    #: With a systematic code, the data of a failed frame is as it was received.
    data: bytes
    #: For each frame the number of symbols that were put right, with the erased ones that had to change; or -1.
    corrected: NDArray[np.int32]
    failed_frames: list[int]

    def __bool__(self) -> bool:
        return self.ok


class FrameCodec:
    """Frames of `interleave` words, whose symbols are packed with their highest bit first.

    `mask` is added to each stored frame: its bytes, or "ccsds", "linux" or "inverted". `lowest_bit_first` reverses
    the bits of each byte, as `swap_bits` does in bchlib.

    >>> frames = FrameCodec(ReedSolomonCode(8, 4), interleave=2)
    >>> result = frames.decode(b"????" + frames.encode(b"one word")[4:])
    >>> result.data, result.corrected.tolist()
    (b'one word', [4])
    """

    #: A pickle of an earlier release has neither.
    mask: str | bytes | None = None
    lowest_bit_first: bool = False

    def __init__(
        self,
        code: Code,
        *,
        interleave: int = 1,
        dual_basis: bool = False,
        mask: Any = None,
        lowest_bit_first: bool = False,
    ) -> None:
        if not isinstance(code, Code):
            raise TypeError(f"code must be one of this package's codes, but is {code!r}")
        self.code = code
        self.interleave = integer("interleave", interleave)
        self.dual_basis = flag("dual_basis", dual_basis)
        self.mask = mask if mask is None or isinstance(mask, str) else bytes(read_bytes("mask", mask))
        self.lowest_bit_first = flag("lowest_bit_first", lowest_bit_first)
        facts, _ = self._call("frames", b"")
        self.data_bytes: int = facts["dataBytes"]
        self.frame_bytes: int = facts["frameBytes"]

    def _call(self, operation: str, data: Any, **options: Any) -> tuple[Any, Any]:
        options.update(interleave=self.interleave, dualBasis=self.dual_basis, lowestBitFirst=self.lowest_bit_first)
        if self.mask is not None:
            options["mask"] = self.mask if isinstance(self.mask, str) else list(self.mask)
        return call(operation, self.code._subject, options, data)

    def _decode(self, frames: Any, first: int, erasures: list[int], lost: list[int]) -> DecodedFrames:
        _, payload = self._call("decodeFrames", frames, first=first, erasures=erasures, lost=lost)
        corrected = np.frombuffer(payload, np.int32, len(frames) // self.frame_bytes).copy()
        failed = (first + np.flatnonzero(corrected < 0)).tolist()
        return DecodedFrames(not failed, bytes(memoryview(payload)[corrected.nbytes :]), corrected, failed)

    def encode(self, data: Any) -> bytes:
        """A frame for each `data_bytes` bytes."""
        return bytes(self._call("encodeFrames", read_bytes("data", data))[1])

    def decode(self, frames: Any, erasures: Any = None, *, lost: Any = None) -> DecodedFrames:
        """`erasures` are offsets of bytes, and `lost` are positions that are erased in every word."""
        received = read_bytes("frames", frames)
        offsets = offsets_of("erasures", erasures, len(received))
        return self._decode(received, 0, offsets, offsets_of("lost", lost, self.code.n))

    def encode_stream(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """What `encode` gives for all the chunks together."""
        first = 0
        for piece in filter(None, pieces_of(chunks, self.data_bytes, self.frame_bytes)):
            yield bytes(self._call("encodeFrames", piece, first=first)[1])
            first += len(piece) // self.data_bytes

    def decode_stream(
        self, chunks: Iterable[bytes], on_failed_frame: Callable[[int], object] | None = None, *, lost: Any = None
    ) -> Iterator[bytes]:
        """A frame that does not decode raises `ValueError`, after all the frames before it.

        With `on_failed_frame`, that is told the frame's number instead, and the stream goes on.
        """
        positions = offsets_of("lost", lost, self.code.n)
        first = 0
        for piece in filter(None, pieces_of(chunks, self.frame_bytes, self.frame_bytes)):
            result = self._decode(piece, first, [], positions)
            given = 0
            for frame in result.failed_frames:
                start = (frame - first) * self.data_bytes
                if start > given:
                    yield result.data[given:start]
                    given = start
                if on_failed_frame is None:
                    raise ValueError(f"frame {frame} does not decode; with on_failed_frame the stream would go on")
                on_failed_frame(frame)
            yield result.data[given:]
            first += len(result.corrected)
