"""The claims that `vecolor hunt` knows by name."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Claim:
    """With no `inequality`, Z3 hunts it, unless it is `scaling`.

    The other fields are its default scope.
    """

    statement: str
    inequality: str | None = None
    source: str = "all"
    properties: tuple[str, ...] = ()
    max_vertices: int = 5
    max_demand: int = 2


CLAIMS = {
    "nonrecoloring-equality": Claim("Theorem 11 holds with equality, where χ(G,0) = 0"),
    "nonrecoloring-literal": Claim("Theorem 11 holds with equality, where χ(G,0) = 1"),
    "nonrecoloring-any-extension": Claim(
        "any one maximal extension of C0 does as well as the best"
    ),
    "nonrecoloring-no-reuse": Claim("χ(G,w,C0) = a0 + χ(G, w − w0)"),
    "uniform-as-printed": Claim("Corollary 8 holds as printed, with no hyperrectangle"),
    "wmax-antichain": Claim("no vector of W_max lies below another"),
    "mcdiarmid-reed": Claim(
        "McDiarmid and Reed's 9/8 bound, on triangle-free hexagonal graphs",
        "chi <= ceil(9*omega/8)",
        source="hex",
        properties=("triangle-free",),
        max_vertices=9,
        max_demand=4,
    ),
    "round-up": Claim("integer round-up", "chi == ceil(chi_f)", max_vertices=6),
    "scaling": Claim("(f:1)-choosable implies (2f:2)-choosable", max_vertices=6),
}
