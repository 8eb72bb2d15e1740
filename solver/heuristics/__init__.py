"""Colorings and independent sets that are found fast, with no proof that they are best."""
