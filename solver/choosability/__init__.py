"""Deciding (f:g)-choosability: the search over states, and the SAT search for bad lists."""
