"""Read what is whole in a journal, however damaged the rest is."""

import json
import sqlite3
from collections.abc import Iterator
from typing import Any

from vecolor.core.document import Json
from vecolor.runs.execution import records

_CORRUPT = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
FARTHEST_SKIP = 1 << 24


def is_corruption(error: Exception) -> bool:
    """As against a file that is locked, or a disk that fails."""
    code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)
    return isinstance(error, sqlite3.DatabaseError | UnicodeError) and code & 0xFF in _CORRUPT


class Salvage:
    """`damage` names what was not whole, and `accidents` the units that must be done again."""

    def __init__(self, db: sqlite3.Connection, *, sealed: bool) -> None:
        self._db, self._sealed = db, sealed
        self.damage: dict[str, None] = {}
        self.accidents: list[int] = []

    def check_structure(self, schema: list[str]) -> None:
        try:
            tables = self._db.execute("SELECT sql FROM sqlite_master WHERE sql NOT NULL").fetchall()
            sound = self._db.execute("PRAGMA integrity_check(1)").fetchall() == [("ok",)]
        except Exception as error:
            if not is_corruption(error):
                raise
            tables, sound = [], False
        if not sound or (self._sealed and [sql for (sql,) in tables] != schema):
            self.damage["the structure of the file"] = None

    def notes(self) -> Json:
        found = {}
        for key, text, *seal in self._rows("run", 2):
            value = _parsed(text)
            if value is not None and seal == [records.seal(key, text)] * self._sealed:
                found[key] = value
            else:
                self.damage["its header"] = None
        if not isinstance(found.get("units", 0), int) or not isinstance(
            found.get("versions"), dict
        ):
            self.damage["its header"] = None
            found = {key: found[key] for key in ("scope", "shard") if key in found}
        return found

    def units(self, identity: Json) -> Iterator[tuple[int, str, str]]:
        """(number, fingerprint, result) of each unit that is whole, finished, and of this run."""
        run = records.seal(identity)
        for number, fingerprint, text, *seal in self._rows("units", 3):
            if self._sealed:
                whole = seal == [records.seal(run, number, fingerprint, text)]
            else:
                whole = type(number) is int and not seal and records.is_well_formed(_parsed(text))
            if not whole:
                self.damage[f"unit {number!r:.20}"] = None
            elif self._sealed or records.is_finished(_parsed(text)):
                yield number, fingerprint, text
            else:
                self.accidents.append(number)

    def _rows(self, table: str, width: int) -> Iterator[list[Any]]:
        """After a page that cannot be read, go on further and further ahead."""
        last, skip = -1, 0
        while skip < FARTHEST_SKIP:
            try:
                query = f"SELECT rowid, * FROM {table} WHERE rowid > ?"
                for rowid, *row in self._db.execute(query, [last + skip]):
                    if rowid > last:
                        last, skip = rowid, 0
                        cells = [x if isinstance(x, int | str) else "" for x in row]
                        yield cells + [""] * (width - len(cells))
                return
            except Exception as error:
                if not is_corruption(error):
                    raise
                self.damage[f"a part of the table {table}"] = None
                skip += 1 + skip // 4


def _parsed(text: Any) -> Any:
    try:
        return json.loads(text)
    except (TypeError, ValueError, RecursionError):
        return None
