"""What was taken for the plume, and which wells stand where no one would drill."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...core.covering.edge import MASS_SHARE, QUANTITATION, EdgeBasis
from ...core.covering.plume import DelineatedPlume
from ...core.covering.score import NetworkScore
from ...core.text import listed, percent, rounded, tr

_DOUBTFUL = 1 / 3
"""A well is warned of below this probability. The probable plume may reach down to 0.4."""

_USUALLY = 2 / 3
"""Wells that between them are in this share of the plumes may each be in few."""

_BESIDE = 0.5
"""A new well is beside an existing one within this share of the covering distance, or of a cell."""


def finding(plume: DelineatedPlume) -> list[str]:
    sentences = () if plume.site.parts else (_edge(plume), plume.band_used)
    return [sentence for sentence in sentences if sentence]


def _edge(plume: DelineatedPlume) -> str:
    edge, analyte = plume.edge, plume.analyte
    values = {
        "analyte": analyte.name or tr("the concentration"),
        "edge": analyte.amount(
            edge.level, 3 if edge.basis in (EdgeBasis.MASS, EdgeBasis.AMBIENT) else 6
        ),
    }
    if edge.basis is EdgeBasis.GIVEN:
        return tr("The plume's edge is where {analyte} is {edge}, the background given.", **values)
    if edge.basis is EdgeBasis.STANDARD:
        return tr("The plume's edge is taken where {analyte} is {edge}, the standard.", **values)
    if edge.basis is EdgeBasis.DETECTION_LIMIT:
        text = tr(
            "The plume's edge is taken where {analyte} is {edge}, the detection limit.", **values
        )
    elif edge.basis is EdgeBasis.QUANTITATION_LIMIT:
        text = tr(
            "The plume's edge is taken where {analyte} is {edge}, the lowest that is reliably "
            "measured: {factor} times the detection limit of {limit}.",
            factor=QUANTITATION,
            limit=analyte.amount(analyte.detection_limit or 0.0),
            **values,
        )
    elif edge.basis is EdgeBasis.ZERO:
        text = tr(
            "The plume's edge is taken at {edge}: the raster has no faint tail, so every cell "
            "where {analyte} is above that counts.",
            **values,
        )
    elif edge.basis is EdgeBasis.AMBIENT:
        text = tr(
            "The plume's edge is taken where {analyte} is {edge}, clear of the {ambient} that most "
            "of the site has.",
            ambient=analyte.amount(edge.ambient),
            **values,
        )
    else:
        text = tr(
            "The plume's edge is taken where {analyte} is {edge}, a contour that encloses about "
            "{share}% of its mass. Weaker contamination is not counted as plume.",
            share=MASS_SHARE,
            **values,
        )
    if not analyte.standard:
        return text
    standard = analyte.amount(analyte.standard, 6)
    if analyte.standard < edge.level:
        return f"{text} " + tr(
            "Nearly all of the site exceeds the standard of {standard}.", standard=standard
        )
    return f"{text} " + tr(
        "Little or none of the site exceeds the standard of {standard}.", standard=standard
    )


def scattered(plume: DelineatedPlume, wells: np.ndarray) -> Iterator[str]:
    """Say how often the wells between them find the plume, if none usually does."""
    if plume.uncertain and not (plume.probability_at(wells) >= _USUALLY).any():
        yield tr(
            "No new well is sure to be in the plume. At least one of them is inside the edge in "
            "{share} of the plumes.",
            share=percent(100 * plume.uncertain.found_by(wells), 0),
        )


def cautions(plume: DelineatedPlume) -> list[str]:
    """Warn of a background, given or left out, that lets clean water count."""
    analyte, edge = plume.analyte, plume.edge
    if plume.suggested:
        return [
            tr(
                "With BACKGROUND at {given}, most of the cells counted as plume are its faint tail "
                "or ordinary groundwater, and can draw wells into clean water. Set BACKGROUND to "
                "{edge}, or leave it unset.",
                given=float(edge.level),
                edge=analyte.amount(plume.suggested.level),
            )
        ]
    if edge.ambient > plume.background and not plume.uncertain:
        return [
            tr(
                "Most of the site has about {ambient}. At a fixed covering distance that counts "
                "as weight, and can draw wells into clean water. Set BACKGROUND to {edge}.",
                ambient=analyte.amount(edge.ambient),
                edge=analyte.amount(edge.level),
            )
        ]
    return []


def misplaced(
    plume: DelineatedPlume, score: NetworkScore, names: Sequence[str], unit: str, reserved: int
) -> Iterator[str]:
    """Name the wells in clean water, off the aquifer, or beside another. `names` are by rank.

    The first `reserved` of the score's points stand where they do on purpose.
    """
    site, covering = score.site, np.array(score.order, dtype=int) >= reserved
    points, named = score.ranked_points[covering], np.array(names, dtype=object)[covering]
    values = site.concentration_at(points)
    level = max(plume.edge.level, plume.analyte.detection_limit or -np.inf)
    if plume.uncertain:
        clean = plume.probability_at(points) < _DOUBTFUL
        if plume.uncertain.found_by(points) >= _USUALLY:
            clean &= ~site.plume.ravel()[site.grid.cells_at(points)]
        if clean.any():
            yield tr(
                "These wells are more likely to be outside the plume than in it: {names}. Too "
                "little open ground is probably contaminated. Delineate the plume first, or allow "
                "more places.",
                names=listed(named[clean].tolist(), 20),
            )
    elif (clean := values <= level * (1 if site.parts else 1 + 1e-6)).any():
        yield tr(
            "These wells stand in clean water or outside the plume's edge, at {edge} or less: "
            "{names}. They cover the plume only from a distance, and may detect nothing.",
            edge=plume.analyte.amount(level),
            names=listed(named[clean].tolist(), 20),
        )
    if (void := np.isnan(values)).any():
        yield tr(
            "These wells stand where the raster is inactive or has no data: {names}. Check "
            "that the aquifer is there.",
            names=listed(named[void].tolist(), 20),
        )
    if len(site.existing_wells) and len(points):
        apart, _ = cKDTree(site.existing_wells).query(points)
        near = apart < _BESIDE * max(score.distance, site.grid.sides.max())
        if near.any():
            pairs = [
                f"{name} ({rounded(gap, 2)} {unit})" for name, gap in zip(named[near], apart[near])
            ]
            yield tr(
                "These wells stand beside an existing well, and will add little to what it "
                "shows: {names}. Drill fewer wells, or set MIN_SPACING.",
                names=listed(pairs, 20),
            )
