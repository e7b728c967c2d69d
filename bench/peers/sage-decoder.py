"""Times SageMath's AG decoder on the words given as JSON, in turns with hermitian_codes if that is installed."""

import json
import sys
import time
from importlib.util import find_spec
from statistics import median

from sage.all import GF, ZZ, AffineSpace, Curve, codes, sage_eval, vector

case = json.load(sys.stdin)
start = time.perf_counter()
F = GF(case["options"]["field"], "a")
elements = [F(F.polynomial_ring()(ZZ(i).digits(F.characteristic()))) for i in range(F.order())]
plane = AffineSpace(F, 2, "x,y")
x, y = plane.gens()
left, right = (sage_eval(side, {"x": x, "y": y, "a": F.gen()}) for side in case["options"]["curve"].split("="))
curve = Curve(left - right, plane)
places = [curve(elements[a], elements[b]).place() for a, b in case["points"]]
(infinity,) = curve.places_at_infinity()
decoders = {"theirs": codes.EvaluationAGCode(places, case["m"] * infinity).decoder("K").decode_to_code}
setup = time.perf_counter() - start

if find_spec("hermitian_codes"):
    from hermitian_codes import OnePointCode, UniqueDecoder

    ours = UniqueDecoder(OnePointCode(**case["options"]))
    decoders["inside"] = lambda received: ours.decode(received).codeword

words = [[vector(F, [elements[i] for i in word[key]]) for key in ("received", "codeword")] for word in case["words"]]
times: dict[str, list[float]] = {name: [] for name in decoders}
for received, codeword in words:
    for name, decode in decoders.items():
        # The library's compiler needs many calls to reach its speed.
        for _ in range(200 if name == "inside" else 1):
            start = time.perf_counter()
            found = decode(received)
            times[name].append(1000 * (time.perf_counter() - start))
        assert found == codeword
print(json.dumps({"setup": setup, **{name: median(values) for name, values in times.items()}}))
