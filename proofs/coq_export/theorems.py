"""What an accepted certificate claims, as a theorem in the words of formal/Spec.v.

Each proof applies a corollary of formal/checker/Corollaries.v to `accepted`, which is the equation
``check the_instance Evidence.the_certificate = Some claim``.
"""

from dataclasses import dataclass
from typing import Any

from vecolor.proofs import checker
from vecolor.proofs.coq_export import syntax
from vecolor.proofs.coq_export.certificates import Translator


@dataclass(frozen=True)
class Theorem:
    """`claim` is what the Coq checker must return; `definitions` go before the `statement`."""

    claim: str
    statement: str
    proof: str
    definitions: str = ""


@dataclass(frozen=True)
class _Lists:
    """The lists of `color` and `oncall`, and the proof's way to their palette."""

    term: str
    quantifier: str
    arguments: str

    @classmethod
    def of(cls, instance: checker.Instance, colors: int | None) -> "_Lists":
        if colors is not None:
            term = f"(lists_from lists {colors})" if instance.lists else f"(uniform {colors})"
            return cls(term, "", f"{colors} (or_intror eq_refl)")
        if instance.lists.keys() == instance.neighbors.keys():
            return cls("(lists_from lists 0)", "", "0 (or_introl eq_refl)")
        return cls("(lists_from lists a)", "forall a, ", "a (or_introl eq_refl)")

    def theorem(self, claim: str, statement: str, proof: str, definitions: str = "") -> Theorem:
        opening = "intros a. " if self.quantifier else ""
        return Theorem(claim, self.quantifier + statement, opening + proof, definitions)


def _is_precolored(instance: checker.Instance) -> bool:
    return any(instance.fixed.values())


def bounds(property_of: str, lower: int, upper: int | None, source: str) -> tuple[str, str]:
    """A statement and its proof. `property_of` has {} where the number goes."""
    if lower == upper:
        return f"least (fun n => {property_of.format('n')}) {lower}", (
            f"exact (bounds_meet _ _ ({source}))."
        )
    at_least = f"(forall n, {property_of.format('n')} -> {lower} <= n)"
    if upper is None:
        return at_least, f"exact (proj1 ({source}))."
    return f"{at_least} /\\\n  {property_of.format(upper)}", (
        f"destruct ({source}) as [lower upper].\n  exact (conj lower (upper _ eq_refl))."
    )


def colorability(translator: Translator, claim: Any) -> Theorem:
    instance, palette = translator.instance.instance, syntax.option(claim["colors"])
    if claim["status"] == "unknown":
        return Theorem("NothingDecided", "True", "trivial.", "(** Nothing is decided. *)\n")
    lists = _Lists.of(instance, claim["colors"])
    word, keeping = ("extendable", " C0") if _is_precolored(instance) else ("colorable", "")
    negation, prefix = ("~ ", "un") if claim["status"] == "uncolorable" else ("", "")
    return lists.theorem(
        f"Is{claim['status'].capitalize()} {palette}",
        f"{negation}{word} G {lists.term} w{keeping}",
        f"exact ({prefix}{word}_checked accepted {lists.arguments}).",
    )


def fewest_rejected(translator: Translator, claim: Any) -> Theorem:
    instance, lower, upper = translator.instance.instance, claim["lower"], claim["upper"]
    lists = _Lists.of(instance, claim["colors"])
    tables, definitions = _served(translator, claim)
    term = (
        f"FewestRejected {syntax.option(claim['colors'])} {lower} {syntax.option(upper)} {tables}"
    )
    if lower == upper and not _is_precolored(instance):
        statement = f"on_call_solution G {lists.term} w served /\\ rejected G w served = {lower}"
        proof = f"exact (on_call_solutions_checked accepted {lists.arguments} _ (in_eq _ _))."
        definitions += "Definition served : weight := demands_from calls_served.\n\n"
        return lists.theorem(term, statement, proof, definitions)
    can_reject = (
        f"(exists served, (below G served w /\\ extendable G {lists.term} served C0) /\\\n"
        "     rejected G w served = {})"
    )
    source = f"rejected_bounds_checked accepted {lists.arguments}"
    return lists.theorem(term, *bounds(can_reject, lower, upper, source), definitions)


def _served(translator: Translator, claim: Any) -> tuple[str, str]:
    """How many colors each coloring gives each vertex; and a readable definition for the first."""
    if claim["coloring"] is None:
        return "[]", ""
    first, *others = (
        [
            (translator.instance.number(name), checker.size(checker.color_set(own)))
            for name, own in coloring.items()
        ]
        for coloring in (claim["coloring"], *claim.get("solutions", ()))
    )
    packed = translator.packer.term("as_list (as_list (as_pair as_number as_number))", others)
    readable = syntax.wrapped(syntax.listed(first), "   ")
    return f"(calls_served :: {packed})", (
        "(** (vertex, how many of its calls the certificate's coloring serves). *)\n"
        f"Definition calls_served : table N :=\n  {readable}.\n\n"
    )


def fewest_colors(translator: Translator, claim: Any) -> Theorem:
    instance, lower, upper = translator.instance.instance, claim["lower"], claim["upper"]
    lists = "(cut_lists_from lists {})" if instance.lists else "(uniform {})"
    extends = f"extendable G {lists} w C0"
    if claim["status"] == "uncolorable":
        statement = f"forall n, ~ {extends.format('n')}"
        return Theorem("NoPalette", statement, "exact (no_palette_checked accepted).")
    term = f"FewestColors {lower} {syntax.option(upper)}"
    is_plain = not instance.lists and not _is_precolored(instance)
    if lower == upper and not instance.lists:
        name, keeping = ("chromatic_number", "") if is_plain else ("extension_number", " C0")
        return Theorem(term, f"{name} G w{keeping} {lower}", f"exact ({name}_checked accepted).")
    if is_plain:
        source = "chromatic_bounds_checked accepted"
        return Theorem(term, *bounds(f"colorable G {lists} w", lower, upper, source))
    return Theorem(term, *bounds(extends, lower, upper, "palette_bounds_checked accepted"))


def independence_number(_: Translator, claim: Any) -> Theorem:
    return _value("AlphaIs", "independence_number", "G", claim["value"])


def clique_number(_: Translator, claim: Any) -> Theorem:
    return _value("OmegaIs", "clique_number", "G w", claim["value"])


def fractional_chromatic_number(_: Translator, claim: Any) -> Theorem:
    fraction = f"{claim['value']} {claim['denominator']}"
    return _value("ChiFIs", "fractional_chromatic_number", "G w", fraction)


def _value(claim: str, name: str, subject: str, value: object) -> Theorem:
    return Theorem(
        f"{claim} {value}", f"{name} {subject} {value}", f"exact ({name}_checked accepted)."
    )
