"""A DXF file being drawn."""

import io
import math
from collections.abc import Iterable, Mapping, Sequence

from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from design.core.geometry import Point, degrees_of

DIMENSIONS, TEXT = "DIMENSIONS", "TEXT"


class Sheet:
    """`layers` maps names to AutoCAD's colour numbers. Points are shifted by `origin`."""

    def __init__(self, layers: Mapping[str, int], lettering: float) -> None:
        self.lettering, self.origin = lettering, (0.0, 0.0)
        self._document = new("R2010", units=units.MM)
        self._space = self._document.modelspace()
        for name, colour in {**layers, DIMENSIONS: 8, TEXT: 7}.items():
            self._document.layers.add(name, color=colour, lineweight=13)
        sizes = {"dimtxt": 1, "dimtsz": 0.3, "dimgap": 0.3, "dimexe": 0.4, "dimexo": 0.6}
        style = {name: share * lettering for name, share in sizes.items()}
        plain = {"dimdec": 1, "dimzin": 8, "dimdsep": ord("."), "dimtad": 1, "dimtih": 0, "dimtoh": 0}
        self._document.dimstyles.new("KINGPOST", dxfattribs=style | plain)

    def outline(self, layer: str, points: Iterable[Sequence[float]]) -> None:
        corners = [self._placed(point) for point in points]
        self._space.add_lwpolyline(corners, close=len(corners) > 2, dxfattribs={"layer": layer})

    def text(self, words: str, at: Point, *, along: Point = (1, 0), size: float = 1, centred: bool = True) -> None:
        entity = self._space.add_text(
            _literal(words), height=size * self.lettering, rotation=_upright(along), dxfattribs={"layer": TEXT}
        )
        alignment = TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.LEFT
        entity.set_placement(self._placed(at), align=alignment)

    def dimension(self, start: Point, end: Point, *, through: Point, along: Point) -> None:
        """A true dimension, which CAD measures again. Its line passes `through`."""
        if not math.isclose((end[0] - start[0]) * along[0] + (end[1] - start[1]) * along[1], 0, abs_tol=0.05):
            ends = map(self._placed, (through, start, end))
            options = {"angle": _upright(along), "dimstyle": "KINGPOST", "dxfattribs": {"layer": DIMENSIONS}}
            self._space.add_linear_dim(*ends, **options).render()  # type: ignore[arg-type]

    def finished(self) -> bytes:
        zoom.extents(self._space, factor=1.1)
        stream = io.StringIO()
        self._document.write(stream)
        return self._document.encode(stream.getvalue())

    def _placed(self, point: Sequence[float]) -> Point:
        return self.origin[0] + point[0], self.origin[1] + point[1]


def _upright(along: Point) -> float:
    return (degrees_of(along) + 89.5) % 180 - 89.5


def _literal(words: str) -> str:
    """CAD reads %%d, ^J and \\U+0041 as codes."""
    words = words.replace("\\", "\\U+005C").replace("^", "^ ")
    return words.replace("%", "%%%") if "%%" in words else words
