"""Hermitian, Reed-Solomon and other algebraic-geometry error-correcting codes.

The mathematics runs in one child process, which starts on first use.

>>> code = HermitianCode(q=4, m=15)
>>> received = code.encode([8, 8, 9, 9, 13, 8, 1, 8, 9, 7])
>>> received[:24] ^= 1
>>> UniqueDecoder(code).decode(received).message.tolist()
[8, 8, 9, 9, 13, 8, 1, 8, 9, 7]
"""

from ._bytes import ByteCodec, DecodedBytes
from ._codes import AGCode, HermitianCode, OnePointCode, ReedSolomonCode
from ._curve import PlaneCurve
from ._decoders import (
    ChaseDecoder,
    GuruswamiSudanDecoder,
    InformationSetDecoder,
    InterleavedDecoder,
    KoetterVardyDecoder,
    OrderedStatisticsDecoder,
    PowerDecoder,
    UniqueDecoder,
)
from ._field import GaloisField
from ._files import ProtectReport, RepairReport, VerifyReport, protect, repair, verify
from ._frames import DecodedFrames, FrameCodec
from ._linear import LinearCode
from ._named import BCHCode, GoppaCode
from ._results import BatchResult, Candidate, DecodeResult, DistanceBounds, InterleavedResult, Radius, SyndromeResult
from ._shards import JoinedShards, ShardCodec
from ._simulation import FailureRate, SimulationResult, failure_rate, simulate

__all__ = [
    "AGCode",
    "BCHCode",
    "BatchResult",
    "ByteCodec",
    "Candidate",
    "ChaseDecoder",
    "DecodeResult",
    "DecodedBytes",
    "DecodedFrames",
    "DistanceBounds",
    "FailureRate",
    "FrameCodec",
    "GaloisField",
    "GoppaCode",
    "GuruswamiSudanDecoder",
    "HermitianCode",
    "InformationSetDecoder",
    "InterleavedDecoder",
    "InterleavedResult",
    "JoinedShards",
    "KoetterVardyDecoder",
    "LinearCode",
    "OnePointCode",
    "OrderedStatisticsDecoder",
    "PlaneCurve",
    "PowerDecoder",
    "ProtectReport",
    "Radius",
    "ReedSolomonCode",
    "RepairReport",
    "ShardCodec",
    "SimulationResult",
    "SyndromeResult",
    "UniqueDecoder",
    "VerifyReport",
    "failure_rate",
    "protect",
    "repair",
    "simulate",
    "verify",
]
