"""Arithmetic in a code's field."""

from typing import Any

import numpy as np

from ._child import Subject, call
from ._options import integer
from ._words import FieldFacts, as_array, check_symbols, read_symbols


class GaloisField:
    """GF(p)[a] modulo the code's modulus. The element sum(c[i] * a**i) is the integer sum(c[i] * p**i).

    The operations take single elements or arrays, which are broadcast.

    >>> field = HermitianCode(q=4, m=15).field
    >>> field.mul(2, 8), field.inv([1, 2]).tolist()
    (3, [1, 9])
    """

    def __init__(self, subject: Subject, facts: FieldFacts) -> None:
        self._subject = subject
        self._facts = facts
        self.size = facts.size
        self.characteristic = facts.characteristic

    def __repr__(self) -> str:
        return f"GF({self.size})"

    def add(self, a: Any, b: Any) -> Any:
        return self._operate("add", a, self._elements("b", b))

    def sub(self, a: Any, b: Any) -> Any:
        return self._operate("sub", a, self._elements("b", b))

    def mul(self, a: Any, b: Any) -> Any:
        return self._operate("mul", a, self._elements("b", b))

    def div(self, a: Any, b: Any) -> Any:
        return self._operate("div", a, self._elements("b", b))

    def inv(self, a: Any) -> Any:
        return self._operate("inv", a, 0)

    def pow(self, a: Any, exponent: int) -> Any:
        return self._operate("pow", a, integer("exponent", exponent))

    def _elements(self, name: str, value: Any) -> Any:
        return check_symbols(name, read_symbols(name, value, self._facts)[0], self._facts)

    def _operate(self, name: str, a: Any, b: Any) -> Any:
        symbols, restore = read_symbols("a", a, self._facts)
        pairs = np.stack(np.broadcast_arrays(check_symbols("a", symbols, self._facts), b), -1).astype(
            np.float64, order="C"
        )
        _, data = call("arithmetic", self._subject, {"name": name}, pairs)
        result = np.frombuffer(data, np.uint16).astype(self._facts.dtype).reshape(pairs.shape[:-1])
        return int(result) if result.ndim == 0 and restore is as_array else restore(result)
