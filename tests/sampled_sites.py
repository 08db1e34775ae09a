"""Whole records for the sampling schedule: made-up wells, simulated plumes and two real sites."""

import csv
import sqlite3
from contextlib import closing
from datetime import date

import known_histories
import numpy as np

from checkout import DATA
from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.site_record import AnalyteRecord, Role, SiteRecord, rounds_of

IDAHO_STANDARDS = {
    "Tritium, wu": 20_000,
    "Sr-90, wu": 8,
    "Chromium, wf": 100,
    "Nitrate, wf": 10,
    "NO3+NO2, wf": 10,
    "Trichloroethene, wu": 5,
    "Tetrachloromethane, wu": 5,
    "Chloride, wf": 250,
    "Sulfate, wf": 250,
}
GWSDAT_STANDARDS = {"BENZENE": 5, "TOLUENE": 1000, "XYLENE": 10_000}
"""The US limits for drinking water, in the units of the files."""


def record_of(rows, standards, places=None, roles=None, aquifers=None):
    """Make a record of rows of well, analyte, day, value and whether it was detected."""
    wells, analytes, days, values, detected = map(np.array, zip(*rows))
    names, wells = np.unique(wells, return_inverse=True)
    rounds, own = rounds_of(wells, days)
    columns = wells, days, values.astype(float), detected, own
    return SiteRecord(
        names.tolist(),
        np.array([(places or {}).get(name, (np.nan, np.nan)) for name in names], dtype=float),
        [(aquifers or {}).get(name, "") for name in names],
        [(roles or {}).get(name, Role.NONE) for name in names],
        [
            AnalyteRecord.of_results(
                Analyte(name, "", standards.get(name)), *(at[analytes == name] for at in columns)
            )
            for name in np.unique(analytes).tolist()
        ],
        rounds,
    )


def results(well, values, months=3, analyte="TCE", last=(2023, 10)):
    """Rows some `months` apart that end in a year and month. A negative value is a limit."""
    end = 12 * last[0] + last[1] - 1
    own = range(end - months * (len(values) - 1), end + 1, months)
    return [
        (well, analyte, date(at // 12, at % 12 + 1, 10).toordinal(), abs(value), value >= 0)
        for at, value in zip(own, values)
    ]


def simulated(kind, seed, wells=25):
    """Eight years of quarterly samples, with wells that come and go."""
    found = known_histories.record(known_histories.history(kind, seed), wells, 33, seed)
    columns = (found[key] for key in ("wells", "days", "values", "detected"))
    rows = [(f"{well:04}", "TCE", *rest) for well, *rest in zip(*columns)]
    places = {f"{well:04}": point for well, point in enumerate(found["points"])}
    return record_of(rows, {"TCE": known_histories.STANDARD}, places)


def _rows(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def idaho():
    with closing(sqlite3.connect(f"file:{DATA}/inl/sites.gpkg?immutable=1", uri=True)) as sites:
        (table,) = sites.execute("select table_name from gpkg_contents").fetchone()
        found = sites.execute(f"select site_no, x, y, aqfr_cd from {table}").fetchall()
    rows = [
        (
            row["site_no"],
            row["parm_short_nm"],
            date.fromisoformat(row["sample_dt"][:10]).toordinal(),
            float(row["result_va"]),
            row["remark_cd"] not in ("<", "U"),
        )
        for row in _rows(DATA / "inl" / "samples_plume_analytes.csv")
        if row["medium_cd"] == "WG" and row["result_va"]
    ]
    places = {name: (x, y) for name, x, y, _ in found}
    aquifers = {name: aquifer or "" for name, *_, aquifer in found}
    return record_of(rows, IDAHO_STANDARDS, places, aquifers=aquifers)


def gwsdat():
    rows = [
        (
            row["WellName"],
            row["Constituent"],
            date(1899, 12, 30).toordinal() + int(row["SampleDate"]),
            float(row["Result"].removeprefix("ND<")) * (1000 if row["Units"] == "mg/l" else 1),
            not row["Result"].startswith("ND"),
        )
        for row in _rows(DATA / "gwsdat" / "BasicExample_WellData.csv")
        if row["Constituent"] in GWSDAT_STANDARDS
    ]
    wells = _rows(DATA / "gwsdat" / "BasicExample_WellCoords.csv")
    places = {row["WellName"]: (float(row["XCoord"]), float(row["YCoord"])) for row in wells}
    return record_of(rows, GWSDAT_STANDARDS, places)
