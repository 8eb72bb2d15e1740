"""What callers pass to the library: numbers, graphs, demands and lists."""
