"""Hunt counterexamples: to users' claims by enumeration, and to the paper's with Z3."""
