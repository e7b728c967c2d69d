"""Words between their users' types and arrays of integers. An element of another field is refused, never misread."""

import functools
import math
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._options import integer, refuse_mask

Symbols = NDArray[Any]
#: Gives a result the type that the input had.
Restore = Callable[[Symbols], Any]


class FieldFacts(NamedTuple):
    size: int
    characteristic: int
    #: Constant term first.
    modulus: tuple[int, ...]

    @property
    def dtype(self) -> type[np.uint8] | type[np.uint16]:
        return np.uint8 if self.size <= 256 else np.uint16


_MAX_ENTRIES = 2**27
_BYTES = FieldFacts(256, 2, (1, 0, 1, 1, 1, 0, 0, 0, 1))


def as_array(symbols: Symbols) -> Symbols:
    return symbols


def _check_field(name: str, field: FieldFacts, other: object, size: object, modulus: Callable[[], list[Any]]) -> None:
    if size != field.size:
        raise ValueError(f"{name} must be over GF({field.size}), but is over {other}")
    if field.size != field.characteristic and modulus() != list(field.modulus):
        raise ValueError(
            f"{name} is over GF({field.size}) on another modulus than the code, whose coefficients from the constant "
            f"term up are {list(field.modulus)}; its elements would be misread. For a code on that modulus, pass "
            f"modulus={_as_number(modulus(), field.characteristic)}"
        )


def _as_number(coefficients: list[Any], characteristic: int) -> int:
    return sum(int(coefficient) * characteristic**i for i, coefficient in enumerate(coefficients))


def field_options(field: Any, modulus: Any, name: str = "field") -> dict[str, Any]:
    """The options `field` and `modulus`. A galois class or a SageMath field brings its own modulus."""
    if hasattr(field, "irreducible_poly") and isinstance(field, type):
        size, characteristic, coefficients = field.order, field.characteristic, field.irreducible_poly.coeffs[::-1]  # type: ignore[attr-defined]
    elif hasattr(field, "modulus") and hasattr(field, "is_field") and field.is_field() and field.is_finite():
        size, characteristic, coefficients = int(field.order()), int(field.characteristic()), field.modulus()
    else:
        return {"field": integer(name, field), **modulus_option(modulus)}
    if modulus is not None:
        raise TypeError(f"field {field!r} brings its own modulus, so modulus must not be given")
    if size == characteristic:
        return {"field": size}
    return {"field": integer("field", size), "modulus": _as_number(list(coefficients), characteristic)}


def modulus_option(modulus: Any) -> dict[str, Any]:
    """A modulus is an integer, to which a polynomial of galois converts, or text, as one of SageMath prints."""
    if modulus is None:
        return {}
    if hasattr(modulus, "variable_name"):
        modulus = str(modulus.change_variable_name("x"))
    return {"modulus": modulus if isinstance(modulus, str) else integer("modulus", modulus)}


