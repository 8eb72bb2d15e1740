"""Trim CaDiCaL's binary LRAT proof to the lemmas that the empty clause needs.

A record is the byte 'a', a clause's number, its literals, 0, its hints, 0; or 'd', numbers, 0.
Numbers are doubled (odd if negative) and written seven bits to a byte. Lemmas may be derived while
the formula is still being added, so the formula's clauses have the numbers that no lemma takes.
"""

from vecolor.solver.native import Ints, Kernel, zeros

Lemmas = list[tuple[list[int], list[int]]]
ADD = 97


def _number(data: bytes, at: int) -> tuple[int, int]:
    """The number at this place, and the next place."""
    value = shift = 0
    while data[at] >= 128:
        value, shift, at = value + ((data[at] - 128) << shift), shift + 7, at + 1
    value += data[at] << shift
    return (-(value >> 1) if value & 1 else value >> 1), at + 1


def _skip(data: bytes, at: int) -> int:
    while data[at]:
        at += 1
    return at + 1


def _mark(data: bytes, length: int, slots: int, place: Ints, index: Ints, originals: int) -> int:
    """Give each needed clause its index for the checker. Returns the tape's length, or -1."""
    at = last = 0
    while at < length and not last:
        if data[at] == ADD:
            clause, at = _number(data, at + 1)
            if clause >= slots:
                return -1
            place[clause] = at
            last = 0 if data[at] else clause
            at = _skip(data, at)
        at = _skip(data, at)
    if not last:
        return -1
    index[last], size = 1, 0
    for clause in range(last, 0, -1):
        if index[clause] and place[clause]:
            at = _skip(data, place[clause])
            size += at - place[clause] + 2
            while data[at]:
                hint, at = _number(data, at)
                if hint <= 0 or hint >= clause:
                    return -1
                index[hint], size = 1, size + 1
    original, lemma = 0, originals
    for clause in range(1, last + 1):
        if not place[clause]:
            index[clause], original = original, original + 1
        elif index[clause]:
            index[clause], lemma = lemma, lemma + 1
        else:
            place[clause] = 0
    return size


def _copy(data: bytes, slots: int, place: Ints, index: Ints, tape: Ints) -> int:
    """Write each needed lemma as (count, literals..., count, hints...)."""
    end = 0
    for clause in range(slots):
        at = place[clause]
        for part in range(2 if at else 0):
            count_at, end = end, end + 1
            while data[at]:
                value, at = _number(data, at)
                tape[end] = index[value] if part else value
                end += 1
            tape[count_at], at = end - count_at - 1, at + 1
    return end


MARK = Kernel(_mark, _number, _skip)
COPY = Kernel(_copy, _number)


def trim(data: bytes, originals: int) -> Lemmas | None:
    """(literals, hints) for the checker; None if the proof is cut short or needs more than RUP."""
    padded = data + bytes(3)
    slots = originals + data.count(b"\0") // 2 + 2
    place, index = zeros(slots), zeros(slots)
    size = MARK(3 * len(data), padded, len(data), slots, place, index, originals)
    if size < 0:
        return None
    tape = zeros(size)
    end = COPY(3 * len(data), padded, slots, place, index, tape)
    numbers, lemmas, at = list(tape[:end]), [], 0
    while at < end:
        middle = at + 1 + numbers[at]
        stop = middle + 1 + numbers[middle]
        lemmas.append((numbers[at + 1 : middle], numbers[middle + 1 : stop]))
        at = stop
    return lemmas
