"""Sets of colors as inclusive ranges, so that their cost does not grow with their size."""

from collections.abc import Iterable, Iterator

from vecolor.core.model import Ranges


def merge(pairs: Iterable[tuple[int, int]]) -> Ranges:
    """The union of ranges that come in any order.

    >>> merge([(5, 6), (1, 2), (3, 3)])
    ((1, 3), (5, 6))
    """
    merged: list[tuple[int, int]] = []
    start = end = -2
    for low, high in sorted(pairs):
        if low > end + 1:
            merged.append((start, end))
            start, end = low, high
        elif high > end:
            end = high
    merged.append((start, end))
    return tuple(merged[1:])


def of(colors: Iterable[int]) -> Ranges:
    """The ranges of colors given one by one."""
    return merge((color, color) for color in colors)


def expand(colors: Ranges) -> Iterator[int]:
    """Each color, in increasing order."""
    for low, high in colors:
        yield from range(low, high + 1)


def size(colors: Ranges) -> int:
    """The number of colors."""
    return sum([high - low + 1 for low, high in colors])


def highest(sets: Iterable[Ranges | None]) -> int:
    """The highest color in any of the sets, or 0."""
    return max((colors[-1][1] for colors in sets if colors), default=0)


def subtract(colors: Ranges, removed: Ranges) -> Ranges:
    """The colors that are not removed."""
    left = []
    index, count = 0, len(removed)
    for low, high in colors:
        while index < count and removed[index][0] <= high:
            start, end = removed[index]
            if start > low:
                left.append((low, start - 1))
            if end >= low:
                low = end + 1
            if end > high:
                break
            index += 1
        if low <= high:
            left.append((low, high))
    return tuple(left)


def intersect(first: Ranges, second: Ranges) -> Ranges:
    """The colors in both."""
    return subtract(first, subtract(first, second))


def up_to(colors: Ranges, top: int) -> Ranges:
    """The colors that are at most `top`."""
    if not colors or colors[-1][1] <= top:
        return colors
    return tuple((low, min(high, top)) for low, high in colors if low <= top)


def lowest(colors: Ranges, count: int) -> Ranges:
    """The `count` lowest colors, or all of them if there are fewer."""
    taken = []
    for low, high in colors:
        if count <= 0:
            break
        taken.append((low, min(high, low + count - 1)))
        count -= high - low + 1
    return tuple(taken)


def text(colors: Ranges) -> str:
    """The colors as people type them.

    >>> text(((1, 3), (7, 7)))
    '1-3 7'
    """
    return " ".join(str(low) if low == high else f"{low}-{high}" for low, high in colors)
