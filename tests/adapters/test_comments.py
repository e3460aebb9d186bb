from pathlib import Path

import pytest
from obspy import read_events
from obspy.core.event import Comment
from support.catalog_building import make_catalog, make_event
from support.quakeml_samples import is_valid_quakeml

import obspy_vpvs as vpvs

STORED = Path(__file__).parent.parent / "stored"


def ids(parent):
    return [str(comment.resource_id).rsplit("/", 1)[0] for comment in parent.comments]


def test_results_go_where_they_belong_and_come_back_whole(tmp_path):
    catalog = make_catalog()
    result = vpvs.wadati_joint(catalog)
    vpvs.attach(catalog, result)
    catalog.write(tmp_path / "out.xml", format="QUAKEML")
    assert is_valid_quakeml(tmp_path / "out.xml")
    again = read_events(tmp_path / "out.xml")
    assert vpvs.read_results(again)[0] == vpvs.read_results(tmp_path / "out.xml")[0] == result
    assert vpvs.read_results(again[2]) == [result.events[2]]
    marked = [str(p.resource_id) for event in again for p in event.picks if p.comments]
    assert marked == ["smi:local/pick/0/3P", "smi:local/pick/0/3S"]
    assert vpvs.read_results(again[0].picks[7])[0].pair.residual_s == pytest.approx(3, abs=0.1)
    headline, record = again.comments[0].text.split("\n")
    assert (headline, record[:20]) == (result.headline(), '{"format_version":1,')


def test_a_second_run_replaces_its_own_comments_and_no_others():
    catalog = make_catalog()
    catalog[0].comments.append(Comment(text="felt", resource_id="smi:local/mine/1"))
    catalog[0].picks[7].comments.append(Comment(text="weak", force_resource_id=False))
    for method in ("robust", "yoshiyama"):
        vpvs.attach(catalog, vpvs.wadati_joint(catalog, method=method))
    catalog[0].picks[7].time -= 3
    vpvs.attach(catalog, vpvs.wadati_joint(catalog))
    ours = ["smi:obspy_vpvs/wadati/yoshiyama", "smi:obspy_vpvs/wadati/robust"]
    assert ids(catalog[0]) == ["smi:local/mine", *ours]
    assert len(catalog.comments) == 2
    assert [c.text for pick in catalog[0].picks for c in pick.comments] == ["weak"]


def test_events_with_one_id_each_get_their_own_result():
    catalog = make_catalog(2)
    catalog.append(make_event("0", vpvs=1.8))
    vpvs.attach(catalog, vpvs.wadati_joint(catalog))
    assert [round(vpvs.read_results(event)[0].vpvs, 2) for event in catalog] == [1.75, 1.75, 1.8]


def test_a_result_of_other_events_is_refused_and_nothing_changes():
    catalog, result = make_catalog(), vpvs.wadati_joint(make_event("elsewhere"))
    for target in (catalog, catalog[0], catalog[0].picks[0]):
        with pytest.raises(vpvs.VpVsError, match="elsewhere"):
            vpvs.attach(target, result)
    assert vpvs.read_results(catalog) == []
    with pytest.raises(vpvs.VpVsError, match="not a dict|not a str"):
        vpvs.attach(catalog, result.to_dict())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('"format_version":1', '"format_version":2', "newer"), ('"values":{', '"values":', "damaged")],
)
def test_an_unreadable_comment_warns_and_hides_no_other(old, new, message):
    catalog = make_catalog(2)[1:]
    vpvs.attach(catalog, vpvs.wadati_joint(catalog))
    catalog.comments[0].text = catalog.comments[0].text.replace(old, new)
    with pytest.warns(vpvs.VpVsWarning, match=message):
        assert [result.kind for result in vpvs.read_results(catalog)] == ["wadati"]


def test_stored_format_1_opens_whole():
    path = STORED / "picks_comments_v1.xml"
    for source in (path, read_events(path)):
        joint, classic, monitor, check = vpvs.read_results(source)[:4]
        assert (joint.kind, joint.method, len(joint.events)) == ("wadati-joint", "robust", 10)
        assert joint.vpvs == pytest.approx(1.75, abs=0.01)
        assert str(joint.events[0].origin_time).startswith("2021-03-14T")
        assert [pair.station for pair in joint.rejected] == ["XX.S3"]
        assert joint.parameters["max_s_minus_p_s"] == 60
        assert classic.regressions["s_on_p"].std_error > 0
        assert len(monitor.view("station").bins) == 5
        assert monitor.view("time").bins[0].start.date.isoformat() == "2021-03-14"
        assert [(f.station, f.fault) for f in check.findings] == [("XX.S3", "unknown")]
