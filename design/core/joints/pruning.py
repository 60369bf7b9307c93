"""Of hundreds of forces, the few that can govern. One is dropped only if another is worse for every plate."""

from collections.abc import Callable

import numpy as np

from ..arrays import Array, Indices, Mask

FEW = 24  # rows, which cost less to keep than to sift
SAME = 1 + 1e-12  # rounding alone keeps no row

Covers = Callable[[Indices, Indices], Mask]


def governing_rows(severity: Array, covers: Covers) -> Indices:
    """The rows to keep, in order. `covers` says, for each pair, whether the first is always at least as bad.

    `severity` only sets the order of trial. A row with NaN in it covers none and is covered by none, so it stays.
    """
    if len(severity) <= FEW:
        return np.arange(len(severity))
    left, kept, count = np.argsort(-severity, kind="stable"), [], 1
    while len(left):
        leaders = left[:count]
        later = np.arange(len(leaders))[:, None] < np.arange(len(left))
        stays = np.asarray(~(covers(leaders, left) & later).any(axis=0))
        kept.append(leaders[stays[:count]])
        left = left[count:][stays[count:]]
        count = max(2, 2000 // (len(left) + 1))
    return np.sort(np.concatenate(kept))


def least_rows(scores: Array) -> Indices:
    """Those that no other row is at or under in every column."""
    columns = np.ascontiguousarray(scores.T)

    def covers(one: Indices, other: Indices) -> Mask:
        return np.asarray((columns[:, one, None] <= columns[:, None, other] * SAME).all(axis=0))

    return governing_rows(-columns.sum(axis=0), covers)
