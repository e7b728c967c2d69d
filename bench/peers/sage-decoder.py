"""Times SageMath's AG decoder in turns with the library's, and with hermitian_codes if that is installed."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from sage.all import GF, ZZ, AffineSpace, Curve, codes, sage_eval, vector

case = json.load(sys.stdin)
options = case["options"]
start = time.perf_counter()
F = GF(options["field"], "a")
elements = [F(F.polynomial_ring()(ZZ(i).digits(F.characteristic()))) for i in range(F.order())]
plane = AffineSpace(F, 2, "x,y")
x, y = plane.gens()
left, right = (sage_eval(side, {"x": x, "y": y, "a": F.gen()}) for side in options["curve"].split("="))
curve = Curve(left - right, plane)


def place(point: list[int] | None) -> Any:
    """None stands for the only place at infinity."""
    return curve(elements[point[0]], elements[point[1]]).place() if point else curve.places_at_infinity()[0]


def mean_milliseconds(decode: Callable[[Any], Any], words: list[dict[str, list[int]]]) -> float:
    received, sent = (
        [vector(F, [elements[i] for i in word[key]]) for word in words] for key in ("received", "codeword")
    )
    start = time.perf_counter()
    found = [decode(word) for word in received]
    seconds = time.perf_counter() - start
    assert found == sent
    return 1000 * seconds / len(words)


first, *others = (multiple * place(point) for multiple, point in case["terms"])
code = codes.EvaluationAGCode([place(point) for point in case["points"]], sum(others, first))
decoders = {"theirs": code.decoder("K").decode_to_code}
setup = time.perf_counter() - start

if find_spec("hermitian_codes"):
    from hermitian_codes import AGCode, OnePointCode, UniqueDecoder

    ours = UniqueDecoder((AGCode if "divisor" in options else OnePointCode)(**options))
    decoders["inside"] = lambda received: ours.decode(received).codeword

times: dict[str, list[float]] = {name: [] for name in ("ours", *decoders)}
with subprocess.Popen(case["ours"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as library:
    # The rounds count from the end, since SageMath needs none to warm up.
    for turn in range(-len(case["inside"]), 0):
        print(file=library.stdin, flush=True)
        times["ours"].append(float(library.stdout.readline()))
        for name, decode in decoders.items():
            if turn >= -len(case[name]):
                times[name].append(mean_milliseconds(decode, case[name][turn]))
print(json.dumps({"setup": setup, **times}))
