"""The curve itself."""

from typing import Any

from ._child import call
from ._options import integer, integers, text
from ._words import field_options


class PlaneCurve:
    """The smooth model of a plane curve. Places and divisors are written as for an `AGCode`.

    >>> klein = PlaneCurve(field=8, curve="x^3y + y^3z + z^3x")
    >>> klein.genus, klein.gaps("(0, 0)"), klein.basis("5*(0 : 1 : 0)")
    (3, [1, 2, 4], ['1', 'y', 'x*y'])
    """

    def __init__(self, field: Any, curve: str, *, modulus: Any = None) -> None:
        self._options = {**field_options(field, modulus), "curve": text("curve", curve)}
        self.genus: int = self._ask(None)

    def __repr__(self) -> str:
        return f"<PlaneCurve {self._options['curve']} over GF({self._options['field']}), of genus {self.genus}>"

    def _ask(self, method: str | None, *values: Any) -> Any:
        return call("curve", options={"curve": self._options, "method": method, "values": values})[0]

    def points(self) -> list[list[int]]:
        """The point of each rational place: [x, y], or [X, Y, 0] at infinity."""
        return list(self._ask("points"))

    def gaps(self, place: str) -> list[int]:
        return list(self._ask("gaps", text("place", place)))

    def dimension(self, divisor: str) -> int:
        return int(self._ask("dimension", text("divisor", divisor)))

    def basis(self, divisor: str) -> list[str]:
        """Rational functions in x, y and the generator a, as SageMath reads them."""
        return list(self._ask("basis", text("divisor", divisor)))

    def place(self, degree: int, *, seed: int | None = None) -> str:
        """A random place of this degree, as a term of a divisor."""
        return str(self._ask("place", integer("degree", degree), integers(seed=seed)))
