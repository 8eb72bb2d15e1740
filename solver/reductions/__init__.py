"""Make a problem smaller before it is searched."""
