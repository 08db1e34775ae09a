"""Quality, speed and memory of gwnet:spacetimedesign, beside the dense filter and pyEMU."""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from measure import end_to_end, peer, row, start_qgis, table, timed
from scipy.linalg import blas

import plumes
from gis_tools import read_raster
from gwnet.gwnet_plugin.core.ensembles import workers
from gwnet.gwnet_plugin.core.ensembles.ensemble import Layout, thinned
from gwnet.gwnet_plugin.core.spacetime.state import MeasurementNoise
from gwnet.gwnet_plugin.files.ensembles.writer import EnsembleWriter

ERROR = 1e-7


def saved(path, study):
    grid = thinned(study.model.aquifer.grid, study.stride)[0]
    file, blocks = EnsembleWriter(path, Layout(grid, study.times), study.count, {}), []
    for block in workers.on_threads(study):
        file.append(block)
        blocks.append(block.reshape(len(block), -1))
    return grid, np.concatenate(blocks)


def dense(values, picks, tuned):
    """The textbook filter as numpy writes it, or `tuned` to make no copy of its covariance."""
    rows = (values - values.mean(axis=0, dtype=float)) / (len(values) - 1) ** 0.5
    covariance, chosen = blas.dgemm(1.0, rows.T, rows.T, trans_b=True).T, []
    for _ in range(picks):
        sums = (
            np.einsum("ij,ij->j", covariance, covariance) if tuned else (covariance**2).sum(axis=0)
        )
        gains = sums / (covariance.diagonal() + ERROR**2)
        gains[chosen] = 0
        chosen.append(int(gains.argmax()))
        column = covariance[chosen[-1]].copy()
        gain = column / (column[chosen[-1]] + ERROR**2)
        if tuned:
            blas.dger(-1.0, gain, column, a=covariance.T, overwrite_a=True)
        else:
            covariance -= np.outer(gain, column)
    return chosen


def ours(path, grid, times, picks):
    case = {
        "ENSEMBLE": str(path),
        "SAMPLES": picks,
        "ERROR_SD": ERROR,
        "HOLDOUT": 0,
        "SCHEDULE": "TEMPORARY_OUTPUT",
    }
    result, seconds = min(
        (timed("spacetimedesign", case) for _ in range(3)), key=lambda each: each[1]
    )
    moments = np.searchsorted(times, np.array(result.column("time", "SCHEDULE")) - 1e-6)
    variance = read_raster(
        timed("spacetimedesign", case, VARIANCE="TEMPORARY_OUTPUT")[0]["VARIANCE"]
    )[0]
    return (
        (moments * grid.size + grid.cells_at(result.points("SCHEDULE"))).tolist(),
        seconds,
        variance.ravel(),
    )


def speed(folder):
    table(
        "Points",
        "Realizations",
        "Picks",
        "Peer",
        "Its seconds",
        "gwnet",
        "Times faster",
        "Same picks",
    )
    study, path = plumes.papers_study(41, 1000), folder / "medium.nc"
    grid, values = saved(path, study)
    picks, seconds, _ = ours(path, grid, study.times, 40)
    for name, tuned in (("dense filter", False), ("dense filter, tuned", True)):
        started = time.perf_counter()
        expected, slow = dense(values, 40, tuned), time.perf_counter() - started
        row(
            f"{values.shape[1]:,}",
            "1,000",
            40,
            name,
            f"{slow:.1f}",
            f"{seconds:.2f}",
            f"{slow / seconds:.1f}",
            picks == expected,
        )

    study, path = replace(plumes.papers_study(40, 100), stride=5), folder / "small.nc"
    grid, values = saved(path, study)
    np.savez(folder / "case.npz", values=values.astype(float) / ERROR, error=1.0, picks=5)
    found = peer("data_worth.py", folder / "case.npz")[0]
    picks, seconds, variance = ours(path, grid, study.times, 5)
    slow = found["seconds"]
    row(
        values.shape[1],
        100,
        5,
        "pyEMU",
        f"{slow:.1f}",
        f"{seconds:.2f}",
        f"{slow / seconds:.0f}",
        picks == found["picks"],
    )
    difference = np.abs(variance / ERROR**2 - found["variance"]).max() / max(found["variance"])
    assert difference < 1e-5
    print(
        f"\nThe posterior variances differ from pyEMU's by at most {difference:.0e} of the largest."
    )


def memory(folder):
    study, path = (
        replace(plumes.papers_study(41, 1000), times=np.linspace(0, 730.5, 61)[1:]),
        folder / "large.nc",
    )
    points = saved(path, study)[1].shape[1]
    outputs = {
        "OUTPUT": "wells.gpkg",
        "SCHEDULE": "schedule.gpkg",
        "VARIANCE": "after.tif",
        "REPORT": "report.html",
    }
    _, seconds, peak = end_to_end(
        "spacetimedesign",
        ENSEMBLE=path,
        SAMPLES=100,
        **{name: folder / file for name, file in outputs.items()},
    )
    table("Points", "Realizations", "Picks", "Seconds, end to end", "Peak MB")
    row(f"{points:,}", "1,000", 100, f"{seconds:.1f}", f"{peak:.0f}")


def example():
    print("\nThe paper's example, with 39 perfect samples:")
    for name, value in plumes.papers_design(plumes.papers_state(3000), MeasurementNoise()).items():
        print(f"- {name}: {np.round(value, 4)}")


if __name__ == "__main__":
    with start_qgis(), tempfile.TemporaryDirectory() as scratch:
        memory(Path(scratch))
        speed(Path(scratch))
        example()
