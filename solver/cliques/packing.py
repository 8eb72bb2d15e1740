"""The LP that prices overloaded cliques so that no rejected call is counted twice."""

from collections.abc import Sequence

import highspy

from vecolor.solver.lp import exact
from vecolor.solver.lp.master import new_highs, scale_for


def pack_cliques(
    demands: Sequence[int], overloaded: Sequence[tuple[int, list[int]]]
) -> list[tuple[int, list[int]]]:
    """Whole prices for (excess, clique) pairs, as (price, clique).

    Maximizes the priced excess. Prices above 1 in all at a vertex cost its demand, which is the
    most that it can reject.
    """
    highs, order, scale = new_highs(), len(demands), scale_for(demands)
    highs.addRows(order, [-highspy.kHighsInf] * order, [1.0] * order, 0, [], [], [])
    for excess, clique in overloaded:
        highs.addCol(-excess / scale, 0, highspy.kHighsInf, len(clique), clique, [1] * len(clique))
    for v, demand in enumerate(demands):
        highs.addCol(demand / scale, 0, highspy.kHighsInf, 1, [v], [-1])
    highs.run()
    prices = highs.getSolution().col_value[: len(overloaded)]
    multiple = exact.small_multiple(prices) or 1 << 40
    priced = [(round(price * multiple), clique) for price, (_, clique) in zip(prices, overloaded)]
    return [entry for entry in priced if entry[0] > 0]
