"""The plates of an existing truss, a row to a joint."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from design.core import InputError
from design.core.units import INCH, parse_length, parse_number, parse_pitch
from design.drawings.figures import Units, trimmed
from design.drawings.joint_picture import joint_picture
from design.drawings.names import kind_of
from design.editions.comparison import plate_entry
from design.editions.entry import mirror_joints

from .base import Form
from .values import Value

COLUMNS = {"size": "size", "right": "centre", "up": "centre", "angle": "angle"}  # and the part of a pin in each
_AT_PLATE = re.compile(r"plates\[(\d+)\]\.?(size|centre|angle)?(\[1\])?")


class PlatesForm(Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    mirror = forms.BooleanField(required=False)

    def __init__(self, data: Any, result: Mapping[str, Any], version: int, *, imperial: bool) -> None:
        super().__init__(data, initial={"version": version})
        self.result, self.units, self.twins = result, Units(imperial), mirror_joints(result)
        self.plates: list[dict[str, Any]] = []
        self.fields["mirror"].label = _("Both halves are alike: fill each blank row from its mirror joint")
        labels = {"size": _("size"), "right": _("centre, right"), "up": _("centre, up"), "angle": _("angle")}
        for entry in result["joints"]:
            plate = plate_entry(entry["plate"])
            shown = plate["size"], *map(self._offset_text, plate["centre"]), trimmed(plate["angle"])
            for (column, part), text in zip(COLUMNS.items(), shown, strict=True):
                name, offered = f"{entry['id']}_{column}", {"list": "plate-sizes"} if column == "size" else {}
                self.fields[name] = Value(f"{entry['id']} {labels[column]}", **offered, **{"data-drawn": text})
                if part in entry["plate"].get("pinned", ()):
                    self.initial[name] = text

    def rows(self) -> Iterator[dict[str, Any]]:
        for entry in self.result["joints"]:
            yield {
                "id": entry["id"],
                "kind": kind_of(self.result, entry),
                "datum": entry["plate"]["datum_name"],
                "twin": self.twins.get(entry["id"]),
                "picture": joint_picture(self.result, entry),
                "cells": [self[f"{entry['id']}_{column}"] for column in COLUMNS],
            }

    @property
    def sizes(self) -> list[str]:
        return [f"{width / INCH:g}x{length / INCH:g}" for width, length in self.result["basis"]["plate"]["sizes"]]

    def clean(self) -> None:
        typed = {entry["id"]: self._row(entry["id"]) for entry in self.result["joints"]}
        self.plates = [{"joint": name, **row} for name, row in typed.items() if row]
        if self.cleaned_data.get("mirror"):
            blank = (name for name, twin in self.twins.items() if typed[twin] and not typed[name])
            self.plates += [{"joint": name, **_mirrored(typed[self.twins[name]])} for name in blank]

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        with super().showing_refusals():
            try:
                yield
            except InputError as error:
                for problem in error.problems:
                    if match := _AT_PLATE.match(problem.field):
                        column = ("up" if match[3] else "right") if match[2] == "centre" else match[2] or "size"
                        # The box lists the series' sizes itself.
                        cause = re.sub("; its sizes.*", _("; a manager can add that size to it"), problem.text)
                        self.add_error(f"{self.plates[int(match[1])]['joint']}_{column}", cause)
                    else:
                        self.add_error(None, str(problem))

    def _row(self, joint: str) -> dict[str, Any]:
        readers = {"size": _size, "right": self._offset, "up": self._offset, "angle": _angle}
        found: dict[str, Any] = {}
        typed = {column: self.cleaned_data.get(f"{joint}_{column}", "").replace("\u2212", "-") for column in COLUMNS}
        for column, text in typed.items():
            try:
                found |= {column: readers[column](text)} if text else {}
            except ValueError as error:
                self.add_error(f"{joint}_{column}", str(error))
        if bool(typed["right"]) != bool(typed["up"]):
            self.add_error(f"{joint}_{'up' if typed['right'] else 'right'}", _("give both distances, or neither"))
        centre = [found.pop(column) for column in ("right", "up") if column in found]
        return found | ({"centre": centre} if len(centre) > 1 else {})

    def _offset(self, text: str) -> float:
        """A bare figure is in the unit at the head of its column."""
        bare = re.fullmatch(r"[-+]? ?[0-9.,/ ]+", text)
        return parse_length(f"{text} in" if bare and self.units.imperial else text)

    def _offset_text(self, mm: float) -> str:
        """Exact, so that saving again moves no plate."""
        if self.units.imperial and abs(round(mm / INCH * 16) * INCH / 16 - mm) < 0.006:
            return self.units.small(mm).replace("\u2212", "-")
        return f"{mm + 0:g}" + " mm" * self.units.imperial


def _size(text: str) -> str:
    return re.sub(r"[\"”]|in$", "", text.lower().replace(",", ".").replace("*", "x")).strip()


def _angle(text: str) -> float:
    """In degrees, or as a slope such as 6/12."""
    with suppress(ValueError):
        if "/" in text:
            return round(math.degrees(math.atan(parse_pitch(text.lstrip("-")))), 4) * (-1 if text[0] == "-" else 1)
        return parse_number(text.removesuffix("deg").removesuffix("°").strip())
    raise ValueError(_("give degrees, such as 26.6, or a slope, such as 6/12"))


def _mirrored(row: dict[str, Any]) -> dict[str, Any]:
    turned = {"angle": -row["angle"] + 0} if "angle" in row else {}
    return row | turned | ({"centre": [-row["centre"][0] + 0, row["centre"][1]]} if "centre" in row else {})
