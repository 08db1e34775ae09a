"""gwnet:plumestability on known histories, and on GWSDAT's benzene."""

import known_histories as known
import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsDateTimeRange,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QDateTime

from gis_tools import NORTH, WEST, box, points, read_raster, run

CORNER = np.array([WEST, NORTH - known.HEIGHT])
MORE = dict.fromkeys(("METRICS", "PLUMES"), "TEMPORARY_OUTPUT")


def rows_of(kind, analyte="TCE", aquifer="upper", wells=10, factor=1.0):
    found = known.record(known.history(kind, 1), wells, 6, 1, changing=False)
    return [
        {
            **row,
            "well": f"{aquifer} {row['well']}",
            "aquifer": aquifer,
            "value": factor * row["value"],
            "limit": factor,
        }
        for row in known.rows(found, analyte)
    ]


def site(rows, **more):
    fields = {key: [row[key] for row in rows] for key in rows[0] if key not in "xy"}
    samples = points(CORNER + [(row["x"], row["y"]) for row in rows], **fields)
    domain = box(*CORNER, WEST + known.WIDTH, NORTH)
    return {"SAMPLES": samples, "DOMAIN": domain, "CELL_SIZE": 20, "STANDARD": 5, **more}


def test_the_figures_are_those_of_the_maps(tmp_path):
    report = tmp_path / "report.html"
    given = site(rows_of("shrinking", wells=14), THICKNESS=10, POROSITY=0.25, REPORT=str(report))
    result = run("plumestability", given, **MORE)
    maps, transform = read_raster(result["OUTPUT"])
    assert len(maps) == result["BAND_COUNT"] == 6 and not result.warnings
    assert result.column("area", "METRICS") == pytest.approx(400 * (maps > 5).sum(axis=(1, 2)))
    kilograms = (maps - maps.min()).sum(axis=(1, 2)) * 400 * 10 * 0.25 * 1e-6
    assert result.column("mass", "METRICS")[0] == pytest.approx(kilograms[0], rel=0.03)
    assert set(result.column("mass_unit", "METRICS")) == {"kg"}
    east = transform[0] + 20 * (np.arange(60) + 0.5)
    centre = np.average(east, weights=(maps[0] - maps[0].min()).sum(axis=0))
    assert result.points("METRICS")[0, 0] == pytest.approx(centre, abs=5)
    assert set(result.column("mass_trend", "METRICS")) == {"Decreasing"}
    assert result["PROBABILITY_SHRINKING"] > 0.95
    assert "The plume of TCE in aquifer upper is shrinking" in report.read_text(encoding="utf-8")


def test_each_analyte_and_aquifer_is_a_plume_and_a_thin_one_stops_no_other(tmp_path):
    rows = rows_of("growing", factor=3) + rows_of("shrinking", aquifer="lower")
    rows += rows_of("stable", "Benzene", factor=0.02) + rows_of("stable", "Toluene")[:12]
    standards = tmp_path / "standards.csv"
    standards.write_text("analyte,standard,unit\nTCE,0.005,mg/L\nbenzene,1,ug/L\nToluene,1,mg/L\n")
    given = site(rows, STANDARD=None, STANDARDS=str(standards), LATEST=str(tmp_path / "last.tif"))
    result = run("plumestability", given, **MORE)
    fields = (result.column(name, "PLUMES") for name in ("analyte", "aquifer", "verdict"))
    verdicts = {(analyte, aquifer): verdict for analyte, aquifer, verdict in zip(*fields)}
    assert (verdicts["TCE", "upper"], verdicts["TCE", "lower"]) == ("growing", "shrinking")
    assert len(verdicts) == 3 and "No plume can be followed for Toluene" in result.warnings
    last = gdal.Open(result["LATEST"])
    tags = [last.GetRasterBand(band + 1).GetMetadata() for band in range(last.RasterCount)]
    assert {at["ANALYTE"]: float(at["STANDARD"]) for at in tags} == {"TCE": 5, "Benzene": 1}


def test_gwsdat_is_beaten_on_its_own_example_and_nothing_balloons(data):
    path = data / "ltmo" / "gwsdat_benzene.csv"
    result = run("plumestability", {"SAMPLES": str(path), "STANDARD": 5})
    assert result["RMSE"] < 2.37
    assert len(maps := read_raster(result["OUTPUT"])[0]) == 14 and maps.max() <= 92_000
    said = " ".join(result.log.lines)
    assert "is shrinking" in said and "rising, above the standard, at MW-07, MW-11" in said
    assert "A mass in kilograms needs samples with a CRS" in said
    assert "is above the standard of 5" in result.warnings


@pytest.mark.qgis_only
def test_the_error_is_that_of_running_without_each_well():
    rows = [row for row in rows_of("growing") if row["well"][-2:] in "03 04 05 07 08 09"]
    misses = []
    for well in {row["well"] for row in rows}:
        own = [row for row in rows if row["well"] == well]
        x, y = CORNER + np.array([own[0]["x"], own[0]["y"]])
        spot = {"DOMAIN": box(x - 50, y - 50, x + 50, y + 50), "CELL_SIZE": 100}
        result = run("plumestability", site([row for row in rows if row not in own], **spot))
        misses += np.log(
            read_raster(result["OUTPUT"])[0].ravel() / [at["value"] for at in own]
        ).tolist()
    stated = run("plumestability", site(rows))["RMSE"]
    assert stated == pytest.approx(np.sqrt(np.mean(np.square(misses))), rel=0.01)


