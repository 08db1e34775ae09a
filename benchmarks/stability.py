"""Plume stability on known histories, on real sites beside GWSDAT's smoother, and at size."""

import csv
import tempfile
from pathlib import Path

import known_histories as known
import numpy as np
from measure import end_to_end, row, table
from scipy.interpolate import BSpline
from scipy.spatial import KDTree

import hidden_site
from checkout import DATA
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.site_record import Series
from gwnet.gwnet_plugin.core.stability.eras import RecordModel
from gwnet.gwnet_plugin.core.stability.history import StabilityOptions, follow_plume
from gwnet.gwnet_plugin.core.stability.left_out import leave_each_well_out
from gwnet.gwnet_plugin.core.stability.records import plume_records
from gwnet.gwnet_plugin.core.stability.results import LogResults, logarithms
from gwnet.gwnet_plugin.core.trends.classes import trend_of

SEEDS, CHECKED = range(20, 40), [0, 8, 15]
GRID = Grid.north_up(0, known.HEIGHT, 20, (36, 60))
CELLS = Grid((0, 10, 0, 0, 0, 10), (72, 120)).centres(np.arange(72 * 120))


def analytical(kind, seed, wells):
    found = known.record(plume := known.history(kind, seed), wells, 16, seed)
    return found, np.array([plume.at(CELLS, day) for day in found["round_days"][CHECKED]])


def simulated(hidden, plume, maps, wells):
    """Two wells in five come late, and a tenth of the visits are missed."""
    rng, points = np.random.default_rng(plume["seed"]), hidden.survey(plume, wells)["xy"]
    values, detected = np.transpose([hidden.sample(at, points, rng) for at in maps], (1, 2, 0))
    starts = np.where(rng.random((wells, 1)) < 0.4, rng.integers(3, 12, (wells, 1)), 0)
    taken = (np.arange(16) >= starts) & (rng.random(values.shape) > 0.1)
    well, own = np.nonzero(taken)
    found = {"points": points, "wells": well, "rounds": own, "days": known.FIRST_DAY + 152 * own}
    results = {"values": np.maximum(values, 1)[taken], "detected": detected[taken] > 0}
    return found | results, maps[CHECKED].reshape(3, -1)


def by_nearest_wells(results):
    """The usual way: the mass in each round's Voronoi cells, and a Mann-Kendall test of it."""
    masses = []
    for own in (results.rounds == at for at in range(len(results.years))):
        nearest = KDTree(results.points[results.wells[own]]).query(CELLS)[1]
        masses.append(np.exp(results.reported[own])[nearest].sum())
    order = np.arange(len(masses))
    trend = trend_of(Series(0, order, np.array(masses), order >= 0, order))
    return trend.rising - trend.falling


def trial(found, true, direction):
    record = plume_records(known.site_record(found))[0][0]
    history = follow_plume(record, GRID, np.ones(GRID.shape, bool), StabilityOptions(), False)
    moments, centres = history.moments, true @ CELLS / true.sum(axis=1)[:, None]
    spreads = np.sqrt(true @ (CELLS**2).sum(axis=1) / true.sum(axis=1) - (centres**2).sum(axis=1))
    areas = 100 * (true > known.STANDARD).sum(axis=1)
    pairs = (moments.mass, 100 * true.sum(axis=1)), (moments.area, areas), (moments.spread, spreads)
    held = [np.mean(np.prod(at.interval[:, CHECKED] - own, axis=0) <= 0) for at, own in pairs]
    off = np.hypot(*(history.centres[CHECKED] - centres).T) <= moments.centre_error[CHECKED]
    right = history.verdict.behaviour.value == direction
    usual = by_nearest_wells(record.results) == direction
    return right, history.verdict.probability(), usual, *held, off.mean()


def known_plumes():
    hidden = hidden_site.load()
    plumes = [hidden.plume(seed, times=24) for seed in SEEDS]
    cases = {
        f"Analytical, {kind}": ([analytical(kind, at, n) for at in SEEDS for n in (21, 30)], sign)
        for kind, sign in zip(known.KINDS, (1, 0, -1))
    }
    for name, times, sign in (("growing", np.arange(8, 24), 1), ("held steady", [23] * 16, 0)):
        own = [simulated(hidden, at, at["history"][times], n) for at in plumes for n in (21, 30)]
        cases[f"Heterogeneous, {name}"] = own, sign
    verdicts = "Verdict right", "Stated probability", "Voronoi and Mann-Kendall right"
    table("Plume", *verdicts, "Mass", "Area", "Spread", "Centre")
    for name, (own, sign) in cases.items():
        row(name, *(f"{at:.0%}" for at in np.mean([trial(*each, sign) for each in own], axis=0)))


