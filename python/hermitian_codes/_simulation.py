"""Reproducible simulations of a decoder on a noisy channel."""

import json
import os
import pathlib
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ._child import call
from ._codes import AGCode, HermitianCode, OnePointCode, ReedSolomonCode
from ._decoders import Decoder
from ._errors import snake_case
from ._linear import LinearCode
from ._named import BCHCode, GoppaCode
from ._options import flag, integer, integers, real, sequence, text


class SimulationResult(list[dict[str, Any]]):
    """One dictionary for each point, so `pandas.DataFrame(result)` is its table. A notebook shows its plot."""

    def __init__(self, stored: dict[str, Any]) -> None:
        #: The result as the command stores it.
        self.stored = stored
        for point in stored["points"]:
            row = {snake_case(key): value for key, value in point.items() if key not in ("interval", "failed")}
            self.append({**row, "low": point["interval"][0], "high": point["interval"][1]})

    @property
    def points(self) -> list[dict[str, Any]]:
        return list(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the JSON that `hermitian merge` and `hermitian plot` read."""
        pathlib.Path(path).write_text(json.dumps(self.stored) + "\n", encoding="utf-8")

    def to_svg(self, *others: "SimulationResult", bit_errors: bool = False) -> str:
        """The plot of the failure rates or of the bit error rates, with those of `others` in the same picture."""
        results = [result.stored for result in (self, *others)]
        return str(call("plot", options={"results": results, "bitErrors": flag("bit_errors", bit_errors)})[0])

    def _repr_svg_(self) -> str:
        return self.to_svg()


def _sweep(name: str, value: Any, convert: Callable[[str, Any], float]) -> dict[str, Any]:
    if value is None:
        return {}
    several = hasattr(value, "__iter__") and getattr(value, "ndim", 1) > 0 and not isinstance(value, str)
    return {name: [convert(name, level) for level in sequence(name, value)] if several else convert(name, value)}


_FAMILIES: dict[str, Any] = {
    **{kind.__name__: kind for kind in (AGCode, BCHCode, GoppaCode, HermitianCode, OnePointCode, ReedSolomonCode)},
    "LinearCode": LinearCode.from_,
}


def _camel_case(name: str) -> str:
    return re.sub("_([a-z])", lambda letter: letter[1].upper(), name)


def _code_from(description: dict[str, Any]) -> LinearCode:
    """From the options of a class, or from the code of a stored result."""
    options = {snake_case(key): value for key, value in description.items()}
    subfields = options.pop("subfield", [])
    steps = options.pop("steps", [])
    family, _ = call("family", options={_camel_case(key): True for key, on in options.items() if on is not False})
    markers = ("reed_solomon", "bch", "goppa")
    code: LinearCode = _FAMILIES[family](**{key: value for key, value in options.items() if key not in markers})
    for size in subfields if isinstance(subfields, list) else [subfields]:
        code = code.subfield_subcode(size)
    for step in steps:
        code = code._then(*step)
    return code


def _description(code: Any, decoder: Any) -> dict[str, Any]:
    if isinstance(code, Decoder) and decoder is None:
        code, decoder = None, code
    if isinstance(code, dict):
        code = _code_from(code)
    if isinstance(decoder, Decoder):
        if code is not None and code != decoder.code:
            raise ValueError(f"decoder is for another code than {code!r}")
        return decoder._subject.description
    if not isinstance(code, LinearCode):
        raise TypeError(f"code must be a code, its options or a decoder, but is {code!r}")
    options = decoder if isinstance(decoder, dict) else {"name": "unique" if decoder is None else decoder}
    choice = {
        _camel_case(key): value if isinstance(value, str) else integer(key, value) for key, value in options.items()
    }
    return {**code._subject.description, "decoder": choice}


def _channel(
    errors: Any,
    probability: Any,
    bit_probability: Any,
    ebn0: Any,
    erasures: Any,
    modulation: Any,
    burst: Any,
    interleave: Any,
) -> dict[str, Any]:
    options = {
        **_sweep("errors", errors, integer),
        **_sweep("erasures", erasures, integer),
        **_sweep("probability", probability, real),
        **_sweep("ebn0", ebn0, real),
        **integers(interleave=interleave),
    }
    if bit_probability is not None:
        options["bitProbability"] = _sweep("bit_probability", bit_probability, real)["bit_probability"]
    if modulation is not None:
        options["modulation"] = text("modulation", modulation)
    if burst is not None:
        given = (
            burst
            if isinstance(burst, dict)
            else dict(zip(("probability", "length"), sequence("burst", burst), strict=True))
        )
        options["burst"] = {key: real(f"the {key} of a burst", value) for key, value in given.items()}
    return options


class FailureRate(NamedTuple):
    rate: float
    #: Otherwise the rate is an upper bound.
    exact: bool


def failure_rate(
    code: LinearCode | Decoder | dict[str, Any] | None = None,
    decoder: Decoder | str | dict[str, Any] | None = None,
    *,
    errors: int | None = None,
    probability: float | None = None,
    bit_probability: float | None = None,
    ebn0: float | None = None,
    erasures: int | None = None,
    modulation: str | None = None,
    burst: Any = None,
    interleave: int | None = None,
) -> FailureRate:
    """How often decoding fails at one point of a channel, as for `simulate`, but computed.

    >>> f"{failure_rate(HermitianCode(q=16, k=3839), ebn0=7.2).rate:.3e}"
    '2.016e-12'
    """
    channel = _channel(errors, probability, bit_probability, ebn0, erasures, modulation, burst, interleave)
    result, _ = call("failureRate", options={**_description(code, decoder), **channel})
    return FailureRate(float(result["rate"]), result["exact"])


def simulate(
    code: LinearCode | Decoder | dict[str, Any] | None = None,
    decoder: Decoder | str | dict[str, Any] | None = None,
    *,
    trials: int,
    errors: Any = None,
    probability: Any = None,
    bit_probability: Any = None,
    ebn0: Any = None,
    erasures: Any = None,
    modulation: str | None = None,
    burst: Any = None,
    interleave: int | None = None,
    max_failures: int | None = None,
    seed: int = 1,
    shard: tuple[int, int] | None = None,
    threads: int | None = None,
) -> SimulationResult:
    """Counts how often a decoder fails, with the same counts as the command for any threads.

    Give a decoder; or a code, with a decoder's name or options. Give one of `errors`, `probability`,
    `bit_probability` and `ebn0`, as one value or several. `burst` is (probability, length), or a dictionary with those
    keys. `shard` is (index, count).

    >>> result = simulate(UniqueDecoder(HermitianCode(q=4, m=15)), errors=range(24, 26), trials=200)
    >>> [point["successes"] for point in result]
    [200, 0]
    """
    options = {
        **_description(code, decoder),
        **_channel(errors, probability, bit_probability, ebn0, erasures, modulation, burst, interleave),
        **integers(trials=trials, seed=seed, threads=threads),
    }
    if max_failures is not None:
        options["maxFailures"] = integer("max_failures", max_failures)
    if shard is not None:
        index, count = sequence("shard", shard)
        options["shard"] = integers(index=index, count=count)
    return SimulationResult(call("simulate", options=options, label="simulating")[0])
