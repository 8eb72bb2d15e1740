"""Rows of cells, each with the number of its line."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from operator import itemgetter

from vecolor.formats.source import warn

NUMBER = re.compile(r"[-+]?[0-9.,]*[0-9][0-9.,]*([eE][-+]?[0-9]+)?")
_MAY_BE_UNTIDY = re.compile(r"[^!-~]")
_DECIMAL = re.compile(r"[0-9]+\.[0-9]*[1-9][0-9]*")
_WHOLE_FLOAT = re.compile(r"([0-9]+)\.0{1,2}|[0-9]\.[0-9]{18}e\+0[0-9]")


@dataclass(frozen=True)
class Grid:
    """A row ends at its last cell that is not empty, and there is no empty row.

    `unit` is what the numbers count: lines of text, or rows of a sheet. `texts` has each distinct
    cell, and may keep those of rows that were dropped. `is_quoted` says whether a cell's author
    marked where it ends, as a sheet always does.
    """

    name: str
    rows: list[list[str]]
    numbers: list[int]
    texts: Collection[str]
    unit: str = "line"
    is_quoted: Callable[[str], bool] = lambda _: True

    @classmethod
    def of(
        cls,
        name: str,
        rows: Iterable[tuple[int, list[str]]],
        unit: str = "line",
        *,
        trim: bool = True,
    ) -> "Grid":
        """From (number, cells). Empty columns on the left, as in an indented table, are dropped."""
        kept, numbers = [], []
        for number, cells in rows:
            while cells and not cells[-1].strip():
                cells.pop()
            if cells:
                kept.append(cells)
                numbers.append(number)
        texts = set(chain.from_iterable(kept))
        if untidy := trim and _untidy(texts):
            kept = [[untidy.get(cell, cell) for cell in row] for row in kept]
            texts.update(untidy.values())
        while kept and not any(row[0] for row in kept):
            kept = [row[1:] for row in kept]
        return cls(name, kept, numbers, texts, unit)

    def place(self, index: int) -> str:
        return f"{self.name}, {self.unit} {self.numbers[index] if self.numbers else 1}"

    def shown(self, index: int) -> str:
        return f"{self.rows[index]!r:.80}"

    def after(self, count: int) -> "Grid":
        return replace(self, rows=self.rows[count:], numbers=self.numbers[count:])

    def without(self, indices: Collection[int]) -> "Grid":
        if max(indices, default=-1) == len(indices) - 1:
            return self.after(len(indices))
        dropped = set(indices)
        kept = [index for index in range(len(self.rows)) if index not in dropped]
        rows, numbers = [self.rows[i] for i in kept], [self.numbers[i] for i in kept]
        return replace(self, rows=rows, numbers=numbers)

    def warn_of_titles(self, indices: Sequence[int], remedy: str = "") -> None:
        for index in indices[:1]:
            more = f" and {len(indices) - 1} more" if len(indices) > 1 else ""
            warn(f"{self.place(index)}: left out {self.shown(index)}{more} as a title{remedy}")

    def column(self, index: int) -> list[str]:
        """With "" where a row is too short."""
        try:
            return list(map(itemgetter(index), self.rows))
        except IndexError:
            return [row[index] if index < len(row) else "" for row in self.rows]

    def counts_up(self, index: int) -> bool:
        """Whether the column numbers the rows, from 0 or from 1."""
        cells = self.column(index)
        first = 1 if cells[:1] == ["1"] else 0
        return bool(cells) and all(cell == str(n) for n, cell in enumerate(cells, first))


def _untidy(texts: Collection[str]) -> dict[str, str]:
    """Each text that `tidy` changes, with what it makes of it."""
    if not _MAY_BE_UNTIDY.search("".join(texts)):
        return {}
    return {text: tidy(text) for text in texts if text != tidy(text)}


def tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.strip())


def are_numbers(cells: Iterable[str]) -> bool:
    return all(map(NUMBER.fullmatch, cells))


def is_integer(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 40


def whole_label(label: str) -> str:
    """3 for the 3.0 that a data frame writes, and for NumPy's 3.000000000000000000e+00."""
    found = _WHOLE_FLOAT.fullmatch(label)
    if found and (found[1] or float(label).is_integer()):
        return found[1] or str(int(float(label)))
    return label


def whole_labels(labels: Collection[str]) -> list[str]:
    """A 3.0 among labels like 3.5 stays as it is."""
    if "." not in "".join(labels) or any(map(_DECIMAL.fullmatch, labels)):
        return list(labels)
    return list(map(whole_label, labels))
