"""Condition random fields of ln c with GSTools, save them, and print the seconds as JSON.

Non-detects take half their limit, and an exponential variogram is fitted with a nugget.
"""

import json
import sys
import time

import gstools
import numpy as np

case = np.load(sys.argv[1])
started = time.perf_counter()
wells, logarithms = case["wells"].T, np.log(case["values"])
model = gstools.Exponential(dim=2)
model.fit_variogram(*gstools.vario_estimate(wells, logarithms))
kriging = gstools.krige.Ordinary(model, wells, logarithms)
fields = gstools.CondSRF(kriging, mode_no=int(case["modes"]))
fields.set_pos(case["targets"].T)
drawn = [fields(seed=seed).copy() for seed in range(int(case["count"]))]
seconds = time.perf_counter() - started
np.savez(sys.argv[2], median=np.exp(kriging.field), fields=np.exp(drawn))
print(json.dumps(seconds))
