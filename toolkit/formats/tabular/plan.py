"""Plans in CSV, written so that a spreadsheet keeps every label as text and it reads back."""

import csv
import io
import json
import re
from collections.abc import Collection, Iterable

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.formats import color_names

_RISKY = re.compile(
    r"""[=+\-@'#%"\s]|sep=|.*\s$|(?![1-9][0-9]{0,14}$|0$)[0-9][0-9eE.,:/+\-]*$""", re.DOTALL
)
_FORMULA_AFTER_SEMICOLON = re.compile(r"""(?<=;)(?=[\s"]*[=+\-@'])""")
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f\x85\u2028\u2029\ufeff\ud800-\udfff]")


def guard(label: str) -> str:
    """The cell for a label. Different labels get different cells.

    An apostrophe keeps a spreadsheet from taking text for a formula or a number: at the start, and
    after a semicolon, where some split the cell. Tabs and line ends are spelled out.

    >>> print(guard("north"), guard("=1+1"), guard("a;=1+1"), guard("a\\tb"))
    north '=1+1 'a;'=1+1 'a\\tb
    """
    hazard = _UNWRITABLE.search(label) or _FORMULA_AFTER_SEMICOLON.search(label)
    if label and not hazard and not _RISKY.match(label):
        return label
    spelled = _UNWRITABLE.sub(lambda char: ascii(char[0])[1:-1], label.replace("\\", "\\\\"))
    return "'" + _FORMULA_AFTER_SEMICOLON.sub("'", spelled)


def numbers_cell(colors: Ranges) -> str:
    """The brackets keep a spreadsheet from reading 1-3 as a date."""
    return f"[{ranges.text(colors)}]"


def names_cell(names: Collection[str]) -> str:
    if all(map(color_names.is_plain, names)):
        return f"[{', '.join(names)}]"
    hidden = {ord(char): f"\\u{ord(char):04x}" for char in ";,"}
    quoted = [json.dumps(name, ensure_ascii=not name.isprintable()) for name in names]
    return f"[{', '.join(name.translate(hidden) for name in quoted)}]"


def write(plan: Iterable[tuple[str, str]]) -> str:
    """From (label, cell of colors). A byte-order mark tells a spreadsheet of UTF-8."""
    out = io.StringIO()
    plain, quoting = csv.writer(out), csv.writer(out, quoting=csv.QUOTE_ALL)
    plain.writerow(["vertex", "coloring"])
    for label, colors in plan:
        (quoting if ";" in label else plain).writerow([guard(label), colors])
    return out.getvalue() if out.getvalue().isascii() else "\ufeff" + out.getvalue()
