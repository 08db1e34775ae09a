"""Speed and memory of gwnet:krigeplume, beside PyKrige and GSTools."""

import tempfile
from pathlib import Path

import numpy as np
from measure import end_to_end, peer, row, start_qgis, table

import truth
from gis_tools import NORTH, WEST, box, points, read_raster, save

MODEL = {"SILL": 1.0, "RANGE": 300.0, "NUGGET": 0.1}


def case(folder, count):
    random = np.random.default_rng(0)
    offsets = random.random((count, 2)) * [1000, -1000]
    values = np.sin(offsets[:, 0] / 90) * np.cos(offsets[:, 1] / 140) + random.normal(0, 0.3, count)
    wells = offsets + np.array([WEST, NORTH])
    parameters = {
        "INPUT": save(points(wells, value=values.tolist()), folder / f"wells{count}.gpkg"),
        "DOMAIN": save(box(WEST, NORTH - 1000, WEST + 1000, NORTH), folder / f"domain{count}.gpkg"),
        "CELL_SIZE": 1,
        "TRANSFORM": 0,
        "OUTPUT": str(folder / "estimate.tif"),
        "VARIANCE": str(folder / "variance.tif"),
    }
    return wells, values, parameters


def main(folder):
    wells, values, parameters = case(folder, 500)
    targets = truth.centres((WEST, 1, 0, NORTH, 0, -1), (1000, 1000))
    np.savez(
        folder / "case.npz", wells=wells, values=values, targets=targets, model=list(MODEL.values())
    )
    peers, _, _ = peer("kriging_peers.py", folder / "case.npz", folder / "peer.npy")
    reference = min(peers.values())
    table("500 wells, a million cells", "Seconds", "Times faster than the faster peer", "Peak MB")
    for name, seconds in peers.items():
        row(name, f"{seconds:.1f}", f"{reference / seconds:.2f}", "")
    _, seconds, memory = end_to_end("krigeplume", **parameters, **MODEL)
    row(
        "gwnet, end to end",
        f"{seconds:.1f}",
        f"{reference / seconds:.1f}",
        f"{memory:.0f}",
    )
    ours = [read_raster(parameters[name])[0].ravel() for name in ("OUTPUT", "VARIANCE")]
    difference = np.abs(ours - np.load(folder / "peer.npy")).max()
    assert difference < 1e-5
    print(f"\nThe largest difference in estimate or variance is {difference:.0e}.")

    table("20,000 wells, a million cells, model fitted", "Seconds", "Peak MB")
    _, seconds, memory = end_to_end("krigeplume", **case(folder, 20_000)[2])
    row("gwnet, end to end", f"{seconds:.1f}", f"{memory:.0f}")


if __name__ == "__main__":
    with start_qgis(), tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
