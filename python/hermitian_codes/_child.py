"""Calls to the child process.

The child keeps nothing that cannot be described again, so it can be ended at any time: the next call starts another.
"""

import atexit
import hashlib
import json
import os
import sys
import threading
from collections.abc import Callable
from typing import Any

from ._errors import exception_for
from ._interrupts import Interrupts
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


_lock = threading.Lock()
_child: Child | None = None
#: The child while it works for another thread than the main one.
_lent: Child | None = None


def _stop_lent_child() -> None:
    # It dies of this at once, unless it has drafts to remove.
    if child := _lent:
        child.process.terminate()


_interrupts = Interrupts(_stop_lent_child)


def _end(gently: bool = False) -> None:
    global _child
    child, _child = _child, None
    if child:
        child.end(gently)


def _forget() -> None:
    """A forked process leaves its parent's child alone."""
    global _lock, _child, _lent, _interrupts
    if _child:
        _child.close_pipes()
        _child.process.returncode = 0
    _interrupts.release()
    _lock, _child, _lent, _interrupts = threading.Lock(), None, None, Interrupts(_stop_lent_child)


atexit.register(_end)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget)


def _exchange(
    header: dict[str, Any],
    subject: Subject | None,
    data: memoryview,
    report: Callable[[float], None],
    interrupts: int | None,
) -> tuple[Any, bytearray]:
    """On a thread other than the main one, `interrupts` is their count at the start of the call."""
    global _child, _lent
    writes_files = header["operation"] in _WRITERS
    if _child and _child.busy:
        _end()
    # One that was killed a moment ago may still look alive, so work that changes nothing gets a second try.
    for last in [True] if _child is None or writes_files else [False, True]:
        child = _child = _child or Child()
        try:
            _lent = None if interrupts is None else child
            if interrupts not in (None, _interrupts.count):
                raise KeyboardInterrupt
            reply = child.exchange(header, data, report)
            if subject and "unknown" in reply[0]:
                reply = child.exchange({**header, "description": subject.description}, data, report)
            return reply
        except ChildEnded:
            _end()
            if interrupts not in (None, _interrupts.count):
                raise KeyboardInterrupt from None
            if last:
                break
        except BaseException:
            _end(gently=writes_files)
            raise
        finally:
            _lent = None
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

    interrupts = None
    if threading.current_thread() is not threading.main_thread():
        _interrupts.listen()
        interrupts = _interrupts.count
    try:
        with _lock:
            if operation in _WRITERS:
                _exchange({"operation": "ping"}, None, view, report, interrupts)
            reply, payload = _exchange(header, subject, view, report, interrupts)
    finally:
        if bar:
            bar.close()
    if "error" in reply:
        raise exception_for(reply["error"])
    return reply["result"], payload
