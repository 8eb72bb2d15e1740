"""The record of finished work: one SQLite file, one row a unit, each committed as it ends."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vecolor.core.document import Json
from vecolor.core.errors import InputError

APPLICATION = 0x76636C72
VERSION = 1
_SCHEMA = """
CREATE TABLE run (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE units (number INTEGER PRIMARY KEY, fingerprint TEXT NOT NULL, result TEXT NOT NULL);
"""


class Journal:
    """`run` holds JSON values: "scope", "shard", "versions", and "units" once all are counted."""

    def __init__(self, path: Path, header: Json | None = None) -> None:
        """Open a journal. With a header, start one if there is none, and refuse another run's."""
        self.path = path
        if header is None and not path.is_file():
            raise InputError(f"{path}: there is no such journal")
        with self._guard():
            self._db = sqlite3.connect(path, isolation_level=None, timeout=30)
        try:
            with self._guard():
                self._open(header)
        except BaseException:
            self.close()
            raise

    def _open(self, header: Json | None) -> None:
        def one(query: str) -> Any:
            return self._db.execute(query).fetchone()[0]

        if header is not None and one("SELECT count(*) FROM sqlite_master") == 0:
            marks = f"PRAGMA application_id = {APPLICATION}; PRAGMA user_version = {VERSION};"
            self._db.executescript(f"BEGIN; {marks} {_SCHEMA}")
            for key, value in header.items():
                self.note(key, value)
            self._db.execute("COMMIT")
        if one("PRAGMA application_id") != APPLICATION:
            raise InputError(f"{self.path}: this is not a vecolor journal; it was left as it is")
        if (version := one("PRAGMA user_version")) != VERSION:
            raise InputError(f"{self.path}: journal version {version} needs a later vecolor")
        self.run = {key: json.loads(value) for key, value in self._db.execute("SELECT * FROM run")}
        if header is not None:
            self.require_same({**header["scope"], "shard": header["shard"]})

    def require_same(self, wanted: Json) -> None:
        held = {**self.run["scope"], "shard": self.run["shard"]}
        for key, value in json.loads(json.dumps(wanted)).items():
            if held.get(key) != value:
                raise InputError(
                    f"{self.path}: this journal is of another scope: its {key} is "
                    f"{held.get(key)}, not {value}. It was left as it is"
                )

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, json.JSONDecodeError, KeyError) as error:
            raise InputError(f"{self.path}: not usable as a journal: {error}") from None

    def note(self, key: str, value: Any) -> None:
        with self._guard():
            self._db.execute("REPLACE INTO run VALUES (?, ?)", (key, json.dumps(value)))

    def record(self, number: int, fingerprint: str, result: Json) -> None:
        with self._guard():
            row = number, fingerprint, json.dumps(result)
            self._db.execute("REPLACE INTO units VALUES (?, ?, ?)", row)

    def result(self, number: int, fingerprint: str | None = None) -> Json | None:
        """A unit's recorded result. The fingerprint tells one stream of graphs from another."""
        with self._guard():
            query = "SELECT fingerprint, result FROM units WHERE number = ?"
            row = self._db.execute(query, [number]).fetchone()
            if row and fingerprint not in (None, row[0]):
                raise InputError(
                    f"{self.path}: this journal is of another scope: the graphs differ"
                )
            return json.loads(row[1]) if row else None

    def last_unit(self) -> int:
        with self._guard():
            return int(self._db.execute("SELECT ifnull(max(number), -1) FROM units").fetchone()[0])

    def close(self) -> None:
        self._db.close()
