"""Loose picks into earthquakes, by the Wadati line alone."""
