"""Designs on an ensemble, its median map and a kriged map, scored on hidden plumes."""

import numpy as np
from measure import row, start_qgis, table
from qgis.core import QgsProcessingException, QgsProcessingUtils

import hidden_site
import truth
from gis_tools import NORTH, WEST, run, write_raster

SEEDS, SURVEYS = range(10), (15, 25, 40)
CELL, DISTANCE = 20, 50
PLACE = (WEST, CELL, 0, NORTH, 0, -CELL)
NODES = truth.centres(PLACE, (36, 60))
TEMPORARY = "TEMPORARY_OUTPUT"


def on_cells(plume):
    return plume["c"][::-1].reshape(36, 2, 60, 2).mean(axis=(1, 3)).ravel()


def ten_years_on(hidden, seed):
    """The true path is wherever the same plume will be after as long again."""
    days, hidden.DAYS = hidden.DAYS, 2 * hidden.DAYS
    later = hidden.plume(seed, steps=720)
    hidden.DAYS = days
    return later


def trials(hidden, plume, later, count):
    """Yield the name of each map, and what its designs achieve on the true plume."""
    wells, true = hidden_site.wells(hidden, plume, count), on_cells(plume)
    domain = {"DOMAIN": hidden_site.guess(hidden)["DOMAIN"]}
    survey = {**domain, "INPUT": wells, "CELL_SIZE": CELL, "STANDARD": hidden.STANDARD}
    site = {**domain, "EXISTING_WELLS": wells, "COVER_DISTANCE": DISTANCE}
    estimate = run("estimateplume", survey, ENSEMBLE=TEMPORARY)["OUTPUT"]
    maps = {
        "Ensemble": {"CONCENTRATION": estimate},
        "Its median map": {"CONCENTRATION": estimate, "LINKED_ENSEMBLE": False},
        "Kriged map": {"CONCENTRATION": run("krigeplume", survey)["OUTPUT"]},
    }
    raster = write_raster(
        QgsProcessingUtils.generateTempFilename("c.tif"), true.reshape(36, 60), PLACE
    )
    best = run("augmentnetwork", site, CONCENTRATION=raster)
    existing = hidden_site.CORNER + hidden.survey(plume, count)["xy"]
    for name, given in maps.items():
        design = run("augmentnetwork", site, **given)
        covered = truth.covers([*existing, *design.points()], NODES, DISTANCE).any(axis=0)
        lost = best["OBJECTIVE"] - true[covered].sum()
        found = {
            "short": 100 * lost / (best["OBJECTIVE"] - best["EXISTING_OBJECTIVE"]),
            "wasted": np.sum(at(plume, design.points()) < hidden.LIMIT),
        }
        if name == "Ensemble":
            cells, weight = covered[true > hidden.STANDARD].mean(), true[covered].sum() / true.sum()
            for key, share in (("COVERAGE", cells), ("WEIGHT", weight)):
                found[key] = design[f"{key}_LOW"] <= 100 * share <= design[f"{key}_HIGH"]
        yield name, found | clean_wells(hidden, plume, later, site | given)


def at(plume, points):
    columns, rows = ((points - hidden_site.CORNER) // 10).astype(int).T
    return plume["c"][rows, columns]


def clean_wells(hidden, plume, later, site):
    roles = {"NEW_WELLS": 3, "SENTINEL_WELLS": 2, "BACKGROUND_WELLS": 1}
    try:
        design = run("augmentnetwork", site, FLOW_AZIMUTH=float(plume["azimuth"]), **roles)
    except QgsProcessingException as refusal:
        if "is known to be clean" not in str(refusal):
            raise
        return {"refused": True, "leaves": plume["c"][:, -3:].max() > hidden.STANDARD}
    kinds = np.array(design.column("role"))
    sentinels, background = (design.points()[kinds == role] for role in ("sentinel", "background"))
    angle = np.radians(plume["azimuth"])
    along = (background - hidden_site.CORNER - hidden.SOURCE) @ [np.sin(angle), np.cos(angle)]
    return {
        "below": at(plume, sentinels) <= hidden.STANDARD,
        "undetected": at(plume, sentinels) < hidden.LIMIT,
        "reached": at(later, sentinels) > hidden.LIMIT,
        "upgradient": (along < -hidden.SIDE / 2) & (at(later, background) < hidden.LIMIT),
    }


def gathered(found, key):
    return np.hstack([[], *(each[key] for each in found if key in each)])


def counted(found, key):
    return f"{gathered(found, key).sum():.0f} of {len(gathered(found, key))}"


if __name__ == "__main__":
    module, results = hidden_site.load(), {}
    with start_qgis():
        for seed in SEEDS:
            truths = module.plume(seed), ten_years_on(module, seed)
            for size in SURVEYS:
                for title, figures in trials(module, *truths, size):
                    results.setdefault(title, []).append(figures)
    table("Design on", *(f"{size} wells" for size in SURVEYS), "Worst", "In non-detect water")
    for title, cases in results.items():
        short = gathered(cases, "short").reshape(len(SEEDS), -1)
        means = (f"{each.mean():.0f}% ({np.median(each):.0f}%)" for each in short.T)
        row(title, *means, f"{short.max():.0f}%", f"{gathered(cases, 'wasted').mean():.2f}")
    table("90% range of", "Holds the truth")
    for measure in ("COVERAGE", "WEIGHT"):
        row(measure.lower(), counted(results["Ensemble"], measure))
    table(
        "Design on",
        "Below the standard",
        "Not detected",
        "In the path",
        "Background",
        "Refused",
        "Rightly",
    )
    for title, cases in results.items():
        tallies = (counted(cases, key) for key in ("below", "undetected", "reached", "upgradient"))
        row(title, *tallies, len(gathered(cases, "refused")), counted(cases, "leaves"))
