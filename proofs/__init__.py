"""What makes a statement believable: the checker, the cross-checks, and hunts and proofs in Z3."""
