"""The shape picker, and the fields of each shape."""

from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from design.core.spec.shape import SHAPES, Common, Mono

from .bindings import Binding, Ends, Rows, Sides
from .values import Length, Pick, Pitch, Value


class Sketch(NamedTuple):
    """SVG paths in a box of 64 by 26."""

    label: Any
    chords: str
    webs: str = ""


SKETCHES = {
    "common": Sketch(gettext_lazy("Common"), "M2 24 32 4 62 24Z", "M17 14 22 24 32 4 42 24 47 14"),
    "mono": Sketch(gettext_lazy("Mono"), "M8 24 56 4V24Z", "M32 24V14L56 24"),
    "hip": Sketch(gettext_lazy("Hip"), "M2 24 21 10H43L62 24Z", "M21 24V10L32 24 43 10V24"),
    "half_hip": Sketch(gettext_lazy("Half hip"), "M6 24 25 10H58V24Z", "M25 24V10L42 24 58 10"),
    "jack": Sketch(gettext_lazy("Jack"), "M14 26 46 6M46 24H17", "M46 6V24"),
    "gable": Sketch(gettext_lazy("Gable"), "M2 24 32 4 62 24Z", "M16 24V15M24 24V9M32 24V4M40 24V9M48 24V15"),
    "scissor": Sketch(gettext_lazy("Scissor"), "M2 24 32 2 62 24 32 15Z", "M32 2V15L18 12M32 15 46 12"),
    "cathedral": Sketch(gettext_lazy("Cathedral"), "M2 24 32 2 62 24H42L22 17Z", "M22 9V17L32 2 42 24 47 13"),
    "gambrel": Sketch(gettext_lazy("Gambrel"), "M8 24 16 9 32 2 48 9 56 24Z", "M16 9 24 24 32 2 40 24 48 9"),
    "attic": Sketch(gettext_lazy("Attic"), "M4 24 32 2 60 24Z", "M19 24V12M45 24V12M24 8H40"),
    "piggyback_base": Sketch(gettext_lazy("Piggyback"), "M6 24 22 10H42L58 24Z", "M24 8 32 1 40 8Z"),
    "piggyback_cap": Sketch(gettext_lazy("Cap"), "M20 11 32 1 44 11Z", "M6 24 18 14H46L58 24Z"),
    "flat": Sketch(gettext_lazy("Flat"), "M4 24V12L60 7V24Z", "M4 12 18 24 32 10 46 24 60 7"),
    "floor": Sketch(gettext_lazy("Floor"), "M2 22V12H62V22Z", "M2 12 14 22 26 12V22M38 22V12L50 22 62 12"),
    "custom": Sketch(gettext_lazy("Custom"), "M4 24V17L22 3 34 11H48L60 18V24Z", "M22 3V24L34 11"),
}


def shapes_with(key: str) -> set[str]:
    return {name for name, shape in SHAPES.items() if key in shape.model_fields}


def shapes_using(binding: Binding) -> dict[str, set[str]]:
    """The shapes for which each of a binding's fields shows. A list shows or hides as a whole."""
    two_sided = {name for name, shape in SHAPES.items() if issubclass(shape, Common)}
    fewer = {"pitch_right": two_sided, "heel_right": two_sided, "depth_right": {"flat"}}
    fewer |= {"on_flat": {"floor"}, "custom_on_flat": {"custom"}}
    shapes = shapes_with(binding.path.split(".")[1])
    names = [binding.name] if isinstance(binding, Rows) else binding.fields
    return {name: fewer.get(name, shapes) for name in names}


def other_hints(imperial: bool) -> dict[str, dict[str, str]]:
    """What a blank field means on a shape where its usual hint would be untrue."""
    no_room, no_overhang = {"room_width": _("No room")}, {"overhang_right": _("None")}
    return {
        **{name: no_overhang for name, shape in SHAPES.items() if issubclass(shape, Mono)},
        "piggyback_base": {
            "setback": _("From the height"),
            "height": _("Up to %s") % ("12 ft" if imperial else "3658 mm"),
        },
        "gambrel": {**no_room, "setback": _("A fifth of the way")},
        "custom": {**no_room, "studs": _("No studs")},
    }


