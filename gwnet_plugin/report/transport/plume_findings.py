"""What a simulated plume shows, in numbers and in plain words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.analyte import Analyte
from ...core.text import percent, rounded, tr
from ...core.transport.model import MOST_CELLS, Model
from ...core.transport.plume import Plume
from ...core.transport.scenario import Scenario


def numbers(plume: Plume) -> dict[str, float]:
    return {
        "BAND_COUNT": len(plume.concentrations),
        "MAXIMUM": plume.peak,
        "MASS_ADDED": plume.balances[-1].added,
        "MASS": plume.balances[-1].present,
        "BALANCE_ERROR": plume.error,
        "STEP_COUNT": plume.steps,
    }


def finding(plume: Plume, analyte: Analyte, unit: str) -> Iterator[str]:
    last, speed = plume.balances[-1], float(np.median(plume.speeds))
    yield tr(
        "After {days} days, the highest concentration is {peak}.",
        days=float(plume.times[-1]),
        peak=analyte.amount(plume.peak),
    )
    if (standard := analyte.standard) is not None:
        area = rounded(plume_areas(plume, standard)[-1])
        yield tr(
            "An area of {area} {unit}² is above the standard of {standard}.",
            area=area,
            unit=unit,
            standard=analyte.amount(standard, 6),
        )
    if last.added > 0:
        shares = (last.present, last.decayed, last.to_heads + last.to_wells + last.to_surface)
        present, decayed, left = (percent(round(100 * each / last.added, 6)) for each in shares)
        yield tr(
            "Of the mass of {mass} (concentration × {unit}³) from the sources, {present} is "
            "in the aquifer, {decayed} has decayed and {left} has left it.",
            mass=rounded(last.added),
            unit=unit,
            present=present,
            decayed=decayed,
            left=left,
        )
    if abs(last.stored) > 1e-3 * last.added > 0:
        share = percent(100 * abs(last.stored) / last.added)
        yield (
            tr("Water that went into storage took {share} with it.", share=share)
            if last.stored > 0
            else tr(
                "Water that came out of storage, at its cell's concentration, brought {share} "
                "more.",
                share=share,
            )
        )
    yield tr("The water typically moves {speed} {unit} a day.", speed=rounded(speed), unit=unit)
    yield tr(
        "The mass balance closes to {error} of the mass added, over {steps} steps.",
        error=f"{plume.error:.0e}",
        steps=float(plume.steps),
    )


def coarseness(model: Model) -> list[str]:
    """Warn of a grid Péclet number above 2, or of a plume that starts narrower than a cell."""
    solute, spacing = model.solute, model.aquifer.spacing
    fitting = min(2 * solute.alpha_l, 10 * solute.alpha_t)
    if spacing <= fitting * (1 + 1e-9):
        return []
    text = tr(
        "Cells of {size} are too coarse for dispersivities of {along} and {across}: the plume "
        "will be wider and weaker than it should, most of all near the sources.",
        size=spacing,
        along=rounded(solute.alpha_l),
        across=rounded(solute.alpha_t),
    )
    remedy = tr("Use a CELL_SIZE of {size} or less.", size=rounded(fitting)) if fitting else ""
    if fitting and model.aquifer.grid.size * (spacing / fitting) ** 2 > MOST_CELLS:
        remedy = tr("Cells that are fine enough would be too many; draw a smaller domain.")
    return [f"{text} {remedy}".strip()]


def cautions(plume: Plume, scenario: Scenario) -> Iterator[str]:
    last = plume.balances[-1]
    yield from coarseness(plume.model)
    if np.any(scenario.implied) and last.to_surface > 0.05 * last.added > 0:
        yield tr(
            "To follow the head raster, water must enter and leave inside the site, and that "
            "takes {share} of the mass away. If the raster is only rough, set EDGE_ONLY.",
            share=percent(100 * last.to_surface / last.added),
        )
    if plume.model.solute.alpha_t > plume.model.solute.alpha_l:
        yield tr("The transverse dispersivity is above the longitudinal, which is unusual.")
    if plume.model.solute.retardation < 1:
        yield tr("A retardation below 1 moves the solute faster than the water.")


def plume_areas(plume: Plume, standard: float) -> list[float]:
    return [
        np.count_nonzero(each > standard) * plume.model.aquifer.grid.cell_area
        for each in plume.concentrations
    ]
