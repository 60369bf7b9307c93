"""What the layouts tried so far say about the rest, since a longer panel never needs less of a chord."""

from collections.abc import Iterator

from ..checks import UNBOUNDED
from ..shapes.layouts import longest_panels
from .drafts import Draft, Palette
from .sizing import Sizing

ROLES = ("top", "bottom")
SURELY_TOO_FEW = 1.4  # plies wanted over plies tried, for a layout that was never analysed itself

Key = tuple[Palette, str, float]  # a chord's longest panel


def plies_wanted(plies: int, ratio: float) -> float:
    """Some checks go with the square of the force, so a ratio overstates it."""
    return float(plies * min(ratio, 6.0) ** 0.75)


class Lessons:
    def __init__(self) -> None:
        self._plies: dict[Key, float] = {}
        self._extra: dict[Key, float] = {}
        self._dead_ends: list[tuple[str, float, tuple[Key, ...]]] = []
        self.webs_are_no_help = False
        self.too_tall = False  # for the stock, in any number of plies

    def start_plies(self) -> None:
        self._extra.clear()
        self._dead_ends.clear()
        self.webs_are_no_help = False

    def learn_dead_end(self, sizing: Sizing, keys: tuple[Key, ...], forecast: float) -> None:
        """The same fault by the same margin in quite different layouts lies in a bearing, an overhang or the like."""
        errors, worst = sizing.trial.errors, next(iter(sizing.failed), None)
        if sizing.overlong_web:
            fault, margin = "overlong", 1.0
        elif errors:
            fault, margin = errors[0].clause, 1.0
        elif worst and (worst.subject.startswith("R") or forecast > 1.1) and forecast < UNBOUNDED / 2:
            fault, margin = worst.rule.name, forecast
        else:
            return
        self._dead_ends.append((fault, margin, keys))
        alike = [each for name, other, each in self._dead_ends if name == fault and abs(other / margin - 1) < 0.02]
        on_bearing = worst is not None and worst.rule.name == fault and worst.subject.startswith("R")
        if all(len(set(each)) >= (2 if on_bearing else 4) for each in zip(*alike, strict=True)):
            self.webs_are_no_help = True
            self.too_tall |= fault == "overlong"

    def learn(self, sizing: Sizing) -> None:
        """From a layout in the cheapest lumber."""
        plies = sizing.draft.choice.plies
        for key in self.keys_of(sizing.palette, sizing.draft):
            weak = {slot: found for slot, found in sizing.mended.items() if slot.startswith(key[1])}
            # A chord that only just fails may pass in a like layout.
            trust = min(0.8, max(0.0, max(map(sizing.ratio, weak), default=0.0) - 1.15))
            extra = trust * plies * sizing.extra_cost({slot: lumber for slot, (lumber, _) in weak.items()})
            wanted = plies_wanted(plies, max((forecast for _, forecast in weak.values()), default=0.0))
            self._extra[key] = min(extra, self._extra.get(key, extra))
            self._plies[key] = min(wanted, self._plies.get(key, wanted))

    @staticmethod
    def keys_of(palette: Palette, draft: Draft) -> tuple[Key, ...]:
        panels = longest_panels(draft.opening, draft.layout)
        return tuple((palette, role, round(panel, -1)) for role, panel in zip(ROLES, panels, strict=True))

    def extra_cost(self, keys: tuple[Key, ...]) -> float:
        return sum(max(_no_longer(self._extra, key), default=0.0) for key in keys)

    def rules_out(self, keys: tuple[Key, ...], plies: int) -> bool:
        return any(wanted > SURELY_TOO_FEW * plies for key in keys for wanted in _no_longer(self._plies, key))


def _no_longer(known: dict[Key, float], key: Key) -> Iterator[float]:
    return (value for other, value in known.items() if other[:2] == key[:2] and other[2] <= key[2])
