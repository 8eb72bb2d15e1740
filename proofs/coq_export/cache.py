"""Keep the compiled library between runs, as one zip file for each compiled file.

An archive appears whole or not at all, and each run unpacks a copy of its own. So runs need no
lock. A cache that is damaged, or cannot be written, only costs the time to compile.
"""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile, ZipFile

_UNUSABLE = (OSError, BadZipFile, EOFError, KeyError, RuntimeError, ValueError)


def key(*facts: object) -> str:
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]


def _archive(key: str) -> Path:
    named = Path(os.environ.get("XDG_CACHE_HOME", ""))
    return (named if named.is_absolute() else Path.home() / ".cache") / f"vecolor/coq-{key}.zip"


def restore(key: str, path: str, folder: Path) -> bool:
    """Whether the file was there, with the right checksum."""
    try:
        with ZipFile(_archive(key)) as archive:
            archive.extract(path, folder)
    except _UNUSABLE:
        return False
    return True


def keep(key: str, path: str, folder: Path) -> None:
    with suppress(*_UNUSABLE):
        target = _archive(key)
        target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = target.with_suffix(f".{os.urandom(6).hex()}.tmp")
        try:
            with ZipFile(draft, "x") as archive:
                archive.write(folder / path, path)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
