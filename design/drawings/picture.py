"""A truss on the screen, before or after it is designed."""

from . import callouts, parts, svg
from .canvas import Canvas, Data
from .dimensions import draw_clear_spaces, draw_dimensions
from .figures import Units
from .supports import draw_bearing

# Lettering and line weights are fixed, so a smaller canvas makes them larger on the screen.
_PICTURE, _THUMBNAIL = (400, 200), (260, 120)


def truss_picture(result_or_preview: Data, *, imperial: bool = False, dimensions: bool = True) -> str:
    """Inline SVG that fills whatever holds it. Without dimensions it is a thumbnail."""
    truss = result_or_preview
    canvas = Canvas.fitting(truss, *(_PICTURE if dimensions else _THUMBNAIL))
    drawn = [draw_bearing(canvas, truss, bearing) for bearing in truss["bearings"]]
    drawn.append(parts.draw_lumber(canvas, truss))
    drawn.append(parts.draw_plates(canvas, truss))
    if dimensions:
        drawn.append(draw_clear_spaces(canvas, truss, Units(imperial)))
        drawn.append(svg.group(callouts.label_pitches(canvas, truss), fill=canvas.inks.text))
        drawn.append(draw_dimensions(canvas, truss, Units(imperial)))
    name = truss["name"]
    return svg.document(drawn, canvas.box(), role="img", aria_label=name or None, aria_hidden=None if name else "true")
