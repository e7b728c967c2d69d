"""Calls to the child process.

The child keeps nothing that cannot be described again, so it can be ended at any time: the next call starts another.
"""

import atexit
import contextlib
import hashlib
import json
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any

from ._errors import exception_for
from ._process import Child, ChildEnded
from ._progress import Bar, can_show

#: The most data in one request.
MAX_BYTES = 2**31 - 1
#: They are never tried twice, and get time to remove their drafts.
_WRITERS = ("protect", "repair")


class Subject:
    """A code or a decoder, as the child is told of it."""

    def __init__(self, description: dict[str, Any]) -> None:
        self.description = description
        self.key = hashlib.sha256(json.dumps(description).encode()).hexdigest()[:32]


#: It knows its owner, so that an interrupted call can tell whether it still holds it.
_lock = threading.RLock()
_local = threading.local()
_child: Child | None = None
#: How many calls Ctrl-C has stopped. A call that was waiting for its turn meanwhile stops too.
_interrupts = 0


def _end(gently: bool = False) -> None:
    global _child
    child, _child = _child, None
    if child:
        child.end(gently)


def _forget() -> None:
    """A forked process leaves its parent's child alone."""
    global _lock, _child
    if _child:
        _child.close_descriptors()
        _child.process.returncode = 0
    _lock, _child = threading.RLock(), None


atexit.register(_end)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget)


def _exchange(
    header: dict[str, Any], subject: Subject | None, data: memoryview, report: Callable[[Any], None]
) -> tuple[Any, bytearray]:
    global _child
    writes_files = header["operation"] in _WRITERS
    if _child and (_child.busy or not _child.channel.is_open()):
        _end()
    # One that was killed a moment ago may still look alive, so work that changes nothing gets a second try.
    for last in [True] if _child is None or writes_files else [False, True]:
        child = _child = _child or Child()
        try:
            reply = child.exchange(header, data, report)
            if subject and "unknown" in reply[0]:
                reply = child.exchange({**header, "description": subject.description}, data, report)
            return reply
        except ChildEnded:
            last_words = child.last_words()
            _end()
            if header["interruptible"] and child.process.returncode == -signal.SIGINT:
                raise KeyboardInterrupt from None
            if last:
                break
        except BaseException:
            _end(gently=writes_files)
            raise
    raise RuntimeError(
        f"the child of hermitian_codes ended with status {child.process.returncode}; the next call starts another"
        + (f". It wrote:\n{last_words}" if last_words else "")
    )


def _take_turn(
    header: dict[str, Any], subject: Subject | None, data: memoryview, report: Callable[[Any], None], interrupts: int
) -> tuple[Any, bytearray]:
    """The work under the lock. In Python 3.11, an interruption at a `try:` skips every handler of its own function."""
    global _interrupts
    if header["interruptible"] and interrupts != _interrupts:
        raise KeyboardInterrupt
    try:
        if header["operation"] in _WRITERS:
            _exchange({**header, "operation": "ping"}, None, data, report)
        return _exchange(header, subject, data, report)
    except KeyboardInterrupt:
        _interrupts += 1
        raise


def call(
    operation: str,
    subject: Subject | None = None,
    options: dict[str, Any] | None = None,
    data: Any = b"",
    label: str | None = None,
    share: tuple[float, float] = (0, 1),
    on_detail: Callable[[Any], object] | None = None,
) -> tuple[Any, bytearray]:
    """Returns the result and its data. With a `label`, long work has a bar, of which this call is a `share`."""
    if getattr(_local, "in_callback", False):
        raise RuntimeError("on_progress cannot call hermitian_codes, whose child is busy with the search")
    view = memoryview(data)
    if view.nbytes > MAX_BYTES:
        raise ValueError(f"this has {view.nbytes} bytes, and the limit for one call is {MAX_BYTES}")
    view = view.cast("B") if view.nbytes else memoryview(b"")
    bar = Bar(label) if label and can_show() else None
    header: dict[str, Any] = {"operation": operation, "options": options, "progress": bool(bar or on_detail)}
    if subject:
        header["key"] = subject.key

    def report(frame: Any) -> None:
        if bar:
            bar.update(share[0] + frame["progress"] * (share[1] - share[0]))
        if on_detail and "detail" in frame:
            _local.in_callback = True
            try:
                on_detail(frame["detail"])
            finally:
                _local.in_callback = False

    # Python raises KeyboardInterrupt only on the main thread, so for any other the child must die of the signal itself.
    # A program with a handler of its own has decided what Ctrl-C does.
    header["interruptible"] = (
        threading.current_thread() is not threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    interrupts = _interrupts
    try:
        with _lock:
            reply, payload = _take_turn(header, subject, view, report, interrupts)
    except BaseException:
        # An interruption at the very edge of the `with` block skips its release.
        with contextlib.suppress(RuntimeError):
            _lock.release()
        raise
    finally:
        if bar:
            bar.close()
    if "error" in reply:
        raise exception_for(reply["error"])
    return reply["result"], payload
