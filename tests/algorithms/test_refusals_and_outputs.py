import csv
import re
import sys
from pathlib import Path

import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer

import truth
from gis_tools import NORTH, WEST, Log, box, layer, points, run, save, write_raster
from gwnet.gwnet_plugin.inputs import rasters

INSIDE = [[WEST + 35, NORTH - 55], [WEST + 95, NORTH - 55]]
REFUSALS = {
    "no overlap": (
        lambda: {"DOMAIN": box(WEST + 900, NORTH, WEST + 999, NORTH + 99)},
        "CONCENTRATION.*does not overlap",
    ),
    "domain within a cell": (
        lambda: {"DOMAIN": box(WEST + 1, NORTH - 2, WEST + 2, NORTH - 1)},
        "CONCENTRATION.*larger than a cell",
    ),
    "empty domain": (lambda: {"DOMAIN": layer("Polygon", [])}, "DOMAIN.*no polygon"),
    "points as domain": (lambda: {"DOMAIN": points(INSIDE)}, "DOMAIN.*polygons"),
    "missing file": (lambda: {"EXISTING_WELLS": "/no/such.gpkg"}, "EXISTING_WELLS.*such.gpkg"),
    "wells in the wrong zone": (
        lambda: {"EXISTING_WELLS": points(INSIDE, "EPSG:32615")},
        "EXISTING_WELLS.*true CRS",
    ),
    "all clean": (lambda: {"BACKGROUND": 9000}, "BACKGROUND.*9,000.*highest"),
    "all excluded": (
        lambda: {"EXCLUSIONS": box(WEST, NORTH - 120, WEST + 200, NORTH)},
        "EXCLUSIONS.*excluded",
    ),
    "few candidates": (
        lambda: {"CANDIDATES": points(INSIDE)},
        r"NEW_WELLS.*candidates \(2\).*wells \(3\)",
    ),
    "candidates elsewhere": (
        lambda: {"CANDIDATES": points([[WEST - 50, NORTH]])},
        "CANDIDATES.*does not overlap",
    ),
    "small budget": (
        lambda: {"CANDIDATES": points(INSIDE, c=[7, 9]), "COST_FIELD": "c", "BUDGET": 5},
        "BUDGET.*5 buys no well.*7",
    ),
    "budget without costs": (lambda: {"BUDGET": 5}, "BUDGET.*COST_FIELD"),
    "negative cost": (
        lambda: {"CANDIDATES": points(INSIDE, c=[7, -1]), "COST_FIELD": "c"},
        "COST_FIELD.*Feature 2.*-1",
    ),
    "empty cost": (
        lambda: {"CANDIDATES": points(INSIDE, c=[7, None]), "COST_FIELD": "c"},
        "COST_FIELD.*Feature 2",
    ),
    "unknown field": (
        lambda: {"CANDIDATES": points(INSIDE, price=[7, 1]), "COST_FIELD": "c"},
        "COST_FIELD.*price",
    ),
    "out of reach": (
        lambda: {
            "CANDIDATES": points([[WEST + 1, NORTH - 1]]),
            "NEW_WELLS": 1,
            "COVER_DISTANCE": 1,
        },
        "COVER_DISTANCE.*Raise",
    ),
    "missing database": (
        lambda: {"STEPS": "ogr:dbname='/no/such.gpkg' table=\"s\""},
        "STEPS.*does not exist",
    ),
    "missing band": (lambda: {"BAND": 2}, "BAND.*no band 2.*1 to 1"),
    "missing solver": (lambda: {"SOLVER": 1, "PULP_SOLVER": "GUROBI"}, "PULP_SOLVER.*GUROBI"),
    "no wells": (lambda: {"NEW_WELLS": 0}, "NEW_WELLS.*0.*1 to 500"),
    "half a well": (lambda: {"NEW_WELLS": 2.5}, "NEW_WELLS.*2.5.*whole"),
    "no goal": (lambda: {"COVERAGE_GOAL": 0}, "COVERAGE_GOAL.*above 0"),
    "negative distance": (lambda: {"COVER_DISTANCE": -4}, "COVER_DISTANCE.*-4.*0 or more"),
    "nan": (lambda: {"BACKGROUND": float("nan")}, "BACKGROUND.*nan"),
    "stages": (lambda: {"STAGES": "2,2"}, r"STAGES.*2 \+ 2.*3"),
    "stages in words": (lambda: {"STAGES": "two"}, "STAGES.*two"),
    "spacing": (lambda: {"EXISTING_WELLS": points(INSIDE), "MIN_SPACING": 900}, "MIN_SPACING.*900"),
    "missing folder": (lambda: {"REPORT": "/no/such/report.html"}, "REPORT.*does not exist"),
}


