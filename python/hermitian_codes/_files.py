"""Parity files. A file that cannot be read or written, or a parity file that does not fit, raises `OSError`."""

import os
import sys
from dataclasses import dataclass
from typing import Any

from ._child import call
from ._errors import snake_case
from ._options import flag, integers, real

Path = str | bytes | os.PathLike[str]


@dataclass
class ProtectReport:
    file: str
    parity: str
    size: int
    parity_size: int
    #: n, k and minimum_distance.
    code: dict[str, int]
    codewords: int
    warnings: list[str]


@dataclass
class VerifyReport:
    #: "intact", "repairable" or "unrepairable"; after a repair, "repaired" for the second.
    status: str
    file: str
    parity: str
    file_damaged: bool
    parity_damaged: bool
    #: The bytes that cannot be restored, as dictionaries of start and end.
    lost: list[dict[str, int]]
    #: Such ranges of the "file" and the "parity" that the disk would not read.
    unreadable: dict[str, list[dict[str, int]]]


@dataclass
class RepairReport(VerifyReport):
    output: str | None
    backup: str | None
    parity_repaired: bool
    warnings: list[str]


def _respelt(value: Any) -> Any:
    return {snake_case(key): _respelt(entry) for key, entry in value.items()} if isinstance(value, dict) else value


def _to_wire(path: Path) -> str:
    """The child takes a name as UTF-8 with Python's escapes, whatever the locale says that its bytes mean."""
    # The child has a current folder of its own.
    whole = os.fsdecode(path) and os.path.join(os.getcwd(), os.fsdecode(path))
    return whole if sys.platform == "win32" else os.fsencode(whole).decode("utf-8", "surrogateescape")


def _from_wire(path: str) -> str:
    return path if sys.platform == "win32" else os.fsdecode(path.encode("utf-8", "surrogateescape"))


def _run(operation: str, paths: dict[str, Path | None], threads: int | None, **options: Any) -> Any:
    options.update({name: _to_wire(path) for name, path in paths.items() if path is not None})
    report = _respelt(call(operation, options={**options, **integers(threads=threads)}, label=operation)[0])
    return report | {key: _from_wire(report[key]) for key in ("file", "parity", "output", "backup") if report.get(key)}


def protect(
    path: Path,
    *,
    redundancy: float | None = None,
    force: bool = False,
    parity: Path | None = None,
    threads: int | None = None,
) -> ProtectReport:
    """Writes a parity file, by default `path` + ".hecc", of `redundancy` percent of the file: from 4 to 100.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     note = pathlib.Path(folder, "note.txt")
    ...     _ = note.write_text("long codes over bytes"), protect(note), note.write_text("l0ng c0des")
    ...     verify(note).status, repair(note).status, note.read_text()
    ('repairable', 'repaired', 'long codes over bytes')
    """
    options = {} if redundancy is None else {"redundancy": real("redundancy", redundancy)}
    return ProtectReport(
        **_run("protect", {"path": path, "parity": parity}, threads, force=flag("force", force), **options)
    )


def verify(path: Path, *, parity: Path | None = None, threads: int | None = None) -> VerifyReport:
    """Checks a file and its parity file, and writes nothing."""
    return VerifyReport(**_run("verify", {"path": path, "parity": parity}, threads))


def repair(
    path: Path,
    *,
    output: Path | None = None,
    force: bool = False,
    backup: bool = True,
    partial: bool = False,
    parity: Path | None = None,
    threads: int | None = None,
) -> RepairReport:
    """Restores a file and its parity file, or writes the restored file to `output` and changes nothing else."""
    flags = {"force": flag("force", force), "backup": flag("backup", backup), "partial": flag("partial", partial)}
    return RepairReport(**_run("repair", {"path": path, "parity": parity, "output": output}, threads, **flags))
