"""Form fields that each hold one value of a truss file, and say how they understood it."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from design.core import units
from design.core.fields import choose
from design.core.lumber import Lumber

# Below this, a bare number from someone who works in feet and inches is more likely those than mm.
SURELY_MILLIMETRES = 100


class Value(forms.CharField):
    """Stored as typed. Blank leaves the key out."""

    is_never_blank = False

    def __init__(self, label: Any, hint: Any = "", **attrs: Any) -> None:
        attrs = {"placeholder": hint, "autocomplete": "off", "autocapitalize": "none", "spellcheck": "false", **attrs}
        super().__init__(label=label, required=False, widget=forms.TextInput(attrs))

    def shown(self, stored: Any, imperial: bool) -> str:
        return str(stored).removesuffix(".0")

    def stored(self, text: str) -> Any:
        return text

    def echo(self, text: str, imperial: bool) -> str:
        """Raises ValueError, with the cause, for text that cannot be read."""
        return ""


class Length(Value):
    def shown(self, stored: Any, imperial: bool) -> str:
        text = super().shown(stored, imperial)
        return f"{text} mm" if imperial and _bare_number(text) else text

    def echo(self, text: str, imperial: bool) -> str:
        mm = units.parse_length(text)
        if imperial and 0 < abs(_bare_number(text)) < SURELY_MILLIMETRES:
            raise ValueError(_("add a unit: %(n)s in, %(n)s ft or %(n)s mm") % {"n": text})
        return f"{units.format_length(mm, imperial)} · {units.format_length(mm, not imperial)}"


class Bracing(Length):
    """A spacing, or the name of what braces the chord all along."""

    def echo(self, text: str, imperial: bool) -> str:
        return super().echo(text, imperial) if any(map(str.isdigit, text)) else ""


class Pitch(Value):
    def shown(self, stored: Any, imperial: bool) -> str:
        return stored if isinstance(stored, str) else f"{super().shown(stored, imperial)} deg"

    def echo(self, text: str, imperial: bool) -> str:
        slope = units.parse_pitch(text)
        return f"{round(slope * 12, 2):g}/12 · {math.degrees(math.atan(slope)):.1f}°"


class Pressure(Value):
    def echo(self, text: str, imperial: bool) -> str:
        kpa = units.parse_pressure(text)
        if kpa < 0:
            raise ValueError(_("cannot be negative"))
        return f"{round(kpa, 3):g} kPa · {kpa / units.parse_pressure('1 psf'):.1f} psf"


class NetPressure(Value):
    def echo(self, text: str, imperial: bool) -> str:
        kpa = units.parse_pressure(text)
        return (_("%g kPa suction") if kpa < 0 else _("%g kPa inward")) % abs(round(kpa, 3))


class Force(Value):
    def echo(self, text: str, imperial: bool) -> str:
        newtons = units.parse_force(text)
        return f"{newtons / units.POUND:.0f} lb" if imperial else f"{round(newtons / 1000, 3):g} kN"


class LineLoad(Value):
    def echo(self, text: str, imperial: bool) -> str:
        load = units.parse_line_load(text)
        return f"{load * units.FOOT / units.POUND:.0f} plf" if imperial else f"{round(load, 3):g} kN/m"


class Trapezoid(LineLoad):
    """One intensity, or two as in `2 to 5`. A unit at either end holds for both."""

    def shown(self, stored: Any, imperial: bool) -> str:
        if not isinstance(stored, list):
            return super().shown(stored, imperial)
        ends = [LineLoad.shown(self, end, imperial) for end in stored]
        mixed = len({bool(_unit_of(end)) for end in ends}) > 1
        return " to ".join(f"{end} kN/m" if mixed and not _unit_of(end) else end for end in ends)

    def stored(self, text: str) -> Any:
        ends = re.split(r" (?:to|à) ", text, maxsplit=1, flags=re.IGNORECASE)
        unit = next(filter(None, map(_unit_of, ends)), "")
        return text if len(ends) == 1 else [end if _unit_of(end) else f"{end} {unit}".strip() for end in ends]

    def echo(self, text: str, imperial: bool) -> str:
        ends = self.stored(text)
        return " → ".join(LineLoad.echo(self, end, imperial) for end in (ends if isinstance(ends, list) else [ends]))


class LumberName(Value):
    def __init__(self, label: Any, hint: Any, parse: Callable[[str], Lumber]) -> None:
        super().__init__(label, hint, list="lumber-names")
        self.parse = parse

    def echo(self, text: str, imperial: bool) -> str:
        return self.parse(text).name


class Pick(Value):
    """One of a few values. The first is what the engine takes when the key is left out."""

    def __init__(self, label: Any, options: Mapping[Any, Any], *, always_stored: bool = False, **attrs: Any) -> None:
        super().__init__(label)
        self.values = {_key(value): value for value in options}
        self.is_never_blank = always_stored
        self.labels = dict(zip(self.values, options.values(), strict=True))
        self.default = None if always_stored else next(iter(self.values))
        self.widget = forms.Select(attrs, [(self.shown(value, False), text) for value, text in options.items()])

    def shown(self, stored: Any, imperial: bool) -> str:
        key = choose(_key(stored), self.values)
        return "" if key == self.default else key

    def stored(self, text: str) -> Any:
        return self.values[text]

    def named(self, stored: Any) -> str:
        return str(self.labels[choose(_key(stored), self.values)])

    def echo(self, text: str, imperial: bool) -> str:
        if text not in self.values:
            raise ValueError(_("choose one from the list"))
        return ""


class Name(Value):
    """One of a catalogue's names. The stored one is offered even if it has gone, for the engine to refuse."""

    def __init__(self, label: Any, blank: Any, names: Iterable[str], stored: Any) -> None:
        super().__init__(label)
        offered = dict.fromkeys([*names, *([] if stored is None else [self.shown(stored, False)])])
        self.widget = forms.Select(choices=[("", blank), *((name, name) for name in offered)])

    def shown(self, stored: Any, imperial: bool) -> str:
        return str(stored).strip()


def _key(value: Any) -> str:
    return "unset" if value is None else str(value).lower().removesuffix(".0")


def _unit_of(text: str) -> str:
    match = re.search(r"[a-z][a-z/]*$", text, re.IGNORECASE)
    return match[0] if match else ""


def _bare_number(text: str) -> float:
    with suppress(ValueError):
        return units.parse_number(text)
    return 0
