"""Which strategies run on which piece, in which process, and for how long."""
