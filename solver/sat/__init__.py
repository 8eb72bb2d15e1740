"""CaDiCaL on the checker's own formula, and its refutations."""
