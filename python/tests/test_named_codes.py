import bchlib
import galois
import numpy as np
import pytest
import reedsolo
import scipy.sparse
from hermitian_codes import (
    BCHCode,
    ChaseDecoder,
    FrameCodec,
    GoppaCode,
    GuruswamiSudanDecoder,
    HermitianCode,
    LinearCode,
    ReedSolomonCode,
    UniqueDecoder,
    failure_rate,
    simulate,
)

random = np.random.default_rng(1)


def damaged(words, size, errors):
    received = np.array(words, np.int64)
    for word, count in zip(received, np.broadcast_to(errors, len(received)), strict=True):
        places = random.permutation(len(word))[:count]
        word[places] = (word[places] + random.integers(1, size, count)) % size
    return received


def both_ways_with_galois(theirs, ours):
    messages = theirs.field.Random((20, theirs.k), seed=1)
    codewords = theirs.encode(messages)
    assert (ours.encode(messages) == codewords).all()
    received = theirs.field(damaged(codewords, theirs.field.order, theirs.t))
    assert (theirs.decode(received) == messages).all()
    result = UniqueDecoder(ours).decode_many(received)
    assert (result.messages == messages).all() and (result.corrected == theirs.t).all()


@pytest.mark.parametrize(("n", "k", "size"), [(63, 55, None), (127, 121, None), (5, 3, 16), (21, 13, 64)])
def test_reed_solomon_with_galois(n, k, size):
    theirs = galois.ReedSolomon(n, k, field=size and galois.GF(size))
    both_ways_with_galois(theirs, ReedSolomonCode(n, k, field=size, convention="galois"))


@pytest.mark.parametrize(("n", "k", "size"), [(31, 21, 2), (63, 30, 2), (127, 106, 2), (26, 14, 3)])
def test_bch_with_galois(n, k, size):
    both_ways_with_galois(galois.BCH(n, k, field=galois.GF(size)), BCHCode(n, k, field=size, convention="galois"))


@pytest.mark.parametrize("bits", range(3, 17))
def test_the_fields_of_matlab_are_those_that_galois_lists(bits):
    field = ReedSolomonCode(2 ** (bits - 1), 2 ** (bits - 1) - 1, convention="matlab").field
    assert field.size + field.pow(2, bits) == int(galois.matlab_primitive_poly(2, bits))


