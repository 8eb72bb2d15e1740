"""Colors that have names, such as Mon and Tue. They are numbered from 1 in sorted order."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.formats import lookalikes
from vecolor.formats.source import warn
from vecolor.runtime.errors import InputError

_NUMERIC = r"(?:[-+–.,'\s0-9]|(?<=[0-9])[eE](?=[-+]?[0-9]))*"
_CLOCK = r"(?![01]:)[0-2]?[0-9]:[0-5][0-9]"  # 1:30 is a range in R and MATLAB
_NO_NAME = r"(?i)all|any|none|null|nan|na|n/a|inf|true|false|set\(\)|#.*[!?]|#n/a"
_SPAN = (
    r"(?i)(?P<stem>[^\W\d]+)[0-9]+ ?(?:[-–]|\.\.) ?(?P=stem)?[0-9]+"
    r"|(?:mon|tue|wed|thu|fri|sat|sun)\w* ?[-–] ?(?:mon|tue|wed|thu|fri|sat|sun)\w*"
    r"|[a-z] ?[-–] ?[a-z]"
)


@dataclass(frozen=True)
class Names:
    """Named colors. A `phrase` is text that was cut at its spaces, and may yet be one name."""

    items: frozenset[str]
    phrase: str | None = None


Colors = Ranges | Names


def is_name(item: object) -> bool:
    """For an item of a collection: any text but a number or a range of numbers."""
    return isinstance(item, str) and not re.fullmatch(_NUMERIC, item)


def is_word(text: str) -> bool:
    """For typed text, where a slip is likelier: a name with a letter, or a time of day."""
    return is_name(text) and (any(map(str.isalpha, text)) or bool(re.fullmatch(_CLOCK, text)))


def is_plain(name: str) -> bool:
    """Whether the name reads back as itself when it is typed among others, with no quotes."""
    return (
        name.isascii()
        and name.isidentifier()
        and is_word(name)
        and not re.fullmatch(_NO_NAME, name)
    )


def typed(text: str, what: str, place: object) -> Names:
    """Commas, semicolons or bars separate names; where there are none, spaces do."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    separated = re.search("[,;|]", text)
    items = re.split(" ?[,;|] ?", text) if separated else text.split()
    for item in [*items, text]:
        if re.fullmatch(_NO_NAME, item):
            raise InputError(
                f"{place}: {what} holds {item!r}, which is no color. Leave the cell empty for no "
                f'list, and write [] for an empty one; a color of that name is written ["{item}"]'
            )
    if span := next((item for item in [*items, text] if re.fullmatch(_SPAN, item)), None):
        warn(f"{place}: {span!r:.60} in {what} was read as a name, as names have no ranges")
    if separated:
        _require_words(filter(None, items), what, place)
    return Names(frozenset(filter(None, items)), None if separated else text)


def _require_words(items: Iterable[str], what: str, place: object) -> None:
    for item in items:
        if not is_word(item):
            raise InputError(
                f"{place}: {what} mixes numbers and names: {item!r:.40} is not a name, and the "
                'rest is not a whole number. A name with spaces is written in quotes, as ["Slot 1"]'
            )


class Numbering:
    """The names that some sets of colors use, and each set in numbers."""

    def __init__(self, sets: Sequence[tuple[Colors, object]], declared: Iterable[str] = ()) -> None:
        """`sets` holds (colors, place). The `declared` names count even if no set has them."""
        named = [(own, place) for own, place in sets if isinstance(own, Names)]
        self._sure = {name for own, _ in named if own.phrase is None for name in own.items}
        self._sure.update(declared)
        self._spaced = any(" " in name for name in self._sure)
        found = {name for own, place in named for name in self._settled(own, place)}
        self.names = tuple(sorted(found | self._sure))
        self._numbers = {name: number for number, name in enumerate(self.names, 1)}
        if not named:
            return
        for own, place in sets:
            if own and not isinstance(own, Names):
                raise InputError(
                    f"{place}: colors are numbers here, but {named[0][1]} has the name "
                    f"{min(named[0][0].items)!r:.40}, which is not a whole number; use one kind"
                )
        if pair := lookalikes.first_pair(self.names):
            warn(f"{named[0][1]}: {pair[0]!r:.40} and {pair[1]!r:.40} were read as two colors")

    def _settled(self, own: Names, place: object) -> frozenset[str]:
        """A phrase is one name if that name occurs elsewhere, or others have spaces in them."""
        if own.phrase is None:
            return own.items
        if own.phrase in self._sure or (self._spaced and not own.items <= self._sure):
            return frozenset([own.phrase])
        _require_words(sorted(own.items), f"{own.phrase!r:.60}", place)
        return own.items

    def numbered(self, colors: Colors) -> Ranges:
        if isinstance(colors, Names):
            return ranges.of(self._numbers[name] for name in self._settled(colors, None))
        return colors


def restored(colors: Ranges, names: Sequence[str], place: object) -> Names:
    """The names of colors that are given by their numbers."""
    if stray := ranges.subtract(colors, ((1, len(names)),)):
        raise InputError(f"{place}: the color {stray[0][0]} has no name; there are {len(names)}")
    return Names(frozenset(names[color - 1] for color in ranges.expand(colors)))
