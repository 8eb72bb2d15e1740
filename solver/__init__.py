"""The whole search. None of it is trusted: `referee` hands each answer to the checker."""
