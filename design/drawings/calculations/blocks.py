"""What the report is made of. The screen and the PDF each set these in their own way."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..tables import Row


class Column(NamedTuple):
    head: str  # K_D is set with its subscript
    unit: str = ""
    word: bool = False  # set to the left, as a figure is not


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]
    note: str = ""
    failing: Collection[int] = ()  # rows
    folded: bool = False  # on the screen, until it is asked for
    kind: str = field(default="table", init=False)


@dataclass(frozen=True)
class Facts:
    title: str
    facts: Sequence[tuple[str, str]]
    kind: str = field(default="facts", init=False)


@dataclass(frozen=True)
class Notes:
    title: str
    notes: Sequence[tuple[str, str]]  # a heading, and its text
    kind: str = field(default="notes", init=False)


@dataclass(frozen=True)
class Picture:
    svg: str
    width: float
    height: float
    caption: str
    kind: str = field(default="picture", init=False)


@dataclass(frozen=True)
class Checks:
    """Every use of one formula."""

    anchor: str
    name: str
    clause: str
    formula: str
    shared: Sequence[tuple[str, str]]  # the values that are the same in every row
    worst: Row
    table: Table
    kind: str = field(default="checks", init=False)


Block = Table | Facts | Notes | Picture | Checks


def words(*heads: str) -> list[Column]:
    return [Column(head, word=True) for head in heads]
