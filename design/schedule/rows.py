"""One row's cells into a truss file."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from ..core.errors import quoted
from ..core.fields import choose
from ..core.shapes.outline import outline_of
from ..core.shapes.patterns import PATTERNS
from ..core.shapes.supports import WALL
from ..core.spec.shape import SHAPES, Mono, parse_shape
from ..core.units import parse_length
from ..sheets import Cell, Row
from ..sheets.table import spelling
from ..truss_file import UnreadableError, read_json
from .columns import BEARING, BY_TITLE, CARRIES, FIELDS, GIRDER, MARK, MORE, QTY, TYPE, Field
from .entries import LONGEST_MARK, MOST_OF_A_MARK, Entry, Fault, Json, parse_carried
from .values import Context

USUAL_CHORD = 88.9
_OTHER_TYPES = {"scissors": "scissor", "gableend": "gable", "monopitch": "mono", "vault": "cathedral"}
NOTHING = ("-", "–", "—", "n/a", "na")
_ZERO_IF_LEFT_OUT = ("shape.overhang", "shape.cantilever", "shape.stub")


class RowReader:
    def __init__(self, row: Row, contexts: Mapping[str, Context], places: Mapping[str, str]) -> None:
        self.row, self.contexts, self.places = row, contexts, places
        self.entry = Entry(row[MARK].text[:LONGEST_MARK], 1, {}, line=row.line)
        self.values: dict[str, Any] = {}

    def read(self) -> Entry:
        filled = [cell.text for cell in self.row.cells if cell]
        lone = f"holds only {quoted(filled[0])}; complete the row, or remove it" if len(filled) == 1 else ""
        if problem := self.row.problem or lone:
            self.entry.faults.append(Fault(self.row.line, "", problem))
            return self.entry
        for title, cell in self.row.keyed.items():
            if cell and (title == MARK or title in MORE or cell.text.lower() not in NOTHING):
                with self._blaming(title):
                    self.values[title] = _value(BY_TITLE[title], cell, self.contexts[title])
        steps = {MARK: self._mark, QTY: self._quantity, MORE[0]: self._more, TYPE: self._type, CARRIES: self._carried}
        for title, step in steps.items():
            with self._blaming(title):
                step()
        for field in FIELDS:
            if field.key and field.title != TYPE and field.title in self.values:
                with self._blaming(field.title):
                    self._place(field)
        with self._blaming(BEARING):
            self._bearings()
        return self.entry

    @contextmanager
    def _blaming(self, title: str) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            column = self.places.get(title, title)
            if all(fault.column != column for fault in self.entry.faults):
                self.entry.faults.append(Fault(self.row.line, column, str(error)))

    def _mark(self) -> None:
        if not (mark := self.values.get(MARK)):
            raise ValueError("is required")
        if len(mark) > LONGEST_MARK or not mark.isprintable():
            raise ValueError(f"must be at most {LONGEST_MARK} printable characters")
        self.entry.mark = mark

    def _quantity(self) -> None:
        quantity = self.values.get(QTY, 1)
        if not isinstance(quantity, int) or not 1 <= quantity <= MOST_OF_A_MARK:
            raise ValueError(f"must be a whole number from 1 to {MOST_OF_A_MARK}, not {quantity:g}")
        self.entry.quantity = quantity

    def _more(self) -> None:
        if text := "".join(self.row[title].text for title in MORE):
            try:
                more = read_json(text.encode()).content
            except UnreadableError as error:
                raise ValueError(str(error)) from None
            if not isinstance(more, dict):
                raise ValueError('must be part of a truss file, such as {"service": "wet"}')
            if "name" in more:
                raise ValueError("cannot give a name: the mark is the truss's name")
            self.entry.definition = more

    def _type(self) -> None:
        shape = self.entry.definition.get("shape")
        if TYPE not in self.values and isinstance(shape, dict) and "type" in shape:
            return
        if TYPE not in self.values and TYPE in self.places:
            raise ValueError(f"is required: one of {', '.join(SHAPES)}")
        word = re.sub(r"\s+truss$", "", self.values.get(TYPE, "common"), flags=re.IGNORECASE)
        if "girder" in word.lower():
            raise ValueError("give the girder's shape, such as common or hip, and its load in the column Carries")
        if pattern := next((name for name in PATTERNS if spelling(name) == spelling(word)), None):
            word = "common"
            self.values.setdefault("Webs", pattern)
        self._put(["shape", "type"], choose(_OTHER_TYPES.get(spelling(word), word), SHAPES))

    def _carried(self) -> None:
        if CARRIES in self.places:
            self.entry.carries = parse_carried(self.values.get(CARRIES, ""))
        if GIRDER in self.places or self.entry.carries:
            self.entry.girder = bool(self.values.get(GIRDER) or self.entry.carries)

    def _place(self, field: Field) -> None:
        value, (section, *keys) = self.values[field.title], field.path
        kind = self._shape_type() if section == "shape" else None
        if kind and keys[0] not in SHAPES[kind].model_fields:
            if value in (0, False):
                return
            raise ValueError(f"does not apply to a {kind.replace('_', ' ')} truss; leave it empty")
        family = {each.end: each for each in FIELDS if each.key == field.key}
        given = {end: self.values[each.title] for end, each in family.items() if each.title in self.values}
        if set(given) == {None}:
            self._put(field.path, value)
        elif field.end == next(end for end in (0, 1) if end in given):
            self._put(field.path, _pair(field, given, one_sided=bool(kind and issubclass(SHAPES[kind], Mono))))

    def _shape_type(self) -> str | None:
        with suppress(ValueError, TypeError, KeyError):
            return choose(self.entry.definition["shape"]["type"], SHAPES)
        return None

    def _put(self, path: list[str], value: Any) -> None:
        section: Any = self.entry.definition
        for key in path[:-1]:
            section = section.setdefault(key, {}) if isinstance(section, dict) else None
        if not isinstance(section, dict) or path[-1] in section:
            raise ValueError(f"is given in the column {MORE[0]} too; keep one")
        section[path[-1]] = value

    def _bearings(self) -> None:
        """The shape's own walls, with their outer faces where they were."""
        if BEARING not in self.values:
            return
        try:
            outline = outline_of(parse_shape(self.entry.definition.get("shape")), USUAL_CHORD, USUAL_CHORD)
        except ValueError:
            # The shape's own fault is told with the rest of the truss file's.
            return
        width, bearings = parse_length(self.values[BEARING]), list[Json]()
        for index, bearing in enumerate(outline.bearings):
            wall = bearing.chord == "bottom" and bearing.width == WALL
            start = round(bearing.end - width, 6) if wall and index else bearing.start
            bearings.append({"from": start, "width": width if wall else bearing.width, "chord": bearing.chord})
        if all(bearing.width != WALL for bearing in outline.bearings):
            raise ValueError("does not apply to a truss that has no wall under an end; leave it empty")
        self._put(["bearings"], bearings)


def _value(field: Field, cell: Cell, context: Context) -> Any:
    if cell.problem:
        raise ValueError(cell.problem)
    return field.kind.read(cell, context)


def _pair(field: Field, given: Mapping[int | None, Any], *, one_sided: bool) -> list[Any]:
    """The column for both ends stands in for the end that has none of its own."""
    name = field.path[-1]
    if one_sided and field.key not in _ZERO_IF_LEFT_OUT:
        raise ValueError(f"this shape has one {name}; give it in the column {name.capitalize()}")
    if len(given) == 3:
        raise ValueError(f"the {name} is given for both ends and for each; leave {quoted(name.capitalize())} empty")
    other = 0 if field.key in _ZERO_IF_LEFT_OUT else None
    pair = [given.get(0, given.get(None, other)), given.get(1, other if one_sided else given.get(None, other))]
    if None in pair:
        raise ValueError(f"give the other end's {name} too")
    return pair
