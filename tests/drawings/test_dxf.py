import io

import ezdxf
import pytest
import shapely

from design.drawings.dxf import Titled, plan_dxf, trusses_dxf
from design.layout import lay_out
from design.layout.plan import Marked, plan_of
from shop.site.command import main
from tests.kinds import result_of
from tests.layout.roofs import LOADS


def opened(content):
    document = ezdxf.read(io.StringIO(content.decode()))
    assert not document.audit().has_errors
    return document


def outlines(document, layer):
    return [list(each.vertices()) for each in document.modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')]


def measured(document):
    return {round(each.get_measurement(), 1) for each in document.modelspace().query('DIMENSION[layer=="DIMENSIONS"]')}


def words(document):
    return [each.dxf.text for each in document.modelspace().query("TEXT")]


def test_the_command_draws_a_25_foot_fink_at_full_size_in_millimetres(tmp_path, monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")
    assert main(["design", "examples/fink.json", "--dxf", str(tmp_path / "t.dxf")]) == 0
    document = opened((tmp_path / "t.dxf").read_bytes())
    assert document.header["$INSUNITS"] == 4
    lumber = shapely.union_all([shapely.Polygon(each) for each in outlines(document, "LUMBER")])
    # 6.35 + 88.9 / cos(33.69°) at the heel, 12.5 ft at 8/12 above that, and a 10.5 in overhang.
    left, _, right, top = lumber.bounds
    assert (left, right, top) == pytest.approx((0, 7886.7, 2653.2), abs=0.05)
    assert {7620, 266.7, 113.2, 2653.2} <= measured(document)
    assert "Sample plate values: not for construction" in words(document)


@pytest.mark.parametrize("kind", ["wide face", "girder"])
def test_every_piece_and_plate_is_where_it_was_designed(kind):
    result = result_of(kind)
    document = opened(trusses_dxf([Titled(result, "T")]))
    assert outlines(document, "LUMBER") == [[tuple(p) for p in piece["outline"]] for piece in result["pieces"]]
    drawn = outlines(document, "PLATES")
    faced = [joint["plate"] for joint in result["joints"] if joint["face"] != "wide"]
    for plate, shape in zip(faced, (shapely.Polygon(each) for each in drawn if len(each) == 4), strict=True):
        assert (shape.area, *shape.centroid.coords[0]) == pytest.approx(
            (plate["width"] * plate["length"], *plate["centre"])
        )
    assert sum(len(each) == 2 for each in drawn) == 2 * (len(result["joints"]) - len(faced))


def test_several_trusses_lie_apart_and_a_failure_and_a_mark_are_said_as_they_are():
    result = result_of("wide face")
    document = opened(trusses_dxf([Titled(result, "É%%d^J"), Titled({**result, "status": "fail"}, "B")]))
    pieces, count = [shapely.Polygon(each) for each in outlines(document, "LUMBER")], len(result["pieces"])
    assert shapely.union_all(pieces[:count]).distance(shapely.union_all(pieces[count:])) > 2000
    assert words(document).count("FAILS: DO NOT BUILD") == 1
    assert sum("TPIC 2019" in each for each in words(document)) == 2
    assert any(each.startswith("É%%%%%%d^ J") for each in words(document))


def test_a_plan_has_each_truss_its_walls_and_its_sizes():
    laid = lay_out({"length": 3658, "width": 4000, "pitch": "6/12"}, LOADS).to_dict()
    marks = {
        each["key"]: Marked(each["role"], state="fail" if each["role"] == "gable" else "pass")
        for each in laid["members"]
    }
    document = opened(plan_dxf(plan_of([("Roof", laid, marks)]), "Roof plan"))
    # Six bays of 2 ft.
    assert [shapely.Polygon(each).area for each in outlines(document, "TRUSSES")] == pytest.approx([4000 * 38.1] * 7)
    assert shapely.Polygon(outlines(document, "WALLS")[0]).bounds == (0, 0, 3658, 4000)
    assert {3658, 4000, 609.6} <= measured(document)
    assert (words(document).count("common"), words(document).count("gable (not proven)")) == (5, 2)
