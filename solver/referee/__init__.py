"""Turn what the search found into answers that the checker has accepted."""
