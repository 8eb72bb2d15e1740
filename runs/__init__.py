"""A check or a claim over many instances."""
