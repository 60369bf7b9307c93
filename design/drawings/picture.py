"""A truss on the screen, before or after it is designed."""

from collections.abc import Sequence

from . import callouts, load_marks, parts, svg
from .canvas import Canvas, Data
from .dimensions import draw_clear_spaces, draw_dimensions
from .figures import Units
from .supports import draw_bearing

# Lettering and line weights are fixed, so a smaller canvas makes them larger on the screen.
_PICTURE, _THUMBNAIL = (400, 200), (260, 120)


def truss_picture(
    result_or_preview: Data,
    *,
    imperial: bool = False,
    dimensions: bool = True,
    point_loads: Sequence[Data] = (),
    line_loads: Sequence[Data] = (),
) -> str:
    """Inline SVG that fills whatever holds it. Without dimensions it is a thumbnail."""
    truss = result_or_preview
    canvas = Canvas.fitting(truss, *(_PICTURE if dimensions else _THUMBNAIL))
    drawn = [draw_bearing(canvas, truss, bearing) for bearing in truss["bearings"]]
    drawn.append(parts.draw_lumber(canvas, truss))
    drawn.append(parts.draw_plates(canvas, truss))
    if dimensions:
        drawn += load_marks.draw_point_loads(canvas, truss, point_loads)
        drawn.append(draw_clear_spaces(canvas, truss, Units(imperial)))
        marks = [
            *load_marks.label_point_loads(canvas, truss, point_loads),
            *callouts.label_pitches(canvas, truss),
            *load_marks.draw_line_loads(canvas, line_loads),
        ]
        drawn.append(svg.group(marks, fill=canvas.inks.text))
        drawn.append(draw_dimensions(canvas, truss, Units(imperial)))
    name = truss["name"]
    return svg.document(drawn, canvas.box(), role="img", aria_label=name or None, aria_hidden=None if name else "true")
