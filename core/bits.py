"""Sets of small whole numbers, packed in the bits of one integer."""

from collections.abc import Iterable


def pack(items: Iterable[int]) -> int:
    """The integer whose set bits are these distinct items."""
    return sum([1 << item for item in items])


def unpack(mask: int) -> list[int]:
    """The positions of the set bits, in increasing order."""
    items = []
    while mask:
        lowest = mask & -mask
        items.append(lowest.bit_length() - 1)
        mask ^= lowest
    return items
