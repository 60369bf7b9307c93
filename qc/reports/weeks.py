"""Weeks run from Monday. An inspection belongs to the day on which its truss was built."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from django.utils import timezone


@dataclass(frozen=True, order=True)
class Week:
    monday: date

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day - timedelta(days=day.weekday()))

    @classmethod
    def current(cls) -> Self:
        return cls.of(timezone.localdate())

    def __add__(self, weeks: int) -> "Week":
        return Week(self.monday + timedelta(weeks=weeks))

    @property
    def sunday(self) -> date:
        return self.monday + timedelta(days=6)

    @property
    def previous(self) -> "Week":
        return self + -1

    @property
    def next(self) -> "Week":
        return self + 1

    @property
    def over(self) -> bool:
        return self.sunday < timezone.localdate()

    def through(self, last: "Week") -> list["Week"]:
        return [self + count for count in range((last.monday - self.monday).days // 7 + 1)]
