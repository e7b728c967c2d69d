"""Codes by their own names."""

from typing import Any

from ._base import facts_of
from ._child import call
from ._codes import OnePointCode
from ._linear import LinearCode
from ._options import flag, integer, integers, text
from ._words import FieldFacts, check_symbols, field_options, modulus_option, read_symbols


def _elements(name: str, value: Any, facts: FieldFacts) -> Any:
    return check_symbols(name, read_symbols(name, value, facts)[0], facts).tolist()


def _root_options(first_root: Any, lowest_first: Any, convention: Any) -> dict[str, Any]:
    options: dict[str, Any] = {} if first_root is None else {"firstRoot": integer("first_root", first_root)}
    if lowest_first is not None:
        options["lowestFirst"] = flag("lowest_first", lowest_first)
    if convention is not None:
        options["convention"] = text("convention", convention)
    return options


def _generator_option(generator: Any, roots: dict[str, Any]) -> dict[str, Any]:
    """An element of galois or SageMath is checked against the field of the roots, if that was given."""
    if generator is None or isinstance(generator, str):
        return {} if generator is None else {"generator": generator}
    is_plain = "field" not in roots and not hasattr(generator, "parent")
    element = generator if is_plain else _elements("generator", generator, facts_of({"field": 256, **roots}))
    return {"generator": integer("generator", element)}


def _subfield_options(field: Any, roots: dict[str, Any]) -> dict[str, Any]:
    extension = {"extension" if key == "field" else key: value for key, value in roots.items()}
    return {"field": field_options(field, None)["field"], **extension}


class ReedSolomonCode(OnePointCode):
    """A Reed-Solomon code as standards define it, over GF(256) and with the highest coefficient first by default.

    `convention` sets whatever is not given: "qr", "dvb", "data-matrix", "pdf417", "ccsds", "matlab", "galois",
    "reedsolo", or "gap", which is SageMath's too.

    >>> ReedSolomonCode(8, 3, convention="data-matrix").encode([142, 164, 186]).tolist()
    [142, 164, 186, 114, 25, 5, 88, 102]
    """

    first_root: int
    generator: int

    def __init__(
        self,
        n: int,
        k: int,
        *,
        field: Any = None,
        modulus: Any = None,
        first_root: int | None = None,
        generator: Any = None,
        multipliers: Any = None,
        lowest_first: bool | None = None,
        convention: str | None = None,
    ) -> None:
        if convention is None:
            field, first_root = 256 if field is None else field, 1 if first_root is None else first_root
        roots = modulus_option(modulus) if field is None else field_options(field, modulus)
        options = {"reedSolomon": True, **roots, **integers(n=n, k=k)}
        options.update(_root_options(first_root, lowest_first, convention), **_generator_option(generator, roots))
        self._adopt(options)
        if multipliers is not None:
            self._adopt({**options, "multipliers": _elements("multipliers", multipliers, self._facts)})


class BCHCode(LinearCode):
    """A BCH code of length `n`, by its own `k` or by the number `t` of errors. The rest is as for `ReedSolomonCode`.

    `field` is the alphabet, and `extension` the field of the roots. The conventions are "matlab", "galois", "gap" and
    "linux".

    >>> BCHCode(31, 21)
    <BCHCode [31, 21, >= 5] over GF(2)>
    """

    extension: int
    first_root: int
    generator: int

    def __init__(
        self,
        n: int,
        k: int | None = None,
        *,
        t: int | None = None,
        field: Any = 2,
        extension: Any = None,
        modulus: Any = None,
        first_root: int | None = None,
        generator: Any = None,
        lowest_first: bool | None = None,
        convention: str | None = None,
    ) -> None:
        roots = modulus_option(modulus) if extension is None else field_options(extension, modulus, "extension")
        options = {"bch": True, **_subfield_options(field, roots), **integers(n=n, k=k, t=t)}
        options.update(_root_options(first_root, lowest_first, convention), **_generator_option(generator, roots))
        self._adopt(options)


class GoppaCode(LinearCode):
    """A classical Goppa code. The `polynomial` is text, one of galois or SageMath, or a list with the constant first.

    By default the `support` has all elements of the field `extension` that are no roots, ascending.

    >>> GoppaCode(64, "x^9 + 1")
    <GoppaCode [55, 16, >= 19] over GF(2)>
    """

    extension: int

    def __init__(
        self, extension: Any, polynomial: Any, support: Any = None, *, field: Any = 2, modulus: Any = None
    ) -> None:
        roots = field_options(extension, modulus, "extension")
        facts = facts_of(roots)
        if hasattr(polynomial, "nonzero_degrees"):
            polynomial = polynomial.coeffs[::-1]
        elif hasattr(polynomial, "variable_name"):
            polynomial = polynomial.list()
        given = polynomial if isinstance(polynomial, str) else _elements("polynomial", polynomial, facts)
        options = {"goppa": True, **_subfield_options(field, roots), "polynomial": given}
        self._adopt(options if support is None else {**options, "support": _elements("support", support, facts)})

    def support(self) -> list[int]:
        """The element at each position."""
        return list(call("support", self._subject)[0])
