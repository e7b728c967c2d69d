"""Times SageMath's decoder by information sets on the binary code and the rounds of words that are given as JSON."""

import json
import sys
import time

from sage.all import GF, LinearCode, matrix, vector

case = json.load(sys.stdin)
decoder = LinearCode(matrix(GF(2), case["rows"])).decoder("InformationSet", case["errors"])


def mean_milliseconds(words: list[dict[str, list[int]]]) -> float:
    received = [vector(GF(2), word["received"]) for word in words]
    start = time.perf_counter()
    found = [decoder.decode_to_code(word) for word in received]
    seconds = time.perf_counter() - start
    assert found == [vector(GF(2), word["codeword"]) for word in words]
    return 1000 * seconds / len(words)


print(json.dumps([mean_milliseconds(words) for words in case["rounds"]]))
