"""Each column of a schedule, and its place in the truss file."""

from dataclasses import dataclass

from .values import Flag, Kind, Length, Number, Pitch, Pressure

MARK, QTY, TYPE, BEARING, GIRDER, CARRIES = "Mark", "Qty", "Type", "Bearing width", "Girder", "Carries"
# JSON for whatever has no column. One cell holds only so much, so it may run on.
MORE = ("More", "More 2", "More 3", "More 4")


@dataclass(frozen=True)
class Field:
    title: str
    key: str  # dotted; empty for a column that is not one key of the truss file
    kind: Kind
    other_titles: tuple[str, ...] = ()
    end: int | None = None  # of a [left, right] pair

    @property
    def path(self) -> list[str]:
        return self.key.split(".")


def _field(title: str, key: str, kind: Kind, others: str = "") -> Field:
    return Field(title, key, kind, tuple(filter(None, others.split(", "))))


def _ends(name: str, key: str, kind: Kind) -> list[Field]:
    return [
        Field(f"{side} {name}", key, kind, (f"{name} {side}", f"{side[0]} {name}", f"{name} {side[0]}"), end)
        for end, side in enumerate(("Left", "Right"))
    ]


_TEXT, _NUMBER, _FLAG, _PITCH = Kind(), Number(), Flag(), Pitch()
_SHORT, _SNOW, _AREA = Length(50), Pressure(12), Pressure(4.8)

FIELDS = (
    _field(MARK, "", _TEXT, "Truss, Truss mark, Truss ID, Label, Name, Marque"),
    _field(QTY, "", _NUMBER, "Quantity, Count, Qté, Quantité"),
    _field(TYPE, "shape.type", _TEXT, "Truss type, Shape"),
    _field("Span", "shape.span", Length(600), "Portée"),
    _field("Pitch", "shape.pitch", _PITCH, "Slope, Top pitch, Roof pitch, Pente"),
    _field("Overhang", "shape.overhang", _SHORT, "OH, Overhangs"),
    _field("Spacing", "spacing", Length(100), "Truss spacing, Spacing o.c., Espacement"),
    _field("Ground snow", "loads.ground_snow", _SNOW, "Ss, Ground snow load"),
    _field("Rain", "loads.rain", Pressure(1.5), "Sr, Rain load"),
    *_ends("pitch", "shape.pitch", _PITCH),
    *_ends("overhang", "shape.overhang", _SHORT),
    _field("Heel", "shape.heel", _SHORT, "Heel height"),
    *_ends("heel", "shape.heel", _SHORT),
    _field("Cantilever", "shape.cantilever", _SHORT),
    *_ends("cantilever", "shape.cantilever", _SHORT),
    *_ends("stub", "shape.stub", _SHORT),
    _field("Setback", "shape.setback", Length(300)),
    _field("Height", "shape.height", Length(150)),
    _field("Depth", "shape.depth", Length(150)),
    _field("Bottom pitch", "shape.bottom_pitch", _PITCH, "Ceiling pitch"),
    _field("Upper pitch", "shape.upper_pitch", _PITCH),
    _field("Room width", "shape.room.width", Length(600)),
    _field("Room height", "shape.room.height", Length(600)),
    _field("Chase width", "shape.chase.width", Length(100)),
    _field("Open end", "shape.open", _FLAG),
    _field("Structural", "shape.structural", _FLAG),
    _field(BEARING, "", Length(25)),
    _field("Plies", "plies", _NUMBER, "Ply"),
    _field("Webs", "webs", _TEXT, "Web pattern"),
    _field("Top chord", "lumber.top", _TEXT, "Top lumber, TC"),
    _field("Bottom chord", "lumber.bottom", _TEXT, "Bottom lumber, BC"),
    _field("Web lumber", "lumber.webs", _TEXT),
    _field("Plate series", "plate_series", _TEXT),
    _field("Ceiling", "ceiling", _TEXT),
    _field("Tributary", "tributary", Length(100), "Tributary width"),
    _field("Code", "loads.code", _TEXT),
    _field("Location", "loads.location", _TEXT, "Town"),
    _field("Roof snow", "loads.snow", _SNOW),
    _field("Authority snow", "loads.authority_snow", _SNOW),
    _field("Top dead", "loads.top_dead", Pressure(2.9), "TCDL"),
    _field("Top live", "loads.top_live", _AREA, "TCLL"),
    _field("Bottom dead", "loads.bottom_dead", Pressure(2.9), "BCDL"),
    _field("Bottom live", "loads.bottom_live", _AREA, "BCLL"),
    _field("Occupancy", "loads.occupancy", _TEXT),
    _field("Importance", "loads.importance", _TEXT),
    _field("Exposure", "loads.exposure", _TEXT),
    _field("Slippery", "loads.slippery", _FLAG),
    _field("Building length", "loads.building.length", Length(1000)),
    _field("Building width", "loads.building.width", Length(1000)),
    _field("Eave height", "loads.building.eave_height", Length(500)),
    _field("q50", "loads.wind.q50", Pressure(2), "Wind q50, Wind pressure"),
    _field("Terrain", "loads.wind.terrain", _TEXT),
    _field("Wind category", "loads.wind.category", _NUMBER, "Category"),
    _field("From end", "loads.from_end", Length(300)),
    _field(GIRDER, "", _FLAG),
    _field(CARRIES, "", _TEXT),
    *(_field(title, "", _TEXT) for title in MORE),
)
BY_TITLE = {field.title: field for field in FIELDS}
HEADERS = {field.title: field.other_titles for field in FIELDS}
USUAL = tuple(BY_TITLE)[:9]
