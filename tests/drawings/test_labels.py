"""Labels are measured as Chromium sets them, not as the placer reckons them."""

import json
import random
from collections import Counter
from itertools import combinations

import shapely

from design.core import design_truss
from design.core.preview import preview_truss
from design.drawings.elevation import fitted_elevation
from design.drawings.figures import Units
from design.drawings.labels import Label, Placer, around
from design.drawings.picture import truss_picture
from design.drawings.stress_map import stress_map
from tests.drawings.shapes import EXAMPLES, TRUSSES, common, designed, pinned

CROWDED = (
    "wedge",
    "shear plate",
    "gable",
    "attic",
    "long span",
    "bearing block",
    "four plies",
    "chase",
    "tiny jack",
    "tray",
)
MEASURE = """(hidden) => {
  const svg = document.querySelector("svg");
  svg.querySelector(`[data-layer=${hidden}]`)?.remove();
  const placed = (node, points) => points.map(([x, y]) => {
    const point = new DOMPoint(x, y).matrixTransform(svg.getCTM().inverse().multiply(node.getCTM()));
    return [point.x, point.y];
  });
  const { x, y, width, height } = svg.viewBox.baseVal;
  return {
    box: [x, y, x + width, y + height],
    texts: [...svg.querySelectorAll("text")].map((text) => {
      const half = text.getComputedTextLength() / 2, base = +text.getAttribute("y");
      const top = base - 0.72 * text.getAttribute("font-size");
      return [text.textContent, placed(text, [[-half, base], [half, base], [half, top], [-half, top]])];
    }),
    // Lumber, plates, bearings and arrowheads: all but the shapes inside labels and the analogue's supports.
    solids: [...svg.querySelectorAll("polygon:not([transform] *, .hinge)")].map((polygon) =>
      placed(polygon, [...polygon.points].map(({ x, y }) => [x, y]))),
  };
}"""


def faults(page, svg, hidden="forces"):
    page.set_content(svg)
    seen = page.evaluate(MEASURE, hidden)
    texts = [(words, shapely.Polygon(corners)) for words, corners in seen["texts"]]
    solid, frame = shapely.union_all([shapely.Polygon(each) for each in seen["solids"]]), shapely.box(*seen["box"])
    assert texts
    return [
        *(f"{a} touches {b}" for (a, one), (b, other) in combinations(texts, 2) if one.distance(other) < 0.5),
        *(f"{words} is on the truss" for words, box in texts if box.intersects(solid)),
        *(f"{words} is cut off" for words, box in texts if not frame.contains(box)),
    ]


def faults_in_strips(page, elevation):
    """Every strip holds the whole drawing, so a label is cut off only if none of them shows all of it."""
    first, *others = (faults(page, strip.svg) for strip in elevation.strips)
    if not others:
        return first
    hidden = Counter(fault for each in (first, *others) for fault in each if fault.endswith("is cut off"))
    shown = Counter(f"{words} is cut off" for words in page.locator("text").all_text_contents())
    return [*(fault for fault in first if fault not in hidden), *(hidden - shown)]


def seeded_trusses(count):
    chance = random.Random(7)
    for _ in range(count):
        webs, longest = chance.choice([("king_post", 4000), ("fink", 7500), ("fan", 9000), ("double_fink", 11000)])
        pitches = [f"{chance.randint(4, 12)}/12" for _ in range(2)]
        overhangs = [chance.choice([0, 150, 600]) for _ in range(2)]
        yield pinned(common(round(longest * chance.uniform(0.5, 1)), pitches, overhangs), webs)


def test_every_label_is_there_and_clear(page):
    results = [*map(designed, [*TRUSSES, *CROWDED]), *(design_truss(truss).to_dict() for truss in seeded_trusses(4))]
    for n, result in enumerate(results):
        units = Units(imperial=n % 2 == 1)
        elevation = fitted_elevation(result, units, 554, 500 if len(result["joints"]) > 25 else 320 if n % 3 else 220)
        assert faults_in_strips(page, elevation) == [], result["input"]
        named = {each["id"] for kind in ("pieces", "joints", "bearings") for each in result[kind]}
        named |= {joint["plate"]["size"] for joint in result["joints"]}
        assert named <= set(page.locator("text").all_text_contents()), result["input"]
        assert (elevation.left_out, elevation.width <= 554) == (0, True), result["input"]
        assert faults(page, stress_map(result, units).svg, "forces" if n % 3 else "stresses") == [], result["input"]


def test_the_live_picture_is_dimensioned_and_clear(page):
    for n, truss in enumerate(seeded_trusses(12)):
        units = Units(imperial=n % 2 == 1)
        assert faults(page, truss_picture(preview_truss(truss), imperial=units.imperial)) == [], truss
        assert units.length(truss["shape"]["span"]) in page.locator("text").all_text_contents()


def test_every_example_has_a_clear_live_picture(page):
    for n, path in enumerate(sorted(EXAMPLES.glob("*.json"))):
        picture = truss_picture(preview_truss(json.loads(path.read_text())), imperial=n % 2 == 1)
        assert faults(page, picture) == [], path.name


def test_a_thumbnail_has_the_lumber_and_no_words():
    preview = preview_truss(TRUSSES["fink"] | {"name": '"><script>'})
    thumbnail = truss_picture(preview, dimensions=False)
    assert thumbnail.count("<polygon") == len(preview["pieces"]) + len(preview["bearings"])
    assert "<text" not in thumbnail
    assert 'aria-label="&quot;&gt;&lt;script&gt;"' in thumbnail


def test_a_label_with_no_room_is_left_out_and_counted():
    placer, label = Placer("#000"), Label.of("J1")
    placer.keep_off([(-99, -99), (99, -99), (99, 99), (-99, 99)])
    assert placer.place(label, around(label, (0, 0), (0, 1))) == ""
    assert placer.left_out == 1
