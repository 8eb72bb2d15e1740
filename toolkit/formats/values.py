"""Demands and colors, as programs pass them and as people type them."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from fractions import Fraction
from numbers import Integral, Real

from vecolor.colorset import ColorSet
from vecolor.core import ranges
from vecolor.core.errors import InputError
from vecolor.core.model import Ranges
from vecolor.formats.limits import MAX_NUMBER

_WHOLE = re.compile(r"\+?([0-9]{1,40})(?:[.,]0{1,2}|[.,]0{4,})?")
_THOUSANDS = re.compile(r"[0-9]{1,3}([.,' \xa0\u202f][0-9]{3})+")
_SCIENTIFIC = re.compile(r"([0-9])(?:[.,]([0-9]{1,30}))?[eE]\+?([0-9]{1,2})")
_DASH = re.compile(r"\s*(?:-|–|\.\.)\s*")


def whole(value: object, what: str, place: object) -> int:
    """A whole number from 3, 3.0, "3" or "3E+00"."""
    number = None
    if type(value) is int:
        number = value
    elif isinstance(value, str):
        if match := _WHOLE.fullmatch(value.strip()):
            number = int(match[1])
        elif match := _SCIENTIFIC.fullmatch(value.strip()):
            decimals, exponent = (match[2] or ""), int(match[3])
            exact = Fraction(int(match[1] + decimals), 10 ** len(decimals)) * 10**exponent
            if decimals.strip("0") and exponent > len(decimals):
                raise InputError(
                    f"{place}: {what} is {value!r}, which may be rounded: write it out"
                )
            number = int(exact) if exact.denominator == 1 else None
        elif _THOUSANDS.fullmatch(value.strip()):
            raise InputError(f"{place}: {what} is {value!r}, which is ambiguous: write digits only")
    elif isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
    elif isinstance(value, Real) and not isinstance(value, bool) and abs(float(value)) <= 2**53:
        number = int(float(value)) if float(value).is_integer() else None
    if number is not None and abs(number) > MAX_NUMBER:
        raise InputError(f"{place}: {what} is past the limit of 10^36")
    if number is None or number < 0:
        kind = "negative" if str(value).strip().startswith("-") else "not a whole number"
        raise InputError(f"{place}: {what} is {value!r:.60}, which is {kind}")
    return number


def colors(value: object, what: str, place: object) -> Ranges:
    """Colors from a collection of numbers and (low, high) pairs, or from text like "1-40 45"."""
    if isinstance(value, ColorSet):
        return value.ranges
    if isinstance(value, range) and value.step == 1:
        return colors([(value.start, value.stop - 1)] if value else [], what, place)
    if isinstance(value, str):
        return colors(_typed(value, what, place), what, place)
    if isinstance(value, Mapping | bytes) or not isinstance(value, Iterable):
        raise InputError(
            f"{place}: {what} is {value!r:.60}; write a list of colors, such as [1, 2]"
        )
    pairs: list[tuple[int, int]] = []
    member = f"a color in {what}"
    for item in value:
        if isinstance(item, str) and _DASH.search(item.strip()[1:]):
            item = _DASH.split(item.strip(), maxsplit=1)
        low, high = item if isinstance(item, list | tuple) and len(item) == 2 else (item, item)
        pairs.append((whole(low, member, place), whole(high, member, place)))
        if pairs[-1][0] > pairs[-1][1]:
            raise InputError(f"{place}: the range {low}-{high} in {what} runs backwards")
    return ranges.merge(pairs)


def _typed(text: str, what: str, place: object) -> list[str]:
    text = text.strip()
    if text[:1] + text[-1:] in ("[]", "{}", "()"):
        text = text[1:-1]
    if re.fullmatch(r"[1-9][0-9]*,0+", text):
        raise InputError(f"{place}: {what} is {text!r}: one color or two? Separate them by spaces")
    if re.search(r"[0-9][-/.][A-Za-z]{3}|[A-Za-z]{3}[-/.][0-9]|[0-9]+/[0-9]+|\d-\d+-\d", text):
        raise InputError(
            f"{place}: {what} is {text!r:.60}, which looks like a date. If a spreadsheet made it "
            "from a range, write the range in brackets, as [1-12]"
        )
    return [item for item in re.split(r"[\s,;|]+", _DASH.sub("-", text)) if item]


def suggestion(word: str, known: Iterable[str]) -> str:
    """A hint to end a message with, if the word is close to a known one."""
    close = get_close_matches(word.lower()[:100], list(known), n=1, cutoff=0.7)
    return f" (did you mean {close[0]!r}?)" if close else ""