@pytest.mark.parametrize(("n", "k"), [(255, 223), (30, 20), (400, 380), (1500, 1490), (4095, 4087)])
def test_with_reedsolo(n, k):
    theirs = reedsolo.RSCodec(n - k, nsize=max(n, 255))
    ours = ReedSolomonCode(n, k, convention="reedsolo")
    message = random.integers(256, size=k).tolist()
    codeword = list(theirs.encode(message))
    assert ours.encode(message).tolist() == codeword
    (received,) = damaged([codeword], 256, (n - k) // 2).tolist()
    assert list(theirs.decode(received)[0]) == message == UniqueDecoder(ours).decode(received).message.tolist()


@pytest.mark.parametrize(
    ("bits", "t", "size"), [(5, 2, 2), (7, 3, 8), (8, 4, 16), (13, 8, 512), (13, 4, 512), (14, 24, 1024), (15, 8, 2048)]
)
def test_sectors_with_bchlib(bits, t, size):
    theirs = bchlib.BCH(t, m=bits)
    frames = FrameCodec(BCHCode(8 * size + theirs.ecc_bits, t=t, convention="linux"))
    sector = random.bytes(size)
    frame = frames.encode(sector)
    assert frame == sector + theirs.encode(sector)
    received = bytearray(frame)
    for bit in random.permutation(frames.code.n)[:t]:
        received[bit // 8] ^= 128 >> int(bit) % 8
    result = frames.decode(received)
    assert (result.data, result.corrected.tolist()) == (sector, [t])
    assert theirs.decode(received[:size], received[size:]) == t


def test_a_goppa_code_takes_the_objects_of_galois():
    field = galois.GF(64, irreducible_poly="x^6 + x + 1")
    polynomial = galois.Poly([1, 0, 1, 2], field=field)
    support = field([element for element in range(63, 3, -1) if polynomial(element) != 0])
    code = GoppaCode(field, polynomial, support)
    assert code.support() == support.tolist()
    checks = support ** np.arange(3)[:, None] / polynomial(support)
    assert not (checks @ field(code.generator_matrix()).T).any()
    assert code.k == len(support) - np.linalg.matrix_rank(checks.vector().transpose(0, 2, 1).reshape(-1, len(support)))
    stored = simulate(code, errors=3, trials=20).stored
    assert simulate(stored["code"], errors=3, trials=20)[0]["successes"] == 20


@pytest.mark.parametrize(
    "build",
    [
        lambda: UniqueDecoder(ReedSolomonCode(40, 30)),
        lambda: UniqueDecoder(ReedSolomonCode(40, 30, field=929)),
        lambda: UniqueDecoder(HermitianCode(3, k=10)),
        lambda: UniqueDecoder(HermitianCode(5, k=70, systematic=True)),
        lambda: UniqueDecoder(BCHCode(26, t=3, field=3)),
        lambda: GuruswamiSudanDecoder(HermitianCode(4, m=15), radius=26),
    ],
)
@pytest.mark.parametrize("erasures", ["none", "shared", "own"])
def test_a_batch_gives_what_single_calls_give(build, erasures):
    decoder = build()
    code = decoder.code
    messages = random.integers(code.field.size, size=(300, code.k))
    codewords = code.encode(messages)
    assert (codewords == [code.encode(message) for message in messages]).all()
    received = damaged(codewords, code.field.size, np.arange(300) % (decoder.radius.guaranteed + 4))
    erased = {"none": None, "shared": np.arange(code.n) % 11 == 1, "own": random.random(received.shape) < 0.03}[
        erasures
    ]
    batch = decoder.decode_many(received, erased)
    for i, word in enumerate(received):
        result = decoder.decode(word, erased[i] if erasures == "own" else erased)
        assert (batch.ok[i], batch.corrected[i]) == (result.ok, len(result.error_positions) if result else -1)
        assert (batch.messages[i] == (result.message if result else 0)).all()
        assert (batch.codewords[i] == (result.codeword if result else 0)).all()


def test_a_soft_batch_counts_too():
    llrs = np.ones((2, 31))
    llrs[1, :3] = -0.1
    assert ChaseDecoder(BCHCode(31, 21)).decode_many(llrs=llrs).corrected.tolist() == [0, 3]


def test_frames_and_their_streams():
    frames = FrameCodec(ReedSolomonCode(255, 223, convention="ccsds"), interleave=2, dual_basis=True)
    data = random.bytes(9 * frames.data_bytes)
    sent = frames.encode(data)
    assert b"".join(frames.encode_stream([data[:500], data[500:]])) == sent
    received = bytearray(sent)
    received[:64] = bytes(64)
    assert frames.decode(received, range(64)).data == data == frames.decode(received, lost=range(32)).data
    received = bytearray(sent)
    received[1020:1200] = bytes(180)
    result = frames.decode(received)
    assert (bool(result), result.failed_frames, result.data[892:1072]) == (False, [2], bytes(180))
    failed = []
    assert b"".join(frames.decode_stream([received[:700], received[700:]], failed.append)) == result.data
    stream = frames.decode_stream([received])
    assert (failed, next(stream)) == ([2], data[:892])
    with pytest.raises(ValueError, match="frame 2 does not decode"):
        next(stream)
    with pytest.raises(ValueError, match="frame 8 is cut short"):
        list(frames.decode_stream([sent[:-1]]))


def test_the_new_channels_and_their_exact_rates():
    code = ReedSolomonCode(255, 239)
    assert failure_rate(code, bit_probability=1e-4) == (pytest.approx(1.2209045182556828e-12, rel=1e-6, abs=0), True)
    channel = {"probability": 0.001, "burst": (0.0001, 20), "interleave": 16}
    assert failure_rate(code, **channel).rate == pytest.approx(0.0013148849912512403)
    small = HermitianCode(4, k=32)
    result = simulate(small, ebn0=[8, 9], modulation="qam16", trials=4000)
    assert result[0]["failure_rate"] == pytest.approx(failure_rate(small, ebn0=8, modulation="qam16").rate, abs=0.02)
    assert "Bit error rate" in result.to_svg(bit_errors=True)
    assert not failure_rate(ChaseDecoder(small), ebn0=5).exact
    with pytest.raises(ValueError, match="at least one symbol"):
        simulate(code, probability=0, burst={"probability": 0.1, "length": 0}, trials=1)


@pytest.mark.parametrize("convention", [None, "galois"])
def test_a_galois_field_brings_its_primitive_element(convention):
    field = galois.GF(16, primitive_element=4)
    parity = ReedSolomonCode(15, 11, field=field, convention=convention).encode(list(range(1, 12)))[11:]
    assert parity.tolist() == [3, 4, 13, 1]
    message = [1, 0, 1, 1, 0, 0, 1]
    theirs = galois.BCH(15, 7, extension_field=galois.GF(16, primitive_element=9))
    ours = BCHCode(15, 7, extension=theirs.extension_field, convention=convention)
    assert ours.encode(message).tolist() == theirs.encode(message).tolist()


@pytest.mark.parametrize(("n", "bits", "generator"), [(8, 6, 3), (40, 6, 5), (31, 5, 7), (300, 9, 3)])
def test_the_polynomial_of_reedsolo_follows_its_generator(n, bits, generator):
    theirs = reedsolo.RSCodec(4, nsize=n, c_exp=bits, generator=generator)
    ours = ReedSolomonCode(8, 4, field=2**bits, generator=generator, convention="reedsolo")
    assert ours.encode([1, 2, 3, 4]).tolist() == list(theirs.encode([1, 2, 3, 4]))


@pytest.mark.parametrize("dtype", [float, bool, "uint8"])
def test_a_sparse_matrix_gives_its_own_syndromes(dtype):
    rows = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1], [1, 1, 0, 0, 1, 1, 0]]
    checks = scipy.sparse.csr_matrix(rows, dtype=dtype)
    code = LinearCode.from_(2, checks=checks).with_checks(checks)
    assert (code.parity_check_matrix().tolist(), code.syndrome([0, 0, 0, 0, 1, 0, 0]).tolist()) == (rows, [1, 0, 1, 1])
    assert UniqueDecoder(code).decode_syndrome([1, 0, 1, 1]).error_positions.tolist() == [4]
    with pytest.raises(ValueError, match="the limit is"):
        LinearCode.from_(2, scipy.sparse.coo_matrix((10**6, 10**6)))
