"""A graph in two arrays, so that a pass over it costs as much as its edges."""
