"""Quality, speed and memory of gwnet:krigingdesign and gwnet:reducenetwork."""

import tempfile
from pathlib import Path

import numpy as np
from measure import end_to_end, peer, row, start_qgis, table
from qgis.core import QgsVectorLayer
from scipy.spatial import cKDTree

import truth
from checkout import DATA
from gis_tools import NORTH, WEST, box, layer, points, read_raster, run, save
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape

NEW_WELLS = 20
TRIES = 30


def regular_grids(cells, size, random):
    """Square grids of any spacing and offset that put exactly the number of wells in the site."""
    tree, found = cKDTree(cells), 0
    while found < TRIES:
        spacing = size * (len(cells) / NEW_WELLS) ** 0.5 * random.uniform(0.85, 1.15)
        first = cells.min(axis=0) - spacing * random.random(2)
        axes = map(np.arange, first, cells.max(axis=0) + spacing, [spacing] * 2)
        away, nearest = tree.query(np.array(np.meshgrid(*axes)).reshape(2, -1).T, p=np.inf)
        if (away <= size / 2).sum() == NEW_WELLS:
            found += 1
            yield cells[nearest[away <= size / 2]]


def k_means(cells, existing, random):
    """Spatial coverage sampling, with the existing wells as fixed centres."""
    for _ in range(TRIES):
        centres = random.choice(cells, NEW_WELLS, replace=False)
        for _ in range(60):
            owners = cKDTree(np.vstack([centres, existing])).query(cells)[1]
            for place in np.intersect1d(owners, range(NEW_WELLS)):
                centres[place] = cells[owners == place].mean(axis=0)
        yield cells[cKDTree(cells).query(centres)[1]]


def greedy(model, cells, existing, of_mean):
    """Condition a dense covariance on one well after another; a large constant is the trend."""
    places, count = np.vstack([cells, existing]), len(cells)
    smooth = truth.covariances(model, places, places) + 1e5 * model.sill
    matrix = smooth + model.nugget * np.eye(len(places))
    towards = smooth[:count].mean(axis=0)[None] if of_mean else smooth[:count]
    chosen = []
    for step in range(-len(existing), NEW_WELLS):
        gains = (towards[:, :count] ** 2).sum(axis=0) / np.maximum(matrix.diagonal()[:count], 1e-9)
        gains[chosen] = 0
        well = step if step < 0 else gains.argmax()
        chosen += [well] if step >= 0 else []
        share = matrix[well] / matrix[well, well]
        towards -= np.outer(towards[:, well], share)
        matrix -= np.outer(matrix[well], share)
    return cells[chosen]


def real_sites():
    meuse = np.loadtxt(DATA / "meuse" / "meuse.csv", delimiter=",", skiprows=1, usecols=(0, 1, 5))
    wells = points(meuse[:, :2], "EPSG:28992", zinc=meuse[:, 2].tolist())
    outline = next(layer_at(DATA / "meuse" / "meuse.area.geojson").getFeatures()).geometry().asWkt()
    yield (
        "meuse",
        wells,
        "zinc",
        layer("Polygon", [outline], "EPSG:28992"),
        40,
        VariogramShape.SPHERICAL,
    )
    wells, outline = (
        layer_at(DATA / "inl" / f"{name}.gpkg") for name in ("tritium_wells", "inl_outline")
    )
    yield "Idaho", wells, "tritium", outline, 850, VariogramShape.EXPONENTIAL


def layer_at(path):
    return QgsVectorLayer(str(path))


