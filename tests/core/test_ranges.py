from hypothesis import given
from hypothesis import strategies as st

import brute
from vecolor import ColorSet
from vecolor.core import ranges

color_sets = st.frozensets(st.integers(0, 12))


@given(color_sets, color_sets, st.integers(0, 13))
def test_ranges_behave_as_sets(first, second, number):
    a, b = ranges.of(first), ranges.of(second)
    assert brute.colors(a) == first
    assert ranges.size(a) == len(first)
    assert ranges.merge(a + b) == ranges.of(first | second)
    assert ranges.subtract(a, b) == ranges.of(first - second)
    assert ranges.intersect(a, b) == ranges.of(first & second)
    assert ranges.lowest(a, number) == ranges.of(sorted(first)[:number])
    assert ranges.up_to(a, number) == ranges.of(c for c in first if c <= number)


@given(color_sets, color_sets)
def test_a_color_set_behaves_as_a_frozenset(first, second):
    a, b = ColorSet(ranges.of(first)), ColorSet(ranges.of(second))
    assert (a == first, hash(a), list(a)) == (True, hash(first), sorted(first))
    assert (a & b, a | b, a - b, a & second) == (
        first & second,
        first | second,
        first - second,
        a & b,
    )
    assert (a <= b, a.isdisjoint(b), "x" in a) == (first <= second, first.isdisjoint(second), False)


def test_a_vast_color_set_is_never_expanded():
    a, b = ColorSet(((1, 10**15),)), ColorSet(((10**15, 10**16),))
    assert (len(a), len(a & b), 10**14 in a, a == b) == (10**15, 1, True, False)
