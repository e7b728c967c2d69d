"""Prints two figures as JSON.

For `batch|call Q K ERRORS` they are the milliseconds of a word, and of an empty request to the child.
For the name of a package, they are the seconds of set-up for RS(255,223), and the milliseconds of a word.
"""

import json
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

random = np.random.default_rng(1)


def damaged(words: Any, size: int, errors: int) -> Any:
    received = np.array(words, dtype=np.uint8)
    for word in received:
        word[random.choice(len(word), errors, replace=False)] ^= random.integers(1, size, errors, dtype=np.uint8)
    return received


def milliseconds(call: Callable[[Any], object], inputs: Sequence[Any]) -> float:
    """The mean for the second half of the inputs. The first half warms up."""
    half = len(inputs) // 2
    for given in inputs[:half]:
        call(given)
    start = time.perf_counter()
    for given in inputs[half:]:
        call(given)
    return 1000 * (time.perf_counter() - start) / (len(inputs) - half)


def hermitian(kind: str, q: int, k: int, errors: int) -> tuple[float, float]:
    from hermitian_codes import HermitianCode, UniqueDecoder, _child

    code = HermitianCode(q=q, k=k)
    decoder = UniqueDecoder(code)
    messages = random.integers(q * q, size=(20_000 if kind == "call" else 6000, k))
    words = damaged(code.encode(messages), q * q, errors)
    assert (decoder.decode_many(words[:50], threads=1).messages == messages[:50]).all()
    if kind == "call":
        word = milliseconds(decoder.decode, list(words))
    else:
        word = milliseconds(lambda batch: decoder.decode_many(batch, threads=1), np.split(words, 30)) / 200
    return word, milliseconds(_child.call, ["ping"] * 10_000)


def reed_solomon(package: str) -> tuple[float, float]:
    """Each package gets its words in the way that it does best: as a batch, if it takes one."""
    messages = random.integers(256, size=(2000, 223), dtype=np.uint8)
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
        from hermitian_codes import ReedSolomonCode, UniqueDecoder

        ours = ReedSolomonCode(n=255, k=223)
        decoder = UniqueDecoder(ours)
        encode, decode = ours.encode, lambda rows: decoder.decode_many(rows, threads=1).messages
    decode(damaged(encode(messages[:1]), 256, 16))
    setup = time.perf_counter() - start
    words = damaged(encode(messages), 256, 16)
    assert (np.array(decode(words[:10])) == messages[:10]).all()
    return setup, milliseconds(decode, np.split(words, 20)) / 100


name, *numbers = sys.argv[1:]
print(json.dumps(hermitian(name, *map(int, numbers)) if numbers else reed_solomon(name)))
