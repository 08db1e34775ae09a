"""What a kriging design means, in plain words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.kriging.fitted import FittedKriging
from ...core.kriging.transforms import TransformScale
from ...core.kriging_design.options import MOST_WELLS, Criterion
from ...core.kriging_design.selection import WellSelection
from ...core.text import percent, rounded, tr
from ..kriging import findings as of_kriging

_CELLS_A_WELL = 10


def of_selection(
    selection: WellSelection, fitted: FittedKriging | None, scale: TransformScale | None, unit: str
) -> Iterator[str]:
    yield _headline(selection)
    yield from _aim(selection)
    yield quality(selection)
    if scale is not None and scale is not TransformScale.NONE:
        yield tr("Variances are those of {scale}.", scale=of_kriging.scale_name(scale))
    if fitted:
        yield from of_kriging.of_model(fitted, unit)


def _criterion(selection: WellSelection) -> str:
    return {
        Criterion.MEAN: tr("the variance of the estimated mean"),
        Criterion.MAP: tr("the mean variance of the map"),
        Criterion.WEIGHTED: tr("the weighted variance of the map"),
    }[selection.site.criterion]


def _headline(selection: WellSelection) -> str:
    count, design, name = len(selection.wells), selection.design, _criterion(selection)
    after = rounded(design.variance)
    if not count:
        return tr(
            "No new well is called for: the existing wells hold {name} at {after}.",
            name=name,
            after=after,
        )
    wells = tr("One new well") if count == 1 else tr("{count} new wells", count=count)
    if selection.priced:
        wells = tr("{wells}, at a cost of {cost},", wells=wells, cost=design.cost)
    if not selection.before:
        return tr("{wells} would bring {name} to {after}.", wells=wells, name=name, after=after)
    return tr(
        "{wells} would lower {name} from {before} to {after}, by {share}.",
        wells=wells,
        name=name,
        before=rounded(selection.before),
        after=after,
        share=percent(100 * (1 - design.variance / selection.before)),
    )


def _aim(selection: WellSelection) -> Iterator[str]:
    options = selection.options
    if selection.before is None:
        yield tr(
            "There is no variance to start from, since the existing wells are too few to "
            "estimate the mean or trend."
        )
    if options.loss is not None:
        loss = options.loss * selection.design.variance
        yield tr(
            "The expected loss is then {loss}, and cost plus loss is {total}.",
            loss=rounded(loss, 4),
            total=rounded(selection.design.cost + loss, 4),
        )
    if options.target_variance is not None and selection.target_met:
        yield tr("That meets the target of {target}.", target=options.target_variance)


def quality(selection: WellSelection) -> str:
    if selection.proven:
        return tr("The design is optimal: every set of candidates that could compete was tried.")
    if not selection.gap:
        return tr("The design is optimal: it reaches a bound that holds for every design.")
    if selection.options.seeks_least_variance or not selection.target_met:
        floor = tr(
            "No design within the limits can leave a variance below {bound}",
            bound=_floor(selection.bound),
        )
        if selection.before and selection.before > selection.bound:
            share = (
                100
                * (selection.before - selection.design.variance)
                / (selection.before - selection.bound)
            )
            floor = tr(
                "{floor}, so this one removes at least {share} of what the best could",
                floor=floor,
                share=f"{int(share)}%",
            )
    elif selection.options.loss is not None:
        floor = tr(
            "No design within the limits has a cost plus loss below {bound}",
            bound=_floor(selection.bound),
        )
    elif selection.priced:
        floor = tr(
            "No design that meets the target can cost less than {bound}",
            bound=_floor(selection.bound),
        )
    else:
        floor = tr("The target takes at least {count} new well(s)", count=int(selection.bound))
    return tr(
        "The design is the best that a search found, and is not proven optimal. {floor}.",
        floor=floor,
    )


def _floor(bound: float) -> str:
    """Write a lower bound so that it still holds."""
    step = 10.0 ** (np.floor(np.log10(bound)) - 2) if bound > 0 else 1.0
    return rounded(float(np.floor(bound / step + 1e-9) * step))


def passed_over(selection: WellSelection) -> list[str]:
    sentence = tr(
        "{count} candidate(s) were passed over, because they lie on an existing well or on another "
        "candidate that costs no more.",
        count=len(selection.points) - selection.offered,
    )
    return [sentence] if selection.offered < len(selection.points) else []


def of_search(selection: WellSelection) -> str:
    best = min(selection.ends)
    return tr(
        "The search ran from {starts} start(s), of which {close} ended within 0.5% of the best. "
        "The bound holds for all {count} candidates, but it is loose: it lets wells be drilled in "
        "fractions or measure whole patterns. The table shows plainer designs.",
        starts=len(selection.ends),
        close=sum(end <= 1.005 * best for end in selection.ends),
        count=float(selection.offered),
    )


def of_classical(selection: WellSelection) -> str:
    size = selection.classical_size
    if size is None:
        return ""
    return tr(
        "Classical sampling theory (the paper's eq. 1) asks for {size} samples in all, against the "
        "{count} wells here. It is for the mean of independent samples, and ignores where they "
        "are.",
        size=rounded(size),
        count=len(selection.site.wells) + len(selection.wells),
    )


def cautions(selection: WellSelection, fitted: FittedKriging | None) -> Iterator[str]:
    site, count, options = selection.site, len(selection.wells), selection.options
    if fitted:
        yield from of_kriging.cautions(fitted)
    if not selection.target_met:
        yield tr(
            "The target of {target} is not met. This is the least variance found within the "
            "limits; raise the budget, the number of wells or the target.",
            target=options.target_variance,
        )
    if count == MOST_WELLS and options.new_wells is None:
        yield tr("The design stops at the limit of {most} new wells.", most=MOST_WELLS)
    if options.seeks_least_variance and count < (options.new_wells or 0):
        yield tr(
            "Only {count} of the {wells} wells are sited: more would pass the budget, or remove no "
            "variance.",
            count=count,
            wells=options.new_wells,
        )
    cells = 1 / float((selection.prior.targets.weights**2).sum())
    reach = site.model.range / site.model.anisotropy
    if cells < _CELLS_A_WELL * max(count, 2) or reach < 3 * site.grid.sides.max():
        yield tr(
            "The cells are coarse for this design: the number that count is about {cells}, and the "
            "range spans {span}. The variance is that of their centres. Use a smaller CELL_SIZE.",
            cells=round(cells),
            span=rounded(reach / float(site.grid.sides.max()), 2),
        )


def band_labels(selection: WellSelection) -> tuple[str, str]:
    before = tr("Kriging variance with the existing wells")
    if selection.before is None:
        before = tr("Variance of the model: too few wells to krige")
    return before, tr("Kriging variance with the new wells")
