"""Codes."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._child import Subject, call
from ._errors import snake_case
from ._field import GaloisField
from ._options import flag, integers, text
from ._words import FieldFacts, Symbols, check_symbols, read_symbols, read_words

_Code = TypeVar("_Code", bound="OnePointCode")


class OnePointCode:
    """A one-point code on a C_ab curve, or with the curve "line" a Reed-Solomon code.

    Give exactly one of `m`, `k` and `distance`. Words go in as lists, bytes or integer arrays, one word or one a row,
    and come back as NumPy arrays. Those of galois and SageMath come back as they went in.

    >>> code = OnePointCode(field=8, curve="y^4 + y^2 + y = x^7", m=18)
    >>> code.n, code.k, code.minimum_distance, code.dual().k
    (32, 10, 14, 22)
    """

    m: int
    n: int
    k: int
    genus: int
    designed_distance: int
    #: The order bound.
    minimum_distance: int
    systematic: bool
    field: GaloisField

    def __init__(
        self,
        field: int,
        curve: str,
        *,
        m: int | None = None,
        k: int | None = None,
        distance: int | None = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
    ) -> None:
        name = {**integers(field=field), "curve": text("curve", curve)}
        self._build(name, integers(m=m, k=k, distance=distance, n=n), points, multipliers, systematic)

    def _build(
        self, name: dict[str, Any], numbers: dict[str, Any], points: Any, multipliers: Any, systematic: bool
    ) -> None:
        options = {**name, **numbers, "systematic": flag("systematic", systematic)}
        if points is not None or multipliers is not None:
            # They may be elements of galois or SageMath, which only the field can tell apart.
            self._adopt({**name, "m": 0, "n": 1})
        if points is not None:
            options["points"] = read_words("points", points, self._facts, 2, (2,))[0].tolist()
        if multipliers is not None:
            symbols, _ = read_symbols("multipliers", multipliers, self._facts)
            options["multipliers"] = check_symbols("multipliers", symbols, self._facts).tolist()
        self._adopt(options)

    def _adopt(self, options: dict[str, Any]) -> None:
        self._subject = Subject({"code": options})
        facts, _ = call("describe", self._subject)
        field = facts.pop("field")
        self._facts = FieldFacts(field["size"], field["characteristic"], tuple(field["modulus"]))
        self.field = GaloisField(self._subject, self._facts)
        vars(self).update({snake_case(name): value for name, value in facts.items()})

    def __repr__(self) -> str:
        return f"<{type(self).__name__} [{self.n}, {self.k}, {self.minimum_distance}] over {self.field}>"

    def __eq__(self, other: object) -> bool:
        """Whether the two were given by the same options."""
        return isinstance(other, OnePointCode) and self._subject.key == other._subject.key

    def __hash__(self) -> int:
        return hash(self._subject.key)

    def points(self) -> NDArray[np.int32]:
        """The point (x, y) at each position, one a row."""
        return np.frombuffer(call("points", self._subject)[1], np.int32).reshape(-1, 2)

    def monomials(self) -> NDArray[np.int32]:
        """The exponents (i, j) of the message's monomials x**i * y**j, ascending by pole order."""
        return np.frombuffer(call("monomials", self._subject)[1], np.int32).reshape(-1, 2)

    def generator_matrix(self) -> Symbols:
        """The k rows that `encode` combines."""
        return np.frombuffer(call("generatorMatrix", self._subject)[1], self._facts.dtype).reshape(-1, self.n)

    def parity_check_matrix(self) -> Symbols:
        """n - k independent rows that are orthogonal to every codeword."""
        return np.frombuffer(call("parityCheckMatrix", self._subject)[1], self._facts.dtype).reshape(-1, self.n)

    def dual(self: _Code) -> _Code:
        """The dual code. It needs whole fibres, and a code that is given by m or k with k < n."""
        dual = object.__new__(type(self))
        dual._adopt(call("dual", self._subject)[0])
        return dual

    def encode(self, message: Any) -> Any:
        """The codeword of each message."""
        return self._convert("encode", "message", message, self.k, self.n)

    def unencode(self, codeword: Any) -> Any:
        """The message of each codeword. Any other word raises `ValueError`."""
        return self._convert("unencode", "codeword", codeword, self.n, self.k)

    def syndrome(self, word: Any) -> Any:
        """The products of each word with the rows of `parity_check_matrix()`."""
        return self._convert("syndrome", "word", word, self.n, self.n - self.k)

    def is_codeword(self, word: Any) -> Any:
        """A bool for one word, and an array of them for one word a row."""
        words, _ = read_words("word", word, self._facts, self.n, (1, 2))
        answers = np.frombuffer(call("isCodeword", self._subject, data=words)[1], np.bool_)
        return bool(answers[0]) if words.ndim == 1 else answers

    def to_sage(self, field: Any = None) -> Any:
        """The same code as a SageMath linear code, with the decoders "Unique", "Power" and "GuruswamiSudan".

        Its field is `GF(size, "a")`, unless another on the Conway polynomial is given.
        """
        from ._sage import SageCode

        return SageCode(self, field)

    def _convert(self, operation: str, name: str, value: Any, length: int, result_length: int) -> Any:
        words, restore = read_words(name, value, self._facts, length, (1, 2))
        _, data = call(operation, self._subject, data=words)
        return restore(np.frombuffer(data, self._facts.dtype).reshape(*words.shape[:-1], result_length))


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
        m: int | None = None,
        k: int | None = None,
        distance: int | None = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
    ) -> None:
        self._build(integers(q=q), integers(m=m, k=k, distance=distance, n=n), points, multipliers, systematic)
