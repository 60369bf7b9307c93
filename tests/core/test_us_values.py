"""ANSI/TPI 1 6.4. Expected values are from its tables, or worked by hand."""

import pytest

from design.core import InputError
from design.core.fields import parsed
from design.core.spec.us_rules import PlantQuality
from design.core.us_values import adjusted_values

WOOD = {"F_b": 1500, "F_t": 700, "F_v": 70, "F_c_perp": 425, "F_c": 1300, "E": 1_400_000}
ALL = WOOD | {"V_LR": 160, "V_t": 900, "V_s": 600}
TREATED = {"treatment": "fire_retardant", "C_tr": dict.fromkeys([*WOOD, "V_LR"], 0.9)}
ROW = {"trusses": 3, "spacing": 24, "sheathing": "3/8"}


def adjusted(plant=(), **given):
    return adjusted_values({"reference": ALL} | given, parsed(PlantQuality, dict(plant)))


def factor(clause, part="lumber", **given):
    return next(each["values"] for each in adjusted(**given)[part]["factors"] if each["clause"].startswith(clause))


def figures(table, key="adjusted"):
    return {name: each[key] for name, each in table["values"].items()}


def test_a_top_chord_by_hand():
    """Snow 1.15; repetitive 1.15 and 1.10; 110 °F dry 0.8, and 0.9 on F_t and E; a 1 3/4 in split in 3 1/2 in, 1.67.

    F_b 1500 x 1.15 x 1.15 x 0.8 = 1587; F_t 700 x 1.15 x 1.1 x 0.9 = 796.95; F_v 70 x 1.15 x 0.8 x 1.67 = 107.548;
    F_c 1300 x 1.15 x 1.1 x 0.8 = 1315.6; C_T = 1 + 2300 x 72 / (0.59 x 1,400,000) = 1.200484.
    """
    cracks = {"shear_basis": "D245-88", "split": "1 3/4 in", "shake": 0}
    lumber = adjusted(loads=["permanent", "snow"], temperature=110, buckling_length="6 ft", **ROW, **cracks)["lumber"]
    strengths = {"F_b": 1587, "F_t": 796.95, "F_v": 107.548, "F_c_perp": 340, "F_c": 1315.6}
    assert figures(lumber) == pytest.approx(strengths | {"E": 1_260_000, "E_buckling": 1_512_610.2})
    assert lumber["values"]["F_b"]["metric"] == pytest.approx(10.942, abs=5e-4)


def test_a_plate_by_hand():
    """V_LR 160 x wind 1.6 x green 0.8 x treated 0.9 x C_q 1.2 = 221.184; the steel takes only 4/3."""
    answer = adjusted(loads=["snow", "wind"], moisture="green", C_q=1.2, **TREATED | {"treatment": "preservative"})
    assert figures(answer["plate"]) == pytest.approx({"V_LR": 221.184, "V_t": 1200, "V_s": 800})
    assert answer["plate"]["values"]["V_t"]["metric"] == pytest.approx(210.15, abs=5e-3)
    assert [each["symbol"] for each in answer["plate"]["factors"] if each["entered"]] == ["C_tr"]
    assert answer["tooth_count"]


def test_load_duration_and_the_steels_increase():
    listed = {"permanent": 0.9, "normal": 1, "snow": 1.15, "construction": 1.25, "wind": 1.6, "earthquake": 1.6}
    for load, C_D in (listed | {"impact": 2}).items():
        assert factor("6.4.1", loads=load) == dict.fromkeys(["F_b", "F_t", "F_v", "F_c"], C_D)
        assert factor("6.4.1", "plate", loads=load) == {"V_LR": min(C_D, 1.6)}
        assert factor("6.4.10", "plate", loads=load)["V_s"] == (4 / 3 if C_D == 1.6 else 1)
    assert factor("6.4.1", loads="impact", **TREATED)["F_b"] == 1.6
    assert [factor("6.4.1", loads="snow", C_D=C_D)["F_b"] for C_D in (1, 1.15)] == [1, 1.15]


