"""A result as a QuakeML comment: its values, its text and its place."""
