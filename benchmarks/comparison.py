"""What each siting method is best at: its wells at its defaults, scored by comparenetworks."""

import numpy as np
from measure import row, start_qgis, table

import hidden_site
from gis_tools import box, run

SEEDS = range(8)
TEMPORARY = "TEMPORARY_OUTPUT"
MEASURES = {
    "coverage": "cov",
    "mass_cover": "mcov",
    "misplaced": "mis",
    "mass_error": "mass",
    "detection": "det",
    "unexpected": "unex",
}


def compared(site, methods):
    """Return the methods' wells, and their comparison."""
    designs = [run(name, site, **settings) for name, settings in methods.items()]
    layers = [each.layer() for each in designs]
    return designs, run("comparenetworks", site, NETWORKS=layers, NAMES=",".join(methods))


def known_plume(hidden, seed):
    """Ten wells after a survey of 25. Also return how much of the true plume each method covers."""
    plume = hidden.plume(seed)
    wells = hidden_site.wells(hidden, plume, 25)
    site = {"DOMAIN": hidden_site.guess(hidden)["DOMAIN"], "STANDARD": hidden.STANDARD}
    estimate = run("estimateplume", site, INPUT=wells, CELL_SIZE=20, ENSEMBLE=TEMPORARY)
    site |= {"ENSEMBLE": estimate["ENSEMBLE"], "EXISTING_WELLS": wells}
    methods = {
        "augmentnetwork": {"NEW_WELLS": 10},
        "delineateplume": {"NEW_WELLS": 10},
        "krigingdesign": {"NEW_WELLS": 10, "CELL_SIZE": 20},
        "spacetimedesign": {"SAMPLES": 10, "EXISTING_WELLS": None},
    }
    designs, result = compared(site, methods)
    true = np.c_[hidden.X.ravel(), hidden.Y.ravel()][plume["c"].ravel() > hidden.STANDARD]
    covered = []
    for design in designs:
        points = np.vstack([hidden.survey(plume, 25)["xy"], design.points() - hidden_site.CORNER])
        nearest = np.linalg.norm(true[:, None] - points, axis=2).min(axis=1)
        covered.append(100 * np.mean(nearest <= result["DISTANCE_USED"]))
    return result, covered


def leak(hidden, seed):
    """Three wells for a leak from anywhere in a facility 100 m by 400 m."""
    facility = box(*(hidden_site.CORNER + np.array([[150, 160], [250, 560]])).ravel())
    site = {**hidden_site.guess(hidden), "SOURCES": facility, "STANDARD": hidden.STANDARD}
    site |= {"CELL_SIZE": 20, "ALPHA_L": 20, "ALPHA_T": 2}
    leaks = run("simulateensemble", site, RANDOM_LEAK=True, REALIZATIONS=300, SEED=seed)
    site["ENSEMBLE"] = leaks["OUTPUT"]
    methods = {
        "augmentnetwork": {"NEW_WELLS": 3},
        "delineateplume": {"NEW_WELLS": 3},
        "krigingdesign": {"NEW_WELLS": 3, "SILL": 1, "RANGE": 300},
        "detectionnetwork": {"NEW_WELLS": 3, "DETECTION_LIMIT": hidden.STANDARD},
        "spacetimedesign": {"SAMPLES": 3},
    }
    return compared({**site, "FLOW_AZIMUTH": None}, methods)[1]


def summarise(title, results):
    """Print each network's mean scores, and how often it was the best or as good."""
    table(title, "Wells", *MEASURES)
    scores = {}
    for result in results:
        for place, name in enumerate(result.column("network")):
            fields = ["wells", *MEASURES, *(f"{each}_best" for each in MEASURES.values())]
            scores.setdefault(name, []).append([result.column(at)[place] for at in fields])
    for name, own in scores.items():
        means, leads = np.mean(own, axis=0), np.sum(own, axis=0)[-len(MEASURES) :]
        cells = (f"{mean:.1f} ({lead:.0f} of {len(own)})" for mean, lead in zip(means[1:], leads))
        row(name, f"{means[0]:g}", *cells)


if __name__ == "__main__":
    module = hidden_site.load()
    with start_qgis():
        compared_runs, truths = zip(*(known_plume(module, seed) for seed in SEEDS))
        summarise("A known plume", compared_runs)
        row("Coverage of the true plumes, by method", *np.mean(truths, axis=0).round(1))
        summarise("A leak", [leak(module, seed) for seed in SEEDS[:4]])
