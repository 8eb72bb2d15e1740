"""Trim CaDiCaL's binary LRAT proof to the lemmas that the empty clause needs.

A record is the byte 'a', a clause's number, its literals, 0, its hints, 0; or 'd', numbers, 0.
Numbers are doubled (odd if negative) and written seven bits to a byte. Lemmas may be derived while
the formula is still being added, so the formula's clauses have the numbers that no lemma takes.
"""

from typing import Any

import cython
from cython import bint, longlong

from vecolor.solver.kernels import breathe, zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
Lemmas = list[tuple[list[int], list[int]]]
ADD = cython.declare(longlong, 97)
CLAUSES_PER_BREATH = cython.declare(longlong, 4096)


@cython.final
@cython.cclass
class Trace:
    """The proof of a formula with `originals` clauses."""

    data: bytes  # padded with zeros, so that no read runs off its end
    length: longlong
    at: longlong
    originals: longlong
    place: Ints  # by clause number: where a lemma's literals start; 0 for the formula's clauses
    needed: Ints
    index: Ints  # the checker's number for the clause

    def __init__(self, data: bytes, originals: longlong) -> None:
        self.data, self.length, self.at = data + bytes(3), len(data), 0
        self.originals = originals
        slots = originals + data.count(b"\0") // 2 + 2
        self.place, self.needed, self.index = zeros(slots), zeros(slots), zeros(slots)

    def trimmed(self) -> Any:
        """(literals, hints) for the checker; None if the proof is cut short or is not RUP."""
        empty = self._locate_lemmas()
        if not empty or not self._mark_needed(empty):
            return None
        lemmas: list[Any] = []
        original = cython.cast(longlong, 0)
        for clause in range(1, empty + 1):
            if not self.place[clause]:
                self.index[clause] = original
                original += 1
            elif self.needed[clause]:
                self.index[clause] = self.originals + len(lemmas)
                lemmas.append(self._lemma(clause))
            self._pause(clause)
        return lemmas

    @cython.cfunc
    def _locate_lemmas(self) -> longlong:
        """Returns the number of the empty clause, or 0 if there is none."""
        while self.at < self.length:
            if self._byte() == ADD:
                self.at += 1
                clause = self._number()
                if not 0 < clause < len(self.place):
                    return 0
                self.place[clause] = self.at
                if not self._byte():
                    return clause
                self._skip_numbers()
                self._pause(clause)
            self._skip_numbers()
        return 0

    @cython.cfunc
    def _mark_needed(self, empty: longlong) -> bint:
        """Follow the hints back from the empty clause. False if one is not an earlier clause."""
        self.needed[empty] = 1
        for clause in range(empty, 0, -1):
            if self.needed[clause] and self.place[clause]:
                self.at = self.place[clause]
                self._skip_numbers()
                while self._byte():
                    hint = self._number()
                    if not 0 < hint < clause:
                        return False
                    self.needed[hint] = 1
            self._pause(clause)
        return True

    @cython.cfunc
    def _lemma(self, clause: longlong) -> Any:
        literals, hints = [], []
        self.at = self.place[clause]
        while self._byte():
            literals.append(self._number())
        self.at += 1
        while self._byte():
            hints.append(self.index[self._number()])
        return literals, hints

    @cython.cfunc
    @cython.inline
    def _byte(self) -> longlong:
        return self.data[self.at]

    @cython.cfunc
    @cython.inline
    def _number(self) -> longlong:
        value, shift = cython.cast(longlong, 0), 0
        while self._byte() >= 128 and shift < 56:
            value += (self._byte() - 128) << shift
            shift += 7
            self.at += 1
        value += (self._byte() & 127) << shift
        self.at += 1
        return -(value >> 1) if value & 1 else value >> 1

    @cython.cfunc
    @cython.inline
    def _skip_numbers(self) -> None:
        """Up to and with the next 0."""
        while self._byte():
            self.at += 1
        self.at += 1

    @cython.cfunc
    @cython.inline
    def _pause(self, clause: longlong) -> None:
        if clause % CLAUSES_PER_BREATH == 0:
            breathe()
