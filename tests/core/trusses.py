"""Truss files for the engine's tests."""

import random
from functools import lru_cache
from json import dumps, loads

from design.core import design_truss

NO2 = "2x4 SPF No.2"
PATTERNS = ["king_post", "queen_post", "fink", "howe", "fan", "double_fink", "double_howe"]
SITE = {"code": "part9", "ground_snow": 2.4, "rain": 0.4, "top_dead": 0.3, "bottom_dead": 0.35}


def lumber(top=NO2, bottom=NO2, webs=NO2):
    return {"top": top, "bottom": bottom, "webs": webs}


def common(span=7000, pitch="6/12", overhang=0, shape=(), loads=(), **keys):
    shape = {"type": "common", "span": span, "pitch": pitch, "overhang": overhang, **dict(shape)}
    return {"shape": shape, "webs": "fink", "lumber": lumber(), "plies": 1, "loads": SITE | dict(loads), **keys}


def mono(span=4000, pitch="5/12", **keys):
    return common(span, pitch, shape={"type": "mono"}, **{"webs": "howe"} | keys)


def custom(top, bottom=None, overhang=0, **keys):
    shape = {"type": "custom", "top": top, "bottom": bottom or [[0, 0], [top[-1][0], 0]], "overhang": overhang}
    return common(**{"webs": None} | keys) | {"shape": shape}


def flat(span=6000, depth=700, **keys):
    return custom([[0, depth], [span, depth]], **keys)


def bearings(*starts, width=140):
    return [{"from": start, "width": width} for start in starts]


def designed(truss):
    """The result, shared between tests: read it, never change it."""
    return _designed(dumps(truss))


@lru_cache(maxsize=200)
def _designed(text):
    return design_truss(loads(text)).to_dict()


def by_id(items):
    return {item["id"]: item for item in items}


def checks(result, name, **keys):
    return [c for c in result["checks"] if c["name"] == name and all(c[key] == keys[key] for key in keys)]


def check(result, name, **keys):
    return max(checks(result, name, **keys), key=lambda each: each["ratio"])


def errors(result):
    return [message for message in result["messages"] if message["level"] == "error"]


def combined(result, combination, pick):
    """A quantity under a combination, summed from the load cases."""
    factors, cases = by_id(result["combinations"])[combination]["factors"], by_id(result["load_cases"])
    return sum(factor * pick(cases[case]) for case, factor in factors.items())


def varied(seed):
    """A different kind of truss for each seed, with its lumber given."""
    pick = random.Random(seed)
    span, slope = pick.randrange(4000, 9000, 10), pick.choice([4, 5, 6, 8, 10]) / 12
    top, bottom = pick.choice([(4, 4), (4, 4), (6, 4), (4, 6), (6, 6)])
    heel = {4: 88.9, 6: 139.7}[top] * (1 + slope**2) ** 0.5 + 6.35
    pitch, overhang = f"{slope * 12:g}/12", [pick.choice([0, 300, 600]), pick.choice([0, 450])]
    keys = {
        "lumber": lumber(f"2x{top} SPF No.2", f"2x{bottom} SPF 1650Fb-1.5E", pick.choice([NO2, NO2, "2x3 SPF No.2"])),
        "loads": {"ground_snow": pick.uniform(1, 2.5), "bottom_live": pick.choice([0, 0, 0.5])},
        "webs": pick.choice(PATTERNS[1:]),
    }
    half, third = span / 2, span / 3
    peak, hip = [half, heel + slope * half], heel + slope * third
    kinds = [
        lambda: common(span, pitch, overhang, **keys),
        lambda: common(span, [pitch, f"{pick.choice([5, 7, 9])}/12"], overhang, **keys),
        lambda: mono(span * 0.6, pitch, overhang=overhang, **keys),
        lambda: custom([[0, heel], [third, hip], [2 * third, hip], [span, heel]], None, overhang, **keys),
        lambda: custom(
            [[0, heel], peak, [span, heel]], [[0, 0], [half, half * slope / 3], [span, 0]], **keys | {"webs": "howe"}
        ),
        lambda: custom([[0, 800], [span, pick.choice([800, 1100])]], **keys),
        lambda: common(span, pitch, overhang, shape={"heel": 500}, **keys),
        lambda: common(span, pitch, bearings=bearings(0, 2 * third - 70, span - 140), **keys),
        lambda: common(span, pitch, bearings=bearings(pick.choice([450, 600]), span - 140), **keys),
        lambda: common(
            span,
            pitch,
            point_loads=[
                {"chord": pick.choice(["top", "bottom"]), "at": pick.uniform(0, span), "dead": 500, "snow": 1500}
            ],
            **keys,
        ),
    ]
    return kinds[seed % len(kinds)]()


def real_fink():
    """A 25 ft Fink that a plant built, with 60 lb/ft on the top chord and 20 on the bottom."""
    return common(
        "25-0-0",
        "8/12",
        [0, "10.5 in"],
        loads={"ground_snow": 0, "rain": "22 psf", "top_dead": "8 psf", "bottom_dead": "10 psf"},
        bearings=[{"from": 0, "width": "4 in"}, {"from": "24-8-0", "width": "4 in"}],
        spacing="24 in",
        splices={"bottom": ["168 in"]},
    )


def forty_teeth():
    """The real Fink in 2x6, loaded so that its splice J7 needs 40 teeth in each piece."""
    truss = real_fink()
    return truss | {"lumber": lumber("2x6 SPF No.2", "2x6 SPF No.2"), "loads": truss["loads"] | {"rain": 2.7}}
