"""The outline, pieces and model, in the result format."""

from ..geometry import point_at
from ..spec import Bearing
from ..truss import Truss
from .plain import Json, plain


def geometry_of(truss: Truss) -> Json:
    outline = truss.outline
    return {
        "name": truss.spec.name,
        "outline": {
            "span": outline.span,
            "height": round(outline.height, 4),
            "top": plain(outline.top),
            "bottom": plain(outline.underside),
            "overhang": list(outline.overhang),
            "heels": plain(outline.heel_heights),
            "webs": truss.choice.webs if isinstance(truss.choice.webs, str) else None,
            "ends": [end.detail for end in truss.frame.chords.ends],
            "room": outline.room and outline.room._asdict(),
            **{key: plain(getattr(outline, key)) for key in ("chase", "purlined", "on_flat", "floor")},
        },
        "pieces": [
            {
                "id": piece.id,
                "role": piece.role,
                "lumber": piece.lumber.name,
                "b": piece.lumber.b,
                "d": piece.lumber.d,
                "outline": plain(piece.outline),
                "length": round(piece.length, 4),
                "grain": list(piece.grain),
            }
            for piece in truss.frame.pieces
        ],
        "bearings": [
            {
                "id": f"R{n}",
                "from": each.start,
                "width": each.width,
                "y": _seat_of(truss, each),
                "chord": each.chord,
                "continuous": each.continuous,
                "block": each.block,
            }
            for n, each in enumerate(truss.frame.bearings, 1)
        ],
    }


def _seat_of(truss: Truss, bearing: Bearing) -> float:
    top = truss.frame.chords.top.inner
    if bearing.block:
        return top[-(bearing.centre > 0)][1] - bearing.block
    return point_at(top if bearing.chord == "top" else truss.outline.underside, bearing.centre)[1]


def model_of(truss: Truss) -> Json:
    model = truss.analogue.model
    names = [node.id for node in model.nodes]
    return {
        "nodes": [{"id": name, "x": x, "y": y} for name, (x, y) in model.nodes],
        "elements": [each._asdict() | {"i": names[each.i], "j": names[each.j]} for each in model.elements],
        "supports": [{"node": names[node], "fix": fix} for node, fix in model.supports],
    }
