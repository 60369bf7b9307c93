"""JSON as people really save it, read strictly: nothing in it may be dropped or misread in silence."""

import json
import math
import re
from contextlib import suppress
from typing import Any, NamedTuple

from .core.errors import quoted

LARGEST_FILE = 2_000_000
DEEPEST_NESTING = 20
# A NUL, or half of a surrogate pair: JSON can spell them, but a database refuses them.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class UnreadableError(ValueError):
    """The message is one line, ready for the user."""


class UnstorableError(UnreadableError):
    cause = "has a character that is not text"

    def __init__(self, path: str) -> None:
        self.path = UNSTORABLE.sub("?", path.lstrip("."))
        super().__init__(f"{self.cause} at {quoted(self.path)}")


class Document(NamedTuple):
    content: Any
    encoding_assumed: bool


def read_json(data: bytes, largest: int = LARGEST_FILE) -> Document:
    if len(data) > largest:
        raise UnreadableError(f"is larger than {largest // 1_000_000} MB")
    text, assumed = _decoded(data)
    # Joined files and old editors leave a second byte-order mark or an end-of-file mark.
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    if not text.strip():
        raise UnreadableError("is empty")
    try:
        content = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise UnreadableError(f"is not valid JSON at {place}: {_cause(error)}") from None
    except RecursionError:
        raise UnreadableError("is nested too deeply") from None
    _check_values(content, "", 0)
    return Document(content, assumed)


def _decoded(data: bytes) -> tuple[str, bool]:
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding), False
    except UnicodeDecodeError:
        # No file says which code page it is in; this is the one that English and French Windows use.
        if encoding == "utf-8" and b"\0" not in data:
            with suppress(UnicodeDecodeError):
                return data.decode("cp1252"), True
    raise UnreadableError("is not text in a known encoding; save it as UTF-8")


def _cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not after:
        return "it ends too soon"
    if after[0] in "]}" and before.endswith(","):
        return "remove the comma before the closing bracket"
    if after[0] in "'\u2018\u201c\u201d":
        return 'text needs straight double quotes (")'
    if after.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise UnreadableError(f"has the key {quoted(key)} twice in one object; keep the one you mean")
        mapping[key] = value
    return mapping


def _whole_number(digits: str) -> int | float:
    # Python refuses to convert thousands of digits; as infinity they are reported at their field.
    return int(digits) if len(digits) < 100 else math.inf


def _check_values(value: object, path: str, depth: int) -> None:
    if depth > DEEPEST_NESTING:
        raise UnreadableError("is nested too deeply")
    if isinstance(value, float) and not math.isfinite(value):
        raise UnreadableError(f"has a number that is not finite at {quoted(path.lstrip('.'))}")
    if isinstance(value, str) and UNSTORABLE.search(value):
        raise UnstorableError(path)
    if isinstance(value, dict):
        for key, item in value.items():
            for part in (key, item):
                _check_values(part, f"{path}.{key[:40]}", depth + 1)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            _check_values(item, f"{path}[{index}]", depth + 1)
