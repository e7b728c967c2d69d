import pickle

import galois
import hermitian_codes as hc
import numpy as np
import pytest
import reedsolo
from hermitian_codes import (
    AGCode,
    ChaseDecoder,
    GuruswamiSudanDecoder,
    HermitianCode,
    OnePointCode,
    ReedSolomonCode,
    UniqueDecoder,
    simulate,
)


def damaged(word, size, errors, erasures, seed):
    random = np.random.default_rng(seed)
    places = random.permutation(len(word))[: errors + erasures]
    received = np.array(word, np.int64)
    received[places] = (received[places] + random.integers(1, size, len(places))) % size
    return received, sorted(places[errors:].tolist())


@pytest.mark.parametrize(("n", "k", "c", "short"), [(255, 223, 1, 0), (63, 51, 0, 20), (26, 18, 2, 5)])
def test_words_go_both_ways_with_galois(n, k, c, short):
    theirs = galois.ReedSolomon(n, k, c=c, field=galois.GF(27) if n == 26 else None)
    field = theirs.field
    code = ReedSolomonCode(n - short, k - short, field=field, first_root=c, generator=theirs.alpha)
    message = field.Random(k - short, seed=1)
    codeword = code.encode(message)
    assert type(codeword) is field
    assert codeword.tolist() == theirs.encode(message).tolist()
    received, _ = damaged(codeword, field.order, (n - k) // 2, 0, 2)
    assert theirs.decode(field(received)).tolist() == message.tolist()
    received, erased = damaged(codeword, field.order, (n - k) // 2 - 2, 4, 3)
    assert UniqueDecoder(code).decode(field(received), erased).message.tolist() == message.tolist()


@pytest.mark.parametrize(("modulus", "first_root", "generator"), [(0x11D, 0, 2), (0x11B, 1, 3), (0x187, 120, 2)])
def test_words_go_both_ways_with_reedsolo(modulus, first_root, generator):
    theirs = reedsolo.RSCodec(12, fcr=first_root, prim=modulus, generator=generator)
    message = b"shortened, and with erasures"
    code = ReedSolomonCode(len(message) + 12, len(message), modulus=modulus, first_root=first_root, generator=generator)
    assert code.encode(message).tobytes() == theirs.encode(message)
    received, erased = damaged(code.encode(message), 256, 4, 4, 4)
    assert theirs.decode(bytearray(received.tolist()), erase_pos=erased)[0] == message
    assert UniqueDecoder(code).decode(received, erased).message.tobytes() == message


def test_a_bch_code_is_that_of_galois():
    theirs = galois.BCH(63, 45)
    code = ReedSolomonCode(63, 57, field=theirs.extension_field).subfield_subcode(2)
    message = galois.GF2.Random(45, seed=1)
    assert code.encode(message).tolist() == theirs.encode(message).tolist()


def test_another_modulus_is_refused_with_the_option_to_pass():
    aes = galois.GF(256, irreducible_poly=0x11B)
    with pytest.raises(ValueError, match="another modulus.*modulus=283"):
        ReedSolomonCode(10, 4).encode(aes([1, 2, 3, 4]))
    assert type(OnePointCode(256, "line", k=4, modulus=283).encode(aes([1, 2, 3, 4]))) is aes
    assert HermitianCode(16, k=5, modulus="x^8 + x^4 + x^3 + x + 1").field.mul(0x57, 0x83) == 0xC1
    with pytest.raises(TypeError, match="brings its own modulus"):
        OnePointCode(aes, "line", k=4, modulus=283)


def test_a_goppa_code_decodes_syndromes_and_soft_decisions():
    code = AGCode(16, "line", "2*zeros(x^2 + x + a^3) - inf").dual().subfield_subcode(2)
    assert (code.n, code.k, code.field.size) == (16, 8, 2)
    assert pickle.loads(pickle.dumps(code)) == code
    error = [0] * 14 + [1, 1]
    result = UniqueDecoder(code).decode_syndrome(code.syndrome(error))
    assert (result.error.tolist(), result.error_positions.tolist()) == (error, [14, 15])
    with pytest.raises(ValueError, match="syndrome must have length 8"):
        UniqueDecoder(code).decode_syndrome([0])
    assert ChaseDecoder(code).decode(llrs=[-0.5] * 3 + [5.0] * 13).error_positions.tolist() == [0, 1, 2]
    result = simulate(code, errors=[2, 3], trials=20)
    assert [point["successes"] for point in result] == [20, 0]
    assert simulate(result.stored["code"], errors=2, trials=5)[0]["successes"] == 5


def test_a_code_on_kleins_quartic_takes_its_own_points_back():
    code = AGCode(8, "x^3*y + y^3 + x", "9*(0 : 1 : 0)")
    again = AGCode(8, "x^3*y + y^3 + x", "9*(0 : 1 : 0)", points=code.points())
    assert again.generator_matrix().tolist() == code.generator_matrix().tolist()
    received, _ = damaged(code.encode(range(7)), 8, 6, 0, 5)
    assert GuruswamiSudanDecoder(code, radius=6).decode(received).message.tolist() == list(range(7))


def test_any_linear_code():
    code = hc.HermitianCode(q=3, m=8)
    hull = code.hermitian_hull()
    assert (hull.k, code.contains(hull), hull.equals(code.intersection(code.hermitian_dual()))) == (5, True, True)
    assert hc.UniqueDecoder(hull.shortened([0]).punctured(np.array([3]))).radius.guaranteed >= 8
    seen = []
    bounds = code.search_distance(outside=hull, on_progress=seen.append)
    assert (bounds.lower, np.count_nonzero(bounds.word), seen[-1].upper) == (bounds.upper,) * 3
    with pytest.raises(RuntimeError, match="busy"):
        code.search_distance(on_progress=lambda found: code.is_codeword(found.word))
    assert sum(code.dual().weight_distribution()) == 9**21
    field = galois.GF(2)
    zero = hc.LinearCode.from_(field, checks=field.Identity(3))
    assert (zero.k, zero.encode([]).tolist(), zero.generator_matrix().shape) == (0, [0, 0, 0], (0, 3))
    assert hc.HermitianCode(q=4, m=48).subfield_subcode(field).dual().k == 47
    assert hc.HermitianCode(q=3, monomials=[(0, 1), (2, 0)]).monomials().tolist() == [[0, 1], [2, 0]]
    assert hc.OnePointCode(7, "line", k=1, points=[3, 1]).points().tolist() == [[3, 0], [1, 0]]
    stored = hc.simulate(hull, errors=9, trials=5).stored
    assert hc.simulate(stored["code"], errors=9, trials=5)[0]["successes"] == 5


def test_checked_blocks_and_a_short_repr():
    codec = hc.ByteCodec(checked=True)
    data = bytes(range(256)) * 50
    packed = codec.encode(data)
    assert b"".join(codec.encode_stream([data[:5000], data[5000:]])) == packed
    assert b"".join(codec.decode_stream([packed[:5000], packed[5000:]])) == data
    with pytest.raises(ValueError, match="block 2 is missing"):
        list(codec.decode_stream([packed[:8192]]))
    with pytest.raises(ValueError, match="these blocks are checked"):
        hc.ByteCodec().decode(packed)
    assert len(repr(hc.UniqueDecoder(hc.HermitianCode(q=8, k=400)).decode([0] * 512))) < 250
