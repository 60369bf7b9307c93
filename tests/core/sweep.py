"""Seeded truss files over every shape, with nothing chosen by hand."""

import random

from tests.core.trusses import SITE

KINDS = (
    *("common", "mono", "hip", "half_hip", "open jack", "closed jack", "scissor", "cathedral", "stub", "cantilever"),
    *("flat", "sloping flat", "gambrel", "gable", "structural gable", "piggyback_base", "piggyback_cap", "attic"),
    *("floor on flat", "floor on edge", "girder", "three bearings", "tray", "dual pitch"),
)


def swept(seed, ordinary):
    """Ordinary is a house: spans to 12 m, 4/12 to 12/12, heels to 450. Otherwise 30 m, 2/12 to 14/12 and 600."""
    pick, kind = random.Random(f"{seed} {ordinary}"), KINDS[seed % len(KINDS)]
    rise = pick.randint(4, 12) if ordinary else pick.randint(2, 14)
    # The engine stops at a height of 12 m.
    span = pick.randrange(4000, 12_000 if ordinary else min(30_000, 22_000 * 12 // rise), 10)
    heel = pick.choice([None, None, pick.randrange(150, 450 if ordinary else 600)])
    shape = {
        "type": "common",
        "span": span,
        "pitch": f"{rise}/12",
        "heel": heel,
        "overhang": pick.choice([0, 300, 600]),
    }
    truss = {"name": f"{kind} {seed}", "loads": SITE | {"ground_snow": round(pick.uniform(1.2, 3.2), 1)}}
    changes = _changes(kind, pick, span, rise, heel, ordinary)
    shape = changes.pop("only", None) or shape | changes.pop("shape", {})
    longest = shape.get("span", span)
    if longest > 12_000 or kind == "attic":
        truss["loads"] = {"code": "given", "snow": round(0.8 * truss["loads"]["ground_snow"] + 0.4, 2), "top_dead": 0.3}
    return truss | changes | {"shape": {key: value for key, value in shape.items() if value is not None}}


def _changes(kind, pick, span, rise, heel, ordinary):
    half, slope = span // 2, rise / 12
    match kind:
        case "mono" | "half_hip":
            return {"shape": {"type": kind, "span": half}}
        case "hip" | "piggyback_base":
            return {"shape": {"type": kind, "setback": round(half * pick.uniform(0.4, 0.85))}}
        case "open jack" | "closed jack":
            longest = 2400 if kind == "open jack" else 4000
            return {"shape": {"type": "jack", "open": kind == "open jack", "span": pick.randrange(500, longest, 10)}}
        case "scissor" | "cathedral":
            return {"shape": {"type": kind, "bottom_pitch": f"{rise * pick.uniform(0.25, 0.5):.1f}/12"}}
        case "stub":
            return {"shape": {"stub": [pick.randrange(100, half // 2, 10), 0]}}
        case "cantilever":
            return {"shape": {"cantilever": [pick.randrange(50, span // 6, 10), pick.choice([0, 300])]}}
        case "flat" | "sloping flat":
            depth = round(span / pick.uniform(7, 11))
            ends = [depth, depth + (kind == "sloping flat") * span // 24]
            return {"only": {"type": "flat", "span": span, "depth": ends, "bearing": pick.choice(["bottom", "top"])}}
        case "gambrel":
            return {"shape": {"type": kind, "pitch": f"{rise + 8}/12", "upper_pitch": f"{rise / 3 + 2:.1f}/12"}}
        case "gable" | "structural gable":
            return {"shape": {"type": "gable", "structural": kind != "gable"}}
        case "piggyback_cap":
            return {"shape": {"type": kind, "span": span // 3, "heel": None, "overhang": 0}}
        case "attic":
            return {"shape": {"type": kind, "span": max(7300, min(span, 12_000)), "pitch": f"{max(rise, 9)}/12"}}
        case "floor on flat" | "floor on edge":
            span = min(half + 1000, 7500 if ordinary else 10_000)
            floor = {"type": "floor", "span": span, "depth": max(300, round(span / pick.uniform(11, 15)))}
            floor |= {"on_flat": kind == "floor on flat", "chase": pick.choice([None, {"width": 450}])}
            return {"only": floor | {"bearing": pick.choice(["bottom", "bottom", "top"])}, "spacing": 406}
        case "girder":
            carried = pick.uniform(1, 4)  # metres of roof
            load = {"chord": "bottom", "dead": round(400 * carried), "snow": round(1050 * carried)}
            return {"point_loads": [load | {"at": x} for x in range(610, span - 300, 610)]}
        case "three bearings":
            return {"bearings": [{"from": x} for x in (0, round(span * pick.uniform(0.3, 0.7)), span - 140)]}
        case "tray":
            height, third = heel or round(6.35 + 88.9 * (1 + slope**2) ** 0.5, 1), span // 3
            tray, run = max(200, round(third * slope / 3)), pick.choice([0, 300])
            bottom = [[0, 0], [third - run, 0], [third, tray], [span - third, tray], [span - third + run, 0], [span, 0]]
            top = [[0, height], [span / 2, height + slope * span / 2], [span, height]]
            return {"only": {"type": "custom", "top": top, "bottom": bottom}}
        case "dual pitch":
            return {"shape": {"pitch": [f"{rise}/12", f"{pick.randint(3, 8)}/12"]}}
    return {}
