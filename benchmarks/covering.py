"""Quality, speed and memory of gwnet:augmentnetwork, beside PySAL spopt."""

import tempfile
from functools import partial
from pathlib import Path

import measure
import numpy as np
from measure import end_to_end, peer, row, table

import truth
from checkout import DATA
from gis_tools import NORTH, WEST, box, read_raster, save, write_raster

PLUMES = {800: 28_147.3, 1800: 68_923.8, 5000: 149_845.2}
IDAHO = {
    "DOMAIN": str(DATA / "inl" / "inl_outline.gpkg"),
    "CONCENTRATION": str(DATA / "inl" / "tritium_mean_since_2015.tif"),
    "EXISTING_WELLS": str(DATA / "inl" / "tritium_wells.gpkg"),
    "EXCLUSIONS": str(DATA / "inl" / "facilities_outline.gpkg"),
    "BACKGROUND": 150,
    "COVER_DISTANCE": 750,
}


def plume(cells):
    return {
        "DOMAIN": str(DATA / "covering" / "domain.geojson"),
        "CONCENTRATION": str(DATA / "covering" / f"plume_{cells}.tif"),
        "COVER_DISTANCE": 110,
    }


timed = partial(measure.timed, "augmentnetwork")


def shortfall(result, optimum):
    """In percent of the weight that the best new wells add."""
    return max(100 * (optimum - result["OBJECTIVE"]) / (optimum - result["EXISTING_OBJECTIVE"]), 0)


def known_answers():
    table("Case", "Below the optimum", "Gap", "Seconds", "Seconds for a proof")
    cases = {f"plume_{cells}": (plume(cells), optimum) for cells, optimum in PLUMES.items()}
    for name, (case, optimum) in {**cases, "Idaho tritium": (IDAHO, 2_223_229.7)}.items():
        runs = [timed(case, SEED=seed) for seed in range(5)]
        proof, seconds = timed(case, GAP=0)
        assert proof["PROVEN"] and abs(proof["OBJECTIVE"] - optimum) < 0.1
        row(
            name,
            f"{max(shortfall(result, optimum) for result, _ in runs):.3f}%",
            f"{max(result['GAP_ACHIEVED'] for result, _ in runs):.3f}%",
            f"{max(seconds for _, seconds in runs):.1f}",
            f"{seconds:.1f}",
        )


def cases_like_them(folder):
    random, rows = np.random.default_rng(0), []
    for seed in range(24):
        height = int(random.choice([20, 30, 40, 50]))
        transform = (WEST, 1000 / height, 0, NORTH, 0, -1000 / height)
        raster = write_raster(
            folder / f"{seed}.tif", truth.plume((height, 2 * height), seed), transform
        )
        case = {
            **plume(800),
            "CONCENTRATION": raster,
            "NEW_WELLS": int(random.integers(5, 16)),
            "COVER_DISTANCE": float(random.integers(80, 150)),
        }
        (result, seconds), (proof, _) = timed(case), timed(case, GAP=0, TIME_LIMIT=60)
        miss = shortfall(result, proof["OBJECTIVE"])
        rows.append((miss, result["GAP_ACHIEVED"], seconds, proof["PROVEN"]))
    misses, gaps, seconds, proven = np.array(rows).T
    table(
        "Random plumes",
        "Optimum proven",
        "Worst below the best of `GAP`=0",
        "Worst gap",
        "Most seconds",
    )
    row(
        len(rows),
        int(proven.sum()),
        f"{misses.max():.3f}%",
        f"{gaps.max():.2f}%",
        f"{seconds.max():.1f}",
    )


def beside_spopt(folder):
    case = plume(1800)
    values, transform = read_raster(case["CONCENTRATION"])
    nodes = truth.centres(transform, values.shape)
    np.savez(
        folder / "case.npz",
        nodes=nodes,
        weights=values.ravel().astype(float),
        distance=110,
        wells=10,
    )
    spopt, _, _ = peer("spopt_mclp.py", folder / "case.npz")
    assert abs(spopt["objective"] - PLUMES[1800]) < 10
    solving = min(spopt["highs"], spopt["cbc"] or np.inf)
    reference = spopt["build"] + solving
    table("plume_1800", "Seconds", "Times faster than spopt")
    cbc = "CBC did not finish in that time" if spopt["cbc"] is None else f"CBC {spopt['cbc']:.1f}"
    row(
        f"spopt: build {spopt['build']:.1f}, HiGHS {spopt['highs']:.1f} ({cbc})",
        f"{reference:.1f}",
        1,
    )
    everything = dict.fromkeys(("COVERAGE", "STEPS", "REPORT"), "TEMPORARY_OUTPUT")
    for name, more in {
        "default": {},
        "default, with curve, raster and report": everything,
        "`GAP`=0": {"GAP": 0},
    }.items():
        seconds = np.median([timed(case, **more)[1] for _ in range(3)])
        row(f"gwnet, {name}", f"{seconds:.1f}", f"{reference / seconds:.1f}")
    return reference


def large_rasters(folder, reference):
    domain = save(box(WEST, NORTH - 2000, WEST + 2000, NORTH), folder / "domain.gpkg")
    outputs = {"OUTPUT": "w.gpkg", "COVERAGE": "c.tif", "STEPS": "s.csv", "REPORT": "r.html"}
    outputs = {name: folder / file for name, file in outputs.items()}
    table("Raster, 20 wells, goal 67%", "Seconds", "Share of spopt's time", "Peak MB", "Gap")
    for side in (200, 632, 2000, 6325):
        transform = (WEST, 2000 / side, 0, NORTH, 0, -2000 / side)
        raster = write_raster(folder / "large.tif", truth.plume((side, side)), transform)
        result, seconds, memory = end_to_end(
            "augmentnetwork", DOMAIN=domain, CONCENTRATION=raster, NEW_WELLS=20, **outputs
        )
        assert result["PLUME_COVERAGE"] >= 67
        row(
            f"{side} × {side}",
            f"{seconds:.1f}",
            f"{seconds / reference:.2f}",
            f"{memory:.0f}",
            f"{result['GAP_ACHIEVED']:.2f}%",
        )


if __name__ == "__main__":
    with measure.start_qgis(), tempfile.TemporaryDirectory() as scratch:
        known_answers()
        large_rasters(Path(scratch), beside_spopt(Path(scratch)))
        cases_like_them(Path(scratch))
