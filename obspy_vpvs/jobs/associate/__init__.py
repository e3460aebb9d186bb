"""Group loose picks into earthquakes, and fit their Vp/Vs."""
