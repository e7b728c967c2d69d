"""Usage: SECTORS ERRORS. Prints the mean milliseconds that bchlib takes to encode a fresh sector, and to correct it."""

import json
import random
import sys
import time

import bchlib

count, errors = map(int, sys.argv[1:])
code = bchlib.BCH(8, m=13)
sectors = [random.randbytes(512) for _ in range(count)]
start = time.perf_counter()
parities = [code.encode(sector) for sector in sectors]
encoding = time.perf_counter() - start

received = [(bytearray(sector), bytearray(parity)) for sector, parity in zip(sectors, parities, strict=True)]
for sector, parity in received:
    for bit in random.sample(range(4200), errors):
        (sector if bit < 4096 else parity)[bit // 8 % 512] ^= 128 >> bit % 8
start = time.perf_counter()
for sector, parity in received:
    if code.decode(sector, parity):
        code.correct(sector, parity)
decoding = time.perf_counter() - start
assert [sector for sector, _ in received] == sectors
print(json.dumps([1000 * encoding / count, 1000 * decoding / count]))
