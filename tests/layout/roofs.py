import random

from design.layout.plan import Marked, plan_of

LOADS = {"ground_snow": 2.4, "rain": 0.4, "top_dead": 0.3, "bottom_dead": 0.35}
HOUSE = {"length": 15000, "width": 9000, "pitch": "6/12", "overhang": 450, "left": "hip"}


def any_roof(seed):
    """Of the ordinary range, with odd lengths, pyramids and near-pyramids."""
    draw = random.Random(seed)
    width = draw.randrange(5000, 12001)
    left, right = draw.choice([("hip", "hip")] * 3 + [("hip", "gable"), ("gable", "hip"), ("gable", "gable")])
    return {
        "length": width + draw.choice([0, draw.randrange(700), draw.randrange(12000), draw.randrange(12000)]),
        "width": width,
        "pitch": f"{draw.randint(3, 12)}/12",
        "overhang": draw.choice([0, 300, 450, 600]),
        "heel": draw.choice([None, None, 135, 250, 400]),
        "spacing": draw.choice([None, None, 600, 487.7, 406.4]),
        "left": left,
        "right": right,
    }


def plan_for(*sets, plies=None):
    """Each member is marked with its key."""
    blocks = []
    for number, laid in enumerate(sets, 1):
        counts = {each.key: each.definition.get("plies", 1) for each in laid.members} | (plies or {})
        blocks.append((f"Block {number}", laid.to_dict(), {key: Marked(key, n) for key, n in counts.items()}))
    return plan_of(blocks)
