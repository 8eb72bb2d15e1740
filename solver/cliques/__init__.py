"""Lower bounds from cliques."""
