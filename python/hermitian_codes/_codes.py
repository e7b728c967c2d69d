"""Codes."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._base import facts_of
from ._child import call
from ._linear import LinearCode
from ._options import flag, integer, integers, sequence, text
from ._roots import elements, generator_option, own_generator, root_options
from ._words import check_symbols, field_options, modulus_option, read_symbols

_Code = TypeVar("_Code", bound="_EvaluationCode")


def _monomials_option(monomials: Any) -> dict[str, Any]:
    if monomials is None:
        return {}
    pairs = [sequence(f"monomials[{at}]", pair) for at, pair in enumerate(sequence("monomials", monomials))]
    return {"monomials": [[integer("an exponent", exponent) for exponent in pair] for pair in pairs]}


class _EvaluationCode(LinearCode):
    def _projective_points(self) -> NDArray[np.int32]:
        return np.frombuffer(call("points", self._subject)[1], np.int32).reshape(-1, 3)

    def dual(self: _Code) -> _Code:
        """The dual code, for k < n. That of a one-point code needs whole fibres, and m or k in place of distance."""
        dual = object.__new__(type(self))
        dual._adopt(call("dual", self._subject)[0])
        return dual


def _pairs(divisor: Sequence[Any], options: dict[str, Any]) -> list[list[Any]]:
    """A divisor as pairs of a multiple and a place, which is text or a point."""
    facts = facts_of(options)
    pairs = []
    for i, pair in enumerate(divisor):
        if len(parts := sequence(f"divisor[{i}]", pair)) != 2:
            raise ValueError(f"divisor[{i}] must be a multiple and a place, but is {pair!r}")
        multiple, place = parts
        if not isinstance(place, str):
            name = f"divisor[{i}][1]"
            place = check_symbols(name, read_symbols(name, place, facts)[0], facts).tolist()
        pairs.append([integer(f"divisor[{i}][0]", multiple), place])
    return pairs


class AGCode(_EvaluationCode):
    """The evaluation code of any plane curve and any divisor.

    >>> code = AGCode(field=8, curve="x^3*y + y^3 + x", divisor="9*(0 : 1 : 0)")
    >>> code.n, code.k, code.minimum_distance, code.points()[-1]
    (23, 7, 14, [1, 0, 0])
    """

    pivot: str

    def __init__(
        self,
        field: Any,
        curve: str,
        divisor: str | Sequence[tuple[int, Any]],
        *,
        modulus: Any = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
        dual: bool = False,
        pivot: str | None = None,
    ) -> None:
        name = {**field_options(field, modulus), "curve": text("curve", curve)}
        name["divisor"] = _pairs(divisor, name) if isinstance(divisor, list | tuple) else text("divisor", divisor)
        if pivot is not None:
            name["pivot"] = text("pivot", pivot)
        flags = {"systematic": flag("systematic", systematic), "dual": flag("dual", dual)}
        self._build({**name, **integers(n=n), **flags}, points, multipliers)

    def points(self) -> list[list[int]]:
        """The point at each position: [x, y], or [X, Y, 0] at infinity."""
        return [point[:2] if point[2] else point for point in self._projective_points().tolist()]


class OnePointCode(_EvaluationCode):
    """A one-point code on a C_ab curve, or with the curve "line" a Reed-Solomon code.

    Give exactly one of `m`, `k`, `distance` and `monomials`. Words go in as lists, bytes or integer arrays, one word or
    one a row, and come back as NumPy arrays. Those of galois and SageMath come back as they went in.

    >>> code = OnePointCode(field=8, curve="y^4 + y^2 + y = x^7", m=18)
    >>> code.n, code.k, code.minimum_distance, code.dual().k
    (32, 10, 14, 22)
    """

    m: int

    def __init__(
        self,
        field: Any,
        curve: str,
        *,
        modulus: Any = None,
        m: int | None = None,
        k: int | None = None,
        distance: int | None = None,
        monomials: Any = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
    ) -> None:
        name = {**field_options(field, modulus), "curve": text("curve", curve)}
        numbers = {**integers(m=m, k=k, distance=distance, n=n), **_monomials_option(monomials)}
        self._build({**name, **numbers, "systematic": flag("systematic", systematic)}, points, multipliers)

    def points(self) -> NDArray[np.int32]:
        """The point (x, y) at each position, one a row."""
        return self._projective_points()[:, :2].copy()

    def monomials(self) -> NDArray[np.int32]:
        """The exponents (i, j) of the message's monomials x**i * y**j, ascending by pole order."""
        return np.frombuffer(call("monomials", self._subject)[1], np.int32).reshape(-1, 2)


class HermitianCode(OnePointCode):
    """A one-point code on the curve y^q + y = x^(q+1) over GF(q^2).

    >>> code = HermitianCode(q=2, m=4)
    >>> code.encode([[3, 3, 1, 0], [1, 0, 0, 0]]).tolist()
    [[3, 2, 2, 3, 0, 1, 3, 2], [1, 1, 1, 1, 1, 1, 1, 1]]
    """

    q: int

    def __init__(
        self,
        q: int,
        *,
        modulus: Any = None,
        m: int | None = None,
        k: int | None = None,
        distance: int | None = None,
        monomials: Any = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
    ) -> None:
        options = {**integers(q=q), **modulus_option(modulus), **integers(m=m, k=k, distance=distance, n=n)}
        options.update(_monomials_option(monomials))
        self._build({**options, "systematic": flag("systematic", systematic)}, points, multipliers)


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
        generator = own_generator(field, n, convention) if generator is None else generator
        if convention is None:
            field, first_root = 256 if field is None else field, 1 if first_root is None else first_root
        roots = modulus_option(modulus) if field is None else field_options(field, modulus)
        options = {"reedSolomon": True, **roots, **integers(n=n, k=k)}
        options.update(root_options(first_root, lowest_first, convention), **generator_option(generator, roots))
        self._adopt(options)
        if multipliers is not None:
            self._adopt({**options, "multipliers": elements("multipliers", multipliers, self._facts)})
