"""The whole review, from a laboratory's file of a plume whose history is known."""

import csv

import known_histories as known
import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException

from gis_tools import Log, Run

PLUME = known.history("growing", 0)
RECORD = known.record(PLUME, wells=20, rounds=6, changing=False)


def review(folder, wells, **given):
    rows = [row for row in known.rows(RECORD) if int(row["well"][3:]) - 1 in wells]
    with (folder / "lab.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["well", "analyte", "date", "result", "unit", "x", "y"])
        for row in rows:
            result = row["value"] if row["detected"] else f"<{row['limit']}"
            writer.writerow([row["well"], "TCE", row["date"], result, "ug/L", row["x"], row["y"]])
    given |= {"INPUT": str(folder / "lab.csv"), "wells:OUTPUT": str(folder / "wells.gpkg")}
    return run_review(given)


def run_review(given):
    model = QgsApplication.processingRegistry().createAlgorithmById("gwnet:reviewnetwork")
    context, log = QgsProcessingContext(), Log()
    return Run(model.run(given, context, log, {}, False)[0], log, context)


def test_a_gap_on_the_axis_gets_wells_in_the_true_plume(plugin, tmp_path):
    result = review(tmp_path, (*range(10), 13, 17, 19), STANDARD=5, NEW_WELLS=2, COVER_DISTANCE=50)
    new = np.array(result.column("status", "wells:OUTPUT")) == "add"
    points = result.points("wells:OUTPUT")
    assert (~new).sum() == 13
    assert new.any(), [line for line in result.log.lines if "lies within" in line]
    assert (PLUME.at(points[new], RECORD["round_days"][-1]) > known.STANDARD).all()
    assert np.linalg.norm(points[new][:, None] - points[~new], axis=2).min() > 50


def test_too_few_wells_for_a_map_still_get_their_table(plugin, tmp_path):
    result = review(tmp_path, (2, 3, 12), STANDARD=5)
    assert result.column("status", "wells:OUTPUT") == ["keep"] * 3
    assert "A map needs wells at 4 places" in result.warnings


def test_a_record_with_no_standard_is_refused(plugin, tmp_path):
    with pytest.raises(QgsProcessingException, match=r"no standard|Check a site's record"):
        review(tmp_path, range(5))


def test_a_site_below_its_standard_gets_no_new_well(plugin, tmp_path):
    result = review(tmp_path, (*range(10), 13, 17, 19), STANDARD=1e5, NEW_WELLS=2)
    assert set(result.column("status", "wells:OUTPUT")) <= {"keep", "retire"}
    assert "No ground is mapped above a standard" in " ".join(result.log.lines)


def test_gwsdat_workbook_is_reviewed_with_nothing_but_a_standard(plugin, data, tmp_path):
    given = {"INPUT": str(data / "gwsdat" / "Basic_Example.xlsx"), "ANALYTE": "Benzene"}
    given |= {"wells:OUTPUT": str(tmp_path / "a.gpkg"), "wells:REPORT": str(tmp_path / "a.html")}
    result = run_review({**given, "STANDARD": 5})
    wells, intervals = (result.column(at, "wells:OUTPUT") for at in ("well", "interval"))
    months = dict(zip(wells, intervals))
    assert len(months) == 11 and months["MW-07"] == months["MW-11"] == 3 < months["MW-03"]
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "BENZENE is shrinking" in page and "No clean well lies beyond" in page
