"""A small ensemble as another program would write it, and samples on its cells."""

import numpy as np
import xarray
from qgis.core import (
    QgsCoordinateReferenceSystem,
)

import truth
from gis_tools import (
    NORTH,
    NORTH_UP,
    UTM,
    WEST,
    points,
    run,
)

TEMPORARY = "TEMPORARY_OUTPUT"
CELLS, DAYS = truth.centres(NORTH_UP, (10, 16)), np.array([100.0, 200, 300, 400])


def plumes(count, seed=0):
    """Plumes from leaks along the west side, each with its own speed, heading and strength."""
    leak, speed, slope, size = (
        np.random.default_rng(seed)
        .uniform([25, 0.3, -0.2, 0.5], [75, 0.6, 0.2, 2], (count, 4))
        .T[..., None, None]
    )
    x, y = CELLS[:, 0] - WEST, NORTH - CELLS[:, 1]
    across = (y - leak - slope * x) / (5 + x / 20)
    return (1e-6 * size * np.exp(-(across**2) - (x / (0.6 * speed * DAYS[:, None])) ** 4)).reshape(
        count, 4, 10, 16
    )


def written(path, values):
    axes = {"time": ("time", DAYS, {"units": "days"}), "y": CELLS[::16, 1], "x": CELLS[:16, 0]}
    crs = ((), 0, {"crs_wkt": QgsCoordinateReferenceSystem(UTM).toWkt()})
    data = xarray.Dataset(
        {
            "concentration": (("realization", "time", "y", "x"), values, {"grid_mapping": "crs"}),
            "crs": crs,
        },
        axes,
    )
    data.sortby("y").to_netcdf(path, engine="scipy")
    return str(path)


VALUES = plumes(300)
FLAT = VALUES.reshape(300, -1)


def chosen(result):
    cells = [np.abs(CELLS - point).sum(axis=1).argmin() for point in result.points("SCHEDULE")]
    return (160 * np.searchsorted(DAYS, result.column("time", "SCHEDULE")) + cells).tolist()


def schedule(case, **more):
    return run(
        "spacetimedesign", {"ERROR_SD": 1e-8, "HOLDOUT": 0, "SCHEDULE": TEMPORARY, **case}, **more
    )


def samples(numbers, **fields):
    return points(
        CELLS[np.mod(numbers, 160)] + 2, time=DAYS[np.floor_divide(numbers, 160)].tolist(), **fields
    )
