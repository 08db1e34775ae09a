"""gwnet:reducenetwork on records: a later truth, two real sites, and thousands of wells."""

import csv
import os
import sys
import tempfile
import time
from pathlib import Path

import known_histories
import numpy as np
import sampled_sites
from measure import end_to_end, row, start_qgis, table

from checkout import DATA
from gis_tools import box, points, save
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.fit import KnownParameters
from gwnet.gwnet_plugin.core.kriging.samples import Trend
from gwnet.gwnet_plugin.core.kriging.settings import KrigingSettings
from gwnet.gwnet_plugin.core.kriging.transforms import TransformScale
from gwnet.gwnet_plugin.core.reduction.record.options import RecordOptions
from gwnet.gwnet_plugin.core.reduction.record.reduce import reduce_record
from gwnet.gwnet_plugin.core.reduction.subset_kriging import SubsetKriging

sys.path.append(str(DATA.parent))
import hidden_plume

DEFAULTS = KrigingSettings(
    KnownParameters(anisotropy=None), TransformScale.LOGARITHM, Trend.CONSTANT, None
)
GRID, SEEDS, STANDARD = Grid.north_up(0, 720, 15, (48, 80)), 3, known_histories.STANDARD


def reduced(record):
    return reduce_record(record, RecordOptions(DEFAULTS, np.zeros(len(record.names), dtype=bool)))


def two_years_on(kind, seed, wells):
    """Krige a later round from all wells, the kept and a random choice, and judge by the truth."""
    record, random = sampled_sites.simulated(kind, seed, wells), np.random.default_rng(seed)
    result, plume = reduced(record), known_histories.history(kind, seed)
    active, day = np.flatnonzero(result.programme.active), result.programme.end + 730
    places, cells = record.points[active], GRID.centres(np.arange(GRID.size))
    true, above = plume.at(places, day), plume.at(cells, day) > STANDARD
    values = true * random.lognormal(0, 0.3, len(true))
    limits = np.where(values < 0.5, 0.5, np.nan)
    values = np.where(values < 0.5, 0.25, values)
    maps = SubsetKriging(places, values, limits, DEFAULTS, GRID, np.ones(GRID.shape, dtype=bool))
    kept, figures = ~np.isin(active, result.order), []
    for own in (kept | True, kept, *(random.permutation(kept) for _ in range(2))):
        fitted, mapped = maps.of(own)
        wrong = ((mapped.estimate.ravel() > STANDARD) != above).sum() / above.sum()
        missed = ~own & (true > STANDARD) & (maps.at_wells(fitted, mapped) <= STANDARD)
        figures.append((100 * wrong, missed.sum()))
    (whole, _), ours, at_random = *figures[:2], np.mean(figures[2:], axis=0)
    counts = 100 * len(result.order) / len(active), not result.failed, len(result.put_back)
    return *counts, whole, ours[0], at_random[0], ours[1], at_random[1]


def truths():
    table(
        *("Wells", "Retired", "Passed the check", "Wells put back"),
        *(
            "Area misplaced: all wells",
            "Kept",
            "At random",
            "Exceedances missed: kept",
            "At random",
        ),
    )
    for wells in (25, 60, 150):
        cases = [(kind, seed) for kind in known_histories.KINDS for seed in range(SEEDS)]
        runs = np.array([two_years_on(*case, wells) for case in cases])
        means, sums = runs.mean(axis=0), runs.sum(axis=0)
        row(
            *(wells, f"{means[0]:.0f}%", f"{sums[1]:.0f} of {len(runs)}", f"{means[2]:.1f}"),
            *(f"{each:.1f}%" for each in means[3:6]),
            *(f"{each:g}" for each in sums[6:]),
        )


def real_sites():
    table(
        "Site",
        "Wells today",
        "Retired",
        "Largest loss",
        "At random",
        "Missed",
        "At random",
        "Seconds",
    )
    for name, read in (("GWSDAT", sampled_sites.gwsdat), ("Idaho", sampled_sites.idaho)):
        record, started = read(), time.process_time()
        result = reduced(record)
        sides = [[getattr(each, side) for each in result.analytes] for side in ("first", "random")]
        row(
            *(name, result.programme.active.sum(), len(result.order)),
            *(f"{max(each.worst for each in side):.1f}%" for side in sides),
            *(f"{sum(each.missed for each in side):.2g}" for side in sides),
            f"{time.process_time() - started:.0f}",
        )


def survey(folder, count):
    random = np.random.default_rng(0)
    places = random.random((count, 2)) * [1200, 720]
    values, detected = hidden_plume.sample(hidden_plume.plume(3)["c"], places, random)
    fields = {"value": values.tolist(), "detected": detected.astype(int).tolist()}
    wells = save(points(places, "", limit=[1.0] * count, **fields), folder / f"{count}.gpkg")
    return {"INPUT": wells, "DOMAIN": save(box(0, 0, 1200, 720, ""), folder / "site.gpkg")}


def samples(folder, count):
    """Two analytes in eight rounds. The second is a tenth of the first, with noise of its own."""
    found, rows = known_histories.record(known_histories.history("stable", 0), count, 8), []
    noise = np.random.default_rng(1).lognormal(0, 0.3, len(found["values"]))
    for name, values in (("TCE", found["values"]), ("PCE", found["values"] * noise / 10)):
        own = {**found, "values": np.where(found["detected"], values, found["values"])}
        rows += [{**each, "standard": STANDARD} for each in known_histories.rows(own, name)]
    with (folder / "samples.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return {"SAMPLES": folder / "samples.csv"}


def large():
    table("Input", "Wells", "Retired", "Largest loss", "Seconds", "MB")
    with tempfile.TemporaryDirectory() as name, start_qgis():
        folder = Path(name)
        for label, count, make in (
            ("One survey", 1500, survey),
            ("One survey", 5000, survey),
            ("Samples", 5000, samples),
        ):
            case = make(folder, count) | ({"STANDARD": STANDARD} if make is survey else {})
            started = sum(os.times()[2:4])
            found, _, memory = end_to_end(
                "reducenetwork",
                **case,
                OUTPUT=folder / "status.gpkg",
                REPORT=folder / "report.html",
            )
            loss = max(found[each] for each in ("VARIANCE_RISE", "MAP_CHANGE", "AREA_MOVED"))
            seconds = sum(os.times()[2:4]) - started
            row(label, count, found["RETIRED"], f"{loss:.1f}%", f"{seconds:.0f}", f"{memory:.0f}")


if __name__ == "__main__":
    truths()
    real_sites()
    large()
