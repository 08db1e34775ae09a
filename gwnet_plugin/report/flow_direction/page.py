"""The report of the direction of flow."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.flow_direction.directions import gradient_of, turn
from ...core.flow_direction.water_table import WaterTable
from ...core.grid import Grid
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.text import rounded, tr
from ..figures import chart, plain_ticks, site_map
from ..page import Page
from . import tables

_MAP_SIDE = 200


def page(run: Run, water: WaterTable, grid: Grid, setting: Setting) -> str:
    page, plane = Page(tr("Direction of groundwater flow"), run), water.mean.plane
    page.facts(
        (tables.degrees(plane.azimuth) if plane.gradient else "", tr("azimuth of flow")),
        (rounded(plane.gradient, 2), tr("hydraulic gradient")),
    )
    page.section(tr("Water table"))
    focus = np.vstack([water.readings.places, *setting.domain])
    shown = grid.coarsened(max(grid.shape) // _MAP_SIDE + 1)
    page.figure(
        site_map(setting, focus, partial(_map, water=water, grid=shown)),
        tr(
            "The average water table, and the flow at each well. A longer arrow is a steeper "
            "gradient. Beyond the outer wells, the map is an extrapolation."
        ),
    )
    page.section(
        tr("Flow by round"),
        tr("A spread is between the wells of the round. The misfit is that of a plane."),
    )
    if len(water.rounds) > 1 and plane.gradient:
        page.figure(
            partial(_charts, water=water),
            tr("The site's flow in each round, with its spread. The line is the average."),
        )
    page.table(tables.rounds(water))
    page.section(
        tr("Flow at each well"), tr("A spread is between rounds.") if len(water.rounds) > 1 else ""
    )
    page.table(tables.wells(water)[0])
    page.section(
        tr("Method"),
        tr(
            "A plane is fitted by least squares to the levels of all wells, and at each well to it "
            "and its Delaunay neighbours, as in GWSDAT. Rounds are averaged as vectors, allowing "
            "for wells that missed a round. The site's spread joins that between rounds with that "
            "between wells, or with the plane's standard error if that is larger. The map is a "
            "thin-plate spline."
        ),
    )
    page.note(
        "Jones, W., and others, GWSDAT: GroundWater Spatiotemporal Data Analysis Tool, 3.3.0."
    )
    page.assumptions(
        tr("The wells are screened in one aquifer, and their levels share one datum."),
        tr("Water flows straight down the gradient, as it does where the aquifer is isotropic."),
        tr("Azimuths are clockwise from the north of the working CRS."),
        setting.crs,
    )
    return page.finish()


def _map(view: Any, water: WaterTable, grid: Grid) -> None:
    from matplotlib.ticker import MaxNLocator

    readings, mean = water.readings, water.mean
    heads = water.heads(grid.centres(np.arange(grid.size))).reshape(grid.shape)
    heads /= readings.unit.length
    label = tr("Level ({unit})", unit=readings.unit.symbol)
    view.surface(grid, heads, label, palette.UNCERTAINTY[:4], linear=True)
    if mean.falls.any():
        ticks = MaxNLocator(14, steps=[1, 2, 5, 10]).tick_values(heads.min(), heads.max())
        step = {"step": rounded(ticks[1] - ticks[0]), "unit": readings.unit.symbol}
        levels = ticks[(ticks > heads.min()) & (ticks < heads.max())]
        view.contour(grid, heads, levels, tr("Contours every {step} {unit}", **step), "dotted")
        gradients = gradient_of(mean.falls)
        scale = np.maximum(gradients / 2, np.median(gradients[gradients > 0]))
        view.arrows(readings.places[mean.places], mean.falls / scale[:, None], tr("Flow"))
    used = np.isin(readings.place[readings.wells], mean.places)
    for rows, kind, colour in (
        (readings.wells[used], tr("Well"), palette.EXISTING_WELL),
        (readings.wells[~used], tr("Well left out"), palette.RETIRED_WELL),
    ):
        names = [readings.names[row] for row in rows] if len(rows) <= 30 else []
        view.wells(readings.points[rows], kind, "s", colour, 4, names)


def _charts(figure: Any, water: WaterTable) -> None:
    table, plane = tables.rounds(water), water.mean.plane
    azimuths = plane.azimuth + turn(np.array(table.values("azimuth")), plane.azimuth)
    times = [each.first or each.name for each in water.rounds]
    left, right = figure.subplots(1, 2)
    for axes, values, spread, mean, label in (
        (left, azimuths, "az_spread", plane.azimuth, tr("Azimuth")),
        (right, table.values("gradient"), "gr_spread", plane.gradient, tr("Gradient")),
    ):
        chart(axes, "", label).axhline(mean, color=palette.INK, linewidth=0.8)
        look = {"color": palette.ACCENT, "markersize": 4, "elinewidth": 0.8}
        axes.errorbar(times, values, table.values(spread), fmt="o", **look)
        axes.tick_params(axis="x", labelrotation=45)
    left.yaxis.set_major_formatter(lambda value, _: f"{value % 360:g}°")
    plain_ticks(right.yaxis)
    right.set_ylim(bottom=0)