def size_bindings(imperial: bool) -> list[Binding]:
    same, up_to = _("Same as left"), _("Up to %s")
    span = Length(_("Span"), _("e.g. %s") % ("25-6-8" if imperial else "7620, 25-0-0"))
    depth = Length(_("Depth"), _("e.g. %s") % ("16 in" if imperial else "400")), Length(_("Right depth"), same)
    overhang = Length(_("Overhang"), _("None")), Length(_("Right overhang"), same)
    support = {False: _("A wall all along"), True: _("Its ends (structural)")}
    ends = {None: _("Neither"), "left": _("Left"), "right": _("Right")}
    lumber = _("Lumber lies"), _("On flat"), _("On edge")
    fields = {
        "setback": Length(_("Setback"), up_to % ("8 ft" if imperial else "2438 mm")),
        "height": Length(_("Height of the top"), _("From the setback")),
        "upper_pitch": Pitch(_("Upper pitch"), _("A third of the pitch")),
        "bottom_pitch": Pitch(_("Ceiling pitch"), _("Half the pitch")),
        "vault.width": Length(_("Vault width"), _("Two thirds")),
        "vault.from": Length(_("Vault starts at x"), _("The left end")),
        "open": Pick(_("High end"), {False: _("Closed"), True: _("Open")}),
        "structural": Pick(_("Stands on"), support),
        "studs": Length(_("Stud spacing"), "2-0-0" if imperial else "610 mm"),
        "room.width": Length(_("Room width"), up_to % ("13 ft" if imperial else "4000 mm")),
        "room.height": Length(_("Room height"), "8-0-0" if imperial else "2438 mm"),
        "room.from": Length(_("Room starts at x"), _("Centred")),
        "room.post": Pick(_("Post in the room"), {False: _("None"), True: _("Under the peak")}),
        "rise": Length(_("Bottom chord rises"), _("Level")),
        "on_flat": Pick(lumber[0], {True: lumber[1], False: lumber[2]}),
        "chase.width": Length(_("Chase width"), _("No chase")),
        "chase.from": Length(_("Chase starts at x"), _("Centred")),
        "open_end": Pick(_("Open end"), ends),
        "purlined": Pick(_("A level top is"), {False: _("The roof"), True: _("Under the roof")}),
        "floor": Pick(_("Carries"), {False: _("A roof"), True: _("A floor")}),
        "seat": Length(_("Top chord seat"), "0-3-8" if imperial else "89 mm"),
    }
    chords = {"bottom": _("Bottom"), "top": _("Top")}
    bearing = Pick(_("Left bears on"), chords), Pick(_("Right bears on"), chords)
    return [
        Binding("shape.span", "span", span, needed=True),
        Ends("shape.pitch", "pitch", Pitch(_("Pitch"), _("e.g. 8/12")), Pitch(_("Right pitch"), same), needed=True),
        Ends("shape.depth", "depth", *depth, needed=True),
        Ends("shape.overhang", "overhang", *overhang, blank_left=0),
        Rows("shape.top", "top_points", _("Upper edge of the top chord"), _point(), keep_empty=True),
        Rows("shape.bottom", "bottom_points", _("Underside of the bottom chord"), _point(), keep_empty=True),
        *(Binding(f"shape.{key}", key.replace(".", "_"), field) for key, field in fields.items()),
        Binding("shape.on_flat", "custom_on_flat", Pick(lumber[0], {False: lumber[2], True: lumber[1]})),
        Sides("shape.bearing", "bearing", *bearing, blank="bottom"),
    ]


def cut_end_bindings(stored_shape: str) -> list[Binding]:
    none, one_sided = _("None"), issubclass(SHAPES[stored_shape], Mono)
    stubs = Length(_("Left stub"), none), Length(_("Right stub"), none)
    cantilevers = Length(_("Left cantilever"), none), Length(_("Right cantilever"), none)
    return [
        Sides("shape.stub", "stub", *stubs, blank=0, one_sided=one_sided),
        Sides("shape.cantilever", "cantilever", *cantilevers, blank=0, one_sided=one_sided),
    ]


def heel_bindings(imperial: bool) -> list[Binding]:
    heels = Length(_("Heel height"), _("From the butt cut")), Length(_("Right heel height"), _("Same as left"))
    return [
        Ends("shape.heel", "heel", *heels),
        Binding("shape.butt_cut", "butt_cut", Length(_("Butt cut"), "0-0-4" if imperial else "6.35 mm")),
    ]


def _point() -> dict[int, Value]:
    return {0: Length(_("x from the left")), 1: Length(_("Height, y"))}
