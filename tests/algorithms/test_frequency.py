from datetime import date
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from sampled_sites import results

from gis_tools import NORTH, WEST, box, layer, moved, points, run

TEMPORARY = "TEMPORARY_OUTPUT"
RECORDS = {
    "Clean": (0, [-0.5] * 24, (2023, 10)),
    "Old": (300, [-0.5] * 24, (2015, 10)),
    "Rising": (600, np.linspace(2.5, 4, 24).tolist(), (2023, 10)),
    "Steady <b>": (900, [3.0] * 24, (2023, 10)),
}


def samples(placed=True, analytes=("TCE",)):
    rows = [
        row
        for analyte in analytes
        for well, (_, values, last) in RECORDS.items()
        for row in results(well, values, 3, analyte, last)
    ]
    wells, names, days, values, detected = map(list, zip(*rows))
    fields = {"well": wells, "analyte": names, "value": values, "unit": ["ug/L"] * len(rows)}
    fields |= {"date": [str(date.fromordinal(day)) for day in days]}
    fields |= {"detected": list(map(int, detected))}
    places = [(WEST + RECORDS[well][0], NORTH) for well in wells]
    return points(places, **fields) if placed else table(**fields)


def table(**fields):
    return layer("None", [None] * len(next(iter(fields.values()))), **fields)


def schedule(**changes):
    return run("samplingfrequency", {"SAMPLES": samples(), "STANDARD": 5, **changes})


def test_each_well_has_its_interval_and_the_calendar_and_costs_follow_from_them():
    outputs = dict.fromkeys(["CALENDAR", "BY_ANALYTE", "REPORT"], TEMPORARY)
    result = schedule(SAMPLE_COST=200, **outputs)
    assert result.column("well") == list(RECORDS)
    assert result.column("interval") == result.column("interval", "BY_ANALYTE") == [24, None, 3, 12]
    assert result.column("present") == [3, None, 3, 3]
    assert set(result.column("analyte")) == {"TCE"}
    assert "not been sampled since 2015-10-10" in result.column("reason")[1]
    assert "standard of 5 µg/L" in result.column("reason")[2]
    assert (result["COST_BEFORE"], result["COST_AFTER"], result["SAVING"]) == (2400, 1100, 1300)
    assert result.points()[:, 0].tolist() == [WEST + east for east, *_ in RECORDS.values()]
    rounds = result.column("round", "CALENDAR")
    assert rounds == sorted(rounds)
    assert (len(rounds), rounds[-1], result["ROUND_COUNT"]) == (2 * result["SAMPLES_AFTER"], 8, 8)
    assert 0 < result["SAMPLES_SAVED"] < 100
    report = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "Steady &lt;b&gt;" in report
    assert "Uniform cut" in report
    assert not result.warnings


def test_a_table_with_no_coordinates_and_no_cost_counts_samples():
    result = schedule(SAMPLES=samples(placed=False), BACK_TEST=False, REPORT=TEMPORARY)
    assert (result["COST_BEFORE"], result["COST_AFTER"]) == (12, 5.5)
    assert result.column("interval") == [24, None, 3, 12]
    assert not result["SAMPLES_SAVED"]


def test_permits_and_retirements():
    status = table(well=["clean", "Rising", "Steady <b>"], status=["Retire", "retire", "keep"])
    permits = table(WellName=["Rising", "Old", "Clean"], most=["2", "Semi-annual", ""])
    result = schedule(
        WELL_STATUS=status, PERMITS=permits, PERMIT_MAX_INTERVAL_FIELD="most", PERMIT_MAX_INTERVAL=9
    )
    assert result.column("interval") == [None, 6, 2, 6]
    assert (result["SAMPLES_BEFORE"], result["SAMPLES_AFTER"]) == (12, 10)
    assert "a permit of its own: Rising" in result.warnings


def test_every_well_may_be_retired():
    status = table(well=list(RECORDS), status=["retire"] * 4)
    result = schedule(WELL_STATUS=status, CALENDAR=TEMPORARY, REPORT=TEMPORARY)
    assert (result["SAMPLES_AFTER"], result.column("well", "CALENDAR")) == (0, [])


@pytest.mark.parametrize(
    "receptor",
    [
        lambda: points(moved([WEST + 400, NORTH], "EPSG:32616", "EPSG:4326"), "EPSG:4326"),
        lambda: box(WEST + 400, NORTH - 900, WEST + 450, NORTH + 900),
        lambda: layer("LineString", [f"LINESTRING({WEST + 400} 4400000, {WEST + 400} 4402000)"]),
    ],
)
def test_only_wells_upgradient_of_a_receptor_are_sampled_more(receptor):
    result = schedule(RECEPTORS=receptor(), VELOCITY=2, RETARDATION=2, FLOW_AZIMUTH=90)
    assert result.column("interval") == [6, None, 3, 12]
    assert result.column("travel")[0] == pytest.approx(400 / 365.25, rel=1e-3)
    assert result.column("travel")[2:] == [None, None]
    assert not result.warnings


def test_an_analyte_that_has_no_standard_sets_no_interval():
    standards = table(analyte=["TCE", "Iron"], standard=["0.005", "None"], unit=["mg/L", ""])
    given = {"SAMPLES": samples(analytes=("TCE", "Iron")), "STANDARDS": standards}
    assert run("samplingfrequency", given).column("interval") == [24, None, 3, 12]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: {"STANDARD": None}, "no standard for “TCE”"),
        (lambda: {"DATE_FROM": "2023-09-01"}, "too few sampling rounds"),
        (lambda: {"RECEPTORS": points([WEST, NORTH])}, "VELOCITY.*needed"),
        (lambda: {"RECEPTORS": points([WEST, 9e4]), "VELOCITY": 1}, "RECEPTORS.*true CRS"),
        (lambda: {"WELL_STATUS": table(well=["X"], status=["keep"])}, r"None of its wells \(X\)"),
        (lambda: {"WELL_STATUS": table(well=["Old"], status=["drop"])}, "keep or retire"),
        (lambda: {"PERMITS": table(well=["Old"], interval=[0])}, "1 or more"),
        (lambda: {"SPLIT_DATE": "2030-01-01"}, "SPLIT_DATE.*to 2023-10-09"),
        (lambda: {"START_DATE": "2020-01-01"}, "START_DATE.*from 2023-10-11"),
        (lambda: {"LOW_RATE": 3}, "rising order"),
    ],
)
def test_frequency_refusals(changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        schedule(**changes())
