"""The child process, and calls to it. src/bridge/frames.ts has the protocol.

The child keeps nothing that cannot be described again, so it can be ended at any time: the next call starts another.
"""

import atexit
import contextlib
import hashlib
import json
import os
import select
import struct
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import IO, Any, cast

from ._errors import exception_for
from ._node import BUNDLE, command_line, environment
from ._progress import Bar, can_show

#: The most data in one request.
MAX_BYTES = 2**31 - 1
_LENGTHS = struct.Struct("<II")
_CLEAN_UP_SECONDS = 5
#: Waking from sleep takes longer than a short decode, so a reply is first awaited this long without it.
_WATCH_SECONDS = 0.0003
#: They are never tried twice, and get time to remove their drafts.
_WRITERS = ("protect", "repair")


class Subject:
    """A code or a decoder, as the child is told of it."""

    def __init__(self, description: dict[str, Any]) -> None:
        self.description = description
        self.key = hashlib.sha256(json.dumps(description).encode()).hexdigest()[:32]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Child:
    def __init__(self) -> None:
        # In a group of its own, Ctrl-C reaches only Python, which decides what to do.
        self.process = subprocess.Popen(
            [*command_line("bridge"), str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            cwd=BUNDLE,
            env=environment(),
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.input = cast(IO[bytes], self.process.stdin)
        self.output: Any = self.process.stdout
        self.arrived = bytearray()
        self.watcher: Any = None
        if hasattr(select, "poll") and _cores() > 1:
            self.watcher = select.poll()
            self.watcher.register(self.output, select.POLLIN)

    def exchange(
        self, header: dict[str, Any], data: memoryview, report: Callable[[float], None]
    ) -> tuple[Any, bytearray]:
        text = json.dumps(header).encode()
        head = _LENGTHS.pack(len(text), len(data)) + text
        parts: list[bytes | memoryview] = [head + data] if len(data) < 2**16 else [head, data]
        for part in parts:
            rest = memoryview(part)
            while rest:
                rest = rest[self.input.write(rest) :]
        deadline = time.perf_counter() + _WATCH_SECONDS
        while self.watcher and not self.watcher.poll(0) and time.perf_counter() < deadline:
            os.sched_yield()
        while True:
            text_length, data_length = _LENGTHS.unpack(self._read(_LENGTHS.size))
            reply = json.loads(self._read(text_length).decode())
            if "progress" not in reply:
                return reply, self._read(data_length)
            report(reply["progress"])

    def _read(self, count: int) -> bytearray:
        if count and not self.arrived:
            self.arrived += self.output.read(2**12)
        result = self.arrived[:count]
        del self.arrived[:count]
        if len(result) < count:
            filled = len(result)
            result += bytes(count - filled)
            with memoryview(result) as view:
                while filled < count:
                    added = self.output.readinto(view[filled:])
                    if not added:
                        raise BrokenPipeError
                    filled += added
        return result

    def close_pipes(self) -> None:
        self.input.close()
        self.output.close()

    def end(self, gently: bool = False) -> None:
        try:
            if gently:
                self.process.terminate()
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self.process.wait(_CLEAN_UP_SECONDS)
        finally:
            self.process.kill()
            self.process.wait()
            self.close_pipes()


_lock = threading.Lock()
_child: _Child | None = None


def _end(gently: bool = False) -> None:
    global _child
    child, _child = _child, None
    if child:
        child.end(gently)


def _forget() -> None:
    """A forked process leaves its parent's child alone."""
    global _lock, _child
    if _child:
        _child.close_pipes()
        _child.process.returncode = 0
    _lock, _child = threading.Lock(), None


atexit.register(_end)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget)


def _exchange(
    header: dict[str, Any], subject: Subject | None, data: memoryview, report: Callable[[float], None]
) -> tuple[Any, bytearray]:
    global _child
    writes_files = header["operation"] in _WRITERS
    if writes_files and _child and _child.process.poll() is not None:
        _end()
    # One that was killed a moment ago may still look alive, so work that changes nothing gets a second try.
    for last in [True] if _child is None or writes_files else [False, True]:
        child = _child = _child or _Child()
        try:
            reply = child.exchange(header, data, report)
            if subject and "unknown" in reply[0]:
                reply = child.exchange({**header, "description": subject.description}, data, report)
            return reply
        except BrokenPipeError:
            _end()
            if last:
                break
        except BaseException:
            _end(gently=writes_files)
            raise
    raise RuntimeError(
        f"the child of hermitian_codes ended with status {child.process.returncode}; the next call starts another"
    )


def call(
    operation: str,
    subject: Subject | None = None,
    options: dict[str, Any] | None = None,
    data: Any = b"",
    label: str | None = None,
    share: tuple[float, float] = (0, 1),
) -> tuple[Any, bytearray]:
    """Returns the result and its data. With a `label`, long work has a bar, of which this call is a `share`."""
    view = memoryview(data)
    if view.nbytes > MAX_BYTES:
        raise ValueError(f"this has {view.nbytes} bytes, and the limit for one call is {MAX_BYTES}")
    view = view.cast("B") if view.nbytes else memoryview(b"")
    bar = Bar(label) if label and can_show() else None
    header: dict[str, Any] = {"operation": operation, "options": options, "progress": bar is not None}
    if subject:
        header["key"] = subject.key

    def report(fraction: float) -> None:
        if bar:
            bar.update(share[0] + fraction * (share[1] - share[0]))

    try:
        with _lock:
            if operation in _WRITERS:
                _exchange({"operation": "ping"}, None, view, report)
            reply, payload = _exchange(header, subject, view, report)
    finally:
        if bar:
            bar.close()
    if "error" in reply:
        raise exception_for(reply["error"])
    return reply["result"], payload
