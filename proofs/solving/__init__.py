"""Certified solving: the engines propose, and the checker decides."""
