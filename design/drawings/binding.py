"""Sheets bound into one PDF, with bookmarks and page numbers. What the sheets have in common is kept once."""

import hashlib
import io
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, BinaryIO, NamedTuple

import pikepdf
from pikepdf import Dictionary, Name, OutlineItem

from .lettering import exact_width
from .stationery import LETTER, PAPERS

# In points: the second line of sheet.css's footer.
_NUMBER_SIZE, _NUMBER_BASELINE = 7.3, 15.7
_GLYPH = re.compile(rb"<[0-9a-f]+> <[0-9a-f]+>")
Glyphs = frozenset[bytes]


class Bookmark(NamedTuple):
    title: str
    page: int  # from 1
    children: Sequence["Bookmark"] = ()


class Binder:
    def __init__(self) -> None:
        self._bound = pikepdf.new()
        self._pages: list[pikepdf.Page] = []
        self._fonts: dict[str, list[tuple[Glyphs, Any]]] = defaultdict(list)
        self._images: dict[bytes, Any] = {}

    def __len__(self) -> int:
        return len(self._pages)

    def add(self, pdf: bytes) -> None:
        """One that `print_html` made."""
        with pikepdf.open(io.BytesIO(pdf)) as sheet:
            # The pages of a sheet share their resources, so the first page's lists are those of all.
            resources = sheet.pages[0].Resources
            shared = [self._take(resources, kind, keep) for kind, keep in self._keepers().items()]
            for page in sheet.pages:
                # Links lead to names that are left behind.
                if Name.Annots in page:
                    del page.Annots
                self._bound.pages.append(page)
                self._pages.append(self._bound.pages[-1])
            for kind, items in zip(self._keepers(), shared, strict=True):
                for name, item in items.items():
                    self._pages[-1].Resources[kind][name] = item

    def number_pages(self, words: Callable[[int, int], str]) -> None:
        """`words` is given each page's number and the count."""
        font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica, Encoding=Name.WinAnsiEncoding)
        font = self._bound.make_indirect(font)
        for number, page in enumerate(self._pages, 1):
            text, width = words(number, len(self)), float(page.mediabox[2])
            paper = next((each for each in PAPERS.values() if abs(each.width - width) < 1), LETTER)
            length = exact_width(text, _NUMBER_SIZE) or len(text) * 0.6 * _NUMBER_SIZE
            start = width - (paper.width - paper.measure) / 2 - length
            letters = text.encode("cp1252", "replace").hex()
            stamp = f"q BT /PageNumber {_NUMBER_SIZE} Tf {start:.2f} {_NUMBER_BASELINE} Td <{letters}> Tj ET Q\n"
            page.Resources.Font.PageNumber = font
            page.contents_add(stamp.encode(), prepend=True)

    def save(self, file: BinaryIO, title: str, bookmarks: Sequence[Bookmark]) -> None:
        with self._bound.open_outline() as outline:
            outline.root.extend(map(self._item, bookmarks))
        self._bound.Root.PageMode = Name.UseOutlines
        # Or a viewer may shrink the full-size templates to fit its margins.
        self._bound.Root.ViewerPreferences = Dictionary(PrintScaling=Name("/None"), DisplayDocTitle=True)
        self._bound.docinfo[Name.Title] = title
        self._bound.save(file, object_stream_mode=pikepdf.ObjectStreamMode.generate)
        self._bound.close()

    def _item(self, bookmark: Bookmark) -> OutlineItem:
        item = OutlineItem(bookmark.title, pikepdf.Array([self._pages[bookmark.page - 1].obj, Name.Fit]))
        item.children.extend(map(self._item, bookmark.children))
        return item

    def _keepers(self) -> dict[str, Callable[[Any], Any]]:
        return {"/Font": self._kept_font, "/XObject": self._kept_image}

    @staticmethod
    def _take(resources: Any, kind: str, keep: Callable[[Any], Any]) -> dict[str, Any]:
        """Takes out of a sheet what the bound file now holds, so that it is not copied again."""
        items = {name: kept for name, item in resources.get(kind, {}).items() if (kept := keep(item)) is not None}
        for name in items:
            del resources[kind][name]
        return items

    def _kept_font(self, font: Any) -> Any:
        """Each sheet holds only the glyphs that it uses, so any copy with all of those will serve."""
        glyphs, known = frozenset(_GLYPH.findall(font.ToUnicode.read_bytes())), self._fonts[str(font.BaseFont)]
        for has, kept in known:
            if glyphs <= has:
                return kept
        known[:] = [(has, kept) for has, kept in known if not has <= glyphs]
        known.append((glyphs, self._bound.copy_foreign(font)))
        return known[-1][1]

    def _kept_image(self, item: Any) -> Any:
        if item.get(Name.Subtype) != Name.Image or Name.SMask in item:
            return None
        digest = hashlib.sha256(item.read_raw_bytes()).digest()
        if digest not in self._images:
            self._images[digest] = self._bound.copy_foreign(item)
        return self._images[digest]
