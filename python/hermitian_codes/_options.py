"""Single values on their way to the library. Only what the wire would change is checked here."""

import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

_MAX_INTEGER = 2**53 - 1


def integer(name: str, value: Any) -> int:
    if isinstance(value, bool | np.bool_) or not hasattr(value, "__index__") or getattr(value, "ndim", 0) > 0:
        raise TypeError(f"{name} must be an integer, but is {value!r}")
    number = operator.index(value)
    if abs(number) > _MAX_INTEGER:
        raise ValueError(f"{name} must be an integer below 2**53 in size, but is {number}")
    return number


def real(name: str, value: Any) -> float:
    if isinstance(value, bool | np.bool_ | str | bytes) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, but is {value!r}")
    if not np.isfinite(float(value)):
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


def erasure_mask(erasures: Any, n: int) -> NDArray[np.bool_]:
    """From positions, or from booleans: n of them, or n for each word."""
    if not hasattr(erasures, "__iter__"):
        raise TypeError(f"erasures must be positions or booleans, but is {erasures!r}")
    given = erasures if isinstance(erasures, np.ndarray) else list(erasures)
    if len(given) and np.asarray(given[0]).dtype == np.bool_:
        mask = np.asarray(given)
        if mask.dtype != np.bool_ or mask.ndim > 2 or mask.shape[-1] != n:
            raise ValueError(f"erasures as booleans must have {n} for each word, but has shape {mask.shape}")
        return mask
    mask = np.zeros(n, np.bool_)
    for i, entry in enumerate(given):
        position = integer(f"erasures[{i}]", entry)
        if not 0 <= position < n:
            raise ValueError(f"erasures[{i}] must be a position from 0 to {n - 1}, but is {position}")
        if mask[position]:
            raise ValueError(f"erasures must be distinct, but position {position} is repeated at erasures[{i}]")
        mask[position] = True
    return mask
