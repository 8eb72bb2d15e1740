"""Look for a counterexample to a claim, and confirm what is found."""
