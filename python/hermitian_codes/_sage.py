"""Our codes and decoders as those of SageMath's coding module."""

import importlib
from typing import Any

from ._base import Code
from ._decoders import GuruswamiSudanDecoder, HardDecoder, PowerDecoder, UniqueDecoder
from ._words import Symbols, read_words, sage_elements

# SageMath must be set up before any of its parts is imported. A modular installation has no sage.all.
try:
    importlib.import_module("sage.all")
except ImportError:
    importlib.import_module("sage.all__sagemath_modules")

from sage.coding.decoder import Decoder, DecodingError  # noqa: E402
from sage.coding.encoder import Encoder  # noqa: E402
from sage.coding.linear_code import AbstractLinearCode, LinearCode  # noqa: E402
from sage.rings.finite_rings.finite_field_constructor import GF  # noqa: E402
from sage.rings.integer import Integer  # noqa: E402


class SageEncoder(Encoder):
    def _repr_(self) -> str:
        return f"Evaluation encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{Evaluation encoder for }}{self.code()._latex_()}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SageEncoder) and self.code().is_same(other.code())

    def __hash__(self) -> int:
        return hash(self.code().ours)

    def __call__(self, word: Any) -> Any:
        return self.encode(word)

    def generator_matrix(self) -> Any:
        return self.code().restore(self.code().ours.generator_matrix())

    def encode(self, word: Any) -> Any:
        return self.code().ours.encode(self.code().vector_in(self.message_space(), "message", word))

    def unencode_nocheck(self, codeword: Any) -> Any:
        """A word that is no codeword gives the message of the one that it meets on an information set."""
        word = self.code().vector_in(self.code().ambient_space(), "codeword", codeword)
        return self.code().ours.unencode(word) if word in self.code() else super().unencode_nocheck(word)


class SageDecoder(Decoder):
    """It takes the options of our decoder. Like SageMath's own, it raises `DecodingError` if a word does not decode."""

    _decoder_type = {"hard-decision", "might-fail", "error-erasure"}
    kind: type[HardDecoder]

    def __init__(self, code: "SageCode", **options: Any) -> None:
        build: Any = self.kind
        self.ours: HardDecoder = build(code.ours, **options)
        super().__init__(code, code.ambient_space(), "Evaluation")

    def _repr_(self) -> str:
        return repr(self.ours)

    def _latex_(self) -> str:
        return rf"\textnormal{{{type(self).__name__} decoder for }}{self.code()._latex_()}"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, SageDecoder)
            and self.code().is_same(other.code())
            and self.ours._choice == other.ours._choice
        )

    def __hash__(self) -> int:
        return hash(self.code().ours)

    def decoding_radius(self) -> int:
        return self.ours.radius.guaranteed

    def decode_to_code(self, word: Any) -> Any:
        return self._answer(word, "codeword")

    def decode_to_message(self, word: Any) -> Any:
        return self._answer(word, "message")

    def _decode(self, word: Any) -> Any:
        """`word` may be a pair from `ErrorErasureChannel`: a word, and ones over GF(2) at its erasures."""
        erasures = None
        if hasattr(word, "cartesian_factors") or isinstance(word, tuple | list) and hasattr(word[0], "dot_product"):
            word, marks = word
            erasures = [bool(mark) for mark in marks]
        return self.ours.decode(self.code().vector_in(self.input_space(), "word", word), erasures)

    def _answer(self, word: Any, part: str) -> Any:
        result = self._decode(word)
        if not result.ok:
            raise DecodingError(result.reason.replace("-", " "))
        return getattr(result, part)


class Unique(SageDecoder):
    _decoder_type = {"hard-decision", "always-succeed", "half-minimum-distance", "error-erasure"}
    kind = UniqueDecoder


class Power(SageDecoder):
    kind = PowerDecoder


class GuruswamiSudan(SageDecoder):
    """As a list decoder, it returns a list."""

    _decoder_type = {"hard-decision", "always-succeed", "list-decoder", "error-erasure"}
    kind = GuruswamiSudanDecoder

    def _answer(self, word: Any, part: str) -> Any:
        return [getattr(candidate, part) for candidate in self._decode(word).candidates]


