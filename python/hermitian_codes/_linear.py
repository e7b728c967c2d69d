"""Any linear code."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._base import Code, facts_of
from ._child import call
from ._options import erasure_mask, integers, real
from ._results import DistanceBounds
from ._words import check_symbols, field_options, read_symbols


def _described(name: str, code: Any) -> Any:
    if not isinstance(code, Code):
        raise TypeError(f"{name} must be one of this package's codes, but is {code!r}")
    return code._subject.description["code"]


class LinearCode(Code):
    """What every code has. A code that a method returns is systematic, and keeps any code on a curve that it lies in.

    >>> code = LinearCode.from_(4, rows=[[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]])
    >>> code.equals(code.hermitian_dual()), code.search_distance().lower, code.weight_distribution()
    (True, 4, [1, 0, 0, 0, 45, 0, 18])
    """

    @staticmethod
    def from_(
        field: Any, rows: Any = None, *, checks: Any = None, modulus: Any = None, n: int | None = None
    ) -> "LinearCode":
        """The code that some `rows` span, or that is orthogonal to some `checks`. Without any, give `n`.

        For syndromes that are the products with those very checks, use `with_checks`.
        """
        options = {**field_options(field, modulus), **integers(n=n)}
        facts = facts_of(options)
        for name, matrix in {"rows": rows, "checks": checks}.items():
            if matrix is not None:
                symbols = check_symbols(name, read_symbols(name, matrix, facts)[0], facts)
                options.update({"n": symbols.shape[1], **options} if symbols.ndim == 2 else {})
                options[name] = symbols.tolist()
        if rows is None and checks is None:
            raise TypeError("exactly one of rows and checks must be given")
        return _adopted(options)

    def _then(self, *step: Any) -> "LinearCode":
        options = self._subject.description["code"]
        return _adopted({**options, "steps": [*options.get("steps", []), list(step)]})

    def _positions(self, positions: Any) -> list[int]:
        mask = erasure_mask(positions, self.n, name="positions")
        if mask.ndim > 1:
            raise ValueError(f"positions must be flat, but has shape {mask.shape}")
        return [int(position) for position in np.flatnonzero(mask)]

    def with_checks(self, checks: Any) -> "LinearCode":
        """The same code, whose syndromes are the products with these rows. They must span the dual."""
        symbols, _ = read_symbols("checks", checks, self._facts)
        return self._then("withChecks", check_symbols("checks", symbols, self._facts).tolist())

    def extended(self) -> "LinearCode":
        """The code with one more symbol, which makes the sum of all symbols zero.

        >>> BCHCode(31, 21).extended()
        <LinearCode [32, 21, >= 6] over GF(2)>
        """
        return self._then("extended")

    def dual(self) -> "LinearCode":
        return self.euclidean_dual()

    def euclidean_dual(self) -> "LinearCode":
        return self._then("euclideanDual")

    def hermitian_dual(self) -> "LinearCode":
        """Over GF(q^2), the words v with sum(u[i] * v[i]**q) == 0 for every codeword u."""
        return self._then("hermitianDual")

    def hull(self) -> "LinearCode":
        return self._then("hull")

    def hermitian_hull(self) -> "LinearCode":
        return self._then("hermitianHull")

    def sum(self, other: "LinearCode") -> "LinearCode":
        return self._then("sum", _described("other", other))

    def intersection(self, other: "LinearCode") -> "LinearCode":
        return self._then("intersection", _described("other", other))

    def product(self, other: "LinearCode") -> "LinearCode":
        """The span of the products, position by position, of a word of each code."""
        return self._then("product", _described("other", other))

    def contains(self, other: "LinearCode") -> bool:
        return bool(call("contains", self._subject, {"other": _described("other", other)})[0])

    def equals(self, other: "LinearCode") -> bool:
        """Whether the two have the same codewords."""
        return bool(call("equals", self._subject, {"other": _described("other", other)})[0])

    def punctured(self, positions: Any) -> "LinearCode":
        return self._then("punctured", self._positions(positions))

    def shortened(self, positions: Any) -> "LinearCode":
        return self._then("shortened", self._positions(positions))

    def trace_code(self, size: Any) -> "LinearCode":
        return self._then("traceCode", _size_of(size))

    def subfield_subcode(self, size: Any) -> "LinearCode":
        """The code of the codewords whose symbols lie in a subfield, which is given by its size or as a field.

        >>> HermitianCode(q=4, m=48).subfield_subcode(2).k
        17
        """
        options = self._subject.description["code"]
        if "steps" in options:
            return self._then("subfieldSubcode", _size_of(size))
        return _adopted({**options, "subfield": [*options.get("subfield", []), _size_of(size)]})

    def search_distance(
        self,
        *,
        seconds: float | None = None,
        outside: "LinearCode | None" = None,
        on_progress: Callable[[DistanceBounds], object] | None = None,
    ) -> DistanceBounds:
        """Proven bounds, when they meet or after `seconds`. With `outside`, only the words that are not in it count."""
        options: dict[str, Any] = {} if outside is None else {"outside": _described("outside", outside)}
        if seconds is not None and real("seconds", seconds, finite=False) != np.inf:
            options["seconds"] = real("seconds", seconds)

        def bounds(found: Any) -> DistanceBounds:
            return DistanceBounds(found["lower"], found["upper"], np.array(found["word"], self._facts.dtype))

        report = None if on_progress is None else lambda found: on_progress(bounds(found))
        return bounds(call("searchDistance", self._subject, options, label="searching", on_detail=report)[0])

    def weight_distribution(self) -> list[int]:
        """For each weight from 0 to n, the number of codewords."""
        return [int(count, 16) for count in call("weightDistribution", self._subject, label="counting")[0]]

    def to_sage(self, field: Any = None) -> Any:
        """The same code as a SageMath linear code, with the decoders "Unique", "Power" and "GuruswamiSudan".

        Its field is `GF(size, "a")`, unless another on the same modulus is given.
        """
        from ._sage import SageCode

        return SageCode(self, field)


def _size_of(field: Any) -> int:
    return int(field_options(field, None, "size")["field"])


def _adopted(options: dict[str, Any]) -> LinearCode:
    code = LinearCode()
    code._adopt(options)
    return code