@functools.lru_cache(maxsize=8)
def sage_elements(ring: Any, field: FieldFacts, name: str = "the word") -> tuple[list[Any], dict[Any, int], Restore]:
    """The elements by their integers, and back. Built from the generator, this suits every version of SageMath."""
    size = ring.order() if ring.is_field() and ring.is_finite() else None
    _check_field(name, field, ring, size, lambda: list(ring.modulus()))
    elements = [ring(digit) for digit in range(field.characteristic)]
    while len(elements) < field.size:
        power = ring.gen() * elements[len(elements) // field.characteristic]
        elements = [digit * power + low for digit in elements[: field.characteristic] for low in elements]
    space = functools.cache(lambda length: ring**length)

    def restore(symbols: Symbols) -> Any:
        if symbols.ndim == 0:
            return elements[symbols]
        if symbols.ndim == 1:
            return space(len(symbols))([elements[symbol] for symbol in symbols.tolist()], check=False)
        if symbols.ndim > 2:
            return [restore(part) for part in symbols]
        from sage.matrix.constructor import matrix

        return matrix(ring, *symbols.shape, [elements[symbol] for symbol in symbols.ravel().tolist()])

    return elements, {element: number for number, element in enumerate(elements)}, restore


def _from_sage(name: str, value: Any, field: FieldFacts) -> tuple[Symbols, Restore]:
    is_array = hasattr(value, "nrows") or hasattr(value, "dot_product")
    ring = value.base_ring() if is_array else value.parent()
    entries = value.list() if is_array else [value]
    shape = (value.nrows(), value.ncols()) if hasattr(value, "nrows") else (len(entries),) if is_array else ()
    if ring is sys.modules["sage.rings.integer_ring"].ZZ:
        return np.array([integer(name, entry) for entry in entries], np.int64).reshape(shape), as_array
    _, numbers, restore = sage_elements(ring, field, name)
    return np.array([numbers[entry] for entry in entries], np.int64).reshape(shape), restore


def _from_sparse(name: str, value: Any) -> Symbols:
    """SciPy's sparse matrices hold floats by default, so those and booleans are taken if they are whole."""
    if math.prod(value.shape) > _MAX_ENTRIES:
        raise ValueError(f"{name} has shape {value.shape}, and the limit is {_MAX_ENTRIES} entries")
    dense: Symbols = value.toarray()
    if dense.dtype.kind in "iu":
        return dense
    if dense.dtype.kind not in "bf" or not np.all((dense == np.round(dense)) & (np.abs(dense) < 2**31)):
        raise ValueError(f"{name} must hold integers, but holds other numbers of type {dense.dtype}")
    return dense.astype(np.int32)


def _from_any(name: str, value: Any, field: FieldFacts) -> tuple[Symbols, Restore]:
    if type(value) is np.ndarray and value.dtype.kind in "iu":
        return value, as_array
    galois = sys.modules.get("galois")
    if galois and isinstance(value, galois.FieldArray):
        kind = type(value)
        _check_field(name, field, kind.name, kind.order, lambda: kind.irreducible_poly.coeffs[::-1].tolist())
        return value.view(np.ndarray), kind
    refuse_mask(name, value)
    if type(value).__module__.startswith("sage.") and hasattr(value, "parent") and not isinstance(value, list):
        return _from_sage(name, value, field)
    if hasattr(value, "toarray") and hasattr(value, "nnz"):
        return _from_sparse(name, value), as_array
    if isinstance(value, bytes | bytearray):
        return np.frombuffer(value, np.uint8), as_array
    if isinstance(value, list | tuple | range):
        if all(type(entry) is int and abs(entry) < 2**62 for entry in value):
            return np.array(value, np.int64), as_array
        parts = [_from_any(f"{name}[{i}]", entry, field) for i, entry in enumerate(value)]
        if len({part.shape for part, _ in parts}) > 1:
            raise ValueError(f"the rows of {name} must have one length")
        restore = next((restore for _, restore in parts if restore is not as_array), as_array)
        # Unsigned and signed together would become floats, and a huge one must stay out of range.
        return np.array(
            [
                np.minimum(part, np.uint64(2**62)).astype(np.int64) if part.dtype == np.uint64 else part
                for part, _ in parts
            ]
        ), restore
    if isinstance(value, int | float | str | np.generic | None):
        return np.array(integer(name, value)), as_array
    array = np.asarray(value)
    if array.dtype == object and array.ndim > 0:
        return _from_any(name, array.tolist(), field)
    if array.dtype.kind not in "iu":
        raise TypeError(f"{name} must hold integers, but holds {array.dtype}")
    return array, as_array


def read_symbols(name: str, value: Any, field: FieldFacts) -> tuple[Symbols, Restore]:
    """Integers of any size and shape."""
    if isinstance(value, str | None):
        raise TypeError(f"{name} must be a list, bytes or an array, but is {value!r}")
    return _from_any(name, value, field)


def check_symbols(name: str, symbols: Symbols, field: FieldFacts) -> Symbols:
    """As the wire has them."""
    if symbols.size and (int(symbols.max()) >= field.size or (symbols.dtype.kind == "i" and symbols.min() < 0)):
        at = tuple(np.argwhere((symbols < 0) | (symbols.astype(np.float64) >= field.size))[0])
        place = "".join(f"[{index}]" for index in at)
        raise ValueError(
            f"{name}{place} must be a symbol of GF({field.size}), an integer from 0 to {field.size - 1}, "
            f"but is {symbols[at]}"
        )
    return np.asarray(symbols, field.dtype, order="C")


def read_words(
    name: str,
    value: Any,
    field: FieldFacts,
    length: int,
    ranks: tuple[int, ...],
    erased: NDArray[np.bool_] | None = None,
) -> tuple[Symbols, Restore]:
    """An array with one of these numbers of dimensions, and words along the last. Erased symbols are ignored."""
    symbols, restore = read_symbols(name, value, field)
    if symbols.shape == (0,) and 1 not in ranks:
        symbols = symbols.reshape(0, length)
    if symbols.ndim not in ranks:
        wanted = " or ".join({1: "one word", 2: "one word a row", 3: "groups of words"}[rank] for rank in ranks)
        raise ValueError(f"{name} must be {wanted}, but has shape {symbols.shape}")
    if symbols.shape[-1] != length:
        raise ValueError(f"{name} must have length {length}, but has length {symbols.shape[-1]}")
    if erased is not None:
        if erased.ndim == 2 and (symbols.ndim == 1 or len(erased) != len(symbols)):
            raise ValueError(f"erasures has shape {erased.shape}, which does not fit {name}, of shape {symbols.shape}")
        symbols = np.where(erased[:, None] if erased.ndim == 2 and symbols.ndim == 3 else erased, 0, symbols)
    return check_symbols(name, symbols, field), restore


def read_bytes(name: str, value: Any) -> Symbols:
    """Bytes, or integers below 256 in a list or an array of any type: one byte for each."""
    symbols, _ = read_symbols(name, value, _BYTES)
    if symbols.ndim != 1:
        raise TypeError(f"{name} must be bytes, but has shape {symbols.shape}")
    return check_symbols(name, symbols, _BYTES)
