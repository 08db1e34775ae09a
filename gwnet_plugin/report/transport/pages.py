"""The reports of a simulated plume and of a calibration."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import rounded, tr
from ...core.transport.calibration import Calibration
from ...core.transport.model import Model
from ...core.transport.plume import Plume
from .. import columns
from ..figures import BaseMap, Drawing, chart, diagonal, legend, plain_ticks, series
from ..page import Page
from .plume_findings import plume_areas
from .tables import quantities, residuals

_MOST_ROWS = 200


def plume_page(run: Run, plume: Plume, standard: float | None, setting: Setting) -> str:
    page, last = Page(tr("Simulated plume"), run), len(plume.times) - 1
    page.section(tr("Maps"))
    for band in sorted({last, (last - 1) // 2 if last else 0}, reverse=True):
        page.figure(
            _plume_map(plume, band, standard, setting),
            tr("The plume on day {day}.", day=float(plume.times[band])),
        )
    page.figure(_head_map(plume, setting), tr("The heads at the end, with their contours."))
    page.section(
        tr("Mass balance"),
        tr(
            "Masses are concentration × volume, since day 0. The mass present includes what is "
            "sorbed."
        ),
    )
    table = _balances(plume, standard)
    if last:
        page.figure(partial(_masses, table=table), tr("Where the mass goes."))
    page.table(table, np.arange(last + 1)[:: -(last // 24 + 1)][::-1])
    solver_section(page, setting)
    return page.finish()


def solver_section(page: Page, setting: Setting, *more: str) -> None:
    """Describe the solver, and list its assumptions after `more` of the caller's."""
    page.section(
        tr("The model"),
        tr(
            "Confined flow and the advection–dispersion equation are solved in plan by finite "
            "volumes, with the full dispersion tensor, linear sorption, and first-order decay of "
            "both phases. The explicit, flux-corrected scheme conserves mass, gives no negative "
            "values, and is of second order where the plume is smooth."
        ),
    )
    page.note(
        "Hudak, P. F., and H. A. Loaiciga (1992), Water Resources Research 28(3), site wells on "
        "the plume of such a model."
    )
    page.assumptions(
        *more,
        tr("The aquifer is one layer of even thickness and porosity, mixed over its depth."),
        tr(
            "The ground is clean on day 0, and so is the water that flows in. Solute leaves "
            "only with the water."
        ),
        tr("The solute does not change the water's density."),
        setting.crs,
    )


def mark_model(model: Model, view: Any) -> None:
    """Draw the sources and the pumps on a map."""
    grid = model.aquifer.grid
    centres = np.array([each.shares @ grid.centres(each.cells) for each in model.sources])
    view.wells(centres, tr("Source"), "*", palette.NEW_WELL, 9)
    pumps = grid.centres(np.array([pump.cell for pump in model.aquifer.pumps], dtype=int))
    view.wells(pumps, tr("Pumping well"), "^", palette.SUPPLY_WELL, 7)


def _balances(plume: Plume, standard: float | None) -> Table:
    terms = {
        "added": tr("From the sources"),
        "present": tr("Present"),
        "decayed": tr("Decayed"),
        "to_heads": tr("To fixed heads"),
        "to_wells": tr("To wells"),
        "to_surface": tr("To the surface"),
        "stored": tr("Into storage"),
    }
    masses = {name: np.array([getattr(each, name) for each in plume.balances]) for name in terms}
    least = 1e-9 * plume.balances[-1].turnover
    return Table.of(
        columns.day(plume.times),
        (
            Column("peak", tr("Highest"), float, rounded),
            [float(np.nanmax(each)) for each in plume.concentrations],
        ),
        (
            Column("area", tr("Area above the standard"), float, rounded, standard is not None),
            plume_areas(plume, standard or 0.0),
        ),
        *(
            (
                Column(name, terms[name], float, partial(rounded, digits=4)),
                np.where(np.abs(values) > least, values, 0.0),
            )
            for name, values in masses.items()
            if np.abs(values).max() > least or name == "added"
        ),
        (
            Column("error", tr("Relative error"), float, "{:.0e}".format),
            [each.error for each in plume.balances],
        ),
    )


def _masses(figure: Any, table: Table) -> None:
    axes = chart(figure.subplots(), tr("Day"), tr("Mass"))
    colours = (palette.INK, *palette.SERIES, palette.EXCLUDED, palette.NEW_WELL)
    for column, colour in zip(table.columns[3:-1], colours):
        masses = [0, *table.values(column.name)]
        axes.plot([0, *table.values("time")], masses, color=colour, label=column.label)
    plain_ticks(axes.yaxis)
    legend(axes)


def _plume_map(plume: Plume, band: int, standard: float | None, setting: Setting) -> Drawing:
    grid, values = plume.model.aquifer.grid, plume.concentrations[band]

    def marks(view: Any) -> None:
        if standard is not None:
            view.contour(grid, values, standard, tr("Standard"), "solid")
        mark_model(plume.model, view)

    both = np.array([values, plume.concentrations[-1]])
    return BaseMap(setting, grid, marks).showing(values, tr("Concentration"), like=both)


