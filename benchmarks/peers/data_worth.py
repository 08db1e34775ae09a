"""Sequential data worth with pyEMU on a saved ensemble; print the picks and the seconds as JSON.

The parameters are the weights of the realizations, and every point is a forecast.
"""

import json
import sys
import time
import warnings

import numpy as np
import pyemu

warnings.simplefilter("ignore")
case = np.load(sys.argv[1])
values, error = case["values"], float(case["error"])
rows = (values - values.mean(axis=0)).T / (len(values) - 1) ** 0.5
weights, samples, forecasts = (
    [f"{letter}{number}" for number in range(size)]
    for letter, size in (("p", len(values)), ("o", len(rows)), ("f", len(rows)))
)
control = pyemu.Pst.from_par_obs_names(weights, samples)
control.observation_data["weight"] = 0.0

started = time.perf_counter()
analysis = pyemu.Schur(
    jco=pyemu.Jco(rows, samples, weights),
    pst=control,
    parcov=pyemu.Cov(np.ones((len(weights), 1)), weights, isdiagonal=True),
    obscov=pyemu.Cov(np.full((len(rows), 1), error**2), samples, isdiagonal=True),
    forecasts=pyemu.Matrix(rows.T.copy(), weights, forecasts),
    verbose=False,
)
picks = []
for _ in range(int(case["picks"])):
    offered = {name: [name] for name in samples if name not in picks}
    table = analysis.get_added_obs_importance(offered, list(picks), reset_zero_weight=1 / error)
    picks.append(table.drop("base").sum(axis=1).idxmin())
    analysis.pst.observation_data.loc[picks[-1], "weight"] = 1 / error
seconds = time.perf_counter() - started
after = table.loc[picks[-1], forecasts].tolist()
print(
    json.dumps({"seconds": seconds, "picks": [int(name[1:]) for name in picks], "variance": after})
)
