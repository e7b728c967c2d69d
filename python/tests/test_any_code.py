"""What a code knows, the decoders for any code, masked frames and shards."""

import json
import pickle
import re
from pathlib import Path

import hermitian_codes
import numpy as np
import pytest
from hermitian_codes import (
    AGCode,
    ChaseDecoder,
    FrameCodec,
    HermitianCode,
    InformationSetDecoder,
    LinearCode,
    OrderedStatisticsDecoder,
    ReedSolomonCode,
    ShardCodec,
    UniqueDecoder,
    simulate,
)

VECTORS = json.loads((Path(__file__).parents[2] / "test/data/frames.json").read_text())
(FRAMES,) = (rows for rows in VECTORS.values() if isinstance(rows, list))


def golay():
    polynomial = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]
    return LinearCode.from_(2, [[0] * i + polynomial + [0] * (11 - i) for i in range(12)])


def test_a_matrix_finds_its_bound_on_first_use():
    code = golay()
    assert "minimum_distance" not in vars(code)
    assert (code.minimum_distance, code.has_exact_distance, code.extended().minimum_distance) == (7, True, 8)
    assert pickle.loads(pickle.dumps(code)).minimum_distance == 7
    assert UniqueDecoder(code).decode([1, 1, 1] + [0] * 20).error_positions.tolist() == [0, 1, 2]


def test_a_divisor_as_pairs_has_the_bound_of_the_path():
    code = AGCode(64, "y^8 + y = x^9", [(56, "inf"), (np.int64(1), np.array([0, 0]))])
    assert code.equals(AGCode(64, "y^8 + y = x^9", "56*inf + (0, 0)"))
    assert (code.dual().minimum_distance, code.euclidean_dual().minimum_distance) == (14, 14)
    with pytest.raises(ValueError, match="a multiple and a place"):
        AGCode(64, "y^8 + y = x^9", [(56,)])


def test_the_decoders_for_any_code():
    code, word = golay(), [1] * 4 + [0] * 19
    decoder = InformationSetDecoder(code, radius=4)
    assert [len(each.error_positions) for each in decoder.decode(word).candidates] == [3, 4, 4, 4, 4, 4]
    assert decoder.decode_many([word] * 20).corrected.tolist() == [3] * 20
    assert len(decoder.decode_syndrome(code.syndrome(word)).error_positions) == 3
    soft = OrderedStatisticsDecoder(code)
    result = soft.decode(llrs=[-1 if bit else 4 for bit in word])
    assert (soft.order, result.error_positions.tolist(), result.log_likelihood) == (2, [0, 1, 2, 3], -4)
    assert simulate(soft, ebn0=8, trials=50)[0]["successes"] == 50


def test_an_impossible_codeword_has_an_infinite_log_likelihood():
    result = ChaseDecoder(HermitianCode(q=2, m=4)).decode(llrs=[-np.inf] + [np.inf] * 15)
    assert result.candidates[0].log_likelihood == -np.inf


def spelled(options):
    return {re.sub("[A-Z]", lambda match: f"_{match[0].lower()}", key): value for key, value in options.items()}


@pytest.mark.parametrize("row", FRAMES, ids=lambda row: row["source"])
def test_stored_frames(row):
    code = getattr(hermitian_codes, row["kind"])(**row["options"])
    codec = FrameCodec(code, **spelled(row["frameOptions"]))
    data, frame = bytes.fromhex(row["data"]), bytearray.fromhex(row["frame"])
    assert codec.encode(data) == frame
    errors = (code.minimum_distance - 1) // 2 * codec.interleave
    for i in range(errors):
        frame[i] ^= 1
    result = codec.decode(frame)
    assert (result.data, result.corrected.tolist()) == (data, [errors])


def test_a_mask_of_bytes():
    code = ReedSolomonCode(8, 4)
    assert FrameCodec(code, mask=bytes(range(8))).encode(bytes(4)) == bytes(range(8))


def test_shards():
    random = np.random.default_rng(1)
    codec, data = ShardCodec(HermitianCode(q=16, k=3584, systematic=True)), random.bytes(100_000)
    shards = codec.split(data)
    given, order = list(shards), random.permutation(4096).tolist()
    for i, position in enumerate(order[:350]):
        given[position] = None if i < 200 else random.bytes(28)
    result = codec.join(given, length=len(data))
    assert (result.data, result.shards, result.wrong) == (data, shards, sorted(order[200:350]))
    lost = codec.join([None] * 600 + shards[600:])
    assert (bool(lost), lost.data, lost.reason) == (False, None, "too-many-lost")
    assert codec.join(codec.split(b"")).data == b""
    with pytest.raises(ValueError, match="equal length"):
        codec.join([b"x", *shards[1:]])