@pytest.fixture
def files(tmp_path):
    """File outputs, in a folder where an earlier result must survive."""
    folder = tmp_path / "out"
    folder.mkdir()
    (folder / "wells.gpkg").write_text("earlier")
    names = {
        "OUTPUT": "wells.gpkg",
        "COVERAGE": "cover.tif",
        "STEPS": "steps.csv",
        "REPORT": "report.html",
    }
    return {name: str(folder / file) for name, file in names.items()}


def untouched(files):
    earlier = Path(files["OUTPUT"])
    return list(earlier.parent.iterdir()) == [earlier] and earlier.read_text() == "earlier"


@pytest.mark.parametrize("case", REFUSALS)
def test_bad_input_is_refused_clearly_and_leaves_nothing(site, files, case):
    change, message = REFUSALS[case]
    with pytest.raises(QgsProcessingException, match=message) as refusal:
        run("augmentnetwork", {**site, **files, **change()})
    assert "Traceback" not in str(refusal.value)
    assert untouched(files)


@pytest.mark.parametrize(
    ("package", "message"),
    [("scipy", "apt install python3-scipy"), ("pulp", "SOLVER.*python3-pulp")],
)
@pytest.mark.qgis_only
def test_a_missing_package_is_named_with_its_remedy(site, monkeypatch, package, message):
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(QgsProcessingException, match=message):
        run("augmentnetwork", site, SOLVER=1)


@pytest.mark.qgis_only
def test_a_raster_past_the_limit_is_refused_with_the_cell_size_that_fits(site, monkeypatch):
    monkeypatch.setattr(rasters, "MOST_CELLS", 60)
    with pytest.raises(QgsProcessingException, match=r"240 cells.*cells of 20\.2"):
        run("augmentnetwork", site)


def test_a_raster_cut_short_is_refused(site, tmp_path):
    path = Path(
        write_raster(tmp_path / "cut.tif", truth.plume((300, 300)), (WEST, 0.4, 0, NORTH, 0, -0.4))
    )
    path.write_bytes(path.read_bytes()[:100_000])
    with pytest.raises(QgsProcessingException, match=r"CONCENTRATION.*cut short"):
        run("augmentnetwork", site, CONCENTRATION=str(path))


def test_a_late_failure_to_write_leaves_nothing(site, files):
    with pytest.raises(QgsProcessingException, match=r"COVERAGE.*try .tif"):
        run("augmentnetwork", {**site, **files}, COVERAGE=files["COVERAGE"] + ".docx")
    assert untouched(files)


@pytest.mark.qgis_only
def test_a_file_that_cannot_be_replaced_undoes_the_others(site, files, monkeypatch):
    replace = Path.replace

    def locked(path, target):
        if str(target) == files["REPORT"]:
            raise PermissionError("in use")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(QgsProcessingException, match="in use"):
        run("augmentnetwork", {**site, **files})
    assert untouched(files)


@pytest.mark.parametrize("percent", [0, 30, 80, 96])
@pytest.mark.qgis_only
def test_cancel_leaves_nothing(site, files, percent):
    log = Log()
    log.progressChanged.connect(lambda done: done > percent and log.cancel())
    assert run("augmentnetwork", {**site, **files}, log, COVER_DISTANCE=None).results == {}
    assert untouched(files)


def test_an_output_may_not_overwrite_an_input_or_another_output(site, tmp_path):
    wells = save(points(INSIDE), tmp_path / "wells.gpkg")
    with pytest.raises(QgsProcessingException, match=r"OUTPUT.*is the input EXISTING_WELLS"):
        run("augmentnetwork", site, EXISTING_WELLS=wells, OUTPUT=wells)
    with pytest.raises(QgsProcessingException, match="two outputs"):
        run("augmentnetwork", site, OUTPUT=wells, STEPS=wells)
    assert QgsVectorLayer(wells).featureCount() == 2


