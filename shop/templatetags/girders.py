from collections import Counter

from django import template

from design.drawings.figures import NOTHING, Units

from ..models import User
from ..models.hangings import Chord, End
from ..services.connections import Connection

register = template.Library()


@register.simple_tag
def units_of(user: User) -> Units:
    return Units(user.imperial)


@register.simple_tag
def connection_figures(connection: Connection, units: Units) -> dict[str, str]:
    forces = {name: getattr(connection, name) for name in ("down", "uplift", "horizontal")}
    return {
        "end": str(End(connection.bearing).label),
        "chord": str(Chord(connection.chord).label),
        "places": ", ".join(
            f"{units.length(at)}{f' (×{n})' * (n > 1)}" for at, n in Counter(connection.places).items()
        ),
        "seat": units.least_size(connection.seat) if connection.seat else NOTHING,
        "ids": ",".join(str(hanging.pk) for hanging in connection.hangings),
        **{name: units.least_force(force) if force and force >= 0.05 else NOTHING for name, force in forces.items()},
    }
