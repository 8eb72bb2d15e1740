"""Certificates and their checker, certified solving, theorem checks, hunts and SMT proofs."""
