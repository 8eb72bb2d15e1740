"""Units of work: where they run, and the journal that keeps their results."""
