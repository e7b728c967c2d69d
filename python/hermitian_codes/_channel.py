"""What Python holds of its child: a channel in both directions, and a log. Nothing else has them."""

import contextlib
import os
import socket
import stat
import sys
import tempfile
import time

_LONGEST_NAP_SECONDS = 0.02


class Descriptor:
    """A daemon closes all its descriptors, and their numbers then go to other files. So this one knows its own."""

    def __init__(self, number: int) -> None:
        self.number = number
        self._identity: tuple[int, ...] | None = self._identify()

    def _identify(self) -> tuple[int, ...]:
        try:
            status = os.fstat(self.number)
        except OSError:
            return ()
        # On macOS the permission bits of a socket change when its peer closes, so only the kind of file counts.
        return status.st_dev, status.st_ino, stat.S_IFMT(status.st_mode)

    def is_open(self) -> bool:
        return self._identify() == self._identity

    def close(self) -> None:
        was_open, self._identity = self.is_open(), None
        if was_open:
            os.close(self.number)


def open_channel() -> tuple[Descriptor, Descriptor]:
    """Our end and the child's, which is its standard input. Both block, and both can read and write."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        name = rf"\\.\pipe\hermitian-codes-{os.urandom(16).hex()}"
        mode = _winapi.PIPE_ACCESS_DUPLEX | _winapi.FILE_FLAG_FIRST_PIPE_INSTANCE
        pipe = _winapi.CreateNamedPipe(name, mode, _winapi.PIPE_WAIT, 1, 2**16, 2**16, 0, _winapi.NULL)
        ours, theirs = msvcrt.open_osfhandle(pipe, os.O_RDWR), os.open(name, os.O_RDWR | os.O_BINARY)
    else:
        ours, theirs = (end.detach() for end in socket.socketpair())
        for end in (ours, theirs):
            os.set_blocking(end, True)
    return Descriptor(ours), Descriptor(theirs)


def await_data(channel: Descriptor) -> None:
    """Ctrl-C cannot interrupt a read on Windows, so there this sleeps until a read would return at once."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        handle, start = msvcrt.get_osfhandle(channel.number), time.monotonic()
        while _winapi.PeekNamedPipe(handle)[0] == 0:
            waited = time.monotonic() - start
            time.sleep(0 if waited < 0.002 else min(waited / 16, _LONGEST_NAP_SECONDS))


def open_log() -> Descriptor:
    """A file without a name for the child's standard error, or where none can be made the null device."""
    with contextlib.suppress(OSError), tempfile.TemporaryFile() as file:
        return Descriptor(os.dup(file.fileno()))
    return Descriptor(os.open(os.devnull, os.O_RDWR))
