"""The spectral sums beside direct integration, and the paper's conclusions after correction."""

from dataclasses import replace

import numpy as np
from measure import clocked, row, start_qgis, table, timed

import spectra
from gis_tools import NORTH, WEST, box, points
from gwnet.gwnet_plugin.core.well_grid.optimisation import best_grid
from gwnet.gwnet_plugin.core.well_grid.options import DesignOptions, Formula
from gwnet.gwnet_plugin.core.well_grid.spectrum import ConcentrationSpectrum, Heterogeneity
from gwnet.gwnet_plugin.core.well_grid.variance import variances


def speed():
    aquifer, gradient = Heterogeneity(1, (2, 2, 2), 0.5, 0.2), np.array([0.02, 0.1, 0.1])
    spectrum = ConcentrationSpectrum(aquifer, np.outer(gradient, gradient))
    lengths, spacings = [100, 60, 30], [10, 4, 3]
    table("Quantity", "Plain method", "Its error", "Its seconds", "gwnet", "Times faster")
    plain = {
        Formula.COMPLETE: (spectra.lattice_sum, [(each,) for each in (5, 10, 20, 40, 80)], 1e-5),
        Formula.EXACT: (spectra.direct_integral, [(each, 3) for each in (2, 4, 6, 9, 13)], 5e-3),
    }
    seconds = {}
    for formula, (method, efforts, tolerance) in plain.items():
        each = [[spacing] for spacing in spacings]
        runs = [clocked(variances, spectrum, formula, lengths, each) for _ in range(3)]
        own, fastest = runs[0][0].item(), min(taken for _, taken in runs)
        for effort in efforts:
            value, taken = clocked(method, aquifer, gradient, lengths, spacings, *effort)
            if abs(value / own - 1) < tolerance:
                break
        seconds[formula] = fastest, taken
        figures = f"{abs(value / own - 1):.0e}", f"{taken:.3g}", f"{fastest:.2g}"
        row(formula.label, method.__name__, *figures, f"{taken / fastest:.0f}")
    ratio = seconds[Formula.EXACT][1] / seconds[Formula.COMPLETE][0]
    print(f"\nThe sum is {ratio:,.0f} times faster than direct integration.")


def conclusions():
    site, layered = spectra.papers_site(), spectra.papers_site((6, 2, 2 / 3))

    def index(formula, *spacings, own=site):
        return own.indices(formula, [[each] for each in spacings]).item()

    def ratio(formula, value, wells=240):
        area = 6000 / wells
        return index(formula, (area * value) ** 0.5, (area / value) ** 0.5, 3)

    def best_ratio(formula):
        free = {"spacings": (None, None, 3), "longest": 100, "confirm": False}
        # The paper knows nothing of the plume's shape but its gradient.
        shapeless = replace(site, plume=replace(site.plume, at=None))
        spacings = best_grid(shapeless, DesignOptions(wells=240, formula=formula, **free)).spacings
        return spacings[0] / spacings[1]

    figures = {
        "Index at 10 × 2 × 3 m (%)": lambda f: index(f, 10, 2, 3),
        "Screens from 3 to 5 m apart: factor": lambda f: index(f, 10, 2, 5) / index(f, 10, 2, 3),
        "Rows from 2 to 4 m apart: factor": lambda f: index(f, 10, 4, 3) / index(f, 10, 2, 3),
        "Scales of 6, 2 and 0.67 m: factor": lambda f: index(f, 10, 2, 3, own=layered)
        / index(f, 10, 2, 3),
        "240 wells, ratio 1 (%)": lambda f: ratio(f, 1),
        "240 wells, ratio 60 (%)": lambda f: ratio(f, 60),
        "Best ratio for 240 wells": best_ratio,
        "From 200 to 400 wells, ratio 60: factor": lambda f: ratio(f, 60, 400) / ratio(f, 60, 200),
    }
    table("", *(each.label for each in Formula))
    for name, figure in figures.items():
        row(name, *(f"{figure(each):.3g}" for each in Formula))


def whole_runs():
    site = {"DOMAIN": box(WEST, NORTH - 60, WEST + 100, NORTH), "REPORT": "TEMPORARY_OUTPUT"}
    plume = {"SEMI_MAJOR": 12, "SEMI_MINOR": 3, "AZIMUTH_SD": 15, "MISS": "TEMPORARY_OUTPUT"}
    table("A design with its report", "Seconds")
    for name, given in (
        ("gridspacing", {"SOURCE": points([WEST - 10, NORTH - 30])}),
        ("hitprobability", plume),
    ):
        row(name, f"{min(timed(name, site, **given)[1] for _ in range(2)):.1f}")


speed()
conclusions()
with start_qgis():
    whole_runs()
