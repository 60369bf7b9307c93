"""A schedule designed with no database: each girder after the trusses that it carries."""

from collections.abc import Iterator, Mapping
from graphlib import TopologicalSorter

from ..carrying import mismatches
from ..core import InputError, design_truss
from ..core.preview import preview_truss
from ..reactions import bearings_at, point_loads_at
from .columns import CARRIES
from .entries import Entry, Fault, Json
from .reading import Schedule, carried_by, faults_of, named


def frame(schedule: Schedule) -> None:
    """Adds the faults that show only when a truss is cut from lumber."""
    for entry in schedule.entries:
        if not entry.faults:
            try:
                preview_truss(named(entry.definition, entry.mark))
            except InputError as error:
                entry.faults += faults_of(error, entry.line, schedule.places)


def designed(schedule: Schedule) -> Iterator[tuple[Entry, Json]]:
    """Each entry with its result, as it is finished. One that the engine refuses gains a fault instead."""
    entries = {entry.mark.lower(): entry for entry in schedule.entries}
    results: dict[str, Json] = {}
    graph = carried_by(schedule.entries)
    for mark in TopologicalSorter(graph).static_order():
        entry = entries[mark]
        if not graph[mark] <= set(results):
            continue
        try:
            results[mark] = _design(entry, results)
        except InputError as error:
            entry.faults += faults_of(error, entry.line, schedule.places)
        except _UnhungError as error:
            entry.faults.append(Fault(entry.line, schedule.places[CARRIES], str(error)))
        else:
            yield entry, results[mark]


class _UnhungError(Exception):
    pass


def _design(entry: Entry, results: Mapping[str, Json]) -> Json:
    truss_file, failing, files = named(entry.definition, entry.mark), [], {}
    for hung in sorted(entry.carries or (), key=lambda each: each.at):
        carried = results[hung.mark.lower()]
        if any(bearing["continuous"] for bearing in bearings_at(carried["bearings"], hung.end)):
            raise _UnhungError(f"{hung.mark} has a continuous bearing at that end, so it cannot hang")
        loads = point_loads_at(carried["bearings"], end=hung.end, at=hung.at, chord=hung.chord, label=carried["name"])
        truss_file["point_loads"] = [*(truss_file.get("point_loads") or ()), *loads]
        failing += [carried["name"]] * (carried["status"] != "pass")
        files[carried["name"]] = carried["input"]
    result = design_truss(truss_file).to_dict()
    causes = mismatches(truss_file, files) if files else []
    if failing:
        causes = [f"It carries {', '.join(dict.fromkeys(failing))}, which fails, so its own loads are not settled."]
    if causes:
        errors = [_message("error", text) for text in causes]
        return {**result, "status": "fail", "messages": [*errors, *result["messages"]]}
    if entry.carries_nothing:
        return {**result, "messages": [*result["messages"], _message("warning", "This girder carries nothing.")]}
    return result


def _message(level: str, text: str) -> Json:
    return {"level": level, "clause": "", "text": text}
