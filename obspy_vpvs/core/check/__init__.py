"""Which pick, or which clock, is at fault (Yoshiyama, 1957, section 5)."""
