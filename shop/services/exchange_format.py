"""The job file. docs/exchange.md is its reference."""

import datetime
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, StrictBool, StrictStr, model_validator

from design.core.errors import quoted, refusal
from design.core.fields import Section, length, no_repeats, one_of, whole

FORMAT, LARGEST_FILE, MOST_TRUSSES = 1, 20_000_000, 1000


def _object(value: object) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise ValueError(f"must be an object, not {quoted(value)}")
    return value


def _date(value: object) -> datetime.date:
    try:
        return datetime.date.fromisoformat(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError(f"must be a date such as 2027-03-31, not {quoted(value)}") from None


Object = Annotated[Mapping[str, Any], PlainValidator(_object)]


class FileCustomer(Section):
    name: StrictStr
    contact: StrictStr = ""
    phone: StrictStr = ""
    email: StrictStr = ""
    address: StrictStr = ""


class FileHanging(Section):
    truss: StrictStr
    at: Annotated[float, PlainValidator(length(0, 100_000))]
    bearing: Annotated[str, one_of("left", "right")] = "right"
    chord: Annotated[str, one_of("top", "bottom")] = ""


class FileTruss(Section):
    mark: StrictStr
    quantity: Annotated[int, whole(1, 9999)] = 1
    definition: Object
    is_girder: StrictBool = False
    carries: Annotated[tuple[FileHanging, ...], Field(max_length=100)] = ()
    designed_with: StrictStr = ""
    mirrored_about: Annotated[float, PlainValidator(length(0, 100_000))] | None = None


class FileBlock(Section):
    name: StrictStr
    definition: Object
    parts: dict[StrictStr, StrictStr]


class JobFile(Section):
    kingpost_job: Annotated[int, whole(FORMAT, FORMAT)]
    software: StrictStr = ""
    name: StrictStr
    reference: StrictStr = ""
    address: StrictStr = ""
    due: Annotated[datetime.date, PlainValidator(_date)] | None = None
    customer: FileCustomer | None = None
    loads: Object
    trusses: Annotated[tuple[FileTruss, ...], Field(max_length=MOST_TRUSSES)] = ()
    blocks: Annotated[tuple[FileBlock, ...], Field(max_length=20)] = ()

    @model_validator(mode="after")
    def _marks_are_known(self) -> Self:
        no_repeats("trusses[{}].mark", (truss.mark for truss in self.trusses), str.lower)
        marks = {truss.mark for truss in self.trusses}
        for index, girder in enumerate(self.trusses):
            for place, hanging in enumerate(girder.carries):
                if hanging.truss not in marks:
                    raise refusal(f"trusses[{index}].carries[{place}].truss", f"no truss is {quoted(hanging.truss)}")
        for index, block in enumerate(self.blocks):
            for mark in block.parts.values():
                if mark not in marks:
                    raise refusal(f"blocks[{index}].parts", f"{quoted(mark)} is no truss, or is in a block already")
                marks.remove(mark)
        return self
