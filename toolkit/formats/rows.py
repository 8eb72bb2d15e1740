"""Rows of cells from delimited text, as spreadsheets and people write it."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress

from vecolor.core.errors import InputError
from vecolor.formats.source import Source

Row = tuple[int, list[str]]
"""A line number, and the cells up to the last that is not empty."""
TITLE_ROWS = 20
_RISKY = re.compile(r"[=+\-@'#\s]|.*\s$|(?![1-9][0-9]{0,14}$|0$)[0-9][0-9eE.,:/+\-]*$", re.DOTALL)


def guard(label: str) -> str:
    """An apostrophe keeps a spreadsheet from taking a label for a formula or a number."""
    return "'" + label if not label or _RISKY.match(label) else label


def heading(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell.lower())


def clean(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.strip())


def _split(source: Source, delimiter: str) -> Iterator[Row]:
    text = source.text
    if delimiter == " ":  # as in NetworkX's edge lists, any word that starts with # is a comment
        text = re.sub(r"(?<!\S)#.*", "", text.replace("\t", " "))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number and text.count('"') % 2:
                raise csv.Error("a quotation mark is not closed")
            while cells and not cells[-1].strip():
                cells.pop()
            if cells and not re.match(r"#(\s|#|$)|sep=.?$", cells[0]):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{source.line(number)}: not readable as a table: {error}") from None


def read(source: Source, is_header: Callable[[list[str]], bool]) -> tuple[Row | None, list[Row]]:
    """The header, if one of the first rows is one, and the rows after it.

    The delimiter is one that shows a header; failing that, the first that splits most rows.
    """
    head = Source(source.name, "\n".join(source.text[:20_000].split("\n")[:200]).encode())
    scores = {}
    for delimiter in "\t;, ":
        sample = []
        with suppress(InputError):  # reported below, if this delimiter is chosen
            for _, cells in _split(head, delimiter):
                sample.append(cells)
        widths = [len(cells) for cells in sample[:TITLE_ROWS] if is_header(cells)]
        mostly = 2 * sum(len(cells) > 1 for cells in sample) > len(sample)
        scores[delimiter] = bool(widths), max(widths, default=0) > 1, mostly
    rows = list(_split(source, max(scores, key=scores.__getitem__)))
    for index, row in enumerate(rows[:TITLE_ROWS]):
        if is_header(row[1]):
            return row, rows[index + 1 :]
    return None, rows
