"""A result, checked by other programs: PyNite for its model, and Shapely for its pieces and plates."""

import numpy as np
import pytest
import shapely
from Pynite import FEModel3D
from shapely.affinity import rotate, translate


def pynite_model(result, combined=True):
    """The exported model, and nothing else of ours."""
    frame, model = FEModel3D(), result["model"]
    fixed = {support["node"]: support["fix"] for support in model["supports"]}
    rigid = {element[end] for element in model["elements"] for end in "ij" if not element[f"pin_{end}"]}
    for node in model["nodes"]:
        name, fix = node["id"], fixed.get(node["id"], "")
        frame.add_node(name, node["x"], node["y"], 0)
        frame.def_support(name, "x" in fix, "y" in fix, True, True, True, name not in rigid)
    for element in model["elements"]:
        name = element["id"]
        frame.add_material(name, element["E"], element["E"] / 16, 0.3, 0)
        frame.add_section(name, element["A"], element["I"], element["I"], element["I"])
        frame.add_member(name, element["i"], element["j"], name, name)
        frame.def_releases(name, Rzi=element["pin_i"], Rzj=element["pin_j"])
    for case in result["load_cases"]:
        frame.add_load_combo(case["id"], {case["id"]: 1})
        for load in case["element_loads"]:
            end = min(load["to"], frame.members[load["element"]].L())
            for key, direction in (("wx", "FX"), ("wy", "FY")):
                if any(load[key]):
                    frame.add_member_dist_load(load["element"], direction, *load[key], load["from"], end, case["id"])
        for load in case["node_loads"]:
            frame.add_node_load(load["node"], "FX", load["fx"], case["id"])
            frame.add_node_load(load["node"], "FY", load["fy"], case["id"])
    for combination in result["combinations"] if combined else ():
        frame.add_load_combo(combination["id"], combination["factors"])
    frame.analyze_linear(check_stability=False, sparse=False)
    return frame


def assert_pynite_agrees(result):
    for named in (result["members"], result["pieces"], result["joints"], result["model"]["nodes"]):
        assert len({each["id"] for each in named}) == len(named)
    frame = pynite_model(result, combined=False)
    for case in result["load_cases"]:
        name = case["id"]
        for node, moved in case["displacements"].items():
            assert moved == pytest.approx([frame.nodes[node].DX[name], frame.nodes[node].DY[name]], abs=1e-4)
        for reaction in case["reactions"]:
            node = frame.nodes[reaction["node"]]
            assert [reaction["fx"], reaction["fy"]] == pytest.approx([node.RxnFX[name], node.RxnFY[name]], abs=0.1)
        for element, forces in case["forces"].items():
            member = frame.members[element]
            ends, globally = member.f(name).ravel(), member.F(name).ravel()
            assert forces["axial"] == pytest.approx([-ends[0], ends[6]], abs=0.1)
            assert np.abs(forces["shear"]) == pytest.approx(np.abs(ends[[1, 7]]), abs=0.1)
            assert forces["moment"] == pytest.approx(globally[[5, 11]], abs=10)


def assert_pieces_fit(truss):
    """No overlap, one connected body, and the outline that was asked for."""
    shapes = np.array([shapely.Polygon(piece["outline"]) for piece in truss["pieces"]])
    assert all(shape.is_valid and shape.exterior.is_ccw for shape in shapes)
    for one, other in shapely.STRtree(shapes).query(shapes).T:
        assert one == other or shapes[one].intersection(shapes[other]).area < 0.5, (one, other)
    whole = shapely.union_all(shapely.buffer(shapes, 0.005, join_style="mitre"))
    assert whole.geom_type == "Polygon"
    outline = truss["outline"]
    profile = shapely.Polygon([*outline["bottom"], *outline["top"][::-1]])
    within_span = shapely.Polygon(whole.exterior).intersection(shapely.box(0, -1e5, outline["span"], 1e5))
    astray = within_span.difference(profile) if "open" in outline["ends"] else within_span.symmetric_difference(profile)
    assert astray.area < 0.02 * profile.length
    return whole


def assert_every_piece_is_plated(result):
    """Two plates really lie on each piece; or one on a block, a stub of a web, or a chord with an open end."""
    plates = {}
    for joint in result["joints"]:
        plate = joint["plate"]
        centred = shapely.box(-plate["length"] / 2, -plate["width"] / 2, plate["length"] / 2, plate["width"] / 2)
        for contact in joint["contacts"]:
            assert contact["teeth_provided"] >= max(contact["teeth_required"], 1)
            plates.setdefault(contact["piece"], []).append(translate(rotate(centred, plate["angle"]), *plate["centre"]))
    for piece in result["pieces"]:
        holding = [
            plate for plate in plates[piece["id"]] if plate.intersection(shapely.Polygon(piece["outline"])).area > 400
        ]
        free_end = piece["role"] in ("top", "bottom") and "open" in result["outline"]["ends"]
        assert len(holding) >= (1 if free_end or piece["role"] in ("wedge", "block") or piece["length"] < 200 else 2), (
            piece["id"]
        )
