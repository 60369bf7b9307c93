"""A list whose items have too many keys for a table: each is a card, with its rarer fields folded away."""

from collections.abc import Iterable, Mapping
from typing import Any

from .bindings import Rows
from .document import put, value_at
from .values import Value

# The column that decides, and the values for which a field applies.
Condition = tuple[str, tuple[str, ...]]


class Cards(Rows):
    def __init__(
        self,
        path: str,
        label: Any,
        columns: Mapping[str, Value],
        *,
        needed: Iterable[str],
        more: Mapping[str, Value] | None = None,
        when: Mapping[str, Condition] | None = None,
    ) -> None:
        self.more, self.when = more or {}, when or {}
        every = {**columns, **self.more}
        super().__init__(path, path.rpartition(".")[2], label, every, optional=set(every) - set(needed))

    def arranged(self, row: str, form: Any) -> Any:
        def cell(column: str) -> dict[str, Any]:
            decider, values = self.when.get(column, ("", ()))
            condition = f"{self.cell(row, decider)}={' '.join(values)}" if decider else ""
            return {"field": form[self.cell(row, column)], "when": condition}

        more = [cell(column) for column in self.more]
        return {
            "main": [cell(column) for column in self.columns if column not in self.more],
            "more": more,
            "open": any(each["field"].value() or each["field"].errors for each in more),
        }

    def in_use(self, typed: Mapping[str, str]) -> Mapping[str, str]:
        idle = {
            self.cell(row, column): ""
            for row in self.rows
            for column, (decider, values) in self.when.items()
            if typed[self.cell(row, decider)] not in values
        }
        return {**typed, **idle}

    def shown(self, stored: Any, imperial: bool) -> dict[str, str]:
        shown = super().shown(stored, imperial)
        # A drop-down that is never blank stands at its first value for a key that was left out.
        for row in range(len(stored) if isinstance(stored, list) else 0):
            for column, field in self.columns.items():
                if field.is_never_blank and not shown[name := self.cell(str(row), column)]:
                    shown[name] = field.widget.choices[0][0]
        return shown

    def _item(self, row: str, typed: Mapping[str, str]) -> Any:
        item = self._without_column(row)
        for column, field in self.columns.items():
            if text := typed[self.cell(row, column)]:
                put(item, column, field.stored(text))
        return item

    def _part(self, item: Any, column: Any) -> Any:
        return value_at(item, column)
