"""One child process, and the frames on its pipes. src/bridge/frames.ts has the protocol."""

import contextlib
import errno
import json
import os
import select
import signal
import struct
import subprocess
import sys
import time
from collections.abc import Callable
from typing import IO, Any, cast

from ._node import BUNDLE, command_line, environment

_TAG_BYTES = 16
_LENGTHS = struct.Struct("<QQ")
_CLEAN_UP_SECONDS = 5
#: Waking from sleep takes longer than a short decode, so a reply is first awaited this long without it.
_WATCH_SECONDS = 0.0003


class ChildEnded(Exception):
    pass


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Child:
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
        #: Set from before a request until after its reply. A child that was left so is never asked again.
        self.busy = False
        self.watcher: Any = None
        if hasattr(select, "poll") and _cores() > 1:
            self.watcher = select.poll()
            self.watcher.register(self.output, select.POLLIN)

    def exchange(
        self, header: dict[str, Any], data: memoryview, report: Callable[[float], None]
    ) -> tuple[Any, bytearray]:
        tag = os.urandom(_TAG_BYTES)
        text = json.dumps(header).encode()
        head = tag + _LENGTHS.pack(len(text), len(data)) + text
        self.busy = True
        self._write([head + data] if len(data) < 2**16 else [head, data])
        deadline = time.perf_counter() + _WATCH_SECONDS
        while self.watcher and not self.watcher.poll(0) and time.perf_counter() < deadline:
            os.sched_yield()
        while True:
            self._skip_past(tag)
            text_length, data_length = _LENGTHS.unpack(self._read(_LENGTHS.size))
            reply = json.loads(self._read(text_length).decode())
            if "progress" not in reply:
                payload = self._read(data_length)
                self.busy = False
                return reply, payload
            report(reply["progress"])

    def _write(self, parts: list[bytes | memoryview]) -> None:
        # With its default action, the SIGPIPE of a dead child would kill Python.
        guarded = sys.platform != "win32" and signal.getsignal(signal.SIGPIPE) != signal.SIG_IGN
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE]) if guarded else None
        try:
            for part in parts:
                rest = memoryview(part)
                while rest:
                    rest = rest[self.input.write(rest) :]
        except OSError as error:
            # Windows reports a closed pipe as EINVAL.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            if guarded and signal.SIGPIPE in signal.sigpending():
                signal.sigwait([signal.SIGPIPE])
            raise ChildEnded from None
        finally:
            if mask is not None:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def _skip_past(self, tag: bytes) -> None:
        """Drops whatever else the child has printed, such as the greeting of a module that NODE_OPTIONS loads."""
        while (start := self.arrived.find(tag)) < 0:
            del self.arrived[: 1 - len(tag)]
            more = self.output.read(2**12)
            if not more:
                raise ChildEnded
            self.arrived += more
        del self.arrived[: start + len(tag)]

    def _read(self, count: int) -> bytearray:
        result = self.arrived[:count]
        del self.arrived[:count]
        if len(result) < count:
            filled = len(result)
            result += bytes(count - filled)
            with memoryview(result) as view:
                while filled < count:
                    added = self.output.readinto(view[filled:])
                    if not added:
                        raise ChildEnded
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