def _head_map(plume: Plume, setting: Setting) -> Drawing:
    grid, heads = plume.model.aquifer.grid, plume.heads[-1]

    def marks(view: Any) -> None:
        low, high = np.nanmin(heads), np.nanmax(heads)
        if high - low > 1e-9:
            view.contour(grid, heads, np.linspace(low, high, 14)[1:-1], tr("Equal head"), "dotted")
        mark_model(plume.model, view)

    return BaseMap(setting, grid, marks).shading(heads, tr("Head ({unit})", unit=setting.unit))


def calibration_page(
    run: Run, result: Calibration, plume: Plume, names: Sequence[str], setting: Setting
) -> str:
    page = Page(tr("Calibrated plume"), run)
    labels = [each.quantity.label for each in result.unknowns]
    page.section(tr("The fit"))
    page.figure(
        _fit_map(result, plume, setting), tr("The fitted plume at the end of the duration.")
    )
    page.figure(
        partial(_scatter, result=result),
        tr(
            "Measured against simulated. A non-detect stands at its limit, and fits anywhere "
            "below the line."
        ),
    )
    page.section(
        tr("Fitted quantities"),
        tr(
            "A raster of conductivity counts as its geometric mean, and several sources as the "
            "strongest; each is scaled as a whole."
        ),
    )
    page.table(quantities(result))
    if len(labels) > 1:
        page.table(columns.correlations(tr("Correlation"), labels, result.uncertainty.correlations))
    table = residuals(result, names)
    page.section(tr("Residuals"), tr("The largest come first, up to {count}.", count=_MOST_ROWS))
    page.table(table, np.argsort(-np.abs(table.values("z_score")), kind="stable")[:_MOST_ROWS])
    page.section(
        tr("Method"),
        tr(
            "Bounded least squares fits ln(c + {floor}) and any heads. A non-detect counts only "
            "where the model exceeds its limit. Of {starts} searches from different starts, "
            "{close} ended at this misfit; a better fit elsewhere is not ruled out. Standard "
            "errors are first-order, and are scaled by the scatter of the residuals, with "
            "{freedom} degrees of freedom.",
            floor=rounded(result.misfit.floor),
            starts=len(result.ends),
            close=sum(end <= 1.02 * result.ends[0] + 0.01 for end in result.ends),
            freedom=result.freedom,
        ),
    )
    if result.regional.any():
        variation = result.heterogeneity
        page.note(
            tr(
                "The widening is the first-order variance of a particle's displacement in a "
                "two-dimensional aquifer, over a plume {length} {unit} long, where ln K has an "
                "exponential covariance with a practical range of {range} {unit}.",
                length=rounded(variation.length),
                range=rounded(variation.range),
                unit=setting.unit,
            )
        )
    solver_section(
        page,
        setting,
        tr(
            "The intervals take all that was not fitted as right. Errors may be correlated at one "
            "well, but are independent between wells."
        ),
    )
    return page.finish()


def _fit_map(result: Calibration, plume: Plume, setting: Setting) -> Drawing:
    points, scores = result.misfit.seen.points, result.misfit.residuals(result.simulated)

    def marks(view: Any) -> None:
        close = points[np.abs(scores) <= 2]
        view.wells(close, tr("Within two standard deviations"), "o", palette.EXISTING_WELL, 4)
        view.wells(points[scores > 2], tr("Model too high"), "^", palette.DIFFERENCE[-1], 6)
        view.wells(points[scores < -2], tr("Model too low"), "v", palette.DIFFERENCE[0], 6)
        mark_model(plume.model, view)

    base = BaseMap(setting, plume.model.aquifer.grid, marks)
    return base.showing(plume.concentrations[0], tr("Concentration"))


def _scatter(figure: Any, result: Calibration) -> None:
    seen, floor = result.misfit.seen, result.misfit.floor
    left, right = figure.subplots(1, 2)
    measured, simulated = (np.maximum(each, floor) for each in (seen.values, result.simulated))
    chart(left, tr("Measured concentration"), tr("Simulated")).set(xscale="log", yscale="log")
    for rows, marker, label in (
        (seen.detected & ~seen.is_head, "o", tr("Detected")),
        (~seen.detected, "<", tr("Non-detect")),
    ):
        if rows.any():
            colour = palette.SERIES[marker == "<"]
            series(left, measured[rows], simulated[rows], marker, colour, 4, label)
    diagonal(left, [floor, max(measured[~seen.is_head].max(), simulated[~seen.is_head].max())])
    legend(left)
    if seen.is_head.any():
        heads = seen.values[seen.is_head]
        chart(right, tr("Measured head"), tr("Simulated"))
        diagonal(right, [heads.min(), heads.max()])
        series(right, heads, result.simulated[seen.is_head], "o", palette.ACCENT, 4)
    else:
        chart(right, tr("Residual in standard deviations"), tr("Detections"))
        right.hist(
            result.misfit.residuals(result.simulated)[seen.detected], 15, color=palette.ACCENT
        )
