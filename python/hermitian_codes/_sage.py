"""Our codes and decoders as those of SageMath's coding module."""

import importlib
from typing import Any

from ._codes import OnePointCode
from ._decoders import GuruswamiSudanDecoder, HardDecoder, PowerDecoder, UniqueDecoder
from ._words import Symbols, sage_elements

# SageMath must be set up before any of its parts is imported. A modular installation has no sage.all.
try:
    importlib.import_module("sage.all")
except ImportError:
    importlib.import_module("sage.all__sagemath_modules")

from sage.coding.decoder import Decoder, DecodingError  # noqa: E402
from sage.coding.encoder import Encoder, EncodingError  # noqa: E402
from sage.coding.linear_code import AbstractLinearCode  # noqa: E402
from sage.rings.finite_rings.finite_field_constructor import GF  # noqa: E402


class SageEncoder(Encoder):
    def _repr_(self) -> str:
        return f"Evaluation encoder for {self.code()}"

    def generator_matrix(self) -> Any:
        return self.code().restore(self.code().ours.generator_matrix())

    def encode(self, word: Any) -> Any:
        return self.code().ours.encode(self.message_space()(word))

    def unencode_nocheck(self, codeword: Any) -> Any:
        try:
            return self.code().ours.unencode(self.code().ambient_space()(codeword))
        except ValueError as error:
            raise EncodingError(str(error)) from None


class SageDecoder(Decoder):
    """It takes the options of our decoder. Like SageMath's own, it raises `DecodingError` if a word does not decode."""

    _decoder_type = {"hard-decision", "might-fail"}
    kind: type[HardDecoder]

    def __init__(self, code: "SageCode", **options: Any) -> None:
        build: Any = self.kind
        self.ours: HardDecoder = build(code.ours, **options)
        super().__init__(code, code.ambient_space(), "Evaluation")

    def _repr_(self) -> str:
        return repr(self.ours)

    def decoding_radius(self) -> int:
        return self.ours.radius.guaranteed

    def decode_to_code(self, word: Any) -> Any:
        return self._answer(word, "codeword")

    def decode_to_message(self, word: Any) -> Any:
        return self._answer(word, "message")

    def _decode(self, word: Any) -> Any:
        return self.ours.decode(word if hasattr(word, "base_ring") else self.input_space()(word))

    def _answer(self, word: Any, part: str) -> Any:
        result = self._decode(word)
        if not result.ok:
            raise DecodingError(result.reason.replace("-", " "))
        return getattr(result, part)


class Unique(SageDecoder):
    _decoder_type = {"hard-decision", "always-succeed", "half-minimum-distance"}
    kind = UniqueDecoder


class Power(SageDecoder):
    kind = PowerDecoder


class GuruswamiSudan(SageDecoder):
    """As a list decoder, it returns a list."""

    _decoder_type = {"hard-decision", "always-succeed", "list-decoder"}
    kind = GuruswamiSudanDecoder

    def _answer(self, word: Any, part: str) -> Any:
        return [getattr(candidate, part) for candidate in self._decode(word).candidates]


class SageCode(AbstractLinearCode):
    _registered_encoders = {"Evaluation": SageEncoder}
    _registered_decoders = {"Unique": Unique, "Power": Power, "GuruswamiSudan": GuruswamiSudan}

    def __init__(self, code: OnePointCode, field: Any = None) -> None:
        facts = code._facts
        if field is None:
            field = (
                GF(facts.size)
                if facts.size == facts.characteristic
                else GF(facts.size, "a", modulus=list(facts.modulus))
            )
        sage_elements(field, facts, "field")
        self.ours = code
        super().__init__(field, code.n, "Evaluation", "Unique")
        self._dimension = code.k

    def __reduce__(self) -> tuple[Any, ...]:
        return SageCode, (self.ours, self.base_field())

    def _repr_(self) -> str:
        return f"[{self.length()}, {self.dimension()}] one-point code over GF({self.base_field().order()})"

    def restore(self, symbols: Symbols) -> Any:
        return sage_elements(self.base_field(), self.ours._facts, "field")[2](symbols)

    def decode_to_message(self, word: Any, decoder_name: str | None = None, **options: Any) -> Any:
        return self.decoder(decoder_name, **options).decode_to_message(word)

    def parity_check_matrix(self) -> Any:
        return self.restore(self.ours.parity_check_matrix())
