"""Claims typed as text. Python's parser gives the tree, and nothing in it is ever executed."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from typing import Any, NoReturn

from vecolor.core.errors import InputError
from vecolor.runs.hunting.invariants import INVARIANTS

Values = Mapping[str, int | Fraction]
MAX_LENGTH = 500
MAX_DEPTH = 60
MAX_BITS = 10_000
GROWING = {"chi", "chi_f", "total_demand"}
"""The invariants that may rise, and cannot fall, when demands rise and omega stays."""


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    size = max(base.numerator.bit_length(), base.denominator.bit_length()) * abs(exponent)
    if exponent.denominator != 1 or size > MAX_BITS:
        raise InputError(f"the claim has a power that is not exact or is vast: exponent {exponent}")
    return Fraction(base ** int(exponent))


_ARITHMETIC: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: _power,
}
_COMPARISONS: dict[type, tuple[Callable[[Any, Any], bool], int]] = {
    ast.LtE: (operator.le, 1),
    ast.Lt: (operator.lt, 1),
    ast.GtE: (operator.ge, -1),
    ast.Gt: (operator.gt, -1),
    ast.Eq: (operator.eq, 0),
    ast.NotEq: (operator.ne, 0),
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ceil": ceil,
    "floor": floor,
    "abs": abs,
    "min": min,
    "max": max,
}
_SPELLINGS = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "^": "**",
    "−": "-",
    "χ": "chi",
    "ω": "omega",
    "α": "alpha",
}


class Expression:
    """A term or a comparison, in exact arithmetic.

    >>> Expression("chi / omega").value({"chi": 3, "omega": 2})
    Fraction(3, 2)
    """

    _NOUN, _IS_CLAIM = "expression", False

    def __init__(self, text: str) -> None:
        self.text, self.names = text, list[str]()
        if len(text) > MAX_LENGTH:
            self._refuse(f"it is longer than {MAX_LENGTH} characters")
        self._source = re.sub(
            r"(?<![<>=!])=(?![<>=])", "==", text.translate(str.maketrans(_SPELLINGS))
        ).strip()
        try:
            self._tree = ast.parse(self._source, mode="eval").body
        except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
            column = getattr(error, "offset", 0) or len(text)
            self._refuse(f"{getattr(error, 'msg', error)}, at column {column}")
        self._admit(self._tree, 0, truth=self._IS_CLAIM or _is_truth(self._tree))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def value(self, values: Values) -> bool | Fraction:
        result: bool | Fraction = _value(self._tree, values)
        return result

    def _refuse(self, cause: str) -> NoReturn:
        raise InputError(f"cannot read the {self._NOUN} {self.text!r:.80}: {cause}")

    def _admit(self, node: ast.expr, depth: int, *, truth: bool) -> None:
        """Refuse all but the known forms. `truth` says that a comparison belongs here."""
        children: list[ast.expr] = []
        piece = ast.get_source_segment(self._source, node) or ""
        match node, truth:
            case ast.BoolOp(values=children), True:
                pass
            case ast.UnaryOp(ast.Not(), operand), True:
                children = [operand]
            case ast.Compare(left, ops, rest), True if all(type(op) in _COMPARISONS for op in ops):
                children, truth = [left, *rest], False
            case _, True:
                self._refuse(f"{piece!r} is not a comparison, as 'chi <= omega' is")
            case ast.BinOp(left, op, right), _ if type(op) in _ARITHMETIC:
                children = [left, right]
            case ast.UnaryOp(ast.USub(), operand), _:
                children = [operand]
            case ast.Call(ast.Name(name), children, []), _ if name in _FUNCTIONS:
                if not children or (len(children) > 1) != (name in ("min", "max")):
                    self._refuse(f"{piece!r} has the wrong number of arguments")
            case ast.Name(name), _ if name in INVARIANTS:
                self.names += [name] * (name not in self.names)
            case (ast.Name(name), _) | (ast.Call(ast.Name(name)), _):
                known = f"{', '.join(INVARIANTS)}; and the functions {', '.join(_FUNCTIONS)}"
                self._refuse(f"unknown name {name!r}. The known names are {known}")
            case ast.Constant(), _ if re.fullmatch(r"[0-9]*\.?[0-9]*", piece):
                node.value = Fraction(piece)  # type: ignore[assignment]
            case _:
                self._refuse(f"{piece!r} is not arithmetic on invariants")
        if depth > MAX_DEPTH:
            self._refuse(f"it is nested more than {MAX_DEPTH} deep")
        for child in children:
            self._admit(child, depth + 1, truth=truth)


class Inequality(Expression):
    """Comparisons of exact expressions, joined by and, or and not.

    >>> claim = Inequality("chi <= ceil(9*omega/8)")
    >>> claim.names, claim.judge({"chi": 9, "omega": 8})
    (['chi', 'omega'], (True, Fraction(0, 1)))
    """

    _NOUN, _IS_CLAIM = "claim", True

    def judge(self, values: Values) -> tuple[bool, Fraction | None]:
        """Whether the claim holds, and by what margin if it is one comparison."""
        match self._tree:
            case ast.Compare(left, [op], [right]):
                compare, sign = _COMPARISONS[type(op)]
                low, high = _value(left, values), _value(right, values)
                return compare(low, high), (high - low) * sign if sign else abs(high - low)
        return bool(_value(self._tree, values)), None

    @property
    def worsens_with_demands(self) -> bool:
        """Whether, at a fixed omega, raising demands can only bring the claim nearer to failing."""
        match self._tree:
            case ast.Compare(left, [op], [right]):
                sign = _COMPARISONS[type(op)][1]
                return _trend(left) <= {sign} - {0} and _trend(right) <= {-sign} - {0}
        return False


def _is_truth(node: ast.expr) -> bool:
    negates = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
    return negates or isinstance(node, ast.Compare | ast.BoolOp)


def _value(node: ast.expr, values: Values) -> Any:
    match node:
        case ast.Name(name):
            return Fraction(values[name])
        case ast.BinOp(left, op, right):
            return Fraction(_ARITHMETIC[type(op)](_value(left, values), _value(right, values)))
        case ast.UnaryOp(op, operand):
            return not _value(operand, values) if type(op) is ast.Not else -_value(operand, values)
        case ast.Call(ast.Name(name), arguments):
            return Fraction(_FUNCTIONS[name](*[_value(argument, values) for argument in arguments]))
        case ast.BoolOp(op, parts):
            return (all if type(op) is ast.And else any)(_value(part, values) for part in parts)
        case ast.Compare(left, ops, rest):
            sides = pairwise(_value(side, values) for side in (left, *rest))
            return all(_COMPARISONS[type(op)][0](*pair) for op, pair in zip(ops, sides))
    return node.value  # type: ignore[attr-defined]


def _trend(node: ast.expr) -> set[int]:
    """The ways in which the value may move (1 up, -1 down) when the GROWING invariants rise."""
    match node:
        case ast.Name(name):
            return {1} if name in GROWING else set()
        case ast.BinOp(left, ast.Add(), right):
            return _trend(left) | _trend(right)
        case ast.BinOp(left, ast.Sub(), right):
            return _trend(left) | {-way for way in _trend(right)}
        case ast.BinOp(left, ast.Mult() | ast.Div() | ast.FloorDiv(), right) if _is_scale(right):
            return _trend(left)
        case ast.BinOp(left, ast.Mult(), right) if _is_scale(left):
            return _trend(right)
        case ast.Call(ast.Name("ceil" | "floor" | "min" | "max"), arguments):
            return set().union(*map(_trend, arguments))
    moves = any(isinstance(inner, ast.Name) and inner.id in GROWING for inner in ast.walk(node))
    return {1, -1} if moves else set()


def _is_scale(node: ast.expr) -> bool:
    """Fixed, and not negative."""
    return not _trend(node) and not any(isinstance(x, ast.Sub | ast.USub) for x in ast.walk(node))
