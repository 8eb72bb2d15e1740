"""Z3 looks for counterexamples to the paper's statements, on one graph at a time."""
