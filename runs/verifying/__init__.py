"""Check the theorems on random instances, or on every instance of a scope."""
