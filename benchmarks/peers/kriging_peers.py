"""Krige a saved case with PyKrige or GSTools; save the result and print the seconds as JSON.

Both of PyKrige's backends do all the cells. GSTools, which is far slower, does a sample.
"""

import json
import sys
import time

import gstools
import numpy as np
from pykrige import OrdinaryKriging

case = np.load(sys.argv[1])
wells, values, targets = case["wells"], case["values"], case["targets"]
sill, reach, nugget = case["model"]


def pykrige(backend):
    def krige(points):
        model = {"psill": sill, "range": reach, "nugget": nugget}
        system = OrdinaryKriging(*wells.T, values, "exponential", model)
        # In one piece, a million cells would take over 10 GB, and longer.
        parts = np.array_split(points, max(len(points) // 20_000, 1))
        return np.hstack([system.execute("points", *part.T, backend=backend) for part in parts])

    return krige


def with_gstools(points):
    model = gstools.Exponential(dim=2, var=sill, len_scale=reach / 3, nugget=nugget)
    return np.array(
        gstools.krige.Ordinary(model, wells.T, values, exact=True)(points.T, chunk_size=20_000)
    )


def timed(krige, points):
    started = time.perf_counter()
    return krige(points), time.perf_counter() - started


runs = {f"PyKrige, {backend}": timed(pykrige(backend), targets) for backend in ("vectorized", "C")}
seconds = {name: each for name, (_, each) in runs.items()}
seconds["GSTools, scaled from 2% of the cells"] = 50 * timed(with_gstools, targets[::50])[1]
np.save(sys.argv[2], np.asarray(runs["PyKrige, vectorized"][0]))
print(json.dumps(seconds))
