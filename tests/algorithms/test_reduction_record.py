"""reducenetwork on the samples of several rounds, and roles on one survey."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, WEST, box, layer, points, read_raster, run

PLACES = 50.0 * np.mgrid[:8, :5].reshape(2, -1).T + np.random.default_rng(0).uniform(
    -20, 20, (40, 2)
)
CORNER, YEARS, WELLS = np.array([WEST, NORTH]), range(2015, 2021), range(40)
MODEL = {"SILL": 2, "RANGE": 500, "NUGGET": 0.05, "CELL_SIZE": 20}
SITE = [WEST - 30, NORTH - 30, WEST + 380, NORTH + 230]
WANTED = ["BEFORE", "AFTER", "DIFFERENCE", "STEPS", "CHECK", "REPORT"]
EVERYTHING = dict.fromkeys(WANTED, "TEMPORARY_OUTPUT")


def level(well, centre):
    return float(1 + 100 * np.exp(-(((PLACES[well] - centre) / [45, 30]) ** 2).sum()))


def samples(years=YEARS, wells=WELLS, **fields):
    """W0 stopped in the first year, W1 and W2 are deep, and even wells are sampled twice a year."""
    rows = [
        (well, analyte, f"{year}-{month}-15", level(well, centre))
        for well in wells
        for analyte, centre in (("TCE", (50, 100)), ("<b>Cr", (100, 100)))
        for year in (years if well else years[:1])
        for month in ("04", "10")[well % 2 or len(years) == 1 :]
    ]
    own, analytes, dates, values = map(list, zip(*rows))
    return points(
        PLACES[own] + CORNER,
        well=[f"W{well}" for well in own],
        analyte=analytes,
        date=dates,
        value=values,
        unit=["µg/L"] * len(own),
        aquifer=["deep" if well in (1, 2) else "sand" for well in own],
        **{name: [marks.get(well, "") for well in own] for name, marks in fields.items()},
    )


def case(**changes):
    table = {"analyte": ["TCE", "<b>Cr"], "standard": [5.0, 0.02], "unit": ["µg/L", "mg/L"]}
    return {"SAMPLES": samples(), "STANDARDS": layer("None", [""] * 2, **table), **MODEL, **changes}


def by_well(result, field="status"):
    return dict(zip(result.column("well"), result.column(field)))


def retired(result):
    return [int(well[1:]) for well, status in by_well(result).items() if status == "retire"]


def test_every_well_has_a_status_and_a_reason_and_the_saving_is_its_own():
    result = run("reducenetwork", case(), SAMPLE_COST=100, **EVERYTHING)
    gone, reasons, log = retired(result), by_well(result, "reason"), " ".join(result.log.lines)
    assert (result["RETIRED"], result["KEPT"], result["INACTIVE"]) == (len(gone), 39 - len(gone), 1)
    assert len(gone) >= 4
    assert result["SAVING"] == pytest.approx(sum(100 if well % 2 else 200 for well in gone))
    assert result.column("saving", "STEPS")[-1] == pytest.approx(result["SAVING"])
    assert (by_well(result)["W0"], by_well(result, "aquifer")["W1"]) == ("inactive", "deep")
    assert "2015-10-15" in reasons["W0"]
    assert "Too few wells" in reasons["W1"]
    peak = max(range(40), key=lambda well: level(well, (100, 100)))
    assert by_well(result, "analyte")[f"W{peak}"] == "<b>Cr"
    assert "highest results for <b>Cr" in reasons[f"W{peak}"]
    assert "It passed the check" in log
    assert "TCE (aquifer deep)" in log
    assert result.column("choice", "CHECK") == ["first", "random", "final"] * 2
    assert result["CHECK_PASSED"] == 1
    assert 0 < result["CHECK_LOSS"] <= 5
    before, after, change = (read_raster(result[name])[0] for name in WANTED[:3])
    known = before > 0
    assert len(before) == 2
    np.testing.assert_allclose((after - before)[known], change[known], atol=1e-4)
    assert "<b>Cr" not in Path(result["REPORT"]).read_text()
    assert not result.warnings


def test_roles_a_field_a_layer_of_wells_and_supply_wells_protect():
    first, second, third, fourth = retired(run("reducenetwork", case()))[:4]
    marked = samples(role={first: "Sentinel"}, permit={second: "yes"})
    supply = points(PLACES[third] + [WEST + 1, NORTH], well=["Town"])
    changes = {"SAMPLES": marked, "SUPPLY_WELLS": supply, "DOMAIN": box(*SITE)}
    reasons = by_well(run("reducenetwork", case(**changes), REQUIRED_FIELD="permit"), "reason")
    for well, word in ((first, "sentinel"), (second, "required"), (third, "supply well Town")):
        assert word in reasons[f"W{well}"]
    wells = points(PLACES[:2] + CORNER, well=[f"w{fourth}", "W99"], permit=[1, 1])
    result = run("reducenetwork", case(), INPUT=wells, REQUIRED_FIELD="permit")
    assert "required" in by_well(result, "reason")[f"W{fourth}"]
    assert "W99" in result.warnings


def test_a_count_is_met_or_its_shortfall_is_told():
    one = case(ANALYTE="TCE", AQUIFER="sand", STANDARDS=None, DATE_TO="2018-12-31")
    assert run("reducenetwork", one, RETIRE=3)["RETIRED"] == 3
    result = run("reducenetwork", one, RETIRE=36, STANDARD=5)
    assert f"retires {result['RETIRED']} of the 36" in result.warnings
    assert "loses more than 5%" in result.warnings


def test_a_site_too_thin_to_map_keeps_its_wells():
    result = run("reducenetwork", case(SAMPLES=samples(wells=range(1, 6))), **EVERYTHING)
    assert result.column("status") == ["keep"] * 5
    assert not result.warnings


def test_roles_protect_the_wells_of_one_survey():
    values = [level(well, (50, 100)) for well in range(40)]
    survey = {"DOMAIN": box(*SITE), "STANDARD": 5, **MODEL}
    plain = run("reducenetwork", survey, INPUT=points(PLACES + CORNER, value=values))
    gone = np.flatnonzero(np.array(plain.column("status")) == "retire")[:2]
    roles = [dict(zip(gone, ["compliance", "upgradient"])).get(well, "") for well in range(40)]
    wells = points(PLACES + CORNER, value=values, role=roles)
    result = run("reducenetwork", survey, INPUT=wells, RETIRE=38)
    assert np.flatnonzero(np.array(result.column("status")) == "keep").tolist() == gone.tolist()
    assert "compliance" in result.column("reason")[gone[0]]
    assert result.column("well") == result.column("name")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: {"SAMPLES": None}, "SAMPLES.*or the wells of one survey"),
        (lambda: {"SAMPLES": None, "INPUT": samples()}, r"INPUT.*as the samples \(SAMPLES\)"),
        (lambda: {"SAMPLES": None, "INPUT": points(PLACES, value=[1.0] * 40)}, "DOMAIN.*needed"),
        (lambda: {"SAMPLES": samples([2020])}, "SAMPLES.*too few sampling rounds"),
        (lambda: {"STANDARD": 5}, "STANDARD.*several analytes"),
        (lambda: {"BACKGROUND": 1}, "BACKGROUND.*several analytes"),
        (lambda: {"REQUIRED_FIELD": "permit"}, "REQUIRED_FIELD.*no field"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("reducenetwork", case(**changes()))


def test_a_nest_that_goes_whole_is_named():
    rows = [(well, port, year) for well in WELLS for port in "ab" for year in YEARS]
    nests = points(
        PLACES[[well for well, *_ in rows]] + CORNER,
        well=[f"W{well}{port}" for well, port, _ in rows],
        date=[f"{year}-04-15" for *_, year in rows],
        value=[level(well, (50, 100)) for well, *_ in rows],
    )
    result = run("reducenetwork", {"SAMPLES": nests, "STANDARD": 5, **MODEL})
    kept = {well[:-1] for well, status in by_well(result).items() if status == "keep"}
    named = {well for well, reason in by_well(result, "reason").items() if "whole nest" in reason}
    assert named and named == {well for well in by_well(result) if well[:-1] not in kept}
    assert "whole nests" in " ".join(result.log.lines)
