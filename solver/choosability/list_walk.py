"""Propose lists by local search: swap one color of one list, so that fewer colorings serve them.

A set of colorings is an integer with a bit for each, so a swap is judged against all at once.
"""

from collections.abc import Iterator, Sequence, Set
from itertools import accumulate
from operator import and_
from random import Random

from vecolor.solver.board import Steps
from vecolor.solver.choosability.question import Question

NOISE = 0.1
TENURE = 10
PATIENCE_A_COLOR = 3
"""A walk starts afresh after so many fruitless steps for each color of each list."""
Swap = tuple[int, int, int]
"""A vertex, the color that it gives up, and the one that it takes."""


class ListWalk:
    def __init__(self, question: Question, colors: int, random: Random) -> None:
        self.question, self.palette, self.random = question, range(colors), random
        self._colorings = 0
        self._giving = [[0] * colors for _ in question.sizes]  # those that give v this color
        self._frozen_until = [[0] * colors for _ in question.sizes]
        self._step = 0
        self._start_afresh()

    def exclude(self, coloring: Sequence[Set[int]]) -> None:
        bit = self._colorings + 1
        self._colorings |= bit
        for giving, own in zip(self._giving, coloring):
            for color in own:
                giving[color] |= bit

    def propose(self) -> Steps[list[set[int]]]:
        """Lists that no excluded coloring serves. If there are none, it never ends."""
        cells = sum(self.question.sizes)
        swap_work = 1e-7 + 1e-10 * self._colorings.bit_length()
        while True:
            serving = [self._serving(v, own)[-1] for v, own in enumerate(self._lists)]
            for _ in range(PATIENCE_A_COLOR * cells + 1):
                before = list(accumulate(serving, and_, initial=self._colorings))
                if not before[-1]:
                    return list(map(set, self._lists))
                after = list(accumulate(reversed(serving), and_, initial=self._colorings))[::-1]
                for v in self._move(list(map(and_, before, after[1:]))):
                    serving[v] = self._serving(v, self._lists[v])[-1]
                yield swap_work * cells * (len(self.palette) + 10)
            self._start_afresh()

    def _start_afresh(self) -> None:
        self._lists = [set(self.random.sample(self.palette, size)) for size in self.question.sizes]

    def _serving(self, v: int, own: Set[int]) -> list[int]:
        """Entry k has the colorings that give v at least k of these colors, up to its demand."""
        reached = [self._colorings] + [0] * self.question.demands[v]
        for color in own:
            for k in range(len(reached) - 1, 0, -1):
                reached[k] |= reached[k - 1] & self._giving[v][color]
        return reached

    def _move(self, serving_others: Sequence[int]) -> list[int]:
        """Make the best swap that is not tabu, or now and then any. Returns whose list changed."""
        self._step += 1
        swaps = [swap for v, rest in enumerate(serving_others) for swap in self._swaps(v, rest)]
        if not swaps:
            return []
        if self.random.random() > NOISE:
            least = min(swaps)[0]
            swaps = [swap for swap in swaps if swap[0] == least]
        v, old, new = self.random.choice(swaps)[1]
        self._lists[v] ^= {old, new}
        self._frozen_until[v][old] = self._step + self.random.randint(1, TENURE)
        self._frozen_until[v][new] = self._step + self.random.randint(0, TENURE // 2)
        return [v]

    def _swaps(self, v: int, serving_others: int) -> Iterator[tuple[int, Swap]]:
        """Each with the number of colorings that would still serve all the lists."""
        own, giving = self._lists[v], self._giving[v]
        free = {color for color, until in enumerate(self._frozen_until[v]) if until < self._step}
        for old in own & free:
            *_, nearly, fully = [0, *self._serving(v, own - {old})]
            for new in free - own:
                yield (serving_others & (fully | nearly & giving[new])).bit_count(), (v, old, new)
