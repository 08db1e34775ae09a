"""What a tracer test will deliver, in plain words."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...core.text import percent, rounded, tr
from ...core.tracer.criteria import Criterion
from ...core.tracer.design import TracerDesign, sampled
from ...core.tracer.precision import ParameterPrecision
from .tables import TracerTestPlan, share

_KNOWN = 0.5
"""The largest error of ln θ that counts as an estimate."""
_ROUGH = 0.2


def finding(plan: TracerTestPlan) -> Iterator[str]:
    design, distances = plan.design, plan.distances(plan.points)
    yield tr(
        "Use {wells} well(s), {near} to {far} {unit} from the injection, and take "
        "{samples} sample(s). That costs {cost} of the budget of {budget}.",
        wells=len(plan.choice),
        near=rounded(distances.min()),
        far=rounded(distances.max()),
        unit=plan.setting.unit,
        samples=len(plan.samples),
        cost=float(design.best.cost),
        budget=float(design.options.budget),
    )
    yield _evidence(design)
    if len(design.shares) > 1:
        worst = int(np.argmin(design.shares))
        yield tr(
            "It serves {count} parameter sets, and at worst, under set {worst}, reaches "
            "{share} of a design made for that set alone. What follows is for set {first}.",
            count=len(design.shares),
            worst=design.survey.responses[worst].guess.name,
            share=percent(100 * design.shares[worst], 0),
            first=design.survey.responses[0].guess.name,
        )
    yield from expected_precision(design.precisions[0], len(plan.samples))


def _evidence(design: TracerDesign) -> str:
    if design.options.criterion is Criterion.TRACE:
        return tr(
            "It is proven optimal: no design within the budget has more information than its "
            "{value}.",
            value=rounded(design.best.information),
        )
    if design.best.proven:
        return tr("It is proven optimal: every design within the budget was tried.")
    return tr(
        "It was found by a search. No design within the budget can lower the variances, in the "
        "criterion's mean of them, by more than {gap}.",
        gap=percent(max(100 * (1 - design.efficiency), 0.1)),
    )


def expected_precision(precision: ParameterPrecision, samples: int) -> list[str]:
    """Say which parameters the samples fix, which they confuse, and which they hardly see."""
    unknowns, errors = precision.unknowns, precision.alone.errors
    known = [
        f"{each.label} ±{share(100 * error)}"
        for each, error in zip(unknowns, errors)
        if error < _KNOWN
    ]
    sentences = [
        tr(
            "From the samples alone, expect these standard errors: {errors}.",
            errors=", ".join(known),
        )
        if known
        else tr("The samples will not fix any one parameter to better than ±50%.")
    ]
    if samples < len(unknowns):
        sentences.append(
            tr(
                "{samples} sample(s) cannot fix {count} parameters.",
                samples=samples,
                count=len(unknowns),
            )
        )
    unseen = precision.alone.idle | (precision.strengths < 1 / _KNOWN)
    groups = precision.confused(~unseen)
    for group in groups:
        sentences.append(
            tr(
                "The test cannot separate {names}: a change in one can be made up by the rest.",
                names=" / ".join(unknowns[each].label for each in group),
            )
            if errors[group].max() >= _KNOWN
            else tr(
                "The estimates of {names} will be strongly correlated.",
                names=" / ".join(unknowns[each].label for each in group),
            )
        )
        for first, second, power, error in precision.combinations(group):
            if error < min(_KNOWN, errors[group].min() / 2):
                sentences[-1] += " " + tr(
                    "It does fix {first} {sign} {second}, to ±{error}.",
                    first=first.label,
                    sign="×" if power > 0 else "÷",
                    second=second.label,
                    error=share(100 * error),
                )
    grouped = {place for group in groups for place in group}
    if weak := [
        each.label
        for place, each in enumerate(unknowns)
        if errors[place] >= _KNOWN and not unseen[place] and place not in grouped
    ]:
        sentences.append(
            tr("These will be known to no better than ±50%: {names}.", names=", ".join(weak))
        )
    if unseen.any():
        sentences.append(
            tr(
                "The samples hardly respond to: {names}. Find those another way.",
                names=", ".join(each.label for each, faint in zip(unknowns, unseen) if faint),
            )
        )
    return sentences


def cautions(plan: TracerTestPlan) -> Iterator[str]:
    design, survey = plan.design, plan.design.survey
    spacing, responses = survey.experiment.spacing, survey.responses
    fitting = min(min(2 * each.guess.alpha_l, 3 * each.guess.alpha_t) for each in responses)
    if spacing > fitting * (1 + 1e-9):
        yield tr(
            "Cells of {size} are too coarse for the dispersivities, so the sensitivities and "
            "the standard errors are rough. Use a CELL_SIZE of {fitting} or less, in a smaller "
            "domain if need be.",
            size=spacing,
            fitting=rounded(fitting),
        )
    if (bend := max(each.bends.max() for each in responses)) > _ROUGH:
        yield tr(
            "Forward and backward differences lie {share} from their mean, so the "
            "sensitivities are rough. Use smaller cells.",
            share=percent(100 * bend, 0),
        )
    if (escaped := max(each.escaped for each in responses)) > 0.05:
        yield tr(
            "{share} of the tracer crosses the edge of the domain. A wider domain may hold "
            "better sites.",
            share=percent(100 * escaped, 0),
        )
    peak = max(sampled(each, plan.choice).max() for each in survey.concentrations)
    if peak < 3 * survey.measurement.error_sd:
        yield tr(
            "The highest concentration expected in a sample, {peak}, is hardly above the "
            "measurement error. Raise TRACER_MASS, or check ERROR_SD.",
            peak=rounded(peak),
        )
    for response, own, precision in zip(responses, design.shares, design.precisions):
        if own < 0.05 or not precision.jacobian.any():
            yield tr(
                "Under set {name}, these samples tell almost nothing.", name=response.guess.name
            )
    apart = np.linalg.norm(plan.points[:, None] - plan.points, axis=2) + np.diag(
        [math.inf] * len(plan.points)
    )
    if design.options.criterion is Criterion.TRACE and apart.min() < 1.5 * spacing:
        yield tr(
            "Some sites are only {distance} {unit} apart, and repeat each other's information. "
            "The trace does not notice that; the D- and A-optimal criteria do. "
            "CANDIDATE_SPACING keeps sites apart.",
            distance=rounded(apart.min()),
            unit=plan.setting.unit,
        )
