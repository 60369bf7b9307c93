"""What the commands that work on files have in common."""

import io
import sys
from pathlib import Path
from typing import Any

from design.truss_file import LARGEST_FILE, UnreadableError, read_json


class RefusalError(Exception):
    """Ends the command with status 2, and one line for each cause."""

    def report(self) -> int:
        for cause in self.args:
            print("kingpost:", " ".join(str(cause).splitlines()), file=sys.stderr)
        return 2


def name_of(file: str) -> str:
    return "standard input" if file == "-" else file


def read_file(file: str, largest: int = LARGEST_FILE) -> Any:
    return json_of(read_bytes(file, largest), file, largest)


def read_bytes(file: str, largest: int) -> bytes:
    """One byte more than the largest shows that the file is too large."""
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return stream.read(largest + 1)
    except OSError as error:
        raise RefusalError(f"cannot read {name_of(file)}: {error.strerror}") from None


def json_of(data: bytes, file: str, largest: int = LARGEST_FILE) -> Any:
    try:
        document = read_json(data, largest)
    except UnreadableError as error:
        raise RefusalError(f"{name_of(file)} {error}") from None
    if document.encoding_assumed:
        print_note(f"{name_of(file)} is not Unicode, so it was read as Windows-1252")
    return document.content


def print_note(text: str) -> None:
    print("kingpost: note:", text, file=sys.stderr)


def print_text(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # ASCII only means that no locale was set; what reads the output will expect UTF-8.
        encoding = "utf-8" if sys.stdout.encoding == "ascii" else sys.stdout.encoding
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    print(text)
