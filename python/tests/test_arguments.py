"""Arguments are converted correctly or refused, by every entry point alike."""

import array

import hermitian_codes as hc
import numpy as np
import pandas
import pytest

CODE = hc.HermitianCode(q=2, m=4)
CODEC = hc.ByteCodec()


@pytest.mark.parametrize("chunk", [np.array([1, 2], np.uint8), array.array("H", [1, 2]), [1, 2], memoryview(b"\1\2")])
def test_streams_read_bytes_as_encode_does(chunk):
    assert b"".join(CODEC.encode_stream([b"a", chunk])) == CODEC.encode(b"a\1\2")
    assert CODEC.encode(chunk) == CODEC.encode(b"\1\2")
    with pytest.raises(ValueError, match=r"chunks\[1\]\[0\] must be a symbol"):
        list(CODEC.encode_stream([chunk, array.array("H", [256])]))


@pytest.mark.parametrize("size", [1000, 4096, 10**6])
def test_a_stream_gives_the_blocks_before_a_lost_one(size):
    data = np.random.default_rng(1).bytes(4 * CODEC.k)
    packed = bytearray(CODEC.encode(data))
    packed[2 * 4096 : 2 * 4096 + 2000] = b"x" * 2000
    delivered = []
    with pytest.raises(ValueError, match="block 2"):
        delivered.extend(CODEC.decode_stream(packed[at : at + size] for at in range(0, len(packed), size)))
    assert b"".join(delivered) == data[: 2 * CODEC.k]
    assert (bool(CODEC.decode(packed)), bool(CODEC.decode(packed[:4096]))) == (False, True)


def test_tables_are_read_by_their_values():
    words = CODE.encode([[1, 2, 3, 0], [3, 3, 1, 0]])
    mask = np.array([[1, 1, 1, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 1, 1, 1]], bool)
    decoder = hc.UniqueDecoder(CODE)
    batch = decoder.decode_many(words ^ mask, erasures=pandas.DataFrame(mask))
    assert batch and (batch.codewords == words).all()
    assert not decoder.decode_many([[0, 0, 1, 1, 1, 1, 1, 1]])
    for erasures in (pandas.DataFrame([[5, 6]]), {5: True}, np.ma.array([1, 2], mask=[0, 1])):
        for decode, word in ((decoder.decode, words[0]), (CODEC.decode, CODEC.encode(b"x"))):
            with pytest.raises(TypeError, match="erasures"):
                decode(word, erasures=erasures)
    with pytest.raises(TypeError, match="errors"):
        hc.simulate(CODE, errors=pandas.DataFrame([[1, 2]]), trials=1)


@pytest.mark.parametrize("kind", [hc.ChaseDecoder, hc.KoetterVardyDecoder])
def test_soft_input(kind):
    decoder = kind(CODE)
    llrs = np.ma.array([-9.0] * 6 + [2.0] * 10, mask=[1] * 6 + [0] * 10)
    for given in (llrs, list(llrs.reshape(8, 2)), [None] * 16, np.array(["1"] * 16, object)):
        with pytest.raises(TypeError, match="llrs"):
            decoder.decode(llrs=given)
    assert not decoder.decode(llrs=llrs.data, erasures=[0, 1, 2]).codeword.any()
    erased = llrs.mask.reshape(8, 2).any(axis=1)
    batch = decoder.decode_many(llrs=[llrs.data, llrs.data], erasures=[erased, erased])
    assert batch and not batch.codewords.any()
    many = np.ones((40, 16))
    many[37, 5] = np.nan
    with pytest.raises(ValueError, match=r"word 37: llrs\[5\] must be a number, but is nan"):
        decoder.decode_many(llrs=many)
