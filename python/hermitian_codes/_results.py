"""What decoders return. Words have the type that the input had."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Radius(NamedTuple):
    #: Up to this many errors, the sent message is always among the candidates.
    guaranteed: int
    #: Up to this many random errors, it nearly always is.
    expected: int


@dataclass(eq=False)
class Candidate:
    message: Any
    codeword: Any
    #: The unerased positions where the codeword differs from the received word, ascending.
    error_positions: NDArray[np.intp]


@dataclass(eq=False)
class DecodeResult:
    """With `ok`, the message and the rest are those of the best candidate. Otherwise they are None."""

    ok: bool
    #: None, "too-many-errors", or "ambiguous" if two candidates tie.
    reason: str | None
    candidates: list[Candidate]
    message: Any = None
    codeword: Any = None
    error_positions: NDArray[np.intp] | None = None

    def __bool__(self) -> bool:
        return self.ok


@dataclass(eq=False)
class SyndromeResult:
    """With `ok`, the received word less `error` is a codeword."""

    ok: bool
    reason: str | None
    error: Any = None
    error_positions: NDArray[np.intp] | None = None

    def __bool__(self) -> bool:
        return self.ok


@dataclass(eq=False)
class InterleavedResult:
    """One row a word, or None without `ok`."""

    ok: bool
    reason: str | None
    messages: Any = None
    codewords: Any = None
    #: The unerased positions at which any of the words was wrong.
    error_positions: NDArray[np.intp] | None = None

    def __bool__(self) -> bool:
        return self.ok


@dataclass(eq=False)
class BatchResult:
    """One row a word. The rows of a word that did not decode are zeros."""

    ok: NDArray[np.bool_]
    messages: Any
    codewords: Any

    def __bool__(self) -> bool:
        """Whether every word decoded."""
        return bool(self.ok.all())