def quality():
    table(
        "Site", "Existing wells", "Criterion", "gwnet", "Regular grid", "k-means", "Greedy", "Gap"
    )
    for name, wells, field, domain, size, shape in real_sites():
        fitted = run(
            "fitvariogram",
            {"INPUT": wells, "FIELD": field, "MODEL": list(VariogramShape).index(shape)},
        )
        given = {each: fitted[f"{each}_USED"] for each in ("SILL", "RANGE", "NUGGET")}
        model = Covariance(shape, *given.values())
        case = {"DOMAIN": domain, "CELL_SIZE": size, "NEW_WELLS": NEW_WELLS, **given}
        case.update(MODEL=list(VariogramShape).index(shape), VARIANCE="TEMPORARY_OUTPUT")
        places = np.array([list(each.geometry().asPoint()) for each in wells.getFeatures()])
        for existing in (places, places[:0]):
            for criterion in (0, 1):
                result = run(
                    "krigingdesign",
                    case,
                    CRITERION=criterion,
                    EXISTING_WELLS=wells if len(existing) else None,
                )
                raster, transform = read_raster(result["VARIANCE"])
                cells = truth.centres(transform, raster.shape)[raster.ravel() >= 0]
                ours, *others = rivals(model, cells, size, existing, not criterion, result.points())
                assert abs(ours / result["CRITERION_AFTER"] - 1) < 1e-5
                excess = (f"{100 * (each / ours - 1):+.2f}%" for each in others)
                label = ("mean", "map")[criterion]
                row(
                    name,
                    len(existing),
                    label,
                    f"{ours:.4g}",
                    *excess,
                    f"{result['GAP_ACHIEVED']:.0f}%",
                )


def rivals(model, cells, size, existing, of_mean, ours):
    """Score every design by the tests' own kriging; of many tries, the best counts."""
    random, weights = np.random.default_rng(0), np.ones(len(cells))
    block = truth.covariances(model, cells, cells).mean()
    kinds = (
        [ours],
        regular_grids(cells, size, random),
        k_means(cells, existing, random),
        [greedy(model, cells, existing, of_mean)],
    )
    return [
        min(
            truth.estimation_variance(
                model, np.vstack([existing, each]), cells, weights, of_mean, block=block
            )
            for each in kind
        )
        for kind in kinds
    ]


def speed(folder):
    random, model = np.random.default_rng(0), {"SILL": 1.0, "RANGE": 300.0, "NUGGET": 0.1}
    existing, candidates = (
        random.random((count, 2)) * [1000, -800] + [WEST, NORTH] for count in (200, 20_000)
    )
    case = {
        "DOMAIN": save(box(WEST, NORTH - 800, WEST + 1000, NORTH), folder / "domain.gpkg"),
        "EXISTING_WELLS": save(points(existing), folder / "existing.gpkg"),
        "CELL_SIZE": 20,
        "NEW_WELLS": NEW_WELLS,
        "CRITERION": 1,
        **model,
    }
    runs = {}
    for count in (2000, 20_000):
        offered = save(points(candidates[:count]), folder / f"candidates{count}.gpkg")
        runs[count] = end_to_end(
            "krigingdesign", **case, CANDIDATES=offered, OUTPUT=folder / f"new{count}.gpkg"
        )
    design = [
        list(each.geometry().asPoint()) for each in layer_at(folder / "new2000.gpkg").getFeatures()
    ]
    targets = truth.centres((WEST, 20, 0, NORTH, 0, -20), (40, 50))
    arrays = {"existing": existing, "candidates": candidates, "targets": targets, "design": design}
    np.savez(folder / "case.npz", model=list(model.values()), **arrays)
    sample = peer("greedy_pykrige.py", folder / "case.npz")[0]
    assert abs(sample["variance"] / runs[2000][0]["CRITERION_AFTER"] - 1) < 1e-6
    table("Candidates", "Greedy on PyKrige, s", "gwnet end to end, s", "Times faster", "Peak MB")
    for count, (_, seconds, memory) in runs.items():
        slow = sample["seconds_a_call"] * count * NEW_WELLS
        row(
            f"{count:,}",
            f"{slow:,.0f}",
            f"{seconds:.1f}",
            f"{slow / seconds:,.0f}",
            f"{memory:.0f}",
        )


if __name__ == "__main__":
    with start_qgis(), tempfile.TemporaryDirectory() as scratch:
        speed(Path(scratch))
        quality()