@pytest.mark.parametrize(
    ("change", "more", "message"),
    [
        (lambda rows: rows, {"DATE_FROM": "2016-01-01"}, "too few sampling rounds"),
        (lambda rows: rows[:18], {}, "wells at 4 places"),
        (lambda rows: [{**row, "detected": 0} for row in rows], {}, "Nothing was detected"),
        (lambda rows: rows, {"STANDARD": None}, "no standard"),
        (lambda rows: rows, {"CELL_SIZE": 0.2}, "Use cells of"),
    ],
)
def test_what_cannot_be_followed_is_refused(change, more, message, tmp_path):
    with pytest.raises(QgsProcessingException, match=message):
        run(
            "plumestability",
            site(change(rows_of("stable")), **more),
            OUTPUT=str(tmp_path / "a.tif"),
        )
    assert not list(tmp_path.iterdir())


@pytest.mark.qgis_only
def test_the_maps_play_in_the_temporal_controller(tmp_path):
    from gwnet.gwnet_plugin.hosts.qgis.timed_bands import turn_to_time

    target = QgsProcessingOutputLayerDefinition(str(tmp_path / "maps.tif"), QgsProject.instance())
    result = run("plumestability", site(rows_of("growing")), OUTPUT=target)
    layer = QgsRasterLayer(result["OUTPUT"])
    details = result.context.layerToLoadOnCompletionDetails(result["OUTPUT"])
    details.postProcessor().postProcessLayer(layer, result.context, result.log)
    timing = layer.temporalProperties()
    moments = (QDateTime.fromString(f"2016-0{at}-01", "yyyy-MM-dd") for at in (1, 2))
    january = QgsDateTimeRange(*moments)
    canvas = QgsMapCanvas()
    canvas.freeze()
    canvas.setLayers([layer])
    canvas.setTemporalRange(january)
    turn_to_time(canvas)
    native = hasattr(timing, "bandForTemporalRange")
    band = timing.bandForTemporalRange(layer, january) if native else layer.renderer().band()
    assert timing.isActive() and band == 3 and "2015-05" in layer.bandName(3)


def plain_site(centre=lambda year: 300, peak=lambda year: 500, ports=(1,), **more):
    """A table with no analyte's name, of 40 places sampled yearly from 2010 to 2019."""
    rows = [
        {
            "well": f"W{x}-{y}-{port}",
            "x": x,
            "y": 200 + y,
            "date": f"{2010 + year}-06-01",
            "value": 0.5
            + float(peak(year) / port * np.exp(-(((x - centre(year)) / 90) ** 2) - y**2 / 3e3)),
        }
        for x in range(100, 651, 70)
        for y in (-120, -55, 0, 60, 125)[:: len(ports)]
        for port in ports
        for year in range(10)
    ]
    return run("plumestability", site(rows, **more), **MORE)


@pytest.mark.qgis_only
@pytest.mark.parametrize(
    ("growth", "verdict", "lately"), [(-1, "shrinking", "growing"), (1, "growing", "shrinking")]
)
def test_a_turn_against_the_verdict_is_told(growth, verdict, lately, unrefitted):
    result = plain_site(peak=lambda year: 300 * np.exp(0.5 * growth * (3 - abs(year - 6))))
    said = result.column("finding", "PLUMES")[0]
    assert said.startswith(f"The plume is {verdict}")
    assert f"since 2016-06-01 it has been {lately}" in said
    assert result.column("lately", "PLUMES") == [lately] and not result.warnings


@pytest.mark.qgis_only
def test_a_slug_is_followed_from_where_it_began(unrefitted):
    result = plain_site(centre=lambda year: 170 + 40 * year)
    assert result.column("distance", "METRICS") == pytest.approx(40 * np.arange(10), abs=25)
    assert set(result.column("dist_trend", "METRICS")) == {"Increasing"}
    said = result.column("finding", "PLUMES")[0]
    assert "further from W170-0-1" in said and "turned" not in said


@pytest.mark.qgis_only
@pytest.mark.parametrize(
    ("more", "warning"),
    [
        (lambda: {"DOMAIN": box(*CORNER + 1000, *CORNER + 1200)}, "No well stands inside"),
        (lambda: {"CELL_SIZE": 200}, "too coarse"),
        (lambda: {"ports": (1, 1000), "STANDARD": 50}, "averages the wells of a nest"),
    ],
)
def test_a_map_that_misses_the_plume_is_warned_of(more, warning, unrefitted):
    result = plain_site(**more())
    assert warning in result.warnings
    outside = "outside the site boundary" in result.column("finding", "PLUMES")[0]
    assert outside == ("DOMAIN" in more())


@pytest.fixture
def unrefitted(monkeypatch):
    """Spare the time of fitting the model again for each well."""
    monkeypatch.setattr("gwnet.gwnet_plugin.core.stability.left_out._REFITTED_IF_THOROUGH", (0, 0))
