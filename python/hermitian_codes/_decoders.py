"""Decoders. A word that does not decode is a result, not an exception."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._base import Code
from ._child import Subject, call
from ._errors import snake_case
from ._options import erasure_mask, integers, reals, text
from ._results import BatchResult, Candidate, DecodeResult, InterleavedResult, Radius, SyndromeResult
from ._words import Restore, as_array, read_words

#: A batch goes to the child in parts of about this size.
_PART_BYTES = 2**27


class Decoder:
    code: Code
    radius: Radius

    def __init__(self, code: Code, name: str, **options: Any) -> None:
        if not isinstance(code, Code):
            raise TypeError(
                f"code must be a HermitianCode or a OnePointCode, or another of these codes, but is {code!r}"
            )
        self.code = code
        self._subject = Subject({**code._subject.description, "decoder": {"name": name, **options}})
        facts, _ = call("describe", self._subject)
        self._choice: dict[str, Any] = facts.pop("choice")
        self.radius = Radius(**facts.pop("radius"))
        vars(self).update({snake_case(key): value for key, value in facts.items()})

    def __repr__(self) -> str:
        options = "".join(f", {snake_case(key)}={value!r}" for key, value in self._choice.items() if key != "name")
        return f"{type(self).__name__}({self.code!r}{options})"

    def _read(
        self, name: str, words: Any, rank: int, erasures: Any
    ) -> tuple[NDArray[Any], Restore, NDArray[np.bool_] | None]:
        erased = None if erasures is None else erasure_mask(erasures, self.code.n)
        return (*read_words(name, words, self.code._facts, self.code.n, (rank,), erased), erased)

    def _decode(self, data: NDArray[Any], layout: dict[str, Any], restore: Restore) -> DecodeResult:
        result, payload = call("decode", self._subject, layout, data, "decoding")
        k = self.code.k
        rows = np.frombuffer(payload, self.code._facts.dtype).reshape(-1, k + self.code.n)
        candidates = [
            Candidate(restore(row[:k]), restore(row[k:]), np.array(errors, np.intp), logarithm and float(logarithm))
            for row, errors, logarithm in zip(rows, result["errors"], result["logLikelihoods"], strict=True)
        ]
        if result["reason"]:
            return DecodeResult(False, result["reason"], candidates)
        best = candidates[0]
        return DecodeResult(
            True, None, candidates, best.message, best.codeword, best.error_positions, best.log_likelihood
        )

    def _decode_many(
        self,
        items: NDArray[Any],
        layout: dict[str, Any],
        erased: NDArray[np.bool_] | None,
        threads: int | None,
        restore: Restore,
        group: tuple[int, ...] = (),
    ) -> BatchResult:
        k, n, count = self.code.k, self.code.n, len(items)
        depth = group[0] if group else 1
        options = {**layout, **integers(threads=threads), **_erasure_layout(erased)}
        corrected = np.empty(count, np.int32)
        messages, codewords = (np.empty((count, depth * length), self.code._facts.dtype) for length in (k, n))
        step = max(1, _PART_BYTES * count // max(1, items.nbytes))
        for start in range(0, count, step):
            rows = slice(start, start + step)
            part = items[rows].reshape(len(items[rows]), -1).view(np.uint8)
            if erased is not None and erased.ndim == 2:
                part = np.hstack([erased[rows].astype(np.uint8), part])
            share = (start / count, (start + len(part)) / count)
            _, payload = call(
                "decodeMany",
                self._subject,
                {**options, "count": len(part), "first": start},
                np.ascontiguousarray(part),
                "decoding",
                share,
            )
            corrected[rows] = np.frombuffer(payload, np.int32, len(part))
            symbols = np.frombuffer(payload, messages.dtype, offset=4 * len(part))
            messages[rows] = symbols[: len(part) * depth * k].reshape(len(part), -1)
            codewords[rows] = symbols[len(part) * depth * k :].reshape(len(part), -1)
        words = restore(messages.reshape(count, *group, k)), restore(codewords.reshape(count, *group, n))
        return BatchResult(corrected >= 0, *words, corrected)


def _erasure_layout(erased: NDArray[np.bool_] | None) -> dict[str, Any]:
    if erased is None:
        return {}
    return {"masked": True} if erased.ndim == 2 else {"erasures": np.flatnonzero(erased).tolist()}


class HardDecoder(Decoder):
    def decode(self, received: Any, erasures: Any = None) -> DecodeResult:
        """Decodes one word. `erasures` are positions, or n booleans; the symbols there are ignored."""
        word, restore, erased = self._read("received", received, 1, erasures)
        return self._decode(word, _erasure_layout(erased), restore)

    def decode_syndrome(self, syndrome: Any) -> SyndromeResult:
        """The error that `decode` finds in any word with this `code.syndrome()`. See also `with_checks`."""
        code = self.code
        symbols, restore = read_words("syndrome", syndrome, code._facts, code._checks, (1,))
        result, payload = call("decodeSyndrome", self._subject, data=symbols, label="decoding")
        if "reason" in result:
            return SyndromeResult(False, result["reason"])
        error = restore(np.frombuffer(payload, code._facts.dtype))
        return SyndromeResult(True, None, error, np.array(result["errors"], np.intp))

    def decode_many(self, words: Any, erasures: Any = None, *, threads: int | None = None) -> BatchResult:
        """Decodes one word a row, on all cores if that takes long. `erasures` may also be a row of booleans a word."""
        items, restore, erased = self._read("words", words, 2, erasures)
        return self._decode_many(items, {}, erased, threads, restore)


class UniqueDecoder(HardDecoder):
    """Corrects every word with 2 * errors + erasures below the minimum distance.

    >>> decoder = UniqueDecoder(HermitianCode(q=2, m=4))
    >>> result = decoder.decode([3, 0, 2, 3, 0, 1, 3, 0], erasures=[7])
    >>> result.message.tolist(), result.error_positions.tolist()
    ([3, 3, 1, 0], [1])
    >>> decoder.decode_many([[1] * 8, [0, 0, 1, 1, 1, 1, 1, 1]]).ok.tolist()
    [True, False]
    """

    def __init__(self, code: Code) -> None:
        super().__init__(code, "unique")


class PowerDecoder(HardDecoder):
    """Corrects random errors past half the distance, and returns at most one candidate.

    >>> PowerDecoder(HermitianCode(q=4, m=15), s=2, ell=4).radius
    Radius(guaranteed=21, expected=29)
    """

    s: int
    ell: int
    minimiser: str

    def __init__(self, code: Code, *, s: int | None = None, ell: int | None = None, minimiser: str = "auto") -> None:
        super().__init__(code, "power", **integers(s=s, ell=ell), minimiser=text("minimiser", minimiser))


class GuruswamiSudanDecoder(HardDecoder):
    """Lists every codeword within its guaranteed radius. Give `radius`, or `s` and `ell`.

    >>> decoder = GuruswamiSudanDecoder(HermitianCode(q=4, m=15), radius=26)
    >>> decoder.s, decoder.ell
    (2, 4)
    """

    s: int
    ell: int
    minimiser: str
    root_finder: str

    def __init__(
        self,
        code: Code,
        *,
        s: int | None = None,
        ell: int | None = None,
        radius: int | None = None,
        minimiser: str = "auto",
        root_finder: str = "auto",
    ) -> None:
        names = {"minimiser": text("minimiser", minimiser), "rootFinder": text("root_finder", root_finder)}
        super().__init__(code, "gs", **integers(s=s, ell=ell, radius=radius), **names)


class InformationSetDecoder(HardDecoder):
    """Lists every codeword within `radius`, for any code. By default that is the radius of `UniqueDecoder`.

    >>> decoder = InformationSetDecoder(LinearCode.from_(2, [[1, 1, 1, 1, 1]]), radius=3)
    >>> [candidate.error_positions.tolist() for candidate in decoder.decode([1, 1, 0, 0, 0]).candidates]
    [[0, 1], [2, 3, 4]]
    """

    def __init__(self, code: Code, *, radius: int | None = None) -> None:
        super().__init__(code, "isd", **integers(radius=radius))


class InterleavedDecoder(Decoder):
    """Decodes `depth` words whose errors share positions.

    >>> InterleavedDecoder(HermitianCode(q=16, k=3582), depth=4).radius.expected
    320
    """

    depth: int
    s: int
    ell: int

    def __init__(self, code: Code, *, depth: int, s: int | None = None, ell: int | None = None) -> None:
        super().__init__(code, "interleaved", **integers(depth=depth, s=s, ell=ell))

    def decode(self, words: Any, erasures: Any = None) -> InterleavedResult:
        """Decodes one word a row. A position that is erased in any of them is erased in all."""
        rows, restore, erased = self._read("words", words, 2, erasures)
        layout = _erasure_layout(erased if erased is None or erased.ndim == 1 else np.asarray(erased.any(axis=0)))
        result, payload = call("decode", self._subject, layout, rows, "decoding")
        if result["reason"]:
            return InterleavedResult(False, result["reason"])
        messages, codewords = np.split(np.frombuffer(payload, rows.dtype), [self.depth * self.code.k])
        return InterleavedResult(
            True,
            None,
            restore(messages.reshape(self.depth, self.code.k)),
            restore(codewords.reshape(self.depth, -1)),
            np.array(result["errors"], np.intp),
        )

    def decode_many(self, groups: Any, erasures: Any = None, *, threads: int | None = None) -> BatchResult:
        """Decodes an array of shape (groups, depth, n). The result has the same first two dimensions."""
        items, restore, erased = self._read("groups", groups, 3, erasures)
        return self._decode_many(items, {}, erased, threads, restore, (self.depth,))


class SoftDecoder(Decoder):
    def decode(self, *, llrs: Any = None, probabilities: Any = None, erasures: Any = None) -> DecodeResult:
        """Decodes one word, given flat or as one row a position. Candidates are most likely first.

        `probabilities` has a weight for each symbol. `llrs` has ln(P(0)/P(1)) for each bit, a symbol's lowest first.
        A position at which all symbols are equally likely is an erasure, as are those of `erasures`.
        """
        numbers, layout = self._numbers(llrs, probabilities, 0)
        return self._decode(numbers, {**layout, **_erasure_layout(self._erased(erasures, None))}, as_array)

    def decode_many(
        self, *, llrs: Any = None, probabilities: Any = None, erasures: Any = None, threads: int | None = None
    ) -> BatchResult:
        """The same for many words along the first dimension."""
        numbers, layout = self._numbers(llrs, probabilities, 1)
        return self._decode_many(numbers, layout, self._erased(erasures, len(numbers)), threads, as_array)

    def _erased(self, erasures: Any, words: int | None) -> NDArray[np.bool_] | None:
        erased = None if erasures is None else erasure_mask(erasures, self.code.n)
        if erased is not None and erased.ndim == 2 and len(erased) != words:
            raise ValueError(f"erasures has shape {erased.shape}, which does not fit the number of words")
        return erased

    def _numbers(self, llrs: Any, probabilities: Any, outer: int) -> tuple[NDArray[Any], dict[str, Any]]:
        if (llrs is None) == (probabilities is None):
            raise TypeError("exactly one of probabilities and llrs must be given")
        name, given = ("probabilities", probabilities) if llrs is None else ("llrs", llrs)
        numbers = reals(name, given)
        shape = numbers.shape[outer:]
        if len(shape) != 1 and (len(shape) != 2 or shape[0] != self.code.n):
            raise ValueError(
                f"{name} must be flat or have one row for each of {self.code.n} positions, but has shape {shape}"
            )
        return numbers, {"input": name}


class KoetterVardyDecoder(SoftDecoder):
    """Algebraic soft-decision decoding, with list size `ell`.

    >>> llrs = [-0.1, 5, -0.1, 5, 5, -0.1] + [5] * 10
    >>> KoetterVardyDecoder(HermitianCode(q=2, m=4), ell=6).decode(llrs=llrs).error_positions.tolist()
    [0, 1, 2]
    """

    ell: int

    def __init__(self, code: Code, *, ell: int | None = None) -> None:
        super().__init__(code, "kv", **integers(ell=ell))


class ChaseDecoder(SoftDecoder):
    """Tries the first and second choice at the least reliable `positions`.

    >>> llrs = [-1, 5, -1, 5, 5, -1] + [5] * 10
    >>> ChaseDecoder(HermitianCode(q=2, m=4), positions=3).decode(llrs=llrs).error_positions.tolist()
    [0, 1, 2]
    """

    positions: int

    def __init__(self, code: Code, *, positions: int | None = None) -> None:
        super().__init__(code, "chase", **integers(positions=positions))


class OrderedStatisticsDecoder(SoftDecoder):
    """The likeliest codeword that changes at most `order` of the k most reliable independent positions, for any code.

    >>> result = OrderedStatisticsDecoder(LinearCode.from_(2, [[1, 1, 1]]), order=1).decode(llrs=[-1, -1, 5])
    >>> result.codeword.tolist(), result.log_likelihood
    ([0, 0, 0], -2.0)
    """

    order: int

    def __init__(self, code: Code, *, order: int | None = None) -> None:
        super().__init__(code, "osd", **integers(order=order))
