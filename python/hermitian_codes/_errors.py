"""The library's errors and names, in Python's spelling."""

import errno
import re
from typing import Any

_WORDS = {"undefined": "None", "null": "None", "true": "True", "false": "False", "NaN": "nan", "Infinity": "inf"}
_FLAGS = {"--force": "force=True", "--no-backup": "backup=False"}


def snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name)


def _respell(match: re.Match[str]) -> str:
    word = match[0]
    if word[0] == '"':
        return word
    return _WORDS.get(word) or (snake_case(word) if word[0].islower() else word)


def exception_for(error: dict[str, Any]) -> Exception:
    message = re.sub("|".join(_FLAGS), lambda flag: _FLAGS[flag[0]], error["message"])
    kind = {"RangeError": ValueError, "TypeError": TypeError}.get(error["name"])
    if kind:
        return kind(re.sub(r'"(?:[^"\\]|\\.)*"|[A-Za-z]+', _respell, message))
    number = errno.EEXIST if " already exists" in message else getattr(errno, error.get("code") or "", None)
    return OSError(message) if number is None else OSError(number, message)
