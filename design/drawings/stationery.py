"""The plant's letterhead and the paper, for any PDF. Lengths are in points."""

from dataclasses import dataclass
from typing import NamedTuple


class Paper(NamedTuple):
    name: str
    width: float
    height: float
    # Between the side margins. A4 has narrower margins than Letter, so that the same tables fit both.
    measure: int

    @property
    def size(self) -> str:
        """For CSS, as are `on_side` and `margin`."""
        return f"{self.width:g}pt {self.height:g}pt"

    @property
    def on_side(self) -> str:
        return f"{self.height:g}pt {self.width:g}pt"

    @property
    def margin(self) -> str:
        return f"{(self.width - self.measure) / 2:g}pt"

    @property
    def extra_height(self) -> float:
        """Over Letter, on which the sheets' heights were measured."""
        return self.height - LETTER.height


LETTER = Paper("Letter", 612, 792, 554)
TABLOID = Paper("Tabloid", 792, 1224, 734)
PAPERS = {"letter": LETTER, "tabloid": TABLOID, "a4": Paper("A4", 595.276, 841.89, 554)}


@dataclass(frozen=True)
class Stationery:
    name: str = ""
    address: str = ""
    phone: str = ""
    logo: str = ""  # a data URI
    paper: Paper = LETTER

    @property
    def has_letterhead(self) -> bool:
        return bool(self.name or self.contact or self.logo)

    @property
    def contact(self) -> str:
        return " · ".join(filter(None, (self.address, self.phone)))
