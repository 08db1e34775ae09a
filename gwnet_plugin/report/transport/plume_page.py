"""The report of a simulated plume."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import rounded, tr
from ...core.transport.model import Model
from ...core.transport.plume import Plume
from ..figures import chart, plain_ticks
from ..page import Page
from .plume_findings import plume_areas


def page(
    sentences: Sequence[str],
    plume: Plume,
    standard: float | None,
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page, last = Page(tr("Simulated plume"), sentences, provenance, progress), len(plume.times) - 1
    page.section(tr("Maps"))
    for band in sorted({last, (last - 1) // 2 if last else 0}, reverse=True):
        page.figure(
            partial(_plume_map, plume=plume, band=band, standard=standard, setting=setting),
            tr("The plume on day {day}.", day=float(plume.times[band])),
        )
    page.figure(
        partial(_head_map, plume=plume, setting=setting),
        tr("The heads at the end, with their contours."),
    )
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
    page.table(Table(table.columns, table.rows[:: -(last // 24 + 1)][::-1]))
    method(page, setting)
    return page.finish()


def method(page: Page, setting: Setting, *more: str) -> None:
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
    page.section(tr("Assumptions"))
    page.bullets(
        [
            *more,
            tr("The aquifer is one layer of even thickness and porosity, mixed over its depth."),
            tr(
                "The ground is clean on day 0, and so is the water that flows in. Solute leaves "
                "only with the water."
            ),
            tr("The solute does not change the water's density."),
            setting.crs,
        ]
    )


def mark_model(view: Any, model: Model) -> None:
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
        (Column("day", tr("Day"), float), plume.times),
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
    for column, colour in zip(
        table.columns[3:-1], (palette.INK, *palette.SERIES, palette.EXCLUDED, palette.NEW_WELL)
    ):
        axes.plot(
            [0, *table.values("day")],
            [0, *table.values(column.name)],
            color=colour,
            label=column.label,
        )
    plain_ticks(axes.yaxis)
    axes.legend(fontsize=8, frameon=False)


def _plume_map(
    figure: Any, plume: Plume, band: int, standard: float | None, setting: Setting
) -> None:
    from ..maps import Map

    grid, values = plume.model.aquifer.grid, plume.concentrations[band]
    view = Map(figure, setting, grid.corners)
    view.surface(
        grid, values, tr("Concentration"), like=np.array([values, plume.concentrations[-1]])
    )
    if standard is not None:
        view.contour(grid, values, standard, tr("Standard"), "solid")
    mark_model(view, plume.model)
    view.finish()


def _head_map(figure: Any, plume: Plume, setting: Setting) -> None:
    from ..maps import Map

    grid, heads = plume.model.aquifer.grid, plume.heads[-1]
    view = Map(figure, setting, grid.corners)
    view.surface(
        grid, heads, tr("Head ({unit})", unit=setting.unit), palette.UNCERTAINTY, linear=True
    )
    if np.nanmax(heads) - np.nanmin(heads) > 1e-9:
        view.contour(
            grid,
            heads,
            np.linspace(np.nanmin(heads), np.nanmax(heads), 14)[1:-1],
            tr("Equal head"),
            "dotted",
        )
    mark_model(view, plume.model)
    view.finish()
