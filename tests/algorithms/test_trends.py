import csv
import itertools
import math
import re
from datetime import date, timedelta
from pathlib import Path

import known_histories
import numpy as np
import pytest
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsProcessingException
from qgis.PyQt.QtCore import QSize

from gis_tools import NORTH, WEST, points, run
from gwnet.algorithms.well_trends import WellTrends
from gwnet.gwnet_plugin.core.table import Column, Table
from gwnet.gwnet_plugin.core.trends import Trend
from gwnet.gwnet_plugin.hosts.qgis.styles import draw
from gwnet.gwnet_plugin.report.trends.symbols import SYMBOLS

TEMPORARY, START = "TEMPORARY_OUTPUT", date(2000, 1, 1)


def read(data, name):
    with (data / "ltmo" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def in_month(month):
    return START + timedelta(round(float(month) * 365.25 / 12))


def results(values, well="MW-1", analyte="TCE", **more):
    """One result every half year. A text is a non-detect's limit."""
    return [
        {"well": well, "analyte": analyte, "date": in_month(6 * turn), "value": float(value)}
        | {"detected": int(not isinstance(value, str)), **more}
        for turn, value in enumerate(values)
    ]


def samples(rows, crs="EPSG:32616"):
    """A layer like that of an import, from rows in which a non-detect's value is its limit."""
    wells = list(dict.fromkeys(row.get("well", "MW-1") for row in rows))
    usual = {"well": "MW-1", "analyte": "TCE", "unit": "µg/L", "aquifer": ""}
    fields = {key: [str(row.get(key, value)) for row in rows] for key, value in usual.items()}
    detected = [int(row.get("detected", 1)) for row in rows]
    values = np.array([float(row["value"]) for row in rows])
    return points(
        [(WEST + 90 * wells.index(each), NORTH) for each in fields["well"]],
        crs,
        date=[str(row["date"]) for row in rows],
        value=np.where(detected, values, values / 2).tolist(),
        detected=detected,
        limit=np.where(detected, 0.0, values).tolist(),
        **fields,
    )


def figures(result, *fields):
    return [result.column(field)[0] for field in fields]


def month_of(value):
    day = date.fromisoformat(value[:10]) if isinstance(value, str) else value.toPyDate()
    return (day - START).days * 12 / 365.25


def test_sulfate_and_the_seasonal_example_of_the_unified_guidance(data):
    result = run("welltrends", {"SAMPLES": samples(read(data, "ug_sulfate"))})
    found = figures(result, "n", "s", "variance", "z", "p", "rate", "rate_low", "rate_high")
    wanted = [23, 194, 1428, 5.107322, 3.267574e-7, 26.489974, 19.421174, 35.1474]
    assert found == pytest.approx(wanted, rel=1e-6)
    assert figures(result, "trend", "exact", "attained") == ["Increasing", 0, None]
    assert not result.warnings

    rows = [
        at | {"date": date(int(at["year"]), int(at["month"]), 15)}
        for at in read(data, "ug_seasonal")
    ]
    result = run("welltrends", {"SAMPLES": samples(rows), "SEASONS": 3})
    found = figures(result, "s", "variance", "z", "p", "rate", "rate_low", "rate_high")
    wanted = [35, 43, 5.184951, 2.160712e-7, 0.06, 0.05786914, 0.07213086]
    assert found == pytest.approx(wanted, rel=1e-6)


def test_tce_of_the_unified_guidance_to_the_nearest_day(data):
    rows = [at | {"date": in_month(at["month"])} for at in read(data, "ug_tce")]
    given = {"SAMPLES": samples(rows), "STANDARD": 5}
    slopes = figures(run("welltrends", given), "slope", "slope_low", "slope_high")
    assert np.divide(slopes, 12) == pytest.approx([-0.0566874, -0.1019199, -0.0390194], rel=5e-3)

    result = run("welltrends", given, FIT=1, UCL=1, ATTAINMENT_RESULTS=10)
    assert figures(result, "half_life", "ucl") == pytest.approx([9.593161 / 12, 39.40956], rel=1e-3)
    months = map(month_of, figures(result, "goal_date", "goal_early", "goal_late"))
    assert list(months) == pytest.approx([37.67544, 31.54725, 49.29889], abs=0.04)
    for band, wanted in enumerate([(11.34136, 23.80504), (12.87295, 24.61478)]):
        result = run("welltrends", given, STANDARD=20, FIT=1, SCALE=1, CONFIDENCE_BAND=band)
        upper, late = figures(result, "line_ucl", "goal_late")
        assert (upper, month_of(late)) == pytest.approx(wanted, abs=0.03)


@pytest.mark.parametrize(("kind", "ucl"), [(1, 6.517076), (3, 18.86139), (4, 2.846193)])
def test_benzene_attains_its_standard_only_by_the_geometric_mean(data, kind, ucl):
    rows = [at | {"date": in_month(at["month"])} for at in read(data, "ug_benzene")]
    result = run("welltrends", {"SAMPLES": samples(rows), "STANDARD": 5, "UCL": kind})
    assert figures(result, "ucl", "attained") == pytest.approx([ucl, int(kind == 4)], rel=1e-6)
    assert ("geometric mean" in result.warnings) == (kind == 4)


def test_idahos_chromium_by_the_pair_rule_and_as_in_gsis_toolkit(data):
    given = {"SAMPLES": samples(read(data, "inl_chromium"))}
    answers = {row["well"]: row for row in read(data, "inl_chromium_answers")}

    def check(result, **fields):
        wells = result.column("well")
        assert sorted(wells) == sorted(answers)
        for field, known in fields.items():
            wanted = [float(answers[well][known]) for well in wells]
            assert result.column(field) == pytest.approx(wanted, rel=1e-5), field
        return wells

    usual = run("welltrends", given)
    wells = check(usual, n="n", s="S_censored", variance="var_censored", slope="ats")
    check(run("welltrends", given, P_VALUE=1), p="p_censored", nondetects="nondetects")
    # Only USGS 55 has no ties, and so has an exact p.
    assert list(itertools.compress(wells, usual.column("exact"))) == ["USGS 55"]
    assert usual.column("confidence")[wells.index("USGS 55")] == pytest.approx(0.92707789)

    toolkit = run("welltrends", given, NON_DETECTS=1, P_VALUE=2)
    check(toolkit, s="S_half", variance="var_half", cov="cov_half", confidence="cf_exact")
    assert toolkit.column("trend") == [answers[well]["class_exact"] for well in wells]
    assert "that change alone can appear as a trend" in toolkit.warnings


@pytest.mark.parametrize("kind", ["growing", "shrinking"])
def test_the_trends_of_a_known_plume_have_their_true_sign(kind, tmp_path):
    plume = known_histories.history(kind, 1)
    record = known_histories.record(plume)
    rows, path = known_histories.rows(record), tmp_path / "samples.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])
    result = run("welltrends", {"SAMPLES": str(path), "STANDARD": 5})
    start, end = (plume.at(result.points(), day) for day in record["round_days"][[0, -1]])
    clear = (np.abs(np.log((end + 1) / (start + 1))) > 0.6) & (np.array(result.column("n")) >= 12)
    assert clear.sum() >= 3
    wanted = np.where(end > start, "Increasing", "Decreasing")
    assert np.array(result.column("trend"))[clear].tolist() == wanted[clear].tolist()
    assert not result.warnings


def test_odd_records_stand_beside_good_ones_and_the_report_plots_each(tmp_path):
    decay = 320 * 0.5 ** (np.arange(12) / 4)
    rows = [
        *results(decay),
        *results([9], "One"),
        *results(["1"] * 9, "<b>Clean"),
        *results([-2, 0, 3, -1, 0, -4], "MW-1", "Tritium", unit="pCi/L"),
        *results(decay[::-1], "Rising"),
    ]
    standards = tmp_path / "standards.csv"
    standards.write_text("analyte,standard,unit\nTCE,0.005,mg/L\n", encoding="utf-8")
    given = {"SAMPLES": samples(rows, "EPSG:3857"), "STANDARDS": str(standards)}
    result = run("welltrends", given, REPORT=TEMPORARY, SUMMARY=TEMPORARY)
    fields = "well", "analyte", "trend", "outlook", "attained", "priority"
    assert set(zip(*map(result.column, fields))) == {
        ("MW-1", "TCE", "Decreasing", "would reach", 0, 1),
        ("MW-1", "Tritium", "No Trend", None, None, 2),
        ("One", "TCE", "Too few", "not reached", 0, 1),
        ("<b>Clean", "TCE", "All non-detect", "already below", 1, 1),
        ("Rising", "TCE", "Increasing", "not reached", 0, 1),
    }
    place = result.column("trend").index("Decreasing")
    assert result.column("slope")[place] == pytest.approx(-math.log(2) / 2, rel=1e-3)
    assert month_of(result.column("goal_date")[place]) == pytest.approx(144, abs=0.2)
    assert result.points()[place] == pytest.approx([WEST, NORTH])
    assert (result["ABOVE_COUNT"], result.column("decreasing", "SUMMARY")) == (3, [1, 0])
    assert 0.3 < result["EXPECTED_BY_LUCK"] <= 0.6
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert re.findall("<summary>(.*?)<", page) == ["Rising", "MW-1", "&lt;b&gt;Clean", "One"]
    assert "Of these, 1 ended above the standard" in page
    assert [page.count(at) for at in ("<svg", 'class="standard"', "h6l-3 6z")] == [5, 4, 9]
    assert "by luck alone" in page


def test_wells_of_one_name_in_two_aquifers_are_apart_and_a_window_is_kept():
    rows = results(range(1, 9), aquifer="Upper") + results(range(9, 1, -1), aquifer="Lower")
    result = run("welltrends", {"SAMPLES": samples(rows), "DATE_FROM": "2001-06-01"})
    found = set(zip(*map(result.column, ("aquifer", "trend", "n"))))
    assert found == {("Upper", "Increasing", 5), ("Lower", "Decreasing", 5)}


@pytest.mark.parametrize("placed", ["", "10,20"])
def test_a_well_with_no_coordinates_keeps_its_row(tmp_path, placed):
    path = tmp_path / "samples.csv"
    lines = [
        f"{well},TCE,{2000 + year}-05-01,{year + 1},µg/L,{place or ','}"
        for well, place in (("A", placed), ("B", ""))
        for year in range(5)
    ]
    path.write_text("\n".join(["well,analyte,date,value,unit,x,y", *lines]), encoding="utf-8")
    given = {"SAMPLES": str(path), "OUTPUT": str(tmp_path / "trends.gpkg"), "REPORT": TEMPORARY}
    result = run("welltrends", given)
    assert result.column("trend") == ["Increasing"] * 2
    shapes = [row.geometry() for row in result.layer().getFeatures()]
    assert [each.isEmpty() for each in shapes] == [not placed, True], shapes


def test_too_few_rounds_are_refused():
    with pytest.raises(QgsProcessingException, match="too few sampling rounds: 3"):
        run("welltrends", {"SAMPLES": samples(results([1, 2, 3]))})


@pytest.mark.qgis_only
def test_every_analyte_of_a_well_shows_on_the_map():
    rows = results(range(1, 9)) + results(range(9, 1, -1), analyte="PCE")
    rows += results([3] * 8, analyte="VC")
    result = run("welltrends", {"SAMPLES": samples(rows)})
    layer, table = result.layer(), Table.of((Column("analyte", "", str), result.column("analyte")))
    draw(layer, WellTrends().parameters["OUTPUT"].style(table), 1, ())
    assert [each.value() for each in layer.renderer().categories()] == [at.value for at in Trend]
    view = QgsMapSettings()
    view.setLayers([layer])
    view.setOutputSize(QSize(200, 120))
    view.setOutputDpi(200)
    view.setExtent(layer.extent().buffered(50))
    painting = QgsMapRendererSequentialJob(view)
    painting.start()
    painting.waitForFinished()
    image = painting.renderedImage()
    places = {image.pixelColor(x, y).name(): x for x in range(200) for y in range(50, 70)}
    shown = [places[SYMBOLS[at][0]] for at in (Trend.INCREASING, Trend.STABLE, Trend.DECREASING)]
    assert min(np.diff(shown)) > 10


def test_a_rebound_in_a_short_record_and_a_lone_detection_are_told():
    rebound = [100, 60, 30, 10, 4, 3, 2, 3, 6, 12, 25, 40]
    rows = [at | {"date": in_month(3 * turn)} for turn, at in enumerate(results(rebound, "A"))]
    rows += results(["1"] * 11 + [1.5], "B") + results(["1"] * 12, "C")
    result = run("welltrends", {"SAMPLES": samples(rows), "STANDARD": 5})
    assert (result.column("trend")[0], result.column("recent")[0]) == ("No Trend", "Increasing")
    risen, lone, clean = result.column("reason")
    assert "Since 2000-12 they have risen" in risen
    assert "rests on a single detection" in lone
    assert "non-detects, with limits of 1 µg/L or less" in clean
