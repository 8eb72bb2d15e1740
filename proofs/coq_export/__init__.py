"""Write a certificate out as a Coq theorem, and have Coq check it."""
