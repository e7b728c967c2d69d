"""Noticing Ctrl-C on behalf of other threads, in which Python raises no KeyboardInterrupt.

Replacing the signal's handler would change what asyncio does on Ctrl-C. So this listens to the descriptor on which
Python announces signals, if nobody else uses that.
"""

import contextlib
import signal
import socket
import threading
from collections.abc import Callable


class Interrupts:
    def __init__(self, on_interrupt: Callable[[], None]) -> None:
        #: How many there have been since `listen` was first called.
        self.count = 0
        self._on_interrupt = on_interrupt
        self._listening = threading.Lock()
        self._sockets: tuple[socket.socket, socket.socket] | None = None
        # Only the main thread may take the descriptor.
        with contextlib.suppress(ValueError, OSError):
            reader, writer = socket.socketpair()
            writer.setblocking(False)
            previous = signal.set_wakeup_fd(writer.fileno(), warn_on_full_buffer=False)
            if previous == -1:
                self._sockets = reader, writer
            else:
                signal.set_wakeup_fd(previous)

    def listen(self) -> None:
        if self._sockets is None or not self._listening.acquire(blocking=False):
            return
        reader = self._sockets[0]
        reader.setblocking(False)
        with contextlib.suppress(BlockingIOError):
            while reader.recv(2**16):
                pass
        reader.setblocking(True)
        threading.Thread(target=self._watch, args=(reader,), name="hermitian_codes", daemon=True).start()

    def _watch(self, reader: socket.socket) -> None:
        while numbers := reader.recv(64):
            # A program with a handler of its own has decided what Ctrl-C does.
            if signal.SIGINT in numbers and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                self.count += 1
                self._on_interrupt()

    def release(self) -> None:
        """For a forked process, whose signals must not be announced to its parent."""
        if self._sockets:
            previous = signal.set_wakeup_fd(-1)
            if previous != self._sockets[1].fileno():
                signal.set_wakeup_fd(previous)
            for end in self._sockets:
                end.close()
