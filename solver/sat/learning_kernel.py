"""A plain clause-learning SAT solver, whose refutations carry the checker's hints.

It is for formulas that are solved sooner than CaDiCaL can be started with a proof file. It never
forgets a clause, so it suits only short searches.

Variable x has the literals 2x and, negated, 2x + 1. A clause watches its first two literals.
"""

from collections.abc import Sequence
from typing import Any

import cython
from cython import bint, longlong

from vecolor.solver.kernels import flatten, zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
NONE = cython.declare(longlong, -1)
FIRST_BUMP = cython.declare(longlong, 1024)
MAX_BUMP = cython.declare(longlong, 1_000_000_000_000)


@cython.cfunc
def _with_room(items: Ints, size: longlong) -> Ints:
    if size <= len(items):
        return items
    larger: Ints = zeros(2 * size)
    for i in range(len(items)):
        larger[i] = items[i]
    return larger


@cython.final
@cython.cclass
class Learner:
    """`work` counts its steps."""

    variables: longlong
    originals: longlong
    clauses: longlong  # clause c has literals[start[c]:start[c + 1]]
    start: Ints
    literals: Ints
    first_hint: Ints  # and, if it was learned, hints[first_hint[c]:first_hint[c + 1]], last first
    hints: Ints
    first_watch: Ints  # by literal: a chain of watches; 2c and 2c + 1 are those of clause c
    next_watch: Ints

    true: Ints  # by literal
    trail: Ints
    assigned: longlong
    propagated: longlong
    depth: longlong
    level: Ints  # by variable, as are the next four
    reason: Ints
    activity: Ints
    negated: Ints  # how it was last set
    seen: Ints
    bump: longlong
    conflict: longlong
    work = cython.declare(longlong, visibility="public")

    def __init__(self, clauses: Sequence[Sequence[int]]) -> None:
        self.start, self.literals = flatten(clauses)
        self.originals, self.variables = len(clauses), 1
        for i in range(len(self.literals)):
            signed: longlong = self.literals[i]
            self.literals[i] = 2 * signed if signed > 0 else 1 - 2 * signed
            self.variables = max(self.variables, (self.literals[i] >> 1) + 1)
        size = self.variables
        self.first_hint, self.hints = zeros(self.originals + 1), zeros(size)
        self.first_watch, self.next_watch = zeros(2 * size), zeros(2 * self.originals + 2)
        self.true, self.trail, self.seen = zeros(2 * size), zeros(size), zeros(size)
        self.level, self.reason = zeros(size), zeros(size)
        self.activity, self.negated = zeros(size), zeros(size)
        self.clauses = self.assigned = self.propagated = self.depth = self.work = 0
        self.bump, self.conflict = FIRST_BUMP, NONE
        for literal in range(2 * size):
            self.first_watch[literal] = NONE
        while self.clauses < self.originals:
            self._attach()

    def search(self, conflicts: longlong) -> bool | None:
        """Restart, and tell whether the formula is satisfiable; None after so many conflicts."""
        self._undo_to(0)
        while True:
            if self.conflict == NONE:
                self.conflict = self._propagate()
            if self.conflict != NONE:
                if not self._learn():
                    return False
                conflicts -= 1
            elif conflicts <= 0:
                return None
            elif not self._decide():
                return True

    def model(self) -> set[int]:
        return {x for x in range(1, self.variables) if self.true[2 * x]}

    def refutation(self) -> list[tuple[list[int], list[int]]]:
        """(literals, hints) of the lemmas that the empty clause needs."""
        number: Ints = zeros(self.clauses)  # first whether it is needed, then its new number
        number[self.clauses - 1] = 1
        for c in range(self.clauses - 1, self.originals - 1, -1):
            for i in range(self.first_hint[c], self.first_hint[c + 1] if number[c] else 0):
                number[self.hints[i]] = 1
        lemmas: list[tuple[list[int], list[int]]] = []
        for c in range(self.clauses):
            if c < self.originals:
                number[c] = c
            elif number[c]:
                number[c] = self.originals + len(lemmas)
                last, before = self.first_hint[c + 1] - 1, self.first_hint[c] - 1
                hints = [number[self.hints[i]] for i in range(last, before, -1)]
                own = [self._signed(i) for i in range(self.start[c], self.start[c + 1])]
                lemmas.append((own, hints))
        return lemmas

    @cython.cfunc
    def _signed(self, at: longlong) -> longlong:
        variable: longlong = self.literals[at] >> 1
        return -variable if self.literals[at] & 1 else variable

    @cython.cfunc
    @cython.inline
    def _watch(self, watch: longlong, literal: longlong) -> None:
        self.next_watch[watch], self.first_watch[literal] = self.first_watch[literal], watch

    @cython.cfunc
    @cython.inline
    def _assign(self, literal: longlong, reason: longlong) -> None:
        self.true[literal], self.trail[self.assigned] = 1, literal
        self.level[literal >> 1], self.reason[literal >> 1] = self.depth, reason
        self.assigned += 1

    @cython.cfunc
    def _attach(self) -> None:
        """The clause after the last, whose literals are in place."""
        c, at = self.clauses, self.start[self.clauses]
        self.clauses += 1
        size: longlong = self.start[c + 1] - at
        if size > 1:
            self._watch(2 * c, self.literals[at])
            self._watch(2 * c + 1, self.literals[at + 1])
        elif size == 0 or self.true[self.literals[at] ^ 1]:
            self.conflict = c
        elif not self.true[self.literals[at]]:
            self._assign(self.literals[at], c)

    @cython.cfunc
    def _undo_to(self, depth: longlong) -> None:
        while self.assigned and self.level[self.trail[self.assigned - 1] >> 1] > depth:
            self.assigned -= 1
            literal: longlong = self.trail[self.assigned]
            self.true[literal], self.negated[literal >> 1] = 0, literal & 1
        self.depth, self.propagated = depth, min(self.propagated, self.assigned)

    @cython.cfunc
    def _decide(self) -> bint:
        best = cython.cast(longlong, 0)
        for x in range(1, self.variables):
            free = not self.true[2 * x] and not self.true[2 * x + 1]
            if free and (not best or self.activity[x] > self.activity[best]):
                best = x
        self.work += self.variables >> 2
        if best:
            self.depth += 1
            self._assign(2 * best + self.negated[best], NONE)
        return best != 0

    @cython.cfunc
    def _propagate(self) -> longlong:
        """Returns a clause that has become false, or NONE."""
        while self.propagated < self.assigned:
            false: longlong = self.trail[self.propagated] ^ 1
            self.propagated += 1
            watch: longlong = self.first_watch[false]
            self.first_watch[false], conflict = NONE, NONE
            while watch != NONE:
                following: longlong = self.next_watch[watch]
                if conflict != NONE:
                    self._watch(watch, false)
                elif not self._visit(watch):
                    conflict = watch >> 1
                watch = following
            if conflict != NONE:
                return conflict
        return NONE

    @cython.cfunc
    @cython.inline
    def _visit(self, watch: longlong) -> bint:
        """Move a watch off a false literal, or force the other one. False on a conflict."""
        at: longlong = self.start[watch >> 1]
        own, other = at + (watch & 1), self.literals[at + 1 - (watch & 1)]
        self.work += 1
        for i in range(at + 2, 0 if self.true[other] else self.start[(watch >> 1) + 1]):
            if not self.true[self.literals[i] ^ 1]:
                self.literals[own], self.literals[i] = self.literals[i], self.literals[own]
                break
        self._watch(watch, self.literals[own])
        if self.true[other] or not self.true[self.literals[own] ^ 1]:
            return True
        if self.true[other ^ 1]:
            return False
        self._assign(other, watch >> 1)
        return True

    @cython.cfunc
    def _learn(self) -> bint:
        """Add the conflict's lemma, and go back to where it forces a literal. False if empty."""
        c, at = self.clauses, self.start[self.clauses]
        self.start, self.first_hint = (
            _with_room(self.start, c + 2),
            _with_room(self.first_hint, c + 2),
        )
        self.literals = _with_room(self.literals, at + self.variables)
        self.hints = _with_room(self.hints, self.first_hint[c] + self.variables + 1)
        self.next_watch = _with_room(self.next_watch, 2 * c + 2)
        end = self._resolve(at) if self.depth else at
        self.start[c + 1] = end
        self._record_hints(c)
        for i in range(at + 2, end):  # watch the two that were set last
            if self.level[self.literals[i] >> 1] > self.level[self.literals[at + 1] >> 1]:
                self.literals[at + 1], self.literals[i] = self.literals[i], self.literals[at + 1]
        self._undo_to(self.level[self.literals[at + 1] >> 1] if end > at + 1 else 0)
        self.conflict = NONE
        self._attach()
        if end > at + 1:
            self._assign(self.literals[at], c)
        self._age()
        return bool(end > at)

    @cython.cfunc
    def _resolve(self, at: longlong) -> longlong:
        """Write the clause with one literal of the deepest level at `at`, that literal first."""
        end, place, clause, deepest = at + 1, self.assigned, self.conflict, 0
        pivot = cython.cast(longlong, 0)
        while True:
            for i in range(self.start[clause], self.start[clause + 1]):
                x: longlong = self.literals[i] >> 1
                if x != pivot and not self.seen[x] and self.level[x]:
                    self.seen[x] = 1
                    self.activity[x] += self.bump
                    if self.level[x] == self.depth:
                        deepest += 1
                    else:
                        self.literals[end] = self.literals[i]
                        end += 1
            place -= 1
            while not self.seen[self.trail[place] >> 1]:
                place -= 1
            pivot, deepest = self.trail[place] >> 1, deepest - 1
            self.seen[pivot], clause = 0, self.reason[pivot]
            if not deepest:
                self.literals[at] = self.trail[place] ^ 1
                return end

    @cython.cfunc
    def _record_hints(self, c: longlong) -> None:
        """The conflict, and the reasons that lead to it once the lemma's literals are false."""
        given, needed = 1, 2
        for i in range(self.start[c], self.start[c + 1]):
            self.seen[self.literals[i] >> 1] = given
        count: longlong = self.first_hint[c]
        for place in range(self.assigned, -1, -1):
            clause = self.conflict
            if place < self.assigned:
                x: longlong = self.trail[place] >> 1
                clause = self.reason[x] if self.seen[x] == needed else NONE
            if clause != NONE:
                self.hints[count] = clause
                count += 1
                for i in range(self.start[clause], self.start[clause + 1]):
                    self.seen[self.literals[i] >> 1] = self.seen[self.literals[i] >> 1] or needed
        for place in range(self.assigned):
            self.seen[self.trail[place] >> 1] = 0
        self.first_hint[c + 1] = count
        self.work += self.assigned

    @cython.cfunc
    def _age(self) -> None:
        """Later conflicts count for more."""
        self.bump += self.bump >> 4
        if self.bump > MAX_BUMP:
            self.bump >>= 28
            for x in range(self.variables):
                self.activity[x] >>= 28
