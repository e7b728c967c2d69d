"""Bytes as shards of equal length."""

from dataclasses import dataclass
from typing import Any

from ._base import Code
from ._child import call
from ._options import integers, sequence
from ._words import read_bytes


@dataclass(eq=False, repr=False)
class JoinedShards:
    """Without `ok`, there are no data and no shards."""

    ok: bool
    data: bytes | None
    #: All n of them.
    shards: list[bytes] | None
    #: The shards that were present but had to be corrected.
    wrong: list[int]
    #: None, "too-many-lost" if the missing shards leave several codewords, or "too-many-errors".
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<JoinedShards {self.reason or f'of {len(self.data or ())} bytes'}, {len(self.wrong)} wrong>"


class ShardCodec:
    """Shards of any systematic code over GF(256). Byte j of the shards is a codeword, and there is no header.

    >>> codec = ShardCodec(ReedSolomonCode(14, 10))
    >>> shards = codec.split(b"fourteen shards of three bytes")
    >>> result = codec.join([None, b"???", *shards[2:]], length=30)
    >>> result.data, result.wrong
    (b'fourteen shards of three bytes', [1])
    """

    def __init__(self, code: Code) -> None:
        if not isinstance(code, Code):
            raise TypeError(f"code must be one of this package's codes, but is {code!r}")
        self.code = code
        self.split(b"")

    def split(self, data: Any) -> list[bytes]:
        """The n shards. The data is cut into k equal pieces, and padded with zeros."""
        payload = memoryview(call("split", self.code._subject, {}, read_bytes("data", data))[1])
        size = len(payload) // self.code.n
        return [bytes(payload[i * size : (i + 1) * size]) for i in range(self.code.n)]

    def join(self, shards: Any, length: int | None = None) -> JoinedShards:
        """A missing shard is None. Without `length`, the data keeps its padding."""
        given = [
            None if shard is None else bytes(read_bytes(f"shards[{i}]", shard))
            for i, shard in enumerate(sequence("shards", shards))
        ]
        options = {"sizes": [None if shard is None else len(shard) for shard in given], **integers(length=length)}
        result, payload = call("join", self.code._subject, options, b"".join(filter(None, given)))
        if not result["ok"]:
            return JoinedShards(False, None, None, [], result["reason"])
        view, size = memoryview(payload), result["size"]
        end = len(view) - size * len(result["replaced"])
        for i, position in enumerate(result["replaced"]):
            given[position] = bytes(view[end + i * size : end + (i + 1) * size])
        return JoinedShards(True, bytes(view[:end]), [shard or b"" for shard in given], result["wrong"])
