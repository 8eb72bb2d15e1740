"""Search over independent sets, at sizes where W_max cannot be listed. None of it is trusted."""
