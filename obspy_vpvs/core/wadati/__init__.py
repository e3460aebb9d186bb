"""Wadati fits: S time against P time, with one slope and an intercept for each event."""
