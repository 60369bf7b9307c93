"""The cutting list, followed as a sawyer would."""

import math
from itertools import product

import numpy as np
import shapely

from design.core.preview import preview_truss
from design.drawings.cuts import batches
from design.drawings.figures import Units
from design.drawings.shop_tables import cutting_row
from tests.core.trusses import real_fink, varied
from tests.drawings.printed import names_in, read
from tests.drawings.shapes import DETAILED, NO2, TRUSSES, designed


def rows_of(truss, imperial=False, plies=1, quantity=1):
    return {
        row["pieces"]: row for row in (cutting_row(batch, plies, quantity, Units(imperial)) for batch in batches(truss))
    }


def sawn(row, imperial, by_angle):
    """The piece that the row's figures give: by tape and square, or by setting the saw to each angle."""

    def corners(cuts):
        points = [np.zeros(2)]
        for cut in reversed(cuts):
            angle = math.radians(float(cut["angle"].rstrip("°")))
            along, across = read(cut["along"], imperial), read(cut["across"], imperial)
            way = np.array([math.cos(angle), math.sin(angle)])
            run = way * math.hypot(along, across) if by_angle else (math.copysign(along, way[0]), across)
            points.append(points[-1] + run)
        return np.array(points) - (min(x for x, _ in points), 0)

    right = corners(row["right"]) * (-1, 1) + (read(row["overall"], imperial), 0)
    return np.vstack([right, corners(row["left"])[::-1]])


def misfit(corners, piece):
    """How far the sawn piece is from filling its place in the truss, whichever way it is laid in."""
    x, y = piece["grain"]
    wanted = np.array(piece["outline"]) @ [[x, -y], [y, x]]

    def centred(points):
        return shapely.Polygon(points - (points.min(axis=0) + points.max(axis=0)) / 2)

    return min(centred(corners * (a, b)).hausdorff_distance(centred(wanted)) for a in (1, -1) for b in (1, -1))


def faults_in_cutting(truss, imperial):
    pieces, rows, step = (
        {piece["id"]: piece for piece in truss["pieces"]},
        rows_of(truss, imperial),
        Units(imperial).step,
    )
    assert sorted(names_in(", ".join(rows))) == sorted(pieces)
    for names, row in rows.items():
        taped = sawn(row, imperial, by_angle=False)
        middle = taped[:, 1].max() / 2
        centre_line = shapely.make_valid(shapely.Polygon(taped)) & shapely.LineString([(-1, middle), (1e5, middle)])
        # On a long scarf, a rounded depth moves the middle a long way.
        slack = step * (2 + max(read(cut["along"], imperial) for cut in row["left"] + row["right"]) / middle / 2)
        if abs(centre_line.length - read(row["centre_line"], imperial)) > slack:
            yield f"{names}: centre line"
        for piece in (pieces[name] for name in names_in(names)):
            if f"{row['size']} {row['grade']}" != piece["lumber"]:
                yield f"{piece['id']}: lumber"
            if max(misfit(taped, piece), misfit(sawn(row, imperial, by_angle=True), piece)) > 1.5 * step:
                yield f"{piece['id']}: shape"


def test_every_piece_can_be_cut_from_its_printed_figures():
    trusses = [*map(designed, TRUSSES | DETAILED), *(preview_truss(varied(seed)) for seed in range(20))]
    for truss, imperial in product(trusses, (False, True)):
        assert list(faults_in_cutting(truss, imperial)) == [], (truss["outline"], imperial)


def test_the_real_finks_lengths_are_those_that_its_plant_cut():
    rows = rows_of(preview_truss(real_fink()), imperial=True)
    lengths = {names: rows[names]["overall"] for names in ("T1", "B2", "W2, W3", "W1, W4")}
    assert lengths == {"T1": "15-2-10", "B2": "11-0-0", "W2, W3": "9-0-3", "W1, W4": "4-6-5"}


def test_the_real_finks_cuts_by_hand():
    rows = rows_of(preview_truss(real_fink()), imperial=True)
    # atan(8/12) is 33.7 degrees. A plumb cut runs 3.5 x 8/12 in, and the centre line is 150 in / cos 33.7.
    assert rows["T1"]["left"] == [{"angle": "56.3°", "along": "2 5/16", "across": "3 1/2"}]
    assert rows["T1"]["right"] == [{"angle": "123.7°", "along": "2 5/16", "across": "3 1/2"}]
    assert rows["T1"]["centre_line"] == "15-0-4"
    # The scarf rises 3.25 in above the butt cut, and so runs 3.25 x 12/8; at mid-depth it takes 1.5 x 12/8 off.
    assert rows["B2"]["right"] == [
        {"angle": "33.7°", "along": "4 7/8", "across": "3 1/4"},
        {"angle": "90.0°", "along": "0", "across": "1/4"},
    ]
    assert rows["B2"]["centre_line"] == "10-9-12"


def test_a_wedge_by_hand():
    # A 2x4 wedge under a 6/12 chord is 88.9 deep, and so twice that long.
    row = rows_of(designed("wedge"))["WD1, WD2"]
    assert (row["overall"], row["per_truss"]) == ("178", 2)
    assert row["left"] == [{"angle": "26.6°", "along": "178", "across": "89"}]
    assert row["right"] == [{"angle": "90.0°", "along": "0", "across": "89"}]


def test_counts_cover_the_plies_and_the_quantity():
    row = rows_of(preview_truss(real_fink()), plies=3, quantity=7)["W1, W4"]
    assert (row["per_truss"], row["total"]) == (6, 42)


def test_pieces_merge_only_if_shape_and_lumber_are_the_same():
    def piece(name, outline, lumber="2x4 SPF No.2"):
        return {"id": name, "lumber": lumber, "grain": [1, 0], "outline": outline}

    trapezoid = [(0, 0), (900, 0), (870, 89), (50, 89)]
    pieces = [
        piece("first", trapezoid),
        piece("turned over", [(x, -y) for x, y in trapezoid[::-1]]),
        piece("end for end", [(-x, y) for x, y in trapezoid[::-1]]),
        piece("one cut reversed", [(0, 0), (870, 0), (900, 89), (50, 89)]),
        piece("longer", [(0, 0), (901, 0), (871, 89), (50, 89)]),
        piece("better", trapezoid, "2x4 SPF SS"),
    ]
    assert list(rows_of({"pieces": pieces})) == [
        "first, turned over, end for end",
        "one cut reversed",
        "longer",
        "better",
    ]


def test_only_the_scissors_king_post_is_called_notched():
    rows = rows_of(preview_truss(TRUSSES["scissor"] | {"webs": "howe", "lumber": NO2}))
    assert [names for names, row in rows.items() if row["notched"]] == ["W3"]
    # It sits on chords that rise 3/12, which is 14 degrees.
    assert [cut["angle"] for cut in rows["W3"]["left"]] == ["104.0°", "76.0°"]
