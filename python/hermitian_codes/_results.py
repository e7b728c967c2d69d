"""What decoders return. Words have the type that the input had."""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


def _brief(value: Any) -> str:
    """A word of more than a few symbols shows only its first, and a list of words or of candidates only its length."""
    if value is None or isinstance(value, bool | int | float | str):
        return repr(value)
    shape = (value.nrows(), value.ncols()) if hasattr(value, "nrows") else getattr(value, "shape", (len(value),))
    if len(shape) > 1 or isinstance(value, list):
        return f"<{' x '.join(map(str, shape))}>"
    return f"[{', '.join(map(str, value[:8]))}{f', ... {shape[0]} in all' if shape[0] > 8 else ''}]"


class _Result:
    def __repr__(self: Any) -> str:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        shown = {name: value for name, value in values.items() if name != "log_likelihood" or value is not None}
        parts = (f"{name}={_brief(value)}" for name, value in shown.items())
        return f"{type(self).__name__}({', '.join(parts)})"


class Radius(NamedTuple):
    #: Up to this many errors, the sent message is always among the candidates.
    guaranteed: int
    #: Up to this many random errors, it nearly always is.
    expected: int


@dataclass(eq=False, repr=False)
class Candidate(_Result):
    message: Any
    codeword: Any
    #: The unerased positions where the codeword differs from the received word, ascending.
    error_positions: NDArray[np.intp]
    #: From a soft decoder: the logarithm of the codeword's probability, less that of the hard decisions.
    log_likelihood: float | None = None


@dataclass(eq=False, repr=False)
class DecodeResult(_Result):
    """With `ok`, the message and the rest are those of the best candidate. Otherwise they are None."""

    ok: bool
    #: None, "too-many-errors", or "ambiguous" if two candidates tie.
    reason: str | None
    candidates: list[Candidate]
    message: Any = None
    codeword: Any = None
    error_positions: NDArray[np.intp] | None = None
    log_likelihood: float | None = None

    def __bool__(self) -> bool:
        return self.ok


@dataclass(eq=False, repr=False)
class SyndromeResult(_Result):
    """With `ok`, the received word less `error` is a codeword."""

    ok: bool
    reason: str | None
    error: Any = None
    error_positions: NDArray[np.intp] | None = None

    def __bool__(self) -> bool:
        return self.ok


@dataclass(eq=False, repr=False)
class InterleavedResult(_Result):
    """One row a word, or None without `ok`."""

    ok: bool
    reason: str | None
    messages: Any = None
    codewords: Any = None
    #: The unerased positions at which any of the words was wrong.
    error_positions: NDArray[np.intp] | None = None

    def __bool__(self) -> bool:
        return self.ok


@dataclass(eq=False, repr=False)
class BatchResult(_Result):
    """One row a word. The rows of a word that did not decode are zeros."""

    ok: NDArray[np.bool_]
    messages: Any
    codewords: Any
    #: For each word the number of wrong symbols outside its erasures, or -1 if it did not decode.
    corrected: Any = None

    def __bool__(self) -> bool:
        """Whether every word decoded."""
        return bool(self.ok.all())


@dataclass(eq=False, repr=False)
class DistanceBounds(_Result):
    """Proven bounds on a minimum distance, and a codeword of weight `upper`."""

    lower: int
    upper: int
    word: Any
