import doctest
import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import galois
import hermitian_codes as hc
import numpy as np
import pandas
import pytest

ROOT = Path(__file__).parents[2]
CODE = hc.HermitianCode(q=4, m=15)
MESSAGE = [8, 8, 9, 9, 13, 8, 1, 8, 9, 7]


@pytest.mark.parametrize("name", ["", "._bytes", "._codes", "._decoders", "._field", "._files", "._simulation"])
def test_docstrings(name):
    failed, attempted = doctest.testmod(sys.modules[f"hermitian_codes{name}"], extraglobs=vars(hc))
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_pages(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.S | re.M)
    assert blocks
    for block in blocks:
        assert "assert" in block
        exec(block, {})


@pytest.mark.parametrize(
    "case", json.loads((ROOT / "test/data/curves.json").read_text())["codes"], ids=lambda case: case["curve"]
)
def test_vectors(case):
    options = {
        key: case[key]
        for key in ("field", "curve", "m", "distance", "points" if "points" in case else "n")
        if key in case
    }
    code = hc.OnePointCode(**options)
    assert (code.k, code.minimum_distance, code.encode(case["message"]).tolist()) == (
        case["k"],
        case["minimumDistance"],
        case["codeword"],
    )
    assert hc.UniqueDecoder(code).decode(case["received"]).message.tolist() == case["message"]


def test_any_integer_type_order_or_stride():
    rows = np.array([MESSAGE, MESSAGE[::-1]])
    expected = [CODE.encode(row).tolist() for row in rows.tolist()]
    for given in [rows.astype(kind) for kind in ("i1", "u1", ">i2", ">u8", "O")] + [
        np.asfortranarray(rows),
        np.repeat(rows, 2, 1)[:, ::2],
        [bytes(MESSAGE), rows[1].astype("u8")],
        pandas.DataFrame(rows),
    ]:
        codewords = CODE.encode(given)
        assert (codewords.tolist(), codewords.dtype, codewords.flags.writeable) == (expected, np.uint8, True)
    assert CODE.encode(rows[:0]).shape == (0, 64)
    assert (CODE.is_codeword(expected).tolist(), CODE.is_codeword([1] + [0] * 63)) == ([True, True], False)
    assert CODE.unencode(expected).tolist() == rows.tolist()


@pytest.mark.parametrize(
    ("action", "kind", "message"),
    [
        (lambda: CODE.encode(np.ones(10)), TypeError, "must hold integers, but holds float64"),
        (lambda: CODE.encode([1.0] * 10), TypeError, r"message\[0\] must be an integer"),
        (lambda: CODE.encode([-1] * 10), ValueError, r"message\[0\] must be a symbol of GF\(16\).*but is -1"),
        (lambda: CODE.encode(np.array([MESSAGE, [257] * 10])), ValueError, r"message\[1\]\[0\].*but is 257"),
        (lambda: CODE.encode([2**70] * 10), ValueError, "below 2"),
        (lambda: CODE.encode("0123456789"), TypeError, "must be a list"),
        (lambda: CODE.encode([1, 2]), ValueError, "must have length 10, but has length 2"),
        (lambda: CODE.encode([MESSAGE, [1]]), ValueError, "one length"),
        (lambda: hc.HermitianCode(q=6, m=1), ValueError, "prime power"),
        (lambda: hc.HermitianCode(q=4.0, m=1), TypeError, "q must be an integer"),
        (lambda: hc.HermitianCode(q=4), TypeError, "m is None"),
        (lambda: hc.HermitianCode(q=4, distance=9).dual(), ValueError, r"parity_check_matrix\(\)"),
        (lambda: hc.OnePointCode(7, "y = camelCase", m=1), ValueError, 'the name "camelCase"'),
        (lambda: hc.GuruswamiSudanDecoder(CODE, radius=9, root_finder="x"), ValueError, "root_finder must be one of"),
        (lambda: hc.UniqueDecoder(CODE).decode([0] * 64, erasures=[-1]), ValueError, "a position from 0 to 63"),
        (lambda: hc.ChaseDecoder(CODE).decode(llrs=[np.nan] * 256), ValueError, "but is nan"),
        (lambda: hc.simulate(CODE, errors=1, trials=1, max_failures=0), ValueError, "max_failures must be"),
        (lambda: hc.verify("no such file"), FileNotFoundError, "no such file"),
    ],
)
def test_bad_arguments(action, kind, message):
    with pytest.raises(kind, match=message):
        action()