class SageCode(AbstractLinearCode):
    _registered_encoders = {"Evaluation": SageEncoder}
    _registered_decoders = {"Unique": Unique, "Power": Power, "GuruswamiSudan": GuruswamiSudan}

    def __init__(self, code: Code, field: Any = None) -> None:
        facts = code._facts
        if field is None:
            field = (
                GF(facts.size)
                if facts.size == facts.characteristic
                else GF(facts.size, "a", modulus=list(facts.modulus))
            )
        sage_elements(field, facts, "field")
        self.ours = code
        self._hash: int | None = None
        super().__init__(field, code.n, "Evaluation", "Unique")
        self._dimension = code.k

    def __reduce__(self) -> tuple[Any, ...]:
        return SageCode, (self.ours, self.base_field())

    def _family(self) -> str:
        return "one-point" if hasattr(self.ours, "monomials") else "linear"

    def _repr_(self) -> str:
        return f"[{self.length()}, {self.dimension()}] {self._family()} code over GF({self.base_field().order()})"

    def _latex_(self) -> str:
        size = rf"[{self.length()}, {self.dimension()}]"
        return rf"{size}\textnormal{{ {self._family()} code over }}{self.base_field()._latex_()}"

    def __hash__(self) -> int:
        """That of SageMath's own code with this generator matrix, to which this one is equal."""
        if self._hash is None:
            self._hash = hash(LinearCode(self.generator_matrix())) if self.dimension() > 0 else self.length()
        return self._hash

    def __eq__(self, other: object) -> bool:
        """SageMath hashes the generator matrix, so two of these codes are equal only if they have the same."""
        if isinstance(other, SageCode):
            return self.is_same(other) or (
                self.base_field() is other.base_field() and self.generator_matrix() == other.generator_matrix()
            )
        return super().__eq__(other) is True

    def __contains__(self, word: Any) -> bool:
        try:
            return hasattr(word, "dot_product") and word in self.ambient_space() and self.ours.is_codeword(word)
        except (TypeError, ValueError):
            return False

    def is_same(self, other: object) -> bool:
        return isinstance(other, SageCode) and self.ours == other.ours and self.base_field() is other.base_field()

    def vector_in(self, space: Any, name: str, word: Any) -> Any:
        """A word as a vector over the code's field. Elements of another field, or on another modulus, are refused."""
        if getattr(word, "parent", lambda: None)() is space:
            return word
        field = self.base_field()
        # SageMath takes integers, and elements of the prime field, for elements of any field of that characteristic.
        entries = [
            entry
            if hasattr(entry, "parent") and entry.parent().is_finite() and entry.parent() != field.prime_subfield()
            else field(entry)
            for entry in word
        ]
        return self.restore(read_words(name, entries, self.ours._facts, space.dimension(), (1,))[0])

    def minimum_distance(self, *arguments: Any, **options: Any) -> Any:
        """SageMath searches only where the order bound is not known to be exact."""
        if self.ours.has_exact_distance:
            return Integer(self.ours.minimum_distance)
        return super().minimum_distance(*arguments, **options)

    def dual_code(self) -> Any:
        ours: Any = self.ours
        try:
            return SageCode(ours.dual(), self.base_field())
        except ValueError:
            return SageCode(ours.euclidean_dual(), self.base_field())

    def syndrome(self, word: Any) -> Any:
        return self.ours.syndrome(self.vector_in(self.ambient_space(), "word", word))

    def restore(self, symbols: Symbols) -> Any:
        return sage_elements(self.base_field(), self.ours._facts, "field")[2](symbols)

    def decode_to_message(self, word: Any, decoder_name: str | None = None, *arguments: Any, **options: Any) -> Any:
        return self.decoder(decoder_name, *arguments, **options).decode_to_message(word)

    def parity_check_matrix(self) -> Any:
        return self.restore(self.ours.parity_check_matrix())
