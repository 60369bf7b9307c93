"""What the commands that work on files have in common."""

import io
import sys
from pathlib import Path
from typing import Any

from design.truss_file import LARGEST_FILE, UnreadableError, read_json


class RefusalError(Exception):
    """Ends the command with one line and status 2."""

    def report(self) -> int:
        print("kingpost:", " ".join(str(self).splitlines()), file=sys.stderr)
        return 2


def name_of(file: str) -> str:
    return "standard input" if file == "-" else file


def read_file(file: str, largest: int = LARGEST_FILE) -> Any:
    name = name_of(file)
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            document = read_json(stream.read(largest + 1), largest)
    except OSError as error:
        raise RefusalError(f"cannot read {name}: {error.strerror}") from None
    except UnreadableError as error:
        raise RefusalError(f"{name} {error}") from None
    if document.encoding_assumed:
        print(f"kingpost: note: {name} is not Unicode, so it was read as Windows-1252", file=sys.stderr)
    return document.content


def print_text(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # ASCII only means that no locale was set; what reads the output will expect UTF-8.
        encoding = "utf-8" if sys.stdout.encoding == "ascii" else sys.stdout.encoding
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    print(text)
