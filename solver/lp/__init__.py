"""Column generation over independent sets, with dives for colorings and trees for proofs."""