def gwsdat_error(results):
    """The error of GWSDAT 3.3.0's P-spline at wells left out, from its published formulas."""
    steps, unit = np.diff(np.eye(8), axis=0), np.eye(8)
    one = steps.T @ steps
    parts = (one, unit, unit), (unit, one, unit), (unit, unit, one)
    sizes, vectors = np.linalg.eigh(sum(np.kron(np.kron(a, b), c) for a, b, c in parts))
    modes, levels = vectors / np.sqrt(np.maximum(sizes, 1e-9)), results.reported
    misses = np.zeros(len(levels))
    for own in (results.wells == well for well in range(len(results.points))):
        basis = np.ones((len(levels), 1))
        for axis in (*results.points[results.wells].T, results.years[results.rounds]):
            knots = axis[~own].min() + np.ptp(axis[~own]) / 6 * np.arange(-2, 9)
            splines = [BSpline.basis_element(knots[at : at + 4], False)(axis) for at in range(8)]
            basis = (basis[:, :, None] * np.nan_to_num(splines).T[:, None]).reshape(len(axis), -1)
        kernel = (basis @ modes) @ (basis[~own] @ modes).T
        sizes, vectors = np.linalg.eigh(kernel[~own])
        scores, trials = vectors.T @ levels[~own], np.logspace(-6, 0, 30)[:, None]
        misfit = np.log(2e-4 + (scores**2 * trials / (sizes + trials)).sum(axis=1))
        volume = np.log(trials[:, 0]) + np.log1p(sizes / trials).sum(axis=1)
        best = trials[(volume + (2e-4 + len(scores)) * misfit).argmin()]
        misses[own] = kernel[own] @ vectors @ (scores / (sizes + best)) - levels[own]
    return np.sqrt(np.mean(misses**2))


def logged(rows, standard):
    """Each row is a place, a time in years, a value, and whether it was detected."""
    places, years, values, detected = map(np.array, zip(*rows))
    points, wells = np.unique(places.astype(float), axis=0, return_inverse=True)
    years, rounds = np.unique(years, return_inverse=True)
    return LogResults(points, years, wells.ravel(), rounds, *logarithms(values, detected), standard)


def read(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def gwsdat_site(analyte, standard):
    wells = read(DATA / "gwsdat" / "BasicExample_WellCoords.csv")
    places = {at["WellName"]: (at["XCoord"], at["YCoord"]) for at in wells}
    rows = []
    for at in read(DATA / "gwsdat" / "BasicExample_WellData.csv"):
        if at["Constituent"] == analyte:
            value = float(at["Result"].removeprefix("ND<")) * (1000 if "mg" in at["Units"] else 1)
            year = int(at["SampleDate"]) / 365.25
            rows.append((places[at["WellName"]], year, value, "<" not in at["Result"]))
    return logged(rows, standard)


def idaho_site(analyte, standard):
    """The 25 open wells in the aquifer nearest the highest result, by half years, 2005 to 2012."""
    from osgeo import ogr

    source = ogr.Open(str(DATA / "inl" / "sites.gpkg"))
    wells = [
        at for at in source.GetLayer() if (at["network_cd"], at["completion_cd"]) == ("A", "O")
    ]
    places, rows = {at["site_no"]: (at["x"], at["y"]) for at in wells}, {}
    for at in read(DATA / "inl" / "samples_plume_analytes.csv"):
        year = int(at["sample_dt"][:4]) + (int(at["sample_dt"][5:7]) > 6) / 2
        wanted = at["parm_short_nm"].startswith(analyte) and 2005 <= year < 2013
        if wanted and at["medium_cd"] == "WG" and at["site_no"] in places and at["result_va"]:
            result = float(at["result_va"]), at["remark_cd"] not in ("<", "U")
            rows[places[at["site_no"]], year] = result
    hottest = np.array(max(rows, key=rows.get)[0])
    near = sorted({place for place, _ in rows}, key=lambda at: np.hypot(*(at - hottest)))[:25]
    return logged([(*key, *at) for key, at in rows.items() if key[0] in near], standard)


def real_sites():
    table("Site", "Wells", "Results", "gwnet", "GWSDAT", "Mean of the other wells")
    standards = {"BENZENE": 5, "TOLUENE": 1000, "XYLENE": 10_000}
    sites = {f"GWSDAT, {key.lower()}": gwsdat_site(key, at) for key, at in standards.items()}
    standards = {"Tritium": 2e4, "Sr-90": 8, "Chromium": 100, "Nitrate": 10, "Chloride": 250}
    standards |= {"Sulfate": 250, "Tetrachloromethane": 5, "Trichloroethene": 5}
    sites |= {f"Idaho, {key.lower()}": idaho_site(key, at) for key, at in standards.items()}
    for name, results in sites.items():
        check = leave_each_well_out(RecordModel(results, 10), True)
        errors = check.rmse, gwsdat_error(results), check.rmse_of_mean
        row(name, len(results.points), len(results.wells), *(f"{at:.3f}" for at in errors))


def sizes(folder):
    table("Wells", "Rounds", "Seconds", "Beside the first", "Memory (MB)")
    first = None
    for wells, rounds in ((50, 16), (200, 40)):
        rows = known.rows(known.record(known.history("growing", 0), wells, rounds, changing=False))
        with (path := folder / f"{wells}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        outputs = {"OUTPUT": folder / "maps.tif", "METRICS": folder / "metrics.csv"}
        _, seconds, memory = end_to_end("plumestability", SAMPLES=path, STANDARD=5, **outputs)
        first = first or seconds
        row(wells, rounds, f"{seconds:.1f}", f"{seconds / first:.1f}", f"{memory:.0f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sizes(Path(scratch))
    real_sites()
    known_plumes()
