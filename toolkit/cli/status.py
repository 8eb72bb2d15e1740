"""The exit statuses."""

ANSWERED, REFUTED, BAD_INPUT, UNKNOWN, INTERRUPTED = 0, 1, 2, 3, 130
_OF_RESULT = {"refuted": REFUTED, "rejected": REFUTED, "unknown": UNKNOWN}


def of_result(status: str | None) -> int:
    return _OF_RESULT.get(status or "", ANSWERED)
