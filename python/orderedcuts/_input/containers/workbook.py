"""One sheet of an Excel workbook (ECMA-376), as tab-separated text."""

from __future__ import annotations

import csv
import datetime
import io
import posixpath
import re
from collections.abc import Callable, Iterator

from ..._support.messages import show
from ..report import FileError, option
from .source import Source
from .xml import Element, elements

MAX_ROWS = 1 << 20
_DATE_FORMATS = {*range(14, 23), *range(45, 48)}


def sheet_as_text(
    source: Source, read: Callable[[str], bytes], parts: set[str], wanted: str | int | None
) -> tuple[Source, str]:
    """`read` gives one of the `parts` of the archive. Returns the text and the sheet's name."""
    book = _Workbook(source, read, parts)
    titles = list(book.sheets)
    if wanted is None:
        chosen = [title for title in titles if title.strip().lower() in ("edges", "links")] or titles
    else:
        chosen = [title for title in titles if isinstance(wanted, str) and title.lower() == wanted.lower()]
        chosen = chosen or [title for number, title in enumerate(titles, 1) if str(wanted) == str(number)]
        chosen = chosen or [title for title in titles if title == str(wanted)]
        if not chosen:
            known = ", ".join(map(show, titles[:12]))
            raise book.error(f"sheet=: there is no sheet {show(wanted)}; the workbook has {known}")
    tables = {title: rows for title in chosen if any(rows := list(book.rows(title)))}
    if len(tables) != 1:
        choices = " or ".join(option("sheet", title[:60]) for title in list(tables)[:6])
        raise book.error(
            f"several sheets have data; choose with {choices}" if tables else "the workbook is empty"
        )
    ((title, rows),) = tables.items()
    margin = min(min(row) for row in rows if row)
    text = io.StringIO()
    lines = ([row.get(column, "") for column in range(margin, max(row, default=-1) + 1)] for row in rows)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
    return Source(source.name, text.getvalue().encode(errors="replace")), title


class _Workbook:
    def __init__(self, source: Source, read: Callable[[str], bytes], parts: set[str]) -> None:
        self._source, self._read, self._parts, self._size = source, read, parts, 0
        paths, kinds = {}, {}
        for link in self._elements("xl/_rels/workbook.xml.rels", "Relationship"):
            path = posixpath.normpath(posixpath.join("/xl", link.attributes["Target"]))[1:]
            paths[link.attributes["Id"]] = kinds[link.attributes["Type"].rpartition("/")[2]] = path
        self.sheets = {
            sheet.attributes["name"]: paths[
                next(x for key, x in sheet.attributes.items() if key.endswith(":id"))
            ]
            for sheet in self._elements("xl/workbook.xml", "sheet")
        }
        self._strings = [
            _text_of(item)
            for item in self._elements(kinds.get("sharedStrings", "xl/sharedStrings.xml"), "si")
        ]
        date_formats, self._is_date = set(map(str, _DATE_FORMATS)), []
        for style in self._elements(kinds.get("styles", ""), "numFmt", "xf"):
            code = re.sub(r'"[^"]*"?|\\.|\[[^\]]*\]?', "", style.attributes.get("formatCode", ""))
            if re.search("[dmyhs]", code, re.IGNORECASE):
                date_formats.add(style.attributes["numFmtId"])
            if style.parent is not None and style.parent.tag == "cellXfs":
                self._is_date.append(style.attributes.get("numFmtId") in date_formats)

    def error(self, cause: str) -> FileError:
        return FileError.at(self._source.name, None, cause)

    def _grow(self, size: int) -> None:
        self._size += size
        self._source.check_expansion(self._size)

    def _elements(self, part: str, *tags: str) -> Iterator[Element]:
        self._grow(len(data := self._read(part) if part in self._parts else b"<none/>"))
        return elements(self._source.name, data, set(tags))

    def rows(self, title: str) -> Iterator[dict[int, str]]:
        """Each row's filled cells, by their columns. Rows that the sheet leaves out are empty."""
        number = 0
        for row in self._elements(self.sheets[title], "row"):
            gap, column, cells = int(row.attributes.get("r", number + 1)) - number, -1, {}
            if gap < 1 or (number := number + gap) > MAX_ROWS:
                raise self.error(
                    f"the rows of the sheet {show(title)} are out of order, or more than {MAX_ROWS:,}"
                )
            for cell in row.all("c"):
                letters = cell.attributes.get("r", "").rstrip("0123456789")[-3:]
                column = (
                    sum((ord(x) - 64) * 26**i for i, x in enumerate(letters[::-1])) - 1
                    if letters
                    else column + 1
                )
                if value := self._value(cell, f"row {number}"):
                    cells[column] = value
            self._grow(8 * gap + max(cells, default=0) + sum(map(len, cells.values())))
            yield from [{}] * (gap - 1) + [cells]

    def _value(self, cell: Element, place: str) -> str:
        kind, value = cell.attributes.get("t", "n"), "".join(v.text for v in cell.all("v"))
        if not value and kind != "str" and any(cell.all("f")):
            cause = "a formula has no stored result; open the workbook in a spreadsheet, and save it"
            raise FileError.at(self._source.name, place, cause)
        if kind == "inlineStr":
            return "".join(map(_text_of, cell.all("is")))
        if not value or kind not in ("s", "b", "n"):
            return value
        if kind != "n":
            return self._strings[int(value)] if kind == "s" else str(value != "0")
        style = int(cell.attributes.get("s", 0))
        if style < len(self._is_date) and self._is_date[style] and 0 <= float(value) < 2_958_466:
            return str(
                datetime.datetime(1899, 12, 30) + datetime.timedelta(milliseconds=round(float(value) * 864e5))
            )
        return str(float(value)) if re.search("[.eE]", value) else value


def _text_of(item: Element) -> str:
    """A string may be in several runs, and may have a phonetic guide, which is no part of it."""
    return "".join(t.text for t in item.all("t") if t.parent is None or t.parent.tag != "rPh").replace(
        "_x005F", ""
    )