@pytest.mark.parametrize(
    ("change", "F_b", "axial"),
    [
        ({}, 1.15, 1.1),
        ({"spacing": "610 mm"}, 1.15, 1.1),
        ({"spacing": "611 mm"}, 1, 1),
        ({"trusses": 2}, 1, 1),
        ({"member": "web"}, 1, 1),
        ({"sheathing": 0}, 1, 1),
        ({"sheathing": 0, "joined": True}, 1.1, 1.1),
        ({"member": "girder", "trusses": 2}, 1, 1),
        ({"member": "girder", "spacing": 96}, 1.15, 1.1),
    ],
)
def test_repetitive_members(change, F_b, axial):
    assert factor("6.4.2", **ROW | change) == {"F_b": F_b, "F_t": axial, "F_c": axial}


def test_flat_use():
    for width, C_fu in {2: 1, 3: 1, 4: 1.1, 5: 1.1, 6: 1.15, 8: 1.15, 10: 1.2, 12: 1.2}.items():
        assert factor("6.4.3", size=f"2x{width}", flat_use=True) == {"F_b": C_fu}
    assert factor("6.4.3", size="2x10") == {"F_b": 1}
    assert factor("6.4.3", size="4x6", flat_use=True, C_fu=1.05) == {"F_b": 1.05}


@pytest.mark.parametrize(
    ("change", "C_T"),
    [
        ({}, 1.26731),  # 1 + 220,800 / 826,000
        ({"buckling_length": 95}, 1.26453),
        ({"buckling_length": 97}, 1.26731),
        ({"moisture": "green"}, 1.26731),
        ({"moisture": "green_until_sheathed"}, 1.13947),
        ({"grading": "machine_evaluated"}, 1.21029),
        ({"grading": "machine_stress_rated"}, 1.19233),
        ({"size": "2x3", "sheathing": "9.5 mm"}, 1.26731),
        *((each, 1) for each in ({"size": "2x5"}, {"size": "3x4"}, {"sheathing": "9.4 mm"}, {"member": "web"})),
        *((each, 1) for each in ({"moisture": "wet"}, {"buckling_length": None})),
    ],
)
def test_buckling_stiffness(change, C_T):
    given = {"sheathing": 0.375, "buckling_length": 96} | change
    assert factor("6.4.4", **given) == {"E_buckling": pytest.approx(C_T, abs=1e-5)}


def test_wet_service():
    table = {"F_b": 0.85, "F_t": 1, "F_v": 0.97, "F_c_perp": 0.67, "F_c": 0.8, "E": 0.9, "E_buckling": 0.9}
    assert factor("6.4.5", moisture="wet") == table
    assert set(factor("6.4.5", moisture="green").values()) == {1}
    assert [factor("6.4.5", "plate", moisture=each)["V_LR"] for each in ("dry", "green", "wet")] == [1, 0.8, 0.8]
    assert factor("6.4.5", moisture="wet", reference={"F_b": 1150, "F_c": 750}) == {"F_b": 1, "F_c": 1}
    assert factor("6.4.5", moisture="wet", reference={"F_b": 1151, "F_c": 751}) == {"F_b": 0.85, "F_c": 0.8}
    # 1150 / 1.1 = 1045.5
    on_flat = [factor("6.4.5", moisture="wet", flat_use=True, reference={"F_b": F_b}) for F_b in (1045, 1046)]
    assert on_flat == [{"F_b": 1}, {"F_b": 0.85}]


@pytest.mark.parametrize(
    ("T", "tension", "dry", "wet"),
    [(100, 1, 1, 1), (100.1, 0.9, 0.8, 0.7), (125, 0.9, 0.8, 0.7), ("52 °C", 0.9, 0.7, 0.5), ("150F", 0.9, 0.7, 0.5)],
)
def test_temperature(T, tension, dry, wet):
    for moisture, others in (("dry", dry), ("wet", wet)):
        expected = dict.fromkeys(WOOD, others) | dict.fromkeys(["F_t", "E", "E_buckling"], tension)
        assert factor("6.4.6", temperature=T, moisture=moisture) == expected