@pytest.mark.parametrize(
    "options",
    [{"field": 16, "curve": "y^2 + y = x^5"}, {"field": 343, "curve": "line", "n": 30}, {"field": 7, "curve": "line"}],
)
def test_galois_arrays_come_back_as_they_went_in(options):
    field = galois.GF(options["field"], compile="python-calculate")
    code = hc.OnePointCode(**options, k=3)
    messages = field.Random((4, 3), seed=1)
    words = code.encode(messages)
    assert type(words) is field
    assert np.array_equal(words, (messages[:, :, None] * field(code.generator_matrix())).sum(1))
    words[:, 0] += field(1)
    assert np.array_equal(code.syndrome(words[0]), (field(code.parity_check_matrix()) * words[0]).sum(1))
    decoder = hc.UniqueDecoder(code)
    for found in (decoder.decode_many(words).messages[0], decoder.decode(list(words[0])).message):
        assert type(found) is field and np.array_equal(found, messages[0])


def test_another_field_is_refused():
    other = galois.GF(16, irreducible_poly="x^4 + x^3 + 1", compile="python-calculate")
    for message in (other(MESSAGE), list(other(MESSAGE)), galois.GF(2)([1] * 10)):
        with pytest.raises(ValueError, match="over GF"):
            CODE.encode(message)


def test_batches_with_failures_erasures_and_threads():
    code = hc.HermitianCode(q=17, n=289, k=60)
    random = np.random.default_rng(1)
    messages = random.integers(289, size=(1200, 60))
    words = code.encode(messages).astype(int)
    words[:, :20] = random.integers(289, size=(1200, 20))
    erased = random.random(words.shape) < 0.1
    words[erased] = -1
    words[7, 20:200] = 0
    for threads in (1, 2):
        result = hc.UniqueDecoder(code).decode_many(words, erased, threads=threads)
        assert np.flatnonzero(~result.ok).tolist() == [7]
        assert np.array_equal(result.messages, messages * result.ok[:, None])


def test_interleaved_and_soft_decoders():
    random = np.random.default_rng(2)
    messages = random.integers(16, size=(3, 10))
    codewords = CODE.encode(messages)
    words = codewords ^ np.pad(random.integers(1, 16, size=(3, 33)), ((0, 0), (0, 31)))
    joint = pickle.loads(pickle.dumps(hc.InterleavedDecoder(CODE, depth=3)))
    result = joint.decode(words)
    assert (result.messages.tolist(), result.error_positions.tolist()) == (messages.tolist(), list(range(33)))
    assert joint.decode_many([words, codewords]).messages.tolist() == [messages.tolist()] * 2
    probabilities = np.eye(16)[words] * 1.1 + np.eye(16)[codewords]
    assert hc.KoetterVardyDecoder(CODE).decode_many(probabilities=probabilities).messages.tolist() == messages.tolist()
    assert not hc.ChaseDecoder(CODE, positions=2).decode(probabilities=probabilities[0])


def test_bytes_stream_as_the_command_packs_them():
    data = bytes(range(256)) * 50
    codec = hc.ByteCodec()
    packed = subprocess.run(
        [Path(sys.executable).with_name("hermitian"), "pack"], input=data, capture_output=True, check=True
    ).stdout
    assert b"".join(codec.encode_stream([data[:5], data[5:]])) == packed == codec.encode(data)
    assert b"".join(codec.decode_stream([b"??", packed[2:]])) == data


def test_a_simulation_is_a_table_and_a_picture(tmp_path):
    result = hc.simulate(hc.PowerDecoder(CODE, ell=2), errors=np.arange(26, 29), trials=1000)
    assert pandas.DataFrame(result)["successes"].tolist() == [1000, 942, 57]
    assert (
        hc.simulate({"q": 4, "m": 15}, {"name": "power", "ell": 2}, errors=27, trials=1000, threads=1)[0]["successes"]
        == 942
    )
    assert pickle.loads(pickle.dumps(result)) == result
    assert re.match("<svg.*Power decoding", result._repr_svg_(), re.S)
    result.save(tmp_path / "r.json")
    assert b"942" in subprocess.check_output([sys.executable, "-m", "hermitian_codes", "merge", tmp_path / "r.json"])


def test_files_follow_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data").write_bytes(bytes(8_000_000))
    assert hc.protect("data", threads=2).code["minimum_distance"] == 395
    with pytest.raises(FileExistsError, match="force=True"):
        hc.protect("data")
    Path("data").write_bytes(b"!" + bytes(8_000_000))
    assert (hc.repair("data", backup=False).status, hc.verify("data").file_damaged) == ("repaired", False)
