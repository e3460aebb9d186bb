"""Every real network of the reference data: its files, its origin, and what is known of it.

A network has no options and no code of its own. Paths count from OBSPY_VPVS_REFERENCE_DATA.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Network:
    """``known`` is a ratio from outside this package; by default that of independent_ratios.py."""

    name: str
    origin: str
    picks: str = ""  # grouped into events
    loose_picks: str = ""
    stations: str = ""
    locations: str = ""  # of the events, if the picks have none
    differential_times: tuple[str, ...] = ()  # the times, the clusters, and perhaps their stations
    travel_times: str = ""
    known: float | None = None
    quick: bool = False  # whether the tests run it


_HYPODD = "NCSN; hypoDD's examples (Waldhauser and Ellsworth, 2000)"
_LOTOS = "An example of I. Koulakov's LOTOS; ChrisBail/LOTOS13_unix"
_TAN = "Tan et al. (2023, doi:10.3389/feart.2023.1158442)"

NETWORKS = (
    Network(
        "Rutford Ice Stream",
        "QuakeMigrate's examples, whose ice has the known ratio; the picks are model-labelled",
        loose_picks="networks/rutford/picks.csv",
        stations="networks/rutford/rutford_stations.txt",
        known=1.95,
        quick=True,
    ),
    Network(
        "Axial Seamount",
        _LOTOS,
        "networks/axial/picks.csv.gz",
        stations="networks/axial/stations.csv",
    ),
    Network("SEML", "bgjx/Initial_Hypocenter_NonLinLoc", "formats/nlloc_obs", known=1.731),
    Network("KJ", "bgjx/lqt-moment-magnitude", "formats/excel", known=1.723, quick=True),
    Network("Redoubt", f"Alaska Volcano Observatory; {_TAN}", "catalogs/avo_redoubt_quakeml"),
    Network(
        "Great Sitkin",
        "Alaska Volcano Observatory; darren-tpk/enhance_catalog",
        "formats/hypoinverse",
        known=1.755,
    ),
    Network("Oklahoma", f"Network JP; {_TAN}", "catalogs/oklahoma_quakeml"),
    Network(
        "Mammoth Mountain",
        _TAN,
        "catalogs/mammoth_eqcorrscan_quakeml",
        differential_times=(
            "dtcc/mammoth/master_dt_mth_all_7_S.cc.gz",
            "dtcc/mammoth/hypoDD.reloc",
            "dtcc/mammoth/stlist.txt",
        ),
    ),
    Network(
        "Parkfield",
        _HYPODD,
        "catalogs/ncsn_pha/pkf05.pha.84_05.3D",
        stations="networks/ncsn/parkfield_ncsn.sta",
        differential_times=(
            "dtcc/parkfield/dt.cc.w1.cc70.n4-40.nn25.gz",
            "dtcc/parkfield/hypoDD.reloc",
            "dtcc/parkfield/station.sel",
        ),
    ),
    Network(
        "Calaveras",
        _HYPODD,
        "catalogs/ncsn_pha/Calaveras.pha",
        stations="networks/ncsn/calaveras_station.dat",
        differential_times=(
            "dtcc/calaveras/dt.cc.gz",
            "dtcc/calaveras/hypoDD.reloc",
            "dtcc/calaveras/station.sel",
        ),
    ),
    Network(
        "Hayward", _HYPODD, "networks/ncsn/El16.arc", stations="networks/ncsn/parkfield_ncsn.sta"
    ),
    Network(
        "Düzce",
        "XinZhang03/In-situ-Vp-Vs-ratio-estimation",
        differential_times=("dtcc/duzce/dt.cc", "dtcc/duzce/Duzce.reloc"),
    ),
    Network("Preston New Road", "sgjholt/SpecMod", "formats/snuffler", known=1.839),
    Network(
        "Amatrice",
        "PhaseNet and GaMMA picks of 2016-10-18, from hypoDD's examples",
        "catalogs/amatrice_ml_pha",
        stations="amatrice/station.dat",
        known=1.839,
    ),
    Network(
        "Central Italy",
        "Networks IV, XO and YR; model-labelled picks of Dal-mzhang/REAL; known by PyOcto",
        loose_picks="networks/italy/phasenet_picks.csv.gz",
        stations="networks/italy/station.dat",
        known=1.845,
    ),
    Network(
        "Central Italy, by REAL",
        "Dal-mzhang/REAL",
        "formats/real_phase_sel",
        stations="networks/italy/station.dat",
        known=1.862,
    ),
    Network("Ventimiglia", "A. Lomax's NonLinLoc sample", "catalogs/vinti_nlloc"),
    Network(
        "Iceland",
        "QuakeMigrate's examples",
        "formats/quakemigrate",
        stations="networks/iceland/iceland_stations.txt",
        known=1.736,
        quick=True,
    ),
    Network("Anza", "SCEDC; ThomasLecocq/comploc", "formats/scedc_stp", known=1.685),
    Network(
        "Switzerland", "Swiss Seismological Service", "catalogs/sed_scml", known=1.701, quick=True
    ),
    Network("Ridgecrest", "SCSN; YijianZhou/Hypo-Interface-Py", "formats/pal_pha", known=1.703),
    Network(
        "Ridgecrest, 75 minutes",
        "SCSN, whose catalog gives the known ratio; PhaseNet's model-labelled picks",
        loose_picks="network/phasenet_picks.csv",
        stations="network/stations.csv",
        known=1.686,
        quick=True,
    ),
    Network("Italy", "INGV", "catalogs/ingv_quakeml", known=1.815),
    Network(
        "Puna",
        "Networks 2B and X6; machine picks of ssmahanti/Seismicity_Southern_Puna_Plateau",
        "networks/puna/final.cnv.gz",
        stations="networks/puna/spuna.sta",
        known=1.675,
    ),
    Network("New Zealand", "GeoNet, GNS Science", "catalogs/geonet_scml"),
    Network("ComCat", "USGS; SCSN, NCSN and NEIC", "catalogs/anss_quakeml"),
    Network(
        "Gansu",
        "China Earthquake Networks; Yaoshangheng/Hypodd",
        "formats/cenc_report",
        known=1.679,
    ),
    Network("Chile", "IPOC; SeismicSource/sourcespec_testruns", "formats/sac_headers", known=1.978),
    Network("Banda Sea", "Halauwet/q_nlloc", "formats/hypo71", known=1.752),
    Network(
        "Chuandian",
        "Guo, Zhang and Froment (2018); yhao-geo/tomoDD_SP_tech",
        "formats/tomodd_absolute",
        stations="networks/chuandian/station.dat",
        locations="networks/chuandian/event.dat",
        known=1.670,
    ),
    Network(
        "ISC",
        "ISC On-line Bulletin; GeoscienceAustralia/hiperseis",
        "formats/isc_arrivals_csv",
        known=1.772,
    ),
    Network("Lesser Antilles", "CDSA and IPGP", "catalogs/ipgp_cdsa_quakeml"),
    Network("Venezuela", "FUNVISIS", "catalogs/venezuela_nordic", known=1.737),
    Network("Oaxaca", "rortegaru/pyvelest", "formats/velest_cnv", known=1.725, quick=True),
    Network(
        "Indonesia",
        "BMKG; atinnuraulia/Convert_PHA_to_Velest_Simulps",
        "formats/simulps",
        known=1.713,
    ),
    Network(
        "Merapi", _LOTOS, "networks/merapi/picks.csv.gz", stations="networks/merapi/stations.csv"
    ),
    Network("Crandall Canyon", "NIOSH", "catalogs/obsplus_crandall", known=1.732),
    Network(
        "Colombia", "Red Sismológica Nacional de Colombia", "catalogs/colombia_nordic", known=1.760
    ),
    Network(
        "A refraction line",
        "Example 7 of C. Zelt's rayinvr, with model-labelled phase names",
        travel_times="traveltimes/refraction_line.csv",
    ),
    Network("A teleseism", "USGS NEIC", travel_times="traveltimes/neic_2014_p.csv"),
)
