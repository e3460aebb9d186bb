"""A user's script, for mypy --strict. An ignore that is not needed fails, so each is a check."""

from typing import assert_type

import obspy_vpvs as vpvs

result = vpvs.wadati_joint("catalog.xml", max_distance_km=50)
assert_type(result, vpvs.JointWadatiResult)
assert_type(result.events[0].ci95, tuple[float, float])
assert_type(vpvs.in_situ("catalog.xml", include_rejected=True)[0].vpvs, float)
assert_type(vpvs.classify_picks("day.mseed", "catalog.xml").relabel(0.99)[0].phase, str | None)
assert_type(vpvs.monitor("catalog.xml", window_days=30).view("time").significant, bool)

vpvs.wadati_joint("catalog.xml", max_distance=50)  # type: ignore[call-arg]
vpvs.check_picks("catalog.xml", p_error_s="0.1")  # type: ignore[arg-type]
vpvs.LiveClassifier(treshold=4)  # type: ignore[call-arg]
vpvs.wadatti("catalog.xml")  # type: ignore[attr-defined]
