"""A progress bar for long work, in a notebook or on a terminal."""

import sys
import time
from typing import Any

_QUIET_SECONDS = 0.5
_WIDTH = 30


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def can_show() -> bool:
    try:
        return _in_notebook() or sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


class Bar:
    def __init__(self, label: str) -> None:
        self._label = label
        self._start = time.monotonic()
        self._display: Any = None
        self._line = ""

    def update(self, fraction: float) -> None:
        if time.monotonic() - self._start < _QUIET_SECONDS:
            return
        filled = round(_WIDTH * fraction)
        self._line = f"{self._label} [{'#' * filled}{'.' * (_WIDTH - filled)}] {fraction:4.0%}"
        self._show(self._line, f'{self._label} <progress value="{fraction:.3f}"></progress> {fraction:.0%}')

    def close(self) -> None:
        if self._line:
            self._show(" " * len(self._line), "")

    def _show(self, text: str, html: str) -> None:
        if not _in_notebook():
            print(text, end="\r", file=sys.stderr, flush=True)
            return
        bundle = {"text/plain": text.strip(), "text/html": html}
        if self._display is None:
            self._display = sys.modules["IPython.display"].display(bundle, raw=True, display_id=True)
        else:
            self._display.update(bundle, raw=True)
