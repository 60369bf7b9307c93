"""Results small enough to count and price by hand."""

from dataclasses import asdict

from design.core.lumber import parse_lumber
from design.material.takeoff import Order

NO2 = "2x4 SPF No.2"


def piece(name, length, lumber=NO2, outline=None):
    kind = parse_lumber(lumber)
    outline = outline or [(0, 0), (length, 0), (length, kind.depth), (0, kind.depth)]
    return {"id": name, "role": "web", "lumber": lumber, "b": kind.b, "outline": outline, "grain": (1, 0)}


def result(*pieces, plates=(), plies=1, members=(), **given):
    return {
        "input": given,
        "plies": plies,
        "pieces": pieces,
        "members": members,
        "joints": [{"plate": {"series": "sample-20", "width": w * 25.4, "length": n * 25.4}} for w, n in plates],
        "basis": {
            "lumber": {each["lumber"]: asdict(parse_lumber(each["lumber"])) for each in pieces},
            "plate": {"thickness": 0.912, "confirmed": False},
        },
    }


def order(*pieces, quantity=1, mark="T1", released=False, **more):
    return Order("Job", mark, quantity, result(*pieces, **more), released)
