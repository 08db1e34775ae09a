"""Time a sample of the PyKrige calls that greedy selection would make; print JSON.

Each call builds the system for the wells so far and one candidate, and kriges every target. The
sample is taken halfway, with ten of the twenty new wells in place.
"""

import json
import sys
import time

import numpy as np
from pykrige import OrdinaryKriging

case = np.load(sys.argv[1])
existing, candidates, targets = case["existing"], case["candidates"], case["targets"]
model = dict(zip(("psill", "range", "nugget"), case["model"].tolist()))


def mean_variance(wells, backend):
    system = OrdinaryKriging(*wells.T, np.arange(len(wells)), "exponential", model)
    return float(system.execute("points", *targets.T, backend=backend)[1].mean())


def seconds_a_call(backend, calls=100):
    started = time.perf_counter()
    for candidate in candidates[10 : 10 + calls]:
        mean_variance(np.vstack([existing, candidates[:10], candidate]), backend)
    return (time.perf_counter() - started) / calls


seconds = min(map(seconds_a_call, ("vectorized", "C")))
check = mean_variance(np.vstack([existing, case["design"]]), "vectorized")
print(json.dumps({"seconds_a_call": seconds, "variance": check}))
