"""A package's PDF: its cover and index, then its stored sheets. A notice stands in for each that is missing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, BinaryIO, NamedTuple

from django.utils.translation import gettext as _

from design.drawings.binding import Binder, Bookmark
from design.drawings.dimensions import overall_span
from design.drawings.figures import Units
from design.drawings.stationery import Paper
from design.models import Design

from ..models.printing import Package, Progress, Sheet
from .printing_contents import Json
from .printing_paper import print_page
from .printing_sheets import stationery_for

# In points, as in paper/package.css. An index row is one line, so its pages are counted before they are printed.
_INDEX_ROW, _AROUND_THE_INDEX = 13.5, 200
MARKS_LISTED = 12


class Bound(NamedTuple):
    pages: int
    problems: list[str]
    lacks_sheets: bool


@dataclass
class Part:
    """A drawing or the plan, and where it falls."""

    section: str
    name: str
    key: str | None
    missing: str  # why a notice stands in for it
    pages: int
    page: int = 0


@dataclass
class Row:
    truss: Json
    parts: dict[str, Part] = field(default_factory=dict)
    span: str = ""

    @property
    def unprinted(self) -> bool:
        return any(part.key and part.missing for part in self.parts.values())


def bind(package: Package, file: BinaryIO) -> Bound:
    sheets = {sheet.key: sheet for sheet in package.sheets.defer("pdf", "order")}
    binder, name = Binder(), f"{package.contents['title']['job']}: {package}"
    if package.kind == Package.Kind.TAGS:
        problems, bookmarks = _bind_tags(binder, package.contents, sheets), []
    else:
        book = Book(package, sheets)
        book.bind(binder)
        problems, bookmarks = book.problems, book.bookmarks
    binder.save(file, name, bookmarks)
    return Bound(len(binder), problems, any(map(_why_missing, sheets.values())))


class Book:
    def __init__(self, package: Package, sheets: dict[str, Sheet]) -> None:
        self.facts, self.sheets = package.contents, sheets
        stationery = stationery_for(self.facts)
        self.shared = {"stationery": stationery, "title": self.facts["title"], "name": str(package)}
        self.rows = [Row(truss) for truss in self.facts["trusses"]]
        self.parts = list(self._parts())
        most = index_rows(stationery.paper)
        self.index = [self.rows[start : start + most] for start in range(0, len(self.rows), most)]
        page = 2 + len(self.index)
        for part in self.parts:
            part.page, page = page, page + part.pages

    def bind(self, binder: Binder) -> None:
        binder.add(self._printed("cover", **self._cover()))
        for rows in self.index:
            self._measure(rows)
            binder.add(self._printed("index", rows=rows, kinds=self.facts["kinds"]))
        for part in self.parts:
            if len(binder) + 1 != part.page:
                raise RuntimeError(f"The index puts {part.name} on page {part.page}, not {len(binder) + 1}.")
            binder.add(self._printed("notice", part=part) if part.missing else _stored(part.key))
        binder.number_pages(
            lambda page, pages: _("Package page %(page)d of %(pages)d") % {"page": page, "pages": pages}
        )

    @property
    def problems(self) -> list[str]:
        """The most serious first."""
        kinds = {
            _("Failing, and not to be built: %s."): [row for row in self.rows if row.truss["fails"]],
            _("Not designed, so without drawings: %s."): [row for row in self.rows if row.truss["no_design"]],
            _("Girders that carry nothing: %s."): [row for row in self.rows if row.truss["carries_nothing"]],
        }
        found = [text % listed([row.truss["mark"] for row in rows]) for text, rows in kinds.items() if rows]
        unprinted = [part for part in self.parts if part.key and part.missing]
        for cause in list(dict.fromkeys(part.missing for part in unprinted))[:3]:
            names = listed(list(dict.fromkeys(part.name for part in unprinted if part.missing == cause)))
            found.append(_("Sheets that could not be printed: %(names)s. %(cause)s") % {"names": names, "cause": cause})
        return found

    @property
    def bookmarks(self) -> list[Bookmark]:
        names = {id(part): _bookmark(row, part) for row in self.rows for part in row.parts.values()}
        found = [Bookmark(_("Cover"), 1), Bookmark(_("Index"), 2)]
        for section, parts in self._sections():
            marks = [Bookmark(names[id(part)], part.page) for part in parts if id(part) in names]
            found.append(Bookmark(section, parts[0].page, marks))
        return found

    def _parts(self) -> Iterator[Part]:
        if key := self.facts["plan"]:
            yield self._part(_("Placement plan"), _("Placement plan"), key)
        sections = {"design": _("Design drawings"), "shop": _("Shop drawings")}
        for kind in self.facts["kinds"]:
            for row in self.rows:
                truss = row.truss
                row.parts[kind] = self._part(
                    sections[kind], truss["mark"], truss["sheets"].get(kind), truss["no_design"]
                )
                yield row.parts[kind]

    def _part(self, section: str, name: str, key: str | None, no_design: str = "") -> Part:
        missing = _why_missing(self.sheets[key]) if key else no_design
        return Part(section, name, key, missing, self.sheets[key].pages if key and not missing else 1)

    def _sections(self) -> list[tuple[str, list[Part]]]:
        return [(section, list(parts)) for section, parts in groupby(self.parts, key=lambda part: part.section)]

    def _cover(self) -> Json:
        trusses = self.facts["trusses"]
        unreleased = [truss["mark"] for truss in trusses if not truss["revision"]]
        sections = [(_("Index"), 2, 1 + len(self.index))]
        sections += [(name, parts[0].page, parts[-1].page + parts[-1].pages - 1) for name, parts in self._sections()]
        return {
            "problems": self.problems,
            "marks": len(trusses),
            "count": sum(truss["quantity"] for truss in trusses),
            "released": len(trusses) - len(unreleased),
            "unreleased": listed(unreleased),
            "sections": sections,
            "imperial": self.facts["imperial"],
            "has_templates": "shop" in self.facts["kinds"],
        }

    def _measure(self, rows: list[Row]) -> None:
        designs = Design.objects.filter(pk__in=[row.truss["design"] for row in rows])
        shapes, units = dict(designs.values_list("pk", "geometry")), Units(self.facts["imperial"])
        for row in rows:
            if shape := shapes[row.truss["design"]]:
                row.span = units.length_in_words(overall_span(shape))

    def _printed(self, name: str, **values: Any) -> bytes:
        return print_page(f"shop/printing/paper/{name}.html", self.shared | values)


def index_rows(paper: Paper) -> int:
    return int((paper.height - _AROUND_THE_INDEX) // _INDEX_ROW)


def listed(marks: list[str]) -> str:
    shown, more = ", ".join(marks[:MARKS_LISTED]), len(marks) - MARKS_LISTED
    return _("%(marks)s and %(more)d more") % {"marks": shown, "more": more} if more > 0 else shown


def _bind_tags(binder: Binder, facts: Json, sheets: dict[str, Sheet]) -> list[str]:
    problems = [_("Not released as they are now, so without tags: %s.") % listed(facts["left_out"])]
    problems = problems if facts["left_out"] else []
    for key in facts["batches"]:
        if cause := _why_missing(sheets[key]):
            marks = listed([mark["title"]["mark"] for mark in sheets[key].order["marks"]])
            part = Part(_("Truss tags"), marks, key, cause, 1)
            problems.append(
                _("Tags that could not be printed: %(names)s. %(cause)s") % {"names": marks, "cause": cause}
            )
            values = {"stationery": stationery_for(facts), "title": facts["title"], "part": part}
            binder.add(print_page("shop/printing/paper/notice.html", values))
        else:
            binder.add(_stored(key))
    return problems


def _bookmark(row: Row, part: Part) -> str:
    truss = row.truss
    name = _("%(mark)s rev. %(revision)s") % truss if truss["revision"] else _("%(mark)s, not released") % truss
    troubles = {_("FAILS"): truss["fails"], _("NOT DESIGNED"): truss["no_design"], _("NOT PRINTED"): part.missing}
    return next((f"{name}: {word}" for word, applies in troubles.items() if applies), name)


def _why_missing(sheet: Sheet) -> str:
    return "" if sheet.state == Progress.DONE else sheet.problem or _("It did not finish.")


def _stored(key: str | None) -> bytes:
    return bytes(Sheet.objects.values_list("pdf", flat=True).get(key=key or ""))
