"""What a space-time design means, in plain words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.spacetime.design import DesignMode, SamplingDesign
from ...core.spacetime.schedule import StopReason
from ...core.text import percent, rounded, tr

_REALIZATIONS_A_SAMPLE = 10
_FLATTERY = 1.5


def finding(design: SamplingDesign) -> Iterator[str]:
    wells, count = design.site_of[design.firsts], len(design.points)
    left, past = (
        percent(100 * each / design.prior) for each in (design.totals[-1], design.past_total)
    )
    if not count:
        yield tr(
            "No further sample is called for: {left} of the total variance is left.", left=left
        )
        return
    yield tr(
        "{count} sample(s) from {wells} well(s), {new} of them new, would leave {left} of the "
        "plume's total variance.",
        count=count,
        wells=len(wells),
        new=int((~design.sites.existing[wells]).sum()),
        left=left,
    )
    if design.options.mode is not DesignMode.ADD:
        yield tr(
            "All {count} past samples together leave {past}.", count=len(design.past), past=past
        )
    elif len(design.past):
        yield tr(
            "The {count} sample(s) already taken leave {past}.", count=len(design.past), past=past
        )
    if design.costs.any():
        yield tr("The schedule costs {cost}.", cost=float(design.costs.sum()))
    if design.state.floor is not None:
        yield tr("Variances are those of the natural logarithms.")
    yield from evidence(design)


def evidence(design: SamplingDesign) -> list[str]:
    regular = percent(100 * design.regular.totals[-1] / design.prior)
    greedy = tr(
        "Samples are chosen one at a time, so the schedule is not proven the best of its size."
    )
    cost = design.sites.costs[design.regular_wells].sum() + design.options.sample_cost * len(
        design.points
    )
    if cost:
        priced = tr(
            "That network has {wells} well(s), and would cost {cost}.",
            wells=len(design.regular_wells),
            cost=float(cost),
        )
        greedy = f"{priced} {greedy}"
    if design.holdout_errors is None:
        return [
            tr("A regular network with as many samples would leave {regular}.", regular=regular),
            greedy,
        ]
    achieved, state = design.holdout_errors.achieved, design.state
    text = tr(
        "On {count} plume(s) that played no part in the design, the squared error is {achieved} "
        "of that variance, against {before} without these samples. A regular network with as many "
        "samples gets {regular}.",
        count=state.spare.shape[1],
        achieved=percent(100 * achieved[-1].mean() / design.prior),
        before=percent(100 * achieved[0].mean() / design.prior),
        regular=percent(100 * design.holdout_errors.regular.mean() / design.prior),
    )
    if design.options.mode is not DesignMode.ADD:
        old = tr(
            "On the held-out plumes, all the past samples get {past}.",
            past=percent(100 * design.holdout_errors.past.mean() / design.prior),
        )
        return [text, greedy, old]
    return [text, greedy]


def cautions(design: SamplingDesign) -> Iterator[str]:
    holdout_errors = design.holdout_errors
    state = design.state
    options = design.options
    samples = len(design.kalman.points)
    if state.count < _REALIZATIONS_A_SAMPLE * samples:
        yield tr(
            "The ensemble is too small: {count} realizations to design {samples} samples on. "
            "The predicted variance flatters the design; use at least {needed}.",
            count=state.count,
            samples=samples,
            needed=_REALIZATIONS_A_SAMPLE * samples,
        )
    if holdout_errors is None:
        yield tr("No realization was held out, so the predicted variance is untested.")
    elif holdout_errors.achieved[-1].mean() > _FLATTERY * design.totals[-1] + 1e-9 * design.prior:
        yield tr(
            "The error on held-out plumes is well above the predicted variance, so do not "
            "rely on the prediction. The ensemble is too small for this many samples, or they "
            "are taken as too exact; add realizations, or set a measurement error."
        )
    if design.totals[-1] > design.target > -np.inf:
        yield tr(
            "The target of {share} of the prior variance is not reached.",
            share=percent(100 * design.target / design.prior, 2),
        )
    if design.stop is StopReason.EXHAUSTED:
        yield tr(
            "Choosing stopped after {count} sample(s), because no other on offer would remove "
            "any variance.",
            count=len(design.points),
        )
    if design.stop is StopReason.BUDGET and options.samples:
        yield tr(
            "The budget buys only {count} of the {samples} samples.",
            count=len(design.points),
            samples=options.samples,
        )
    size = state.layout.grid.size
    if (
        design.counted
        and len(design.points)
        and design.points.min() // size < design.past.max() // size
    ):
        last = rounded(float(state.layout.times[design.past.max() // size]), 5)
        yield tr(
            "Some samples fall before the last that was taken, on day {day}. Set SAMPLE_FROM "
            "to plan only ahead.",
            day=last,
        )
