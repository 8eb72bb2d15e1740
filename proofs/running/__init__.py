"""Child processes, and the runner that exhaustive verifications and hunts share."""