@pytest.mark.parametrize(
    "name", ["wells.shp", "wells.geojson", "wells.xlsx", "pözos ñ.gpkg", "wells"]
)
def test_other_formats_keep_every_field(site, tmp_path, name):
    result = run("augmentnetwork", site, OUTPUT=str(tmp_path / name), NAME_PREFIX="Ñ-")
    assert result.column("name") == ["Ñ-01", "Ñ-02", "Ñ-03"]
    assert result.column("own_weight") == pytest.approx(
        run("augmentnetwork", site).column("own_weight")
    )


def test_a_layer_can_be_added_to_a_geopackage_beside_its_other_layers(site, tmp_path):
    package = save(points(INSIDE), tmp_path / "site.gpkg")
    run("augmentnetwork", site, OUTPUT=f"ogr:dbname='{package}' table=\"new\" (geom)")
    assert [
        QgsVectorLayer(f"{package}|layername={name}").featureCount() for name in ("site", "new")
    ] == [2, 3]


def test_users_text_stays_text(site, tmp_path):
    wells = points(INSIDE, well=["=1+1", r"<script>$\x$"])
    wells.setName("<i>wells")
    result = run(
        "evaluatenetwork",
        site,
        WELLS=wells,
        OUTPUT=str(tmp_path / "w.csv"),
        REPORT="TEMPORARY_OUTPUT",
    )
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "&lt;i&gt;wells" in page
    assert not re.search("<script|<i>", page)
    with (tmp_path / "w.csv").open(encoding="utf-8") as file:
        assert "'=1+1" in [row["name"] for row in csv.DictReader(file)]


def test_the_report_is_whole_self_contained_and_repeatable(site):
    first, again = (
        Path(
            run("augmentnetwork", site, COVER_DISTANCE=None, SEED=4321, REPORT="TEMPORARY_OUTPUT")[
                "REPORT"
            ]
        ).read_text(encoding="utf-8")
        for _ in range(2)
    )
    assert first == again
    assert re.findall(r'(?:src|href)="(.{10})', first) == ["data:image"] * 4
    for part in (
        "proven optimal",
        "NW-03",
        "Loaiciga",
        "Assumptions",
        "4321",
        "gwnet 1.",
        "plume.tif",
    ):
        assert part in first
    assert str(Path(site["CONCENTRATION"]).parent) not in first


@pytest.mark.qgis_only
def test_without_matplotlib_the_report_keeps_its_tables(site, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    page = Path(run("augmentnetwork", site, REPORT="TEMPORARY_OUTPUT")["REPORT"]).read_text(
        encoding="utf-8"
    )
    assert "<img" not in page
    assert "NW-03" in page


@pytest.mark.parametrize("source", ["{}", "{}|layername=site"])
@pytest.mark.parametrize("target", ["ogr:dbname='{}' table=\"site\" (geom)", "{}|layername=site"])
def test_an_output_may_not_replace_an_input_table(site, tmp_path, source, target):
    package = save(points(INSIDE), tmp_path / "site.gpkg")
    with pytest.raises(QgsProcessingException, match="is the input EXISTING_WELLS"):
        run(
            "augmentnetwork",
            site,
            EXISTING_WELLS=source.format(package),
            OUTPUT=target.format(package),
        )
    assert QgsVectorLayer(package).featureCount() == 2


def test_a_table_either_fits_its_format_or_is_refused(site, tmp_path):
    assert run("augmentnetwork", site, STEPS=str(tmp_path / "s.shp")).column(
        "distance", "STEPS"
    ) == [25]
    with pytest.raises(QgsProcessingException, match="COVERAGE"):
        run("augmentnetwork", site, COVERAGE=str(tmp_path / "c.jpg"))


def test_a_huge_distance_still_gets_its_report(site):
    assert (
        run("augmentnetwork", site, COVER_DISTANCE=1e15, REPORT="TEMPORARY_OUTPUT")["WELL_COUNT"]
        == 1
    )
