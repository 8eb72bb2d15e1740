"""The functions that `vecolor` exports."""
