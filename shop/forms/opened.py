"""A form carries the record as it was opened, so that one person's changes can be told from another's."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.core import signing
from django.http import QueryDict
from django.utils.translation import gettext as _

from .document import put, value_at

Details = Mapping[str, Any]


@dataclass(frozen=True)
class Opened:
    job: int | None
    version: Any
    details: Details

    @classmethod
    def sent_with(cls, data: QueryDict | None) -> "Opened | None":
        try:
            return cls(*signing.loads(data.get("opened", ""), salt="opened")) if data else None
        except signing.BadSignature:
            return None

    @property
    def signed(self) -> str:
        return signing.dumps([self.job, self.version, self.details], salt="opened", compress=True)

    def changed_in(self, details: Details) -> list[str]:
        return list(_differing(self.details, details, ""))

    def merged(self, theirs: Details, mine: Details) -> dict[str, Any]:
        """Their changes and mine. Where we both changed a value, mine."""
        result = deepcopy(dict(theirs))
        paths = self.changed_in(mine)
        # Half of one shape and half of another is no shape.
        if "definition.shape" in self.changed_in(theirs) and any(_within(path, "definition.shape") for path in paths):
            paths.append("definition.shape")
        for path in paths:
            put(result, path, deepcopy(value_at(mine, path)))
        return result


class Difference(NamedTuple):
    label: str
    opened: str
    theirs: str
    mine: str
    clashes: bool


def differences(opened: Opened, theirs: Details, mine: Details, form: Any) -> list[Difference]:
    """Whatever either changed, with an empty text for the one who left it alone."""
    by_them, by_me = opened.changed_in(theirs), opened.changed_in(mine)

    def row(path: str) -> Difference:
        label, field = form.describing(path)
        before, *after = (value_at(each, path) for each in (opened.details, theirs, mine))
        texts = ["" if value == before else _text(value, field) for value in after]
        return Difference(label, _text(before, field), texts[0], texts[1], all(texts) and after[0] != after[1])

    return sorted(map(row, dict.fromkeys([*by_them, *by_me])), key=lambda each: not each.clashes)


def _within(path: str, part: str) -> bool:
    return f"{path}.".startswith(f"{part}.")


def _differing(before: Any, after: Any, path: str) -> Iterator[str]:
    objects = all(value is None or isinstance(value, Mapping) for value in (before, after))
    if objects and value_at(before, "type") == value_at(after, "type"):
        for key in {**(before or {}), **(after or {})}:
            yield from _differing(value_at(before, key), value_at(after, key), f"{path}.{key}".lstrip("."))
    elif before != after:
        yield path


def _text(value: Any, field: Any = None) -> str:
    if value in (None, "", []):
        return _("not set")
    if isinstance(value, Mapping):
        return ", ".join(f"{key.replace('_', ' ')} {_text(each)}" for key, each in value.items())
    if isinstance(value, list):
        return "; ".join(_text(each, field) for each in value)
    if hasattr(field, "named"):
        return str(field.named(value))
    if isinstance(value, float):
        return f"{value:.10g}"
    return (_("yes") if value else _("no")) if isinstance(value, bool) else str(value)
