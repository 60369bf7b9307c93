"""`kingpost design` on a truss schedule."""

import json
import sys
from pathlib import Path
from typing import Any

from design.schedule.designing import designed, frame
from design.schedule.reading import Schedule, read_schedule
from design.sheets import SheetError

from .terminal import RefusalError, print_note


def is_schedule(data: bytes, file: str) -> bool:
    """Any file that neither starts like JSON nor is named so, and any that is named as a table."""
    suffix = Path(file).suffix.lower()
    start = data[:4000].decode(json.detect_encoding(data), "ignore").lstrip("\ufeff \t\r\n\xa0")
    return suffix in (".csv", ".tsv") or not (
        suffix == ".json" or start.startswith(("{", "[", "//", "/*")) or not start
    )


def design_schedule(data: bytes, name: str, sheet: str) -> tuple[list[dict[str, Any]], dict[str, int]]:
    """The results in the schedule's order, and the quantity of each mark."""
    try:
        schedule = read_schedule(data, name, sheet=sheet)
    except SheetError as error:
        raise RefusalError(f"{error}{' with --sheet' * (bool(error.sheets) and not sheet)}") from None
    frame(schedule)
    _refuse_faults(schedule, name)
    for note in schedule.notes:
        print_note(note)
    results = {}
    for entry, result in designed(schedule):
        results[entry.mark] = result
        _show_progress(f"{len(results)} of {len(schedule.entries)} designed")
    _show_progress("")
    _refuse_faults(schedule, name)
    return [results[each.mark] for each in schedule.entries], {each.mark: each.quantity for each in schedule.entries}


def _refuse_faults(schedule: Schedule, name: str) -> None:
    if schedule.faults:
        raise RefusalError(*(f"{name}, {fault}" for fault in schedule.faults))


def _show_progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)
