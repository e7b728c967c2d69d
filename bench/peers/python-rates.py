"""Prints milliseconds a word for `batch|call Q K ERRORS`, or the set-up and that for a package's RS(255,223)."""

import json
import sys
import time
from collections.abc import Callable
from statistics import median
from typing import Any

import numpy as np

random = np.random.default_rng(1)


def damaged(words: Any, size: int, errors: int) -> Any:
    received = np.array(words, dtype=np.uint8)
    for word in received:
        word[random.choice(len(word), errors, replace=False)] ^= random.integers(1, size, errors, dtype=np.uint8)
    return received


def milliseconds(call: Callable[[], object], count: int) -> float:
    """The median of so many calls, after as many again."""
    times = []
    for _ in range(2 * count):
        start = time.perf_counter()
        call()
        times.append(1000 * (time.perf_counter() - start))
    return median(times[count:])


def hermitian(kind: str, q: int, k: int, errors: int) -> float:
    from hermitian_codes import HermitianCode, UniqueDecoder

    code = HermitianCode(q=q, k=k)
    decoder = UniqueDecoder(code)
    messages = random.integers(q * q, size=(200, k))
    words = damaged(code.encode(messages), q * q, errors)
    assert (decoder.decode_many(words, threads=1).messages == messages).all()
    if kind == "call":
        return milliseconds(lambda: decoder.decode(words[0]), 3000)
    return milliseconds(lambda: decoder.decode_many(words, threads=1), 15) / len(words)


def reed_solomon(package: str) -> tuple[float, float]:
    """Each package gets its words in the way that it does best: as a batch, if it takes one."""
    messages = random.integers(256, size=(100, 223), dtype=np.uint8)
    start = time.perf_counter()
    if package == "galois":
        import galois

        code = galois.ReedSolomon(255, 223)
        encode, decode = code.encode, code.decode
    elif package == "reedsolo":
        import reedsolo

        codec = reedsolo.RSCodec(32)
        encode, decode = (
            lambda rows: [list(codec.encode(row.tobytes())) for row in rows],
            lambda rows: [list(codec.decode(row.tobytes())[0]) for row in rows],
        )
    else:
        from hermitian_codes import OnePointCode, UniqueDecoder

        ours = OnePointCode(256, "line", n=255, k=223)
        decoder = UniqueDecoder(ours)
        encode, decode = ours.encode, lambda rows: decoder.decode_many(rows, threads=1).messages
    decode(damaged(encode(messages[:1]), 256, 16))
    setup = time.perf_counter() - start
    words = damaged(encode(messages), 256, 16)
    assert (np.array(decode(words)) == messages).all()
    return setup, milliseconds(lambda: decode(words), 10) / len(words)


name, *numbers = sys.argv[1:]
print(json.dumps(hermitian(name, *map(int, numbers)) if numbers else reed_solomon(name)))
