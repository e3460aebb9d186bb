import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from support.damage import damaged

from obspy_vpvs import VpVsError, VpVsWarning
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.models import PROGRAM_FORMATS, read_layers

pytestmark = pytest.mark.filterwarnings("error::obspy_vpvs.VpVsWarning")

TRUE = Layers(np.array([0, 4.0, 12.5]), np.array([4.5, 6, 7.2]), np.array([1.8, 1.6, 1.8]))
SEISAN = "RESET TEST(02)=500.0\n\n  UPP 5951.50N 1737.60E  14\n\n"
MODELS = {
    "velest": "My model\n 3        vel,depth,vdamp,phase (f5.2,5x,f7.2,2x,f7.3,3x,a1)\n"
    " 4.50        0.0    001.00       P-VELOCITY MODEL\n 6.00        4.0    001.00\n"
    " 7.20       12.5    001.00   M\n  3\n 2.50        0.0    001.00\t\tS-VELOCITY MODEL\n"
    " 3.75        4.0    001.00\n 4.00       12.5    001.00",
    "seisan": SEISAN + "  4.5       0.0\n  6.0       4.0   3.75B\n  7.2      12.5      N\n\n"
    "15.0 1100.2200. 1.80\nTES\n",
    "quakemigrate": "Depth,Vp,Vs\n0,4.5,2.5\n4,6,3.75\n12.5,7.2,4\n",
    "metres": "Depth (m);Vp (m/s);Vs (m/s)\n0;4500;2500\n4000;6000;3750\n12500;7200;4000\n",
    "two rows a layer": "depth vp vs\n0 4.5 2.5\n4 4.5 2.5\n4 6 3.75\n12.5 6 3.75\n12.5 7.2 4\n",
    "nonlinloc": "VGTYPE P\n#LAYER 0 1 0 1 0 2 0\nLAYER 0 4.5 0 2.5 0 2.7 0\n"
    "LAYER 4 6 0 3.75 0 2.7 0\nLAYER 12.5 7.2 0 4 0 2.7 0\n",
    "hypodd 2": "hypoDD_2\n* IDAT IPHA DIST\n2 3 400\n* IMOD\n1\n* TOP\n0 4 12.5 -9\n"
    "* VEL\n4.5 6 7.2 -9\n* RATIO\n1.8 1.6 1.8 -9\n* CID\n1\n* ID\n",
}


def values(layers):
    return np.array([layers.top_km, layers.vp, layers.vpvs])