@pytest.mark.parametrize(
    ("size", "crack", "limits"),
    [
        ("2x4", "split", (1.75, 2.625, 3.5)),
        ("2x8", "split", (3.625, 5.4375, 7.25)),
        ("3x8", "split", (1.25, 1.875, 2.5)),
        ("2x8", "shake", (0.25, 0.375, 0.5)),
    ],
)
def test_shear_stress(size, crack, limits):
    def C_H(length, basis="D245-88"):
        return factor("6.4.7", size=size, shear_basis=basis, **{"split": 0, "shake": 0, crack: length})["F_v"]

    assert [C_H(length) for length in (0, *limits)] == [2, 1.67, 1.5, 1.33]
    assert [C_H(length + 0.01) for length in (0, *limits)] == [1.67, 1.5, 1.33, 1]
    assert C_H(0, "D245-99") == factor("6.4.7", shear_basis="D245-88")["F_v"] == 1


def test_incising_and_treatment_are_as_entered():
    entered = {"C_i": {"E": 0.95}, "C_tr": {"E": 0.8}}
    lumber = adjusted(reference={"E": "1,400,000"}, treatment="incised", **entered)["lumber"]
    assert figures(lumber) == pytest.approx({"E": 1_064_000, "E_buckling": 1_064_000})


def test_the_plants_C_q_goes_by_the_face():
    plant = {"wide_face": 0.95, "narrow_face": 1.11}
    for size, face, C_q in (("2x4", "wide", 0.95), ("2x4", "narrow", 1.11), ("3x4", "narrow", 0.95)):
        assert factor("6.4.11", "plate", plant=plant, size=size, plated_face=face) == {"V_LR": C_q}
    assert [adjusted(plant, plated_face="narrow", C_q=C_q)["tooth_count"] for C_q in (1.11, 1.12)] == [False, True]


@pytest.mark.parametrize(
    ("key", "most", "by_program"),
    [("wide_face", 1, False), ("narrow_face", 1.11, False), ("wide_face", 1.25, True), ("narrow_face", 1.25, True)],
)
def test_the_limits_on_the_plants_C_q(key, most, by_program):
    assert getattr(parsed(PlantQuality, {key: most, "by_program": by_program}), key) == most
    with pytest.raises(InputError, match=f"^{key}: "):
        parsed(PlantQuality, {key: most + 0.001, "by_program": by_program})


@pytest.mark.parametrize(
    ("typed", "psi"), [("1,500", 1500), ("1 500 PSI", 1500), ("1.5e3", 1500), ("1.5 ksi", 1500), ("10,5 MPa", 1522.9)]
)
def test_a_stress_as_people_type_it(typed, psi):
    assert figures(adjusted(reference={"F_b": typed})["lumber"]) == {"F_b": pytest.approx(psi, abs=0.01)}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"reference": {}}, "reference.F_b: enter"),
        ({"reference": {"F_b": 11.8}}, "reference.F_b: must be from 20 to 10000 psi"),
        ({"reference": {"E": "9,500 MPa"}}, "reference.E: .*ambiguous"),
        ({"reference": {"V_t": "900 psi"}}, "reference.V_t: .*lb/in"),
        ({"temperature": 150.1}, "temperature: must be from"),
        ({"temperature": "300 K"}, "temperature: .*not a temperature"),
        ({"C_q": 1.251}, "C_q: must be from"),
        ({"loads": "snow", "C_D": 1.16}, "C_D: may only lower"),
        ({"loads": []}, "loads: must name"),
        ({"size": "4x2"}, "size: "),
        ({"size": "3x6", "flat_use": True}, "C_fu: is required"),
        ({"C_fu": 1.2}, "C_fu: is entered only"),
        ({"trusses": 3}, "spacing: is required"),
        ({"split": 0}, "shake: is required"),
        ({"treatment": "incised"}, "C_i.F_b: is required"),
        ({"treatment": "fire_retardant", "C_tr": dict.fromkeys(WOOD, 0.9)}, "C_tr.V_LR: is required"),
        (TREATED | {"moisture": "green"}, "moisture: cannot be green"),
        ({"C_i": {"E": 0.95}}, "C_i.E: applies only"),
    ],
)
def test_bad_input_names_its_field(given, message):
    with pytest.raises(InputError, match=f"^{message}"):
        adjusted(**given)
