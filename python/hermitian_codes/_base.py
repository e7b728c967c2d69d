"""What all codes have in common, and all that decoders need of them."""

from functools import cached_property
from typing import Any

import numpy as np

from ._child import Subject, call
from ._errors import snake_case
from ._field import GaloisField
from ._options import sequence
from ._words import FieldFacts, Symbols, check_symbols, read_symbols, read_words


def facts_of(options: dict[str, Any]) -> FieldFacts:
    """The field of the code with these options."""
    name = {key: value for key, value in options.items() if key in ("q", "field", "modulus")}
    simplest = {**name, **({} if "q" in name else {"curve": "line"}), "m": 0, "n": 1}
    field = call("describe", Subject({"code": simplest}))[0]["field"]
    return FieldFacts(field["size"], field["characteristic"], tuple(field["modulus"]))


def _elements_or_none(points: Any, facts: FieldFacts) -> Any:
    """Points with two and with three coordinates may be mixed, and then are no array."""
    try:
        return read_symbols("points", points, facts)[0]
    except ValueError as error:
        if "one length" not in str(error):
            raise
        return None


def read_points(points: Any, facts: FieldFacts, projective: bool, is_line: bool) -> Any:
    """Rows of two coordinates. If `projective`, any may have three. On the line, x alone will do."""
    if is_line and np.ndim(symbols := _elements_or_none(points, facts)) == 1:
        return check_symbols("points", symbols, facts).tolist()
    if not projective:
        return read_words("points", points, facts, 2, (2,))[0].tolist()
    rows = points if hasattr(type(points), "irreducible_poly") else sequence("points", points)
    return [
        check_symbols(f"points[{i}]", read_symbols(f"points[{i}]", row, facts)[0], facts).tolist()
        for i, row in enumerate(rows)
    ]


class Code:
    n: int
    k: int
    genus: int
    designed_distance: int
    systematic: bool
    field: GaloisField

    def _build(self, options: dict[str, Any], points: Any = None, multipliers: Any = None) -> None:
        if points is not None or multipliers is not None:
            # They may be elements of galois or SageMath, which only the field can tell apart.
            facts = facts_of(options)
        if points is not None:
            options["points"] = read_points(
                points, facts, "divisor" in options, options.get("curve", "").strip() == "line"
            )
        if multipliers is not None:
            symbols, _ = read_symbols("multipliers", multipliers, facts)
            options["multipliers"] = check_symbols("multipliers", symbols, facts).tolist()
        self._adopt(options)

    def _adopt(self, options: dict[str, Any]) -> None:
        self._subject = Subject({"code": options})
        facts, _ = call("describe", self._subject, label="building the code")
        field = facts.pop("field")
        self._facts = FieldFacts(field["size"], field["characteristic"], tuple(field["modulus"]))
        vars(self)["_syndrome_length"] = facts.pop("syndromeLength")
        self.field = GaloisField(self._subject, self._facts)
        vars(self).update({snake_case(name): value for name, value in facts.items()})

    @cached_property
    def minimum_distance(self) -> int:
        """A lower bound: the order bound on a curve, and otherwise what a short search proves, on first use."""
        return int(call("distance", self._subject)[0][0])

    @cached_property
    def has_exact_distance(self) -> bool:
        """Whether `minimum_distance` is known to be the distance itself."""
        return bool(call("distance", self._subject)[0][1])

    @property
    def _checks(self) -> int:
        """The length of a syndrome. A pickle of an earlier release does not have it."""
        return int(vars(self).get("_syndrome_length", self.n - self.k))

    def __repr__(self) -> str:
        distance = f"{'' if self.has_exact_distance else '>= '}{self.minimum_distance}"
        return f"<{type(self).__name__} [{self.n}, {self.k}, {distance}] over {self.field}>"

    def __eq__(self, other: object) -> bool:
        """Whether the two were given by the same options. `equals` compares their codewords."""
        return isinstance(other, Code) and self._subject.key == other._subject.key

    def __hash__(self) -> int:
        return hash(self._subject.key)

    def generator_matrix(self) -> Symbols:
        """The k rows that `encode` combines."""
        return np.frombuffer(call("generatorMatrix", self._subject)[1], self._facts.dtype).reshape(-1, self.n)

    def parity_check_matrix(self) -> Symbols:
        """n - k independent rows that are orthogonal to every codeword, or those given to `with_checks`."""
        return np.frombuffer(call("parityCheckMatrix", self._subject)[1], self._facts.dtype).reshape(-1, self.n)

    def encode(self, message: Any) -> Any:
        """The codeword of each message."""
        return self._convert("encode", "message", message, self.k, self.n)

    def unencode(self, codeword: Any) -> Any:
        """The message of each codeword. Any other word raises `ValueError`."""
        return self._convert("unencode", "codeword", codeword, self.n, self.k)

    def syndrome(self, word: Any) -> Any:
        """The products of each word with the rows of `parity_check_matrix()`. `with_checks` sets those rows."""
        return self._convert("syndrome", "word", word, self.n, self._checks)

    def is_codeword(self, word: Any) -> Any:
        """A bool for one word, and an array of them for one word a row."""
        words, _ = read_words("word", word, self._facts, self.n, (1, 2))
        answers = np.frombuffer(call("isCodeword", self._subject, {}, words)[1], np.bool_)
        return bool(answers[0]) if words.ndim == 1 else answers

    def _convert(self, operation: str, name: str, value: Any, length: int, result_length: int) -> Any:
        words, restore = read_words(name, value, self._facts, length, (1, 2))
        _, data = call(operation, self._subject, {"count": 1 if words.ndim == 1 else len(words)}, words)
        return restore(np.frombuffer(data, self._facts.dtype).reshape(*words.shape[:-1], result_length))
