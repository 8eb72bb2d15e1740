"""SMT proofs for graphs and palettes of any size."""
