"""Times SageMath's AG decoder on a code with a divisor of rational points, and on the words given as JSON."""

import json
import sys
import time
from statistics import median
from typing import Any

from sage.all import GF, ZZ, AffineSpace, Curve, codes, sage_eval, vector

case = json.load(sys.stdin)
start = time.perf_counter()
F = GF(case["field"], "a")
elements = [F(F.polynomial_ring()(ZZ(i).digits(F.characteristic()))) for i in range(F.order())]
plane = AffineSpace(F, 2, "x,y")
x, y = plane.gens()
curve = Curve(sage_eval(case["curve"], {"x": x, "y": y}), plane)


def place(point: list[int] | None) -> Any:
    """None stands for the only place at infinity."""
    return curve(elements[point[0]], elements[point[1]]).place() if point else curve.places_at_infinity()[0]


first, *others = (multiple * place(point) for multiple, point in case["terms"])
decode = codes.EvaluationAGCode([place(point) for point in case["points"]], sum(others, first)).decoder("K")
setup = time.perf_counter() - start

times = []
for word in case["words"]:
    received, codeword = (vector(F, [elements[i] for i in word[key]]) for key in ("received", "codeword"))
    start = time.perf_counter()
    found = decode.decode_to_code(received)
    times.append(1000 * (time.perf_counter() - start))
    assert found == codeword
print(json.dumps({"setup": setup, "theirs": median(times)}))
