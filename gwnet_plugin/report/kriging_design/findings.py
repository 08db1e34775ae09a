"""What a kriging design means, in plain words."""

from __future__ import annotations

import numpy as np

from ...core.kriging.study import Study
from ...core.kriging.transforms import Scale
from ...core.kriging_design.brief import MOST_WELLS, Criterion
from ...core.kriging_design.plan import Plan
from ...core.text import percent, rounded, tr
from ..kriging import findings as of_kriging

_CELLS_A_WELL = 10


def of_plan(plan: Plan, fitted: Study | None, scale: Scale | None, unit: str) -> list[str]:
    sentences = [_headline(plan), *_aim(plan), evidence(plan)]
    if scale is not None and scale is not Scale.NONE:
        sentences.append(tr("Variances are those of {scale}.", scale=of_kriging.scale_name(scale)))
    return [*sentences, *(of_kriging.of_model(fitted, unit) if fitted else ())]


def _criterion(plan: Plan) -> str:
    return {
        Criterion.MEAN: tr("the variance of the estimated mean"),
        Criterion.MAP: tr("the mean variance of the map"),
        Criterion.WEIGHTED: tr("the weighted variance of the map"),
    }[plan.site.criterion]


def _headline(plan: Plan) -> str:
    count, design, name = len(plan.wells), plan.design, _criterion(plan)
    after = rounded(design.variance)
    if not count:
        return tr(
            "No new well is called for: the existing wells hold {name} at {after}.",
            name=name,
            after=after,
        )
    wells = tr("One new well") if count == 1 else tr("{count} new wells", count=count)
    if plan.priced:
        wells = tr("{wells}, at a cost of {cost},", wells=wells, cost=design.cost)
    if not plan.before:
        return tr("{wells} would bring {name} to {after}.", wells=wells, name=name, after=after)
    return tr(
        "{wells} would lower {name} from {before} to {after}, by {share}.",
        wells=wells,
        name=name,
        before=rounded(plan.before),
        after=after,
        share=percent(100 * (1 - design.variance / plan.before)),
    )


def _aim(plan: Plan) -> list[str]:
    brief, sentences = plan.brief, []
    if plan.before is None:
        sentences.append(
            tr(
                "There is no variance to start from, since the existing wells are too few to "
                "estimate the mean or trend."
            )
        )
    if brief.loss is not None:
        loss = brief.loss * plan.design.variance
        sentences.append(
            tr(
                "The expected loss is then {loss}, and cost plus loss is {total}.",
                loss=rounded(loss, 4),
                total=rounded(plan.design.cost + loss, 4),
            )
        )
    if brief.target_variance is not None and plan.target_met:
        sentences.append(tr("That meets the target of {target}.", target=brief.target_variance))
    return sentences


def evidence(plan: Plan) -> str:
    if plan.proven:
        return tr("The design is optimal: every set of candidates that could compete was tried.")
    if not plan.gap:
        return tr("The design is optimal: it reaches a bound that holds for every design.")
    if plan.brief.seeks_least_variance or not plan.target_met:
        floor = tr(
            "No design within the limits can leave a variance below {bound}",
            bound=_floor(plan.bound),
        )
        if plan.before and plan.before > plan.bound:
            share = 100 * (plan.before - plan.design.variance) / (plan.before - plan.bound)
            floor = tr(
                "{floor}, so this one removes at least {share} of what the best could",
                floor=floor,
                share=f"{int(share)}%",
            )
    elif plan.brief.loss is not None:
        floor = tr(
            "No design within the limits has a cost plus loss below {bound}",
            bound=_floor(plan.bound),
        )
    elif plan.priced:
        floor = tr(
            "No design that meets the target can cost less than {bound}", bound=_floor(plan.bound)
        )
    else:
        floor = tr("The target takes at least {count} new well(s)", count=int(plan.bound))
    return tr(
        "The design is the best that a search found, and is not proven optimal. {floor}.",
        floor=floor,
    )


def _floor(bound: float) -> str:
    """Write a lower bound so that it still holds."""
    step = 10.0 ** (np.floor(np.log10(bound)) - 2) if bound > 0 else 1.0
    return rounded(float(np.floor(bound / step + 1e-9) * step))


def passed_over(plan: Plan) -> list[str]:
    sentence = tr(
        "{count} candidate(s) were passed over, because they lie on an existing well or on another "
        "candidate that costs no more.",
        count=len(plan.points) - plan.offered,
    )
    return [sentence] if plan.offered < len(plan.points) else []


def of_search(plan: Plan) -> str:
    best = min(plan.ends)
    return tr(
        "The search ran from {starts} start(s), of which {close} ended within 0.5% of the best. "
        "The "
        "bound holds for all {count} candidates, but it is loose: it lets wells be drilled in "
        "fractions or measure whole patterns. The table shows plainer designs.",
        starts=len(plan.ends),
        close=sum(end <= 1.005 * best for end in plan.ends),
        count=float(plan.offered),
    )


def of_classical(plan: Plan) -> str:
    size = plan.classical_size
    if size is None:
        return ""
    return tr(
        "Classical sampling theory (the paper's eq. 1) asks for {size} samples in all, against the "
        "{count} wells here. It is for the mean of independent samples, and ignores where they "
        "are.",
        size=rounded(size),
        count=len(plan.site.wells) + len(plan.wells),
    )


def cautions(plan: Plan, fitted: Study | None) -> list[str]:
    site, count, brief = plan.site, len(plan.wells), plan.brief
    sentences = of_kriging.cautions(fitted) if fitted else []
    if not plan.target_met:
        sentences.append(
            tr(
                "The target of {target} is not met. This is the least variance found within the "
                "limits; raise the budget, the number of wells or the target.",
                target=brief.target_variance,
            )
        )
    if count == MOST_WELLS and brief.new_wells is None:
        sentences.append(tr("The design stops at the limit of {most} new wells.", most=MOST_WELLS))
    if brief.seeks_least_variance and count < (brief.new_wells or 0):
        sentences.append(
            tr(
                "Only {count} of the {wells} wells are sited: more would pass the budget, or "
                "remove "
                "no variance.",
                count=count,
                wells=brief.new_wells,
            )
        )
    cells = 1 / float((plan.prior.targets.weights**2).sum())
    reach = site.model.range / site.model.anisotropy
    if cells < _CELLS_A_WELL * max(count, 2) or reach < 3 * site.grid.sides.max():
        sentences.append(
            tr(
                "The cells are coarse for this design: the number that count is about {cells}, "
                "and the range spans {span}. The variance is that of their centres. Use a smaller "
                "CELL_SIZE.",
                cells=round(cells),
                span=rounded(reach / float(site.grid.sides.max()), 2),
            )
        )
    return sentences


def band_labels(plan: Plan) -> tuple[str, str]:
    before = tr("Kriging variance with the existing wells")
    if plan.before is None:
        before = tr("Variance of the model: too few wells to krige")
    return before, tr("Kriging variance with the new wells")
