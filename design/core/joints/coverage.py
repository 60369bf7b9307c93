"""Lumber and lengths that an older edition's bite table leaves out, which fail the truss."""

from collections.abc import Iterable

from ..checks import Message
from ..lumber import Lumber
from ..shapes.outline import Outline
from ..standards.edition import Edition
from ..truss import Truss
from . import rules


def bite_length(outline: Outline) -> float:
    """The truss length of the bite table."""
    return outline.span + sum(outline.overhang)


def untabled(edition: Edition, outline: Outline, lumber: Iterable[Lumber]) -> list[Message]:
    length = bite_length(outline)
    sizes = dict.fromkeys(f"2x{each.nominal}" for each in lumber if edition.minimum_bite(each, length) is None)
    text = f"Not checked: {edition.name} lists no minimum bite for {', '.join(sizes)}"
    text += f" in a truss {length / 1000:.2f} m long."
    return (
        [Message("error", edition.cited(rules.BITE).clause, f"{text} Use lumber that it lists, or a later edition.")]
        if sizes
        else []
    )


def errors_of_edition(truss: Truss) -> list[Message]:
    return untabled(truss.spec.edition, truss.outline, (piece.lumber for piece in truss.frame.pieces))
