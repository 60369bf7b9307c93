"""The trusses that a truss file allows: its webs, lumber and details wherever it leaves them open."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from typing import Any

from ..errors import InputError
from ..framing.bearings import bearings_of
from ..framing.chords import Chords
from ..framing.pins import pinned_slots
from ..joints.coverage import bite_length
from ..loads.code import code_of
from ..lumber import Lumber
from ..shapes.layouts import awkwardness, lines_of, longest_panels, refitted, schemes_at, top_panels
from ..shapes.opening import SAME_PLACE, Layout, Opening, WebLine
from ..shapes.outline import Outline, outline_of
from ..shapes.patterns import PATTERNS, pattern_layout, suits_patterns
from ..shapes.stations import Scheme, bearings_needing_joints
from ..shapes.triangulation import parted
from ..spec import Spec
from ..standards.tpic2019 import members as tpic
from ..truss import Choice, chords_of, opening_of
from .cost import least_cost, steel_price

MOST_WEBS = 100
SHALLOWEST_CHORD = 89.0  # so that the heels of a roof's trusses match, and there is wood to nail to
LOWEST_END = 60.0
UNLIKE_DEPTHS = 2.1  # of two chord pieces that meet: a 2x4 may meet a 2x8
LIKE_OVERHANGS = 610.0

Webs = str | Scheme | Layout


@dataclass(frozen=True)
class Draft:
    """One truss that might be tried."""

    choice: Choice
    webs: Webs = field(compare=False)  # what its layout follows from
    opening: Opening = field(compare=False)
    layout: Layout = field(compare=False)
    least_cost: float = field(compare=False)
    too_shallow: Mapping[str, float] = field(default_factory=dict, compare=False)  # by slot, for some joint


def palettes_of(spec: Spec) -> list["Palette"]:
    """On flat, every piece must be as wide as every other, so each width is a palette of its own."""
    stock = [each.lumber for each in spec.stock]
    top, bottom = ((pinned or stock[0]).depth for pinned in (spec.lumber.top, spec.lumber.bottom))
    outline = outline_of(spec.shape, top, bottom)
    slots = pinned_slots(spec, outline)
    hung = any(each.chord == "top" for each in bearings_of(spec, outline))
    if max(clear_spans(spec, outline), default=0.0) > tpic.LONG_SPAN or (hung and outline.on_flat):  # 4.1(2), E.2
        stock = [each for each in stock if each.d >= SHALLOWEST_CHORD] or stock
    stock = [each for each in stock if spec.edition.minimum_bite(each, bite_length(outline))] or stock
    if not outline.on_flat:
        return [Palette(spec, stock, slots, on_flat=False)]
    pinned = [lumber.on_edge().d for lumber in spec.named_lumber.values()]
    widths = pinned[:1] or sorted({lumber.d for lumber in stock if lumber.d <= SHALLOWEST_CHORD}) or [stock[0].d]
    return [
        Palette(spec, [each for each in stock if each.d == width] or stock, slots, on_flat=True) for width in widths
    ]


def clear_spans(spec: Spec, outline: Outline) -> list[float]:
    return [right.start - left.end for left, right in pairwise(bearings_of(spec, outline))]


def _sorted(sizes: Mapping[str, Lumber]) -> tuple[tuple[str, Lumber], ...]:
    return tuple((slot, sizes[slot]) for slot in sorted(sizes))


class Palette:
    """The lumber that may go in each slot, and the drafts that can be made from it."""

    def __init__(self, spec: Spec, stock: list[Lumber], slots: Mapping[str, Lumber], on_flat: bool) -> None:
        """`slots` are those whose lumber is pinned."""
        self.spec, self.steel, self.pinned = spec, steel_price(spec), dict(slots)
        graded = [each for each in stock if each.no2_or_better] or stock
        chords = [each for each in graded if on_flat or each.d >= SHALLOWEST_CHORD] or graded
        webs = [each for each in stock if each.no2_or_better or each.d > 64] or stock
        pinned = spec.lumber
        self._ladders = {
            "top": [pinned.top] if pinned.top else chords,
            "bottom": [pinned.bottom] if pinned.bottom else chords,
            "web": [pinned.webs] if pinned.webs else webs,
            "collar": chords,
            "slider": chords,
            "wedge": [],
        }
        self._fitted: dict[Choice, Opening | None] = {}
        self.bare, fitted = self._with_sliders(*self._cheapest_that_fits())
        self.opening = opening_of(spec, self.bare, fitted)
        self.outline = outline = fitted.outline
        if not (outline.floor or outline.room or outline.chase) and code_of(spec, outline) not in ("part9", "given"):
            # Wind's uplift presses the bottom chord, and a pressed panel may hold no hinge. But this style also
            # hinges the corners of a room or a chase, which makes a mechanism of it.
            self.bare = replace(self.bare, splices="joints")
        self.symmetric = self.opening.is_symmetric and abs(outline.overhang[0] - outline.overhang[1]) <= LIKE_OVERHANGS
        # A named shape's heel height follows from the top chord's depth, so the slopes that end in heels go together.
        follows = outline_of(spec.shape, self.bare.top.depth + 1, self.bare.bottom.depth).top != outline.top
        low = min(outline.heel_heights) + 150
        slopes = zip(("top0", f"top{len(outline.top) - 2}"), outline.heel_heights, strict=True)
        self._heel_slopes = tuple(
            dict.fromkeys(slot for slot, height in slopes if follows and (height < low or slot == "top0"))
        )
        self._lines: dict[Scheme, Layout] = {}
        self._known: set[Layout] = set()
        self._panels = list(top_panels(self.opening)) if spec.webs is None else [0.0]

    def ladder(self, slot: str) -> list[Lumber]:
        """Cheapest first."""
        if slot in self.pinned:
            return [self.pinned[slot]]
        return self._ladders.get(slot.rstrip("0123456789"), self._ladders["web"])

    @property
    def has_more(self) -> bool:
        return bool(self._panels)

    @property
    def leaves_a_choice(self) -> bool:
        return self.spec.webs is None or not all(dict(self.spec.lumber).values())

    def begin_at(self, panel: float) -> None:
        """Longer panels than this come last."""
        self._panels.sort(key=lambda each: each > panel)

    def more(self) -> list[tuple[Draft, float]]:
        """The new layouts with the next shorter panel, in the cheapest lumber, and how awkward each is."""
        panel, found = self._panels.pop(0), []
        for webs in self._webs_at(panel):
            layout = self._layout(webs, self.opening)
            known = tuple(WebLine(round(top, -1), round(bottom, -1)) for top, bottom in layout)
            if known not in self._known and len(layout) <= MOST_WEBS:
                self._known.add(known)
                awkward = awkwardness(self.opening, layout) if self.spec.webs is None else 0.0
                found.append((self._draft(self.bare, webs, self.opening, layout), awkward))
        return found

    def _webs_at(self, panel: float) -> Iterator[Webs]:
        opening, pinned = self.opening, self.spec.webs
        if pinned is not None:
            yield pinned if isinstance(pinned, str) else tuple(WebLine(web.top, web.bottom) for web in pinned)
            return
        if suits_patterns(opening) and not (opening.carried or opening.on_flat or bearings_needing_joints(opening)):
            for name in PATTERNS:
                top, bottom = longest_panels(opening, pattern_layout(name, opening))
                if top <= panel and bottom <= 2 * panel:
                    yield name
        yield from schemes_at(opening, panel)

    def changed(self, draft: Draft, lumber: Mapping[str, Lumber] | None = None, **changes: Any) -> Draft | None:
        """With other lumber in these slots and their twins, or other details. None if the chords would not fit."""
        choice = replace(draft.choice, **changes)
        if lumber:
            choice = self._resized(draft, choice, lumber)
        if (opening := self._opening(choice)) is None:
            return None
        depths = [choice.lumber_in(f"web{n}", opening.on_flat).depth for n in range(len(draft.layout))]
        layout = self._layout(draft.webs, opening, depths)
        if len(layout) != len(draft.layout):
            choice = replace(choice, upgrades=tuple(each for each in choice.upgrades if not each[0].startswith("web")))
        return replace(self._draft(choice, draft.webs, opening, layout), too_shallow=draft.too_shallow)

    def fits(self, draft: Draft, lumber: Mapping[str, Lumber]) -> bool:
        return self._opening(self._resized(draft, draft.choice, lumber)) is not None

    def _resized(self, draft: Draft, choice: Choice, lumber: Mapping[str, Lumber]) -> Choice:
        sizes = dict(choice.upgrades) | {
            twin: each for slot, each in lumber.items() for twin in self.twins(draft, slot)
        }
        plain = replace(choice, upgrades=())
        kept = {slot: each for slot, each in sizes.items() if each != plain.lumber_in(slot) or "slider" in slot}
        return replace(choice, upgrades=_sorted(kept | self.pinned))

    def twins(self, draft: Draft, slot: str) -> tuple[str, ...]:
        """The slots that take the same lumber as this one, itself included. A pinned slot is alone."""
        if slot in self.pinned:
            return (slot,)
        return tuple(each for each in self._matching(draft, slot) if each not in self.pinned)

    def _matching(self, draft: Draft, slot: str) -> tuple[str, ...]:
        role = slot.rstrip("0123456789")
        if slot in self._heel_slopes:
            return self._heel_slopes
        if not self.symmetric or role == slot:
            return (slot,)
        index = int(slot.removeprefix(role))
        if role == "web":
            span, (top, bottom) = self.opening.span, draft.layout[index]
            apart = [abs(web.top + top - span) + abs(web.bottom + bottom - span) for web in draft.layout]
            other = apart.index(min(apart)) if min(apart) <= 2 * SAME_PLACE else index
        else:
            other = {"top": len(self.outline.top) - 2, "bottom": len(self.outline.bottom) - 2}.get(role, 1) - index
        return tuple(sorted({slot, f"{role}{other}"}))

    def _draft(self, choice: Choice, webs: Webs, opening: Opening, layout: Layout) -> Draft:
        ends = [x for x, hung in zip((0, opening.span), opening.hung_ends, strict=True) if hung]
        stout = next((each for each in self._ladders["web"] if each.d >= SHALLOWEST_CHORD), choice.web)
        slots = (f"web{index}" for index, web in enumerate(layout) if web.top in ends)
        if thin := {slot: stout for slot in slots if choice.lumber_in(slot).d < stout.d}:  # Table E.1
            choice = replace(choice, upgrades=_sorted(dict(choice.upgrades) | thin | self.pinned))
        choice = replace(choice, webs=webs if isinstance(webs, str) else layout)
        return Draft(
            choice, webs, opening, layout, least_cost(self.spec, choice, self.outline, opening, layout, self.steel)
        )

    def _layout(self, webs: Webs, opening: Opening, depths: Sequence[float] = ()) -> Layout:
        if not isinstance(webs, Scheme):
            return pattern_layout(webs, opening) if isinstance(webs, str) else webs
        if webs not in self._lines:
            self._lines[webs] = lines_of(self.opening, webs)
        lines = self._lines[webs] if opening == self.opening else refitted(self._lines[webs], self.opening, opening)
        return parted(opening, lines_of(opening, webs) if lines is None else lines, depths)

    def _opening(self, choice: Choice) -> Opening | None:
        upgrades = tuple(each for each in choice.upgrades if not each[0].startswith("web"))
        key = Choice((), choice.top, choice.bottom, choice.web, upgrades, heels=choice.heels)
        if key not in self._fitted:
            try:
                chords = chords_of(self.spec, key)
                meeting = (pair for chord in (chords.top, chords.bottom) for pair in pairwise(chord.lumbers))
                alike = all(1 / UNLIKE_DEPTHS < one.d / other.d < UNLIKE_DEPTHS for one, other in meeting)
                self._fitted[key] = opening_of(self.spec, key, chords) if alike else None
            except InputError:
                self._fitted[key] = None
        return self._fitted[key]

    def _with_sliders(self, choice: Choice, chords: Chords) -> tuple[Choice, Chords]:
        """Where there is no height for an end vertical, even if the bearing then needs a joint of its own."""
        for end in chords.ends:
            if (
                end.detail == "vertical"
                and chords.top.inner[end.side][1] - chords.bottom.inner[end.side][1] < LOWEST_END
            ):
                heels = ("slider", choice.heels[1]) if end.side == 0 else (choice.heels[0], "slider")
                with suppress(InputError):
                    choice, chords = replace(choice, heels=heels), chords_of(self.spec, replace(choice, heels=heels))
        return choice, chords

    def _cheapest_that_fits(self) -> tuple[Choice, Chords]:
        """A heel detail that the designer insists on may need deeper chords."""
        tops, bottoms = ({each.d: each for each in self._ladders[role][::-1]}.values() for role in ("top", "bottom"))
        web, refusals = self._ladders["web"][0], []
        collar = () if web.d >= SHALLOWEST_CHORD else (("collar", self._ladders["collar"][0]),)
        for top, bottom in sorted(
            product(tops, bottoms), key=lambda pair: sum(self.spec.stock_of(each).price for each in pair)
        ):
            choice = Choice((), top, bottom, web, _sorted(self.pinned), plies=self.spec.plies or 1)
            try:
                chords = chords_of(self.spec, choice)
            except InputError as error:
                refusals.append(error)
            else:
                return replace(
                    choice, upgrades=_sorted(dict(collar if chords.outline.room else ()) | self.pinned)
                ), chords
        raise refusals[0]
