"""These run inside SageMath, with or without pytest's other tests."""

import pickle
import re
from pathlib import Path
from unittest import mock

import hermitian_codes as hc
import pytest

try:
    import sage.all as sage
except ImportError:
    import sage.all__sagemath_modules as sage

from sage.coding.channel import StaticErrorRateChannel
from sage.coding.decoder import DecodingError
from sage.coding.linear_code import LinearCode

GF, matrix, vector = sage.GF, sage.matrix, sage.vector


@pytest.mark.parametrize(
    ("size", "curve"),
    [(16, "y^4 + y = x^5"), (27, "y^2 = x^3 + x + a"), (11, "y^2 = x^3 - x"), (2**16, "line"), (251**2, "line")],
)
def test_vectors_are_the_values_of_their_functions(size, curve):
    field = GF(size, "w")
    code = hc.OnePointCode(field=sage.ZZ(size), curve=curve, n=11, k=4)
    p = int(field.characteristic())

    def element(number):
        return sum(field(int(number) // p**i % p) * field.gen() ** i for i in range(field.degree()))

    points = [(element(x), element(y)) for x, y in code.points()]
    generator = matrix(field, [[x ** int(i) * y ** int(j) for x, y in points] for i, j in code.monomials()])
    message = vector(field, [element(size - 1 - i) for i in range(4)])
    assert code.encode(message) == code.encode(list(message)) == message * generator
    assert code.encode(matrix([message, 2 * message])) == matrix([message, 2 * message]) * generator
    received = message * generator + vector(field, [1] + [0] * 10)
    assert hc.UniqueDecoder(code).decode(received).message == message
    assert code.to_sage(field).generator_matrix() == generator
    assert (
        hc.OnePointCode(size, curve, k=4, points=points[::-1]).encode(message).list()
        == (message * generator).list()[::-1]
    )


def test_other_fields_are_refused():
    code = hc.HermitianCode(q=4, k=2)
    for ring in (GF(16, "b", modulus=[1, 0, 0, 1, 1]), GF(4, "c"), sage.Zmod(16), sage.QQ):
        for message in (vector(ring, [1, 1]), [ring(1), ring(1)]):
            with pytest.raises(ValueError, match="over"):
                code.encode(message)
    assert code.encode(vector(sage.ZZ, [1, 12])).tolist() == code.encode([1, 12]).tolist()


def test_a_linear_code_with_our_decoders():
    code = hc.HermitianCode(q=4, m=15).to_sage()
    field = code.base_field()
    assert field is GF(16, "a")
    assert (code.length(), code.dimension()) == (64, 10)
    assert (code.generator_matrix() * code.parity_check_matrix().transpose()).is_zero()
    assert {"Unique", "Power", "GuruswamiSudan"} <= set(code.decoders_available())
    sage.set_random_seed(1)
    message = code.encoder().message_space().random_element()
    codeword = code.encode(message)
    assert codeword in code and codeword in LinearCode(code.generator_matrix()) and code.unencode(codeword) == message
    near, far = (StaticErrorRateChannel(code.ambient_space(), errors)(codeword) for errors in (24, 26))
    assert pickle.loads(pickle.dumps(code)).decode_to_code(near) == codeword
    assert code.decode_to_message(far, "Power", ell=2) == message
    assert code.decoder("GuruswamiSudan", radius=26).decode_to_code(far) == [codeword]
    with pytest.raises(DecodingError):
        code.decode_to_code(far)


@pytest.mark.parametrize("page", ["python.md", "curves.md"])
def test_pages(page):
    if page == "curves.md" and not hasattr(sage, "Curve"):
        pytest.skip("this part of SageMath has no curves")
    from sage.repl.preparse import preparse_file

    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    (block,) = re.findall(r"^```sage\n(.*?)^```", text, re.S | re.M)
    assert "assert" in block
    exec(preparse_file(block), dict(vars(sage)))


def test_it_behaves_as_a_code_of_sagemath_does():
    from sage.coding.channel import ErrorErasureChannel
    from sage.misc.latex import latex
    from sage.misc.sage_unittest import TestSuite

    code = hc.HermitianCode(q=4, m=15).to_sage()
    TestSuite(hc.HermitianCode(q=2, m=3).to_sage()).run(raise_on_failure=True)
    TestSuite(code).run(raise_on_failure=True)
    assert {code: 1}[hc.HermitianCode(q=4, k=10).to_sage()] == 1
    assert all("[64, 10]" in latex(thing) for thing in (code, code.encoder(), code.decoder()))
    assert (code.minimum_distance(), code.dual_code().minimum_distance()) == (49, 5)
    assert code.dual_code().decoder("Power").decoding_radius() == 0
    codeword = code.encode(vector(code.base_field(), [code.base_field().gen()] * 10))
    pair = ErrorErasureChannel(code.ambient_space(), 14, 20)(codeword)
    assert code.decode_to_code(pair) == code.decode_to_code(tuple(pair)) == codeword
    other = GF(16, "b", modulus=[1, 0, 0, 1, 1])
    with mock.patch.object(type(code), "parity_check_matrix", side_effect=AssertionError):
        assert [word in code for word in (codeword, pair[0], vector(other, 64), 7)] == [True, False, False, False]
    for use, length in ((code.encode, 10), (code.decode_to_code, 64), (code.encoder().unencode_nocheck, 64)):
        for word in (vector(other, [other.gen()] * length), [other.gen()] * length):
            with pytest.raises(ValueError, match="another modulus"):
                use(word)


def test_it_takes_the_arguments_of_sagemath():
    code = hc.HermitianCode(q=2, m=2).to_sage()
    message = vector(code.base_field(), [1, code.base_field().gen()])
    received = code.encode(message) + vector(code.base_field(), [0] * 7 + [1])
    assert code.decode_to_message(received, "InformationSet", 2) == message
    assert code.unencode(received, nocheck=True) == message
    assert "error-erasure" in code.decoder().decoder_type()
    for other in (LinearCode(code.generator_matrix()), hc.HermitianCode(q=2, k=2, systematic=True).to_sage()):
        assert code != other or hash(code) == hash(other)


@pytest.mark.parametrize(
    ("size", "equation", "divisor"),
    [
        (8, "y^8 + y = x^2*(x^8 + x)", "25*inf"),
        (9, "y^3 + y = x^4", "12*inf - 2*(0, 0) + 3*(a, 1)"),
        (64, "x^3*y + y^3 + x", "5*(0, 0) + 4*(1 : 0 : 0)"),
        (53, "y^2 = x^6 + x + 1", "7*(0, 1) - zeros(x^2 + 2)"),
        (49, "x^2*y^2 + x^2 + 2*y^2 + 3*x*y + y", "5*(0, 0)"),
    ],
)
def test_a_basis_spans_the_code(size, equation, divisor):
    field = GF(size, "a")
    ring = sage.PolynomialRing(field, "x,y")
    names = {"a": field.gen(), **ring.gens_dict()}
    curve = hc.PlaneCurve(field, equation)
    divisor = divisor.replace("(a, 1)", curve.place(1, seed=4))
    basis = [ring.fraction_field()(sage.sage_eval(text, names)) for text in curve.basis(divisor)]
    p = int(field.characteristic())
    elements = [sum(field(i // p**j % p) * field.gen() ** j for j in range(field.degree())) for i in range(size)]
    affine = [[elements[c] for c in point] for point in hc.AGCode(field, equation, divisor).points() if len(point) == 2]
    points = [point for point in affine if all(f.denominator()(*point) for f in basis)]
    values = matrix(field, [[f.numerator()(*point) / f.denominator()(*point) for point in points] for f in basis])
    code = hc.AGCode(field, equation, divisor, points=points)
    assert code.k == len(basis) < code.n
    assert hc.LinearCode.from_(field, values).equals(code)
