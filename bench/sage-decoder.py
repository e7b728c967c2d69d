# Times SageMath's AG decoder on given words. Usage: sage -python sage-decoder.py < words.json
import json
import sys
import time

from sage.all import GF, AffineSpace, Curve, codes, vector

case = json.load(sys.stdin)
q = case["q"]
start = time.perf_counter()
F = GF(q * q, "a")
plane = AffineSpace(F, 2, "x,y")
x, y = plane.gens()
curve = Curve(y**q + y - x ** (q + 1), plane)
places = [curve(F.fetch_int(a), F.fetch_int(b)).place() for a, b in case["points"]]
(infinity,) = curve.places_at_infinity()
decoder = codes.EvaluationAGCode(places, case["m"] * infinity).decoder("K")
setup = time.perf_counter() - start

times = []
for word in case["words"]:
    received = vector(F, [F.fetch_int(symbol) for symbol in word["received"]])
    start = time.perf_counter()
    codeword = decoder.decode_to_code(received)
    times.append(1000 * (time.perf_counter() - start))
    assert [symbol.integer_representation() for symbol in codeword] == word["codeword"]
print(json.dumps({"setup": setup, "times": times}))
