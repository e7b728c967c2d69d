"""Single values on their way to the library. Only what the wire would change is checked here."""

import operator
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

_MAX_INTEGER = 2**53 - 1


def refuse_mask(name: str, value: Any) -> None:
    """NumPy's conversions drop the mask of a masked array without a word."""
    if isinstance(value, np.ma.MaskedArray):
        raise TypeError(f"{name} is a masked array; give its data, and its mask as erasures")


def sequence(name: str, value: Any) -> Any:
    """The values of a collection, as a list or an array. Iterating over a table would give its labels."""
    if np.ma.is_masked(value):
        raise TypeError(f"{name} is a masked array, whose masked entries have no values")
    if isinstance(value, str | Mapping) or not hasattr(value, "__iter__"):
        raise TypeError(f"{name} must be a list or an array, but is {value!r}")
    return np.asarray(value) if hasattr(value, "__array__") and hasattr(value, "ndim") else list(value)


def reals(name: str, value: Any) -> NDArray[np.float64]:
    """Real numbers in any shape."""
    refuse_mask(name, value)
    if isinstance(value, list | tuple) and not all(type(entry) in (float, int) for entry in value):
        parts = [reals(f"{name}[{i}]", entry) for i, entry in enumerate(value)]
        if len({part.shape for part in parts}) > 1:
            raise ValueError(f"the rows of {name} must have one length")
        return np.array(parts)
    numbers = np.asarray(value)
    if numbers.dtype == object:
        return np.array([real(name, entry, finite=False) for entry in numbers.flat]).reshape(numbers.shape)
    if numbers.dtype.kind not in "fiu":
        raise TypeError(f"{name} must hold real numbers, but holds {numbers.dtype}")
    return np.asarray(numbers, np.float64, order="C")


def integer(name: str, value: Any) -> int:
    refuse_mask(name, value)
    if isinstance(value, bool | np.bool_) or not hasattr(value, "__index__") or getattr(value, "ndim", 0) > 0:
        raise TypeError(f"{name} must be an integer, but is {value!r}")
    number = operator.index(value)
    if abs(number) > _MAX_INTEGER:
        raise ValueError(f"{name} must be an integer below 2**53 in size, but is {number}")
    return number


def real(name: str, value: Any, finite: bool = True) -> float:
    refuse_mask(name, value)
    if isinstance(value, bool | np.bool_ | str | bytes) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, but is {value!r}")
    if finite and not np.isfinite(float(value)):
        raise ValueError(f"{name} must be finite, but is {value!r}")
    return float(value)


def integers(**values: Any) -> dict[str, Any]:
    """Those that are not None."""
    return {name: integer(name, value) for name, value in values.items() if value is not None}


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be a boolean, but is {value!r}")
    return bool(value)


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, but is {value!r}")
    return value


def _unmasked(row: Any) -> Any:
    return sequence("a row of erasures", row) if np.ndim(row) or np.ma.is_masked(row) else row


def erasure_mask(erasures: Any, n: int, distinct: bool = True, name: str = "erasures") -> NDArray[np.bool_]:
    """From positions, or from booleans: n of them, or n for each word."""
    if not hasattr(erasures, "__iter__"):
        raise TypeError(f"{name} must be positions or booleans, but is {erasures!r}")
    given = sequence(name, erasures)
    if isinstance(given, np.ndarray) and given.dtype == object:
        given = given.tolist()
    if len(given) and np.asarray(given[0]).dtype == np.bool_:
        mask = np.asarray(given if isinstance(given, np.ndarray) else [_unmasked(row) for row in given])
        if mask.dtype != np.bool_ or mask.ndim > 2 or mask.shape[-1] != n:
            raise ValueError(f"{name} as booleans must have {n} for each word, but has shape {mask.shape}")
        return mask
    mask = np.zeros(n, np.bool_)
    for i, entry in enumerate(given):
        position = integer(f"{name}[{i}]", entry)
        if not 0 <= position < n:
            raise ValueError(f"{name}[{i}] must be a position from 0 to {n - 1}, but is {position}")
        if distinct and mask[position]:
            raise ValueError(f"{name} must be distinct, but position {position} is repeated at {name}[{i}]")
        mask[position] = True
    return mask
