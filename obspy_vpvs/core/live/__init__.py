"""Onsets in data that arrives packet by packet."""
