"""The graphs that a run goes over, and their symmetries."""
