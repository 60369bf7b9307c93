"""ANSI/TPI 1 6.2.2.1 and 6.2.2.5: partitions that are left out, and live load that stops short of a chase."""

from collections.abc import Iterator
from itertools import pairwise

from ..framing.frame import Frame
from ..spec import Spec
from ..spec.carried import Wall
from ..standards.ansi_tpi1 import loads as ansi
from ..standards.nbc.live import USES
from .area import AreaLoads
from .bays import open_bays
from .carried import span_ends
from .patterns import Pattern
from .recipe import Recipe


def is_ignored(wall: Wall, spec: Spec, frame: Frame, loads: AreaLoads) -> bool:
    return spec.us.ignore_partitions and not bars_to_ignoring(wall, spec, frame, loads)


def bars_to_ignoring(wall: Wall, spec: Spec, frame: Frame, loads: AreaLoads) -> list[str]:
    points = [joint.station.at[0] for joint in frame.along["top"] if joint.station.is_panel_point]
    return ansi.bars_to_ignoring(
        wall.weight,
        spacing=max(spec.spacing, *(width * 1000 for *_, width in loads.widths)),
        panel=max((right - left for left, right in pairwise(points)), default=frame.chords.outline.span),
        live=loads.top_live,
        residential=frame.chords.outline.floor and loads.use in (None, USES["residential"]),
    )


def unloaded_stretches(spec: Spec, frame: Frame) -> list[tuple[float, float]]:
    if not (spec.us.chase_loading and frame.chords.outline.floor):
        return []
    return [
        stretch
        for bay in open_bays(frame)
        for start, end in span_ends(frame)
        if start < sum(bay.floor) / 2 < end
        for stretch in ansi.unloaded_stretches(bay.top, (start, end))
    ]


def chase_recipes(spec: Spec, frame: Frame, whole: Recipe) -> Iterator[Recipe]:
    for start, end in unloaded_stretches(spec, frame) if whole.kind == "L" else ():
        name = f"none from x = {start:.0f} to {end:.0f}"
        yield whole.patterned(Pattern(name, name, (start, end), (1.0, 0.0, 1.0)))
