"""How form fields stand for a key of a truss file: one value, one for each end, or a list of rows."""

import re
from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import Any

from .values import Value

MOST_ROWS = 120
NEW_ROW = "__row__"


class Binding:
    """One field for one key."""

    def __init__(self, path: str, name: str, field: Value, *, needed: bool = False) -> None:
        self.path, self.name, self.field, self.needed = path, name, field, needed
        self.fields = {name: field}

    def lay_out(self, stored: Any, posted: Iterable[str] | None) -> None:
        """Settles which fields there are."""

    def in_use(self, typed: Mapping[str, str]) -> Mapping[str, str]:
        """With what was left in a field that does not apply blanked."""
        return typed

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        return {self.name: _shown(self.field, stored, imperial)}

    def unchanged(self, typed: Mapping[str, str], stored: Any, imperial: bool) -> bool:
        return all(typed[name] == text for name, text in self.shown(stored, imperial).items())

    def missing(self, typed: Mapping[str, str]) -> list[str]:
        return [self.name] if self.needed and not typed[self.name] else []

    def value(self, typed: Mapping[str, str]) -> Any:
        return self.field.stored(typed[self.name]) if typed[self.name] else None

    def places(self, typed: Mapping[str, str]) -> dict[str, str]:
        """The field at which to show a problem with each path."""
        return {self.path: self.name}


class Ends(Binding):
    """One value, or `[left, right]` when the right end has its own."""

    def __init__(
        self, path: str, name: str, field: Value, right: Value, *, needed: bool = False, blank_left: Any = None
    ) -> None:
        super().__init__(path, name, field, needed=needed)
        self.right, self.blank_left = f"{name}_right", blank_left
        self.fields[self.right] = right

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        ends = stored if isinstance(stored, list) else [stored, None]
        return {name: _shown(self.field, end, imperial) for name, end in zip(self.fields, ends, strict=True)}

    def missing(self, typed: Mapping[str, str]) -> list[str]:
        needed = self.needed or (typed[self.right] and self.blank_left is None)
        return [self.name] if needed and not typed[self.name] else []

    def value(self, typed: Mapping[str, str]) -> Any:
        return [typed[self.name] or self.blank_left, typed[self.right]] if typed[self.right] else super().value(typed)


class Sides(Binding):
    """`[left, right]`, where each end has its own field and a blank one takes `blank`."""

    def __init__(self, path: str, name: str, left: Value, right: Value, *, blank: Any, one_sided: bool = False) -> None:
        super().__init__(path, f"{name}_left", left)
        self.blank, self.one_sided = blank, one_sided
        self.fields[f"{name}_right"] = right

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        ends = stored if isinstance(stored, list) else [stored, None if self.one_sided else stored]
        given = (None if end == self.blank else end for end in ends)
        return {name: _shown(self.field, end, imperial) for name, end in zip(self.fields, given, strict=True)}

    def value(self, typed: Mapping[str, str]) -> Any:
        if not any(typed[name] for name in self.fields):
            return None
        return [field.stored(typed[name]) if typed[name] else self.blank for name, field in self.fields.items()]

    def places(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {self.path: next((name for name in self.fields if typed[name]), self.name)}


class Rows(Binding):
    """A list. Columns named by text make objects, by 0 and 1 make pairs, and a lone None makes plain values.

    An object that holds only its `plain` column is written as that value.
    """

    def __init__(
        self,
        path: str,
        name: str,
        label: Any,
        columns: Mapping[Any, Value],
        *,
        optional: Iterable[str] = (),
        keep_empty: bool = False,
        plain: str | None = None,
    ) -> None:
        super().__init__(path, name, Value(label))
        self.columns, self.optional, self.keep_empty = columns, set(optional), keep_empty
        self.plain = plain
        self.rows: list[str] = []
        self._stored: dict[str, Any] = {}

    def cell(self, row: str, column: Any) -> str:
        return f"{self.name}-{row}-{'value' if column is None else column}".replace(".", "_")

    def arranged(self, row: str, form: Any) -> Any:
        """The row's bound fields, as its template takes them."""
        return [form[self.cell(row, column)] for column in self.columns]

    def lay_out(self, stored: Any, posted: Iterable[str] | None) -> None:
        self._stored = {str(row): item for row, item in enumerate(stored if isinstance(stored, list) else [])}
        if posted is None:
            self.rows = list(self._stored)
        else:
            # In the order sent, since a row can be put in between two others.
            matches = (re.fullmatch(rf"{self.name}-([0-9]{{1,6}})-\w+", key) for key in posted)
            self.rows = list(dict.fromkeys(match[1] for match in matches if match))[:MOST_ROWS]
        for row in (*self.rows, NEW_ROW):
            self.fields |= {self.cell(row, column): deepcopy(field) for column, field in self.columns.items()}

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        return {
            self.cell(str(row), column): _shown(field, self._part(item, column), imperial)
            for row, item in enumerate(stored if isinstance(stored, list) else [])
            for column, field in self.columns.items()
        }

    def unchanged(self, typed: Mapping[str, str], stored: Any, imperial: bool) -> bool:
        texts = [typed[self.cell(row, column)] for row in self._filled(typed) for column in self.columns]
        return texts == list(self.shown(stored, imperial).values()) and (
            isinstance(stored, list) or not self.keep_empty
        )

    def missing(self, typed: Mapping[str, str]) -> list[str]:
        needed = [column for column in self.columns if column not in self.optional]
        cells = (self.cell(row, column) for row in self._filled(typed) for column in needed)
        return [cell for cell in cells if not typed[cell]]

    def value(self, typed: Mapping[str, str]) -> Any:
        items = [self._item(row, typed) for row in self._filled(typed)]
        return items if items or self.keep_empty else None

    def places(self, typed: Mapping[str, str]) -> dict[str, str]:
        places = super().places(typed)
        for index, row in enumerate(self._filled(typed)):
            places[f"{self.path}[{index}]"] = self.cell(row, next(iter(self.columns)))
            for column in self.columns:
                step = f".{column}" if isinstance(column, str) else f"[{column}]"
                places[f"{self.path}[{index}]{step}"] = self.cell(row, column)
        return places

    def _filled(self, typed: Mapping[str, str]) -> list[str]:
        columns = [column for column, field in self.columns.items() if not field.is_never_blank]
        return [row for row in self.rows if any(typed[self.cell(row, column)] for column in columns)]

    def _item(self, row: str, typed: Mapping[str, str]) -> Any:
        texts = {column: typed[self.cell(row, column)] for column in self.columns}
        item = {column: self.columns[column].stored(text) for column, text in texts.items() if text}
        item |= self._without_column(row)
        if list(item) == [self.plain] or None in item:
            return next(iter(item.values()))
        return list(item.values()) if 0 in item else item

    def _without_column(self, row: str) -> dict[str, Any]:
        """What a stored row holds besides its fields stays with that row."""
        stored, shown = self._stored.get(row), {str(column).partition(".")[0] for column in self.columns}
        return {key: value for key, value in stored.items() if key not in shown} if isinstance(stored, dict) else {}

    def _part(self, item: Any, column: Any) -> Any:
        if isinstance(item, Mapping):
            return item.get(column)
        return item[column] if isinstance(column, int) else item if column in (None, self.plain) else None


def _shown(field: Value, stored: Any, imperial: bool) -> str:
    return "" if stored is None else field.shown(stored, imperial).strip()
