"""Codes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._base import Code
from ._child import call
from ._options import integers, text


class LinearCode(Code):
    def to_sage(self, field: Any = None) -> Any:
        """The same code as a SageMath linear code, with the decoders "Unique", "Power" and "GuruswamiSudan".

        Its field is `GF(size, "a")`, unless another on the Conway polynomial is given.
        """
        from ._sage import SageCode

        return SageCode(self, field)


class OnePointCode(LinearCode):
    """A one-point code on a C_ab curve, or with the curve "line" a Reed-Solomon code.

    Give exactly one of `m`, `k` and `distance`. Words go in as lists, bytes or integer arrays, one word or one a row,
    and come back as NumPy arrays. Those of galois and SageMath come back as they went in.

    >>> code = OnePointCode(field=8, curve="y^4 + y^2 + y = x^7", m=18)
    >>> code.n, code.k, code.minimum_distance, code.dual().k
    (32, 10, 14, 22)
    """

    m: int

    def __init__(
        self,
        field: int,
        curve: str,
        *,
        m: int | None = None,
        k: int | None = None,
        distance: int | None = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
    ) -> None:
        name = {**integers(field=field), "curve": text("curve", curve)}
        self._build(name, integers(m=m, k=k, distance=distance, n=n), points, multipliers, systematic)

    def monomials(self) -> NDArray[np.int32]:
        """The exponents (i, j) of the message's monomials x**i * y**j, ascending by pole order."""
        return np.frombuffer(call("monomials", self._subject)[1], np.int32).reshape(-1, 2)


class HermitianCode(OnePointCode):
    """A one-point code on the curve y^q + y = x^(q+1) over GF(q^2).

    >>> code = HermitianCode(q=2, m=4)
    >>> code.encode([[3, 3, 1, 0], [1, 0, 0, 0]]).tolist()
    [[3, 2, 2, 3, 0, 1, 3, 2], [1, 1, 1, 1, 1, 1, 1, 1]]
    """

    q: int

    def __init__(
        self,
        q: int,
        *,
        m: int | None = None,
        k: int | None = None,
        distance: int | None = None,
        n: int | None = None,
        points: Any = None,
        multipliers: Any = None,
        systematic: bool = False,
    ) -> None:
        self._build(integers(q=q), integers(m=m, k=k, distance=distance, n=n), points, multipliers, systematic)
