"""All that a truss file may leave open."""

from dataclasses import dataclass

from ..lumber import Lumber
from ..shapes.patterns import Layout


@dataclass(frozen=True)
class Choice:
    webs: str | Layout
    top: Lumber
    bottom: Lumber
    web: Lumber
    upgrades: tuple[tuple[str, Lumber], ...] = ()  # by slot, in place of the role's usual lumber
    plies: int = 1
    heels: tuple[str | None, str | None] = (None, None)
    splices: str = "pinned"  # in joints and bottom panels; or "joints" alone; or "moment", rigid within panels
    blocked: bool = False

    def lumber_in(self, slot: str, on_flat: bool = False) -> Lumber:
        usual = self.top if slot.startswith("top") else self.bottom if slot.startswith("bottom") else self.web
        lumber = next((lumber for name, lumber in self.upgrades if name == slot), usual)
        return lumber.on_flat() if on_flat else lumber
