"""What the delineation wells are expected to settle, in plain words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.delineation.design import Delineation
from ...core.text import rounded, tr
from .tables import whole_percent

_FEWEST_HELD_OUT = 20


def finding(result: Delineation, names: Sequence[str], unit: str) -> Iterator[str]:
    site, judged = result.site, result.judged
    before, after = judged.means[[0, -1]]
    yield " ".join(_gain(result, names, unit))
    if len(site.supply_wells):
        yield tr(
            "The wells favour the ground near the supply wells. Weighted by nearness to them, the "
            "misplaced area falls by {share}.",
            share=whole_percent(max(judged.weighted_reduction, 0.0)),
        )
    if before < 0.85 * judged.unsampled.mean():
        yield tr(
            "The plumes differ at the existing wells, and sampling those alone would cut the "
            "misplaced area from {unsampled} to {before} {unit}². If you have their results, "
            "estimate the plume with them before you drill.",
            unsampled=rounded(judged.unsampled.mean(), 2),
            before=rounded(before, 2),
            unit=unit,
        )
    if len(names) > 1 and after < before:
        yield tr(
            "Expect about {count} of the {wells} wells to exceed the standard; a clean result "
            "bounds the plume, and is worth as much. {first} settles about {most} {unit}², and "
            "{last} about {least} {unit}².",
            count=round(float(result.probabilities.sum())),
            wells=len(names),
            first=names[0],
            last=names[-1],
            most=rounded(judged.settled[0], 2),
            least=rounded(judged.settled[-1], 2),
            unit=unit,
        )
    if result.stages[-1] > 1:
        count = int(np.sum(result.stages == result.stages[0]))
        yield tr(
            "Drill the first stage ({wells}), which is expected to leave {area} {unit}² "
            "misplaced. Then estimate the plume again with its results, and site the rest anew: "
            "their places here are provisional.",
            wells=_span(names[:count]),
            area=rounded(judged.means[count], 2),
            unit=unit,
        )
    if result.wells.costs.any():
        yield tr("The new wells cost {cost} in all.", cost=float(result.wells.costs.sum()))


def _gain(result: Delineation, names: Sequence[str], unit: str) -> Iterator[str]:
    site, judged = result.site, result.judged
    yield tr(
        "{analyte} is expected to exceed the standard of {standard} over {area} {unit}².",
        analyte=site.analyte.name or tr("The concentration"),
        standard=site.analyte.amount(site.sampling.standard),
        area=rounded(result.plume_area, 2),
        unit=unit,
    )
    yield tr(
        "With no new well, a map is expected to put {before} {unit}² on the wrong side of the "
        "standard. Drilling {wells} is expected to leave {after} {unit}².",
        before=rounded(judged.means[0], 2),
        wells=_span(names),
        after=rounded(judged.means[-1], 2),
        unit=unit,
    )
    if site.plumes.spare > 1 and judged.reduction > 0:
        low, high = judged.reduction_interval
        yield tr(
            "That is {share} less, with a 95% interval of {low} to {high}, measured on {count} "
            "plumes that played no part in the design.",
            share=whole_percent(judged.reduction),
            low=whole_percent(low),
            high=whole_percent(high),
            count=site.plumes.spare,
        )


def _span(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else tr("{first} to {last}", first=names[0], last=names[-1])


def cautions(result: Delineation) -> Iterator[str]:
    site, judged, limits = result.site, result.judged, result.limits
    if not site.plumes.spare:
        yield tr("No realization was held out, so the misplaced areas flatter the design.")
    elif site.plumes.spare < _FEWEST_HELD_OUT:
        yield tr(
            "With {count} of the {total} realizations held out, the areas are rough. An ensemble "
            "of a few hundred would give better wells and a surer score.",
            count=site.plumes.spare,
            total=len(site.plumes),
        )
    elif judged.reduction_interval[0] <= 0 and judged.weighted_reduction < 0.1:
        yield tr(
            "On the held-out plumes, the new wells bring no clear gain. The doubt that is left "
            "may be too patchy for a few wells to settle, or lie where none may be drilled."
        )
    elif max(judged.reduction, judged.weighted_reduction) < 0.005 * min(len(result.wells), 10):
        yield tr(
            "The new wells settle little. The results vary so much over short distances, or the "
            "doubtful ground is so large, that this many wells are unlikely to be worth their cost."
        )
    if len(result.wells) < limits.wells:
        left = limits.spendable - result.wells.costs.sum()
        if limits.budgeted and left < site.candidates.costs.max():
            yield tr(
                "The budget is best spent on {count} of the {asked} wells that were asked for.",
                count=len(result.wells),
                asked=limits.wells,
            )
        else:
            yield tr(
                "Only {count} of the {asked} wells were sited, because no other place that may "
                "be drilled would settle anything. Allow more places, or a smaller spacing.",
                count=len(result.wells),
                asked=limits.wells,
            )
