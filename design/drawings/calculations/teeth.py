"""The joint data of ANSI/TPI 1 6.1.4(b) and (c), as TPIC works them out."""

from design.core.quality import counted_joints

from .. import figures, tables
from ..canvas import Data
from .blocks import Column, Table, words


def teeth_table(result: Data) -> Table:
    counted = counted_joints(result)
    heads = ("Teeth required", "Provided", "Grip JSI", "Joint’s metal JSI")
    rows = [
        [
            joint["id"] + ", tooth count" * (joint["id"] in counted),
            joint["plate"]["size"],
            contact["piece"],
            str(contact["teeth_required"]),
            str(contact["teeth_provided"]),
            figures.ratio(contact["grip_jsi"], tables.jsi_limit(result, joint)),
            figures.ratio(joint["metal_jsi"]),
        ]
        for joint in result["joints"]
        for contact in joint["contacts"]
    ]
    return Table(
        "Effective teeth in each piece, on one face", [*words("Joint", "Plate", "Piece"), *map(Column, heads)], rows
    )
