"""From calls to earthquakes and a running Vp/Vs."""
