"""Subsection 4.1.6, and the roof step of Part 9."""

import math
from typing import NamedTuple

I_S = {"low": 0.8, "normal": 1.0, "high": 1.15, "post_disaster": 1.25}
I_S_SERVICE = 0.9
C_W = {"sheltered": 1.0, "rural": 0.75, "arctic": 0.5}
EXPOSURE_COUNTS_FOR = ("low", "normal")  # 4.1.6.2(4)
ANGLE_ROUNDING = 1e-6
BALANCED_SLOPE = 15.0  # 4.1.6.9
SLIPPERY_SLOPE = 15.0  # 4.1.6.2(6): up to it, even a slippery roof keeps its snow
VALLEY_SLOPE = 10.0  # 4.1.6.12
SLIDING_SLOPE = 20.0  # 4.1.6.11
WIDEST_GAP = 5.0  # 4.1.6.6
SHORTEST_PROJECTION = 3.0  # 4.1.6.7
UPPER_SOURCE, LOWER_SOURCE = 1.0, 0.67  # β of case I, and of cases II and III
# 4.1.6.12, cases II and III: C_a C_b in the valley, how far that reaches as a share of b, and C_a C_b beyond.
VALLEY_CASES = {"II": (1.0, 1 / 4, 0.5), "III": (1.5, 1 / 8, 0.5)}
ARCH_RISE, ARCH_SLOPE = 0.05, 30.0  # 4.1.6.10
PART_9_STEP = 1.5  # 9.4.2.2(4)


def gamma(S_s: float) -> float:
    """4.1.6.13."""
    return min(4.0, 0.43 * S_s + 2.2)


def l_c(one: float, other: float) -> float:
    w, l = sorted((one, other))
    return 2 * w - w**2 / l


def C_b(l_c: float, C_w: float) -> float:
    """4.1.6.2(2)."""
    if l_c * C_w**2 <= 70:
        return 0.8
    return (1 - (1 - 0.8 * C_w) * math.exp(-(l_c * C_w**2 - 70) / 100)) / C_w


def is_low_roof(mean_height: float, S_s: float) -> bool:
    """4.1.6.2(2)(c): so near the ground that no snow blows off it."""
    return mean_height < 1 + S_s / gamma(S_s)


def C_s(alpha: float, slippery: bool) -> float:
    """4.1.6.2(5) and (6)."""
    return min(1.0, max(0.0, (60 - alpha) / 45 if slippery else (70 - alpha) / 40))


def S(I_s: float, S_s: float, S_r: float, C: float) -> float:
    """4.1.6.2(1), where C is C_b C_w C_s C_a. The rain weighs no more than the snow that holds it."""
    return I_s * (S_s * C + min(S_r, S_s * C))


def leeward_C_a(alpha: float) -> float | None:
    """4.1.6.9, with the windward side bare. None where there is no such case."""
    return min(1.25, 0.25 + alpha / 20) if alpha > BALANCED_SLOPE + ANGLE_ROUNDING else None


def arch_C_a(rise_to_span: float, C_b: float) -> float:
    """4.1.6.10(3) and (4), at its most."""
    return min(2.0, rise_to_span / 0.06) / C_b


class Drift(NamedTuple):
    C_a0: float
    x_d: float

    def C_a(self, x: float) -> float:
        return self.C_a0 - (self.C_a0 - 1) * x / self.x_d if x < self.x_d else 1.0


def F(S_s: float, C_b: float, beta: float, l_cs: float, h_p: float, swept: bool) -> float:
    """4.1.6.5(3). It is at most 5 unless the source is `swept`, with a C_w under 1."""
    h_p_clear = min(max(h_p - 0.8 * S_s / gamma(S_s), 0.0), l_cs / 5)
    F = 0.35 * beta * math.sqrt(gamma(S_s) * max(l_cs - 5 * h_p_clear, 0.0) / S_s) + C_b
    return F if swept else min(F, 5.0)


def step_C_a0(S_s: float, C_b: float, beta: float, h: float, F: float) -> float:
    return min(beta * gamma(S_s) * h / (C_b * S_s), F / C_b)


def step_drift(S_s: float, C_b: float, C_a0: float) -> Drift:
    """4.1.6.5(2)."""
    return Drift(max(C_a0, 1.0), 5 * C_b * S_s / gamma(S_s) * max(C_a0 - 1, 0.0))


def gathers_drift(S_s: float, h: float, gap: float) -> bool:
    return gap <= WIDEST_GAP and h > 0.8 * S_s / gamma(S_s)


def sheltered_reach(S_s: float, C_b: float, C_w: float, h: float) -> float:
    """10 h′, within which C_w is 1."""
    return 10 * max(h - C_b * C_w * S_s / gamma(S_s), 0.0)


def projection_drift(S_s: float, C_b: float, gamma: float, h: float, l_0: float) -> Drift:
    """4.1.6.7."""
    C_a0 = min(0.67 * gamma * h / (C_b * S_s), gamma * l_0 / (7.5 * C_b * S_s) + 1)
    if l_0 < SHORTEST_PROJECTION or C_a0 <= 1:
        return Drift(1.0, 0.0)
    return Drift(C_a0, min(3.35 * h, 2 * l_0 / 3))


def slides(alpha: float, slippery: bool) -> bool:
    """4.1.6.11."""
    return alpha > 0 and (slippery or alpha >= SLIDING_SLOPE - ANGLE_ROUNDING)


def part_9_step_reach(S_s: float, h: float, upper_alpha: float, upper_area: float) -> float:
    """x_d of 9.4.2.2(5); nothing unless all three conditions of Sentence (4) hold."""
    applies = h > 2 and math.tan(math.radians(upper_alpha)) < 1 / 6 - ANGLE_ROUNDING and upper_area > 600
    return max(5 * (h - 0.55 * S_s / gamma(S_s)), 0.0) if applies else 0.0
