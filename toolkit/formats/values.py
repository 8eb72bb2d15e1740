"""Demands and colors, as programs pass them and as people type them."""

import json
import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from vecolor.core import ranges
from vecolor.core.colorset import ColorSet
from vecolor.core.model import Ranges
from vecolor.formats import color_names
from vecolor.formats.color_names import Colors, Names
from vecolor.formats.limits import MAX_NUMBER
from vecolor.runtime.errors import InputError

_WHOLE = re.compile(r"\+?([0-9]{1,60})(?:[.,]0{1,2}|[.,]0{4,})?")
_THOUSANDS = r"[0-9]{1,3}([.,' \xa0\u202f][0-9]{3})+"
_SCIENTIFIC = r"([0-9])(?:[.,]([0-9]{1,30}))?[eE]\+?([0-9]{1,2})"
_DASH = r"\s*(?:-|–|\.\.)\s*"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|m[äa]r|mrz|mai|okt|dez)"
_DATE = rf"(?i)[0-9][-/. ]{_MONTH}\b|\b{_MONTH}[-/.][0-9]|\b[0-9]+/[0-9]+|[0-9]-[0-9]+-[0-9]"
_QUOTED = r""""(?:[^"\\]|\\.)*"|'[^']*'"""
_PAIR = r"[\[(]\s*([0-9]+)\s*,\s*([0-9]+)\s*[\])]"


def whole(value: object, what: str, place: object, most: int = MAX_NUMBER) -> int:
    """A whole number from 3, 3.0, "3" or "3E+00"."""
    number = None
    if type(value) is int:
        number = value
    elif isinstance(value, str):
        number = _typed_number(value, what, place)
    elif isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
    elif isinstance(value, Real) and not isinstance(value, bool):
        real: Any = value
        number = int(real) if abs(real) <= 2**53 and real == int(real) else None
    if number is not None and abs(number) > most:
        raise InputError(f"{place}: {what} is past the limit of 10^{len(str(most)) - 1}")
    if number is None or number < 0:
        kind = "negative" if str(value).strip().startswith("-") else "not a whole number"
        raise InputError(f"{place}: {what} is {value!r:.60}, which is {kind}")
    return number


def _typed_number(text: str, what: str, place: object) -> int | None:
    if match := _WHOLE.fullmatch(text.strip()):
        return int(match[1])
    if match := re.fullmatch(_SCIENTIFIC, text.strip()):
        decimals, exponent = (match[2] or ""), int(match[3])
        number, rest = divmod(int(match[1] + decimals) * 10**exponent, 10 ** len(decimals))
        if decimals.strip("0") and exponent > len(decimals):
            raise InputError(f"{place}: {what} is {text!r}, which may be rounded: write it out")
        return None if rest else number
    if re.fullmatch(_THOUSANDS, text.strip()):
        raise InputError(f"{place}: {what} is {text!r}, which is ambiguous: write digits only")
    return None


def colors(value: object, what: str, place: object, most: int = MAX_NUMBER) -> Colors:
    """Colors from a collection of numbers, (low, high) pairs or names; or from text."""
    if isinstance(value, ColorSet):
        return value.ranges
    if isinstance(value, range) and value.step == 1:
        return _numbered([(value.start, value.stop - 1)] if value else [], what, place, most)
    if isinstance(value, str):
        return _typed_colors(value, what, place, most)
    if not _is_collection(value):
        raise InputError(
            f"{place}: {what} is {value!r:.60}; write a list of colors, such as [1, 2]"
        )
    items = list(value)  # type: ignore[call-overload]
    if set(map(type, items)) == {int} and 0 <= min(items) <= max(items) <= most:
        return ranges.merge(zip(items, items))
    names = [str(item) for item in items if color_names.is_name(item)]
    if names and len(names) < len(items):
        raise InputError(f"{place}: {what} mixes numbers and names, such as {names[0]!r:.40}")
    return Names(frozenset(names)) if names else _numbered(items, what, place, most)


def _is_collection(value: object) -> bool:
    """A mapping or a data frame iterates over its keys, which are not what was meant."""
    flat = getattr(value, "ndim", 1) != 0 and not hasattr(value, "columns")
    return flat and isinstance(value, Iterable) and not isinstance(value, Mapping | bytes)


def _numbered(items: Iterable[Any], what: str, place: object, most: int) -> Ranges:
    pairs: list[tuple[int, int]] = []
    member = f"a color in {what}"
    for item in items:
        if isinstance(item, str) and re.search(_DASH, item.strip()[1:]):
            item = re.split(_DASH, item.strip(), maxsplit=1)
        low, high = item if isinstance(item, list | tuple) and len(item) == 2 else (item, item)
        pairs.append((whole(low, member, place, most), whole(high, member, place, most)))
        if pairs[-1][0] > pairs[-1][1]:
            raise InputError(f"{place}: the range {low}-{high} in {what} runs backwards")
    return ranges.merge(pairs)


def _typed_colors(text: str, what: str, place: object, most: int) -> Colors:
    """From "1-40 45", "[1, 2]", "Mon Tue" or "['Mon', 'Tue']"."""
    text = text.strip()
    if text[:1] + text[-1:] in ("[]", "{}", "()"):
        text = re.sub(_PAIR, r"\1-\2", text[1:-1]) if '"' not in text else text[1:-1]
    if re.fullmatch(rf"(?:\s*(?:{_QUOTED})\s*,?)++", text):
        return colors(map(_unquoted, re.findall(_QUOTED, text)), what, place, most)
    if re.fullmatch(r"[1-9][0-9]*,0+", text):
        raise InputError(f"{place}: {what} is {text!r}: one color or two? Separate them by spaces")
    if re.search(_DATE, text):
        raise InputError(
            f"{place}: {what} is {text!r:.60}, which looks like a date. If a spreadsheet made it "
            "from a range, write the range in brackets, as [1-12]"
        )
    items = [item for item in re.split(r"[\s,;|]+", re.sub(_DASH, "-", text)) if item]
    if any(map(color_names.is_word, items)):
        return color_names.typed(text, what, place)
    return _numbered(items, what, place, most)


def _unquoted(quoted: str) -> str:
    try:
        return str(json.loads(quoted))
    except ValueError:
        return quoted[1:-1]


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.7) -> str:
    """A hint to end a message with, if the word is close to a known one."""
    from difflib import get_close_matches

    close = get_close_matches(word.lower()[:100], list(known), n=1, cutoff=cutoff)
    return f" (did you mean {close[0]!r}?)" if close else ""
