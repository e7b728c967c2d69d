"""One child process, and the frames on its channel. src/bridge/frames.ts has the protocol."""

import contextlib
import errno
import io
import json
import os
import select
import signal
import struct
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

from ._channel import await_data, open_channel, open_log
from ._node import BUNDLE, command_line, environment

_LENGTHS = struct.Struct("<QQ")
_CLEAN_UP_SECONDS = 5
_LOG_BYTES_SHOWN = 2000
#: Waking from sleep takes longer than a short decode, so a reply is first awaited this long without it.
_WATCH_SECONDS = 0.0003


class ChildEnded(Exception):
    pass


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Child:
    def __init__(self) -> None:
        self.channel, theirs = open_channel()
        self.log = open_log()
        try:
            # It stays in Python's group of processes, so that Ctrl-C on a terminal reaches it.
            self.process = subprocess.Popen(
                [*command_line("bridge"), str(os.getpid())],
                stdin=theirs.number,
                stdout=subprocess.DEVNULL,
                stderr=self.log.number,
                cwd=BUNDLE,
                env=environment(),
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except BaseException:
            self.close_descriptors()
            raise
        finally:
            theirs.close()
        self.stream = io.FileIO(self.channel.number, "r+", closefd=False)
        self.arrived = bytearray()
        #: Set from before a request until after its reply. A child that was left so is never asked again.
        self.busy = False
        self.watcher: Any = None
        if hasattr(select, "poll") and _cores() > 1:
            self.watcher = select.poll()
            self.watcher.register(self.stream, select.POLLIN)

    def exchange(
        self, header: dict[str, Any], data: memoryview, report: Callable[[Any], None]
    ) -> tuple[Any, bytearray]:
        text = json.dumps(header).encode()
        head = _LENGTHS.pack(len(text), len(data)) + text
        self.busy = True
        self._write([head + data] if len(data) < 2**16 else [head, data])
        deadline = time.perf_counter() + _WATCH_SECONDS
        while self.watcher and not self.watcher.poll(0) and time.perf_counter() < deadline:
            os.sched_yield()
        while True:
            text_length, data_length = _LENGTHS.unpack(self._read(_LENGTHS.size))
            reply = json.loads(self._read(text_length).decode())
            if "progress" not in reply:
                payload = self._read(data_length)
                self.busy = False
                return reply, payload
            report(reply)

    def _write(self, parts: list[bytes | memoryview]) -> None:
        # With its default action, the SIGPIPE of a dead child would kill Python.
        guarded = sys.platform != "win32" and signal.getsignal(signal.SIGPIPE) != signal.SIG_IGN
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE]) if guarded else None
        try:
            for part in parts:
                rest = memoryview(part)
                while rest:
                    rest = rest[self.stream.write(rest) :]
        except OSError as error:
            # Windows reports a closed pipe as EINVAL.
            if error.errno not in (errno.EPIPE, errno.ECONNRESET, errno.EINVAL):
                raise
            if guarded and signal.SIGPIPE in signal.sigpending():
                signal.sigwait([signal.SIGPIPE])
            raise ChildEnded from None
        finally:
            if mask is not None:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def _read(self, count: int) -> bytearray:
        try:
            if count and not self.arrived:
                await_data(self.channel)
                self.arrived += self.stream.read(2**16) or b""
            result = self.arrived[:count]
            del self.arrived[:count]
            filled = len(result)
            result += bytes(count - filled)
            with memoryview(result) as view:
                while filled < count:
                    added = self.stream.readinto(view[filled:])
                    if not added:
                        raise ChildEnded
                    filled += added
        except (ConnectionResetError, BrokenPipeError):
            raise ChildEnded from None
        return result

    def last_words(self) -> str:
        """The end of what the child has written to its standard error."""
        if not self.log.is_open():
            return ""
        os.lseek(self.log.number, max(0, os.fstat(self.log.number).st_size - _LOG_BYTES_SHOWN), os.SEEK_SET)
        return os.read(self.log.number, _LOG_BYTES_SHOWN).decode(errors="replace").strip()

    def close_descriptors(self) -> None:
        self.channel.close()
        self.log.close()

    def end(self, gently: bool = False) -> None:
        try:
            if gently:
                self.process.terminate()
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self.process.wait(_CLEAN_UP_SECONDS)
        finally:
            self.process.kill()
            self.process.wait()
            self.close_descriptors()
