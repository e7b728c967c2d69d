"""BCH and Goppa codes."""

from typing import Any

from ._base import facts_of
from ._child import call
from ._codes import ReedSolomonCode
from ._linear import LinearCode
from ._options import integers
from ._roots import elements, generator_option, own_generator, root_options
from ._words import field_options, modulus_option

# Pickles name a class by its module, and those of `ReedSolomonCode` may name this one.
__all__ = ["BCHCode", "GoppaCode", "ReedSolomonCode"]


def _subfield_options(field: Any, roots: dict[str, Any]) -> dict[str, Any]:
    extension = {"extension" if key == "field" else key: value for key, value in roots.items()}
    return {"field": field_options(field, None)["field"], **extension}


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
        generator = own_generator(extension, n, convention) if generator is None else generator
        roots = modulus_option(modulus) if extension is None else field_options(extension, modulus, "extension")
        options = {"bch": True, **_subfield_options(field, roots), **integers(n=n, k=k, t=t)}
        options.update(root_options(first_root, lowest_first, convention), **generator_option(generator, roots))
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
        given = polynomial if isinstance(polynomial, str) else elements("polynomial", polynomial, facts)
        options = {"goppa": True, **_subfield_options(field, roots), "polynomial": given}
        self._adopt(options if support is None else {**options, "support": elements("support", support, facts)})

    def support(self) -> list[int]:
        """The element at each position."""
        return list(call("support", self._subject)[0])
