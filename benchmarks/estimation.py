"""gwnet:estimateplume against known plumes, beside kriging, inverse distance and GSTools."""

import json
import tempfile
from pathlib import Path

import known_plumes
import numpy as np
from measure import end_to_end, peer, row, start_qgis, table
from scipy.spatial.distance import cdist

import hidden_site
from checkout import DATA
from gis_tools import NORTH, WEST, box, points, read_raster, run, save

SEEDS = range(20)
BINS = ((0.1, 0.3), (0.5, 0.6), (0.7, 0.9))


def layers(case):
    height, width = np.multiply(case.true.shape, case.cell)
    detected = np.isnan(case.limits)
    wells = points(
        case.points + np.array([WEST, NORTH - height]),
        value=case.values.tolist(),
        detected=detected.astype(int).tolist(),
        limit=np.where(detected, 0.0, case.limits).tolist(),
    )
    return {"INPUT": wells, "DOMAIN": box(WEST, NORTH - height, WEST + width, NORTH)}


def centres(case):
    rows, columns = np.indices(case.true.shape).reshape(2, -1)
    return np.c_[columns + 0.5, len(case.true) - rows - 0.5] * case.cell


def mapped(algorithm, case):
    """Each method returns its map, its probabilities, and its intervals of area and mass."""
    settings = {"CELL_SIZE": case.cell, "STANDARD": case.standard, "EXCEEDANCE": "TEMPORARY_OUTPUT"}
    result = run(algorithm, layers(case), **settings)
    maps = [read_raster(result[name])[0] for name in ("OUTPUT", "EXCEEDANCE")]
    if algorithm == "krigeplume":
        return *maps, None, None
    return *maps, *(
        [result[f"{name}_{end}"] for end in ("LOW", "HIGH")] for name in ("AREA", "MASS")
    )


def inverse_distance(case):
    weights = (cdist(centres(case), case.points) + 1e-6) ** -2
    logarithms = weights @ np.log(np.maximum(case.values, case.standard / 100)) / weights.sum(1)
    return np.exp(logarithms).reshape(case.true.shape), None, None, None


def gstools_fields(case, count, modes):
    values = np.maximum(case.values, case.standard / 100)
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder) / "case.npz", Path(folder) / "fields.npz"
        np.savez(
            given, wells=case.points, values=values, targets=centres(case), count=count, modes=modes
        )
        return peer("conditioned_fields.py", given, made)[0], dict(np.load(made))


def gstools(case):
    made = gstools_fields(case, 40, 100)[1]
    above = made["fields"] > case.standard
    areas = np.quantile(above.sum(axis=1), [0.05, 0.95]) * case.cell**2
    return *(each.reshape(case.true.shape) for each in (made["median"], above.mean(0))), areas, None


METHODS = {
    "`estimateplume`": lambda case: mapped("estimateplume", case),
    "`krigeplume`": lambda case: mapped("krigeplume", case),
    "Inverse distance": inverse_distance,
    "GSTools": gstools,
}


def true_mass(case):
    """As the job counts it with no unit: above the limit, and above any natural background."""
    true = np.nan_to_num(case.true)
    if (background := np.median(true)) > case.standard / 10:
        true = np.where(true > 2 * background, true - background, 0)
    return 0.3 * case.cell**2 * true[true > np.nan_to_num(case.limits).max()].sum()


def held(truths, intervals):
    if intervals[0] is None:
        return ""
    count = sum(low <= true <= high for true, (low, high) in zip(truths, intervals))
    return f"{count} of {len(truths)}"


def score(label, cases, methods=METHODS):
    for name in methods:
        maps, probabilities, areas, masses = zip(*map(METHODS[name], cases))
        known = [np.isfinite(case.true) for case in cases]
        above = [case.true > case.standard for case in cases]
        overlaps = [
            case.overlap((each > case.standard) & cells)
            for case, each, cells in zip(cases, maps, known)
        ]
        rates = [""] * len(BINS)
        if probabilities[0] is not None:
            stated, true = (
                np.concatenate([each[cells] for each, cells in zip(rasters, known)])
                for rasters in (probabilities, above)
            )
            rates = [f"{true[(stated >= low) & (stated < high)].mean():.2f}" for low, high in BINS]
        true_areas = [each.sum() * case.cell**2 for each, case in zip(above, cases)]
        intervals = held(true_areas, areas), held(list(map(true_mass, cases)), masses)
        row(label, name, f"{np.median(overlaps):.2f}", *rates, *intervals)


def hanford():
    nitrate, (west, cell, _, north, _, _) = read_raster(DATA / "hanford" / "nitrate.tif")
    outline = json.loads((DATA / "hanford" / "plume_area.geojson").read_text())
    corners = (
        np.array(outline["features"][0]["geometry"]["coordinates"][0]) - [west, north]
    ) / cell
    (left, top), (right, bottom) = (
        end(np.abs(corners), axis=0).astype(int) for end in (np.min, np.max)
    )
    return np.where(nitrate < 0, np.nan, nitrate)[top:bottom, left:right], cell


def accuracy(hidden):
    bins = (f"Given {low} to {high}" for low, high in BINS)
    table("Plumes", "Method", "Overlap", *bins, "Area in its interval", "Mass in its interval")
    plumes = [hidden.plume(seed) for seed in SEEDS]
    for wells in (15, 25, 40):
        score(
            f"Hidden, {wells} wells",
            [known_plumes.hidden_case(hidden, each, wells) for each in plumes],
        )
    score(
        "Hanford, 60 wells", [known_plumes.drawn_case(*hanford(), 45.0, 60, seed) for seed in SEEDS]
    )
    kinds = [
        known_plumes.simulated_case(kind, seed, 30)
        for kind in known_plumes.KINDS
        for seed in range(10, 14)
    ]
    score("Other shapes, 30 wells", kinds)
    plumes = [hidden.plume(seed) for seed in range(40, 60)]
    for wells in (15, 25, 40):
        cases = [known_plumes.hidden_case(hidden, each, wells) for each in plumes]
        score(f"Fresh, {wells} wells", cases, ["`estimateplume`"])


def speed(hidden, folder):
    table("20,000 cells", "Wells", "Seconds", "Over `krigeplume`'s", "Peak MB")
    plume = hidden.plume(0)
    for wells in (50, 500):
        case = known_plumes.hidden_case(hidden, plume, wells)
        files = {
            name: save(each, folder / f"{name}{wells}.gpkg") for name, each in layers(case).items()
        }
        settings = {"CELL_SIZE": 6.57, "STANDARD": case.standard, "OUTPUT": folder / "map.tif"}
        runs = {
            name: end_to_end(name, **files, **settings)[1:]
            for name in ("krigeplume", "estimateplume")
        }
        reference = runs["krigeplume"][0]
        for name, (seconds, memory) in runs.items():
            row(
                f"`{name}`, end to end",
                wells,
                f"{seconds:.1f}",
                f"{seconds / reference:.1f}",
                f"{memory:.0f}",
            )
        if wells == 50:
            case.true, case.cell = np.zeros((110, 183)), 6.57
            seconds = 15 * gstools_fields(case, 20, 1000)[0]
            row(
                "GSTools, 300 fields, scaled from 20",
                wells,
                f"{seconds:.0f}",
                f"{seconds / reference:.0f}",
                "",
            )


if __name__ == "__main__":
    with start_qgis(), tempfile.TemporaryDirectory() as scratch:
        accuracy(hidden_site.load())
        speed(hidden_site.load(), Path(scratch))