def read(folder, text, name="model", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return read_layers(folder / name)


@pytest.mark.parametrize("kind", MODELS)
@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_each_format_gives_the_layers(tmp_path, kind, encoding, end):
    layers = read(tmp_path, MODELS[kind].replace("\n", end), encoding=encoding)
    assert values(layers) == pytest.approx(values(TRUE))


@pytest.mark.parametrize("ending", PROGRAM_FORMATS)
def test_what_is_written_for_a_program_reads_back_whatever_its_name(tmp_path, ending):
    for other, text in PROGRAM_FORMATS.items():
        (tmp_path / f"m{other}").write_text(text(TRUE))
    assert values(read_layers(tmp_path / f"m{ending}"))[:, :3] == pytest.approx(values(TRUE))
    with warnings.catch_warnings(record=True, action="always") as caught:
        alone = read(tmp_path, PROGRAM_FORMATS[ending](TRUE), "renamed.txt")
    speeds = (alone.vs, TRUE.vs) if ending == ".crs" else (alone.vp, TRUE.vp)
    assert speeds[0][:3] == pytest.approx(speeds[1])
    assert bool(caught) == (ending in (".crh", ".crs"))


@pytest.mark.parametrize(
    ("text", "note", "ratios"),
    [
        ("P only\n  3\n 4.5 0 1\n 6.0 4 1\n 7.2 12.5 1\n", "no S speeds", [3**0.5] * 3),
        ("CRUST\n 4.50 0.00\n 6.00 4.00\n 7.2012.50\n", "no S speeds", [3**0.5] * 3),
        ("depth,vp\n0,4.5\n4,6\n12.5,7.2\n", "no S speeds", [3**0.5] * 3),
        ("0 4.5 2.5\n4 6 3.75\n12.5 7.2 4\n", "as depth, Vp and Vs", TRUE.vpvs),
        ("0 4.5 1.8\n4 6 1.6\n12.5 7.2 1.8\n", "as depth, Vp and Vp/Vs", TRUE.vpvs),
    ],
)
def test_what_is_assumed_is_said(tmp_path, text, note, ratios):
    with pytest.warns(VpVsWarning, match=note):
        layers = read(tmp_path, text)
    assert values(layers) == pytest.approx(np.array([TRUE.top_km, TRUE.vp, ratios]))


def test_hypodd_1_has_one_ratio(tmp_path):
    layers = read(tmp_path, "* NLAY RATIO\n3 1.75\n* TOP\n0 4 12.5\n* VEL\n4.5 6 7.2\n* CID\n0\n")
    assert values(layers) == pytest.approx(np.array([TRUE.top_km, TRUE.vp, [1.75] * 3]))


def test_p_and_s_may_have_their_own_tops(tmp_path):
    layers = read(tmp_path, "title\n  2\n 5.0 -1 1\n 6.0 4 1\n  2\n 2.5 -1 1\n 4.0 8 1\n")
    assert values(layers).tolist() == [[-1, 4, 8], [5, 6, 6], [2, 2.4, 1.5]]


def test_a_gradient_keeps_its_vertical_time(tmp_path):
    layers = read(tmp_path, "LAYER 0 4 0.2 2 0.1 2.7 0\nLAYER 10 7 0 4 0 2.7 0\n")
    time = np.sum(np.diff(layers.top_km) / layers.vp[:-1])
    assert time == pytest.approx(np.log(6 / 4) / 0.2, rel=0.002)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title\n  3\n 5.0 0 1\n 6.0 4 1\n", "line 2: fewer than 3 layers follow"),
        ("depth,vp,vs\n4,5,3\n0,6,3\n", "line 3: the depth 0 must be"),
        ("depth,vp,vs\n0,3,5\n", "S must be slower than P"),
        ("depth,vp,vs\n0,5,\n", "line 2: a depth or a speed is missing"),
        (SEISAN, "has no layers"),
        ("ST01 64.1 -16.9 1800\n", "not a layered model; it starts with 'ST01"),
    ],
)
def test_a_refusal_names_its_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


WRITTEN = [text(TRUE)[:400] for text in PROGRAM_FORMATS.values()]


@settings(max_examples=300)
@given(text=damaged([*MODELS.values(), *WRITTEN, "0 4.5 2.5\n4 6 3.75\n"]))
def test_a_damaged_model_gives_sound_layers_or_our_error(tmp_path_factory, text):
    try:
        with warnings.catch_warnings(action="ignore", category=VpVsWarning):
            layers = read(tmp_path_factory.getbasetemp(), text, "damaged_model")
    except VpVsError as error:
        assert "damaged_model" in str(error)
    else:
        assert (np.diff(layers.top_km) > 0).all() and (layers.vp > layers.vs).all()


@pytest.mark.parametrize(
    ("name", "count", "last"),
    [
        ("puna/final.mod", 15, (58, 7.85, 7.85 / 4.3)),
        ("puna/start.mod", 15, (58, 8.11, 8.11 / 4.49)),
        ("iceland/iceland_vmodel.txt", 19, (42, 7.4, 7.4 / 4.157)),
        ("station_lists/STATION0.HYP", 6, (80, 8.5, 1.74)),
    ],
)
def test_real_models(reference_data, name, count, last):
    layers = values(read_layers(reference_data / "networks" / name))
    assert layers.shape[1] == count and layers[:, -1] == pytest.approx(last)
