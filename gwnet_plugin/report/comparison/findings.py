"""Which network to choose for which purpose, and how sure that is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...core.comparison.compare import Comparison
from ...core.comparison.network import NetworkKind
from ...core.comparison.scores import Measure
from ...core.covering.uncertain import ENOUGH_FOR_PERCENTILES
from ...core.text import listed, number, rounded, tr
from .tables import share

_FEW_PLUMES, _NEARLY_ALWAYS = 15, 95.0


def finding(result: Comparison, unit: str) -> Iterator[str]:
    """Rank the user's layers among themselves, or a single layer among its yardsticks."""
    among = result.layer_count if result.layer_count > 1 else len(result.networks)
    leading = {at: rows for at in Measure if (rows := result.leaders(at, among))}
    passed = Measure.DETECTION if result.expected.any() else Measure.UNEXPECTED
    yield _verdict(result, list(leading.values()))
    for measure, rows in leading.items():
        if measure is Measure.MASS_COVERED and leading[Measure.COVERAGE][0] in rows:
            continue
        if measure is passed or (measure.sign > 0 and not result.scores[measure][rows[0]].mean):
            continue
        told = _best(result, measure, rows[0], unit), _margin(result, rows, among)
        yield " ".join([*told, *_plainer(result, measure, rows[0])])
    yield from _detection(result)
    yield from _against_yardsticks(result)
    yield from _costs(result)
    yield _basis(result)


def _names(result: Comparison, rows: Sequence[int]) -> str:
    return listed([f"“{result.networks[row].name}”" for row in rows], 5)


def _verdict(result: Comparison, leading: Sequence[Sequence[int]]) -> str:
    always = sorted(set(leading[0]).intersection(*leading))
    if not always:
        return tr("No network is best at everything, so choose by what the wells are for.")
    names = _names(result, always)
    if len(always) > 1:
        return tr(
            "These networks cannot be told from the best on any measure, so choose between "
            "them by cost and access: {names}.",
            names=names,
        )
    if result.layer_count > 1:
        return tr(
            "Of the networks given, {name} is the best, or as good as the best, on every measure.",
            name=names,
        )
    return tr("{name} is the best, or as good as the best, on every measure.", name=names)


def _best(result: Comparison, measure: Measure, row: int, unit: str) -> str:
    own = result.scores[measure][row]
    low, high = map(share, own.interval)
    values = {"name": _names(result, [row]), "mean": share(own.mean)}
    spread = {**values, "low": low, "high": high}
    if measure is Measure.COVERAGE:
        return tr(
            "{name} covers the most: {mean} of the plume is within {distance} {unit} of a well "
            "({low} to {high}).",
            distance=rounded(result.distance),
            unit=unit,
            **spread,
        )
    if measure is Measure.MASS_COVERED:
        return tr("{name} covers the most of the plume's mass: {mean} ({low} to {high}).", **spread)
    if measure is Measure.MISPLACED:
        return tr(
            "{name} outlines the plume best: the ground on the wrong side of the standard is "
            "{mean} of the plume's area ({low} to {high}).",
            **spread,
        )
    if measure is Measure.MASS_ERROR:
        return tr(
            "{name} gives the mass best, with an error of {mean} ({low} to {high}).", **spread
        )
    if measure is Measure.UNEXPECTED:
        return tr(
            "{name} detects the most contamination outside the plume's expected outline: {mean} "
            "of it ({low} to {high}).",
            **spread,
        )
    return tr("{name} is the most likely to detect the plume, at {mean}.", **values)


def _margin(result: Comparison, leading: Sequence[int], among: int) -> str:
    if len(leading) == 1:
        return tr("Its lead is larger than the noise.")
    if len(leading) == among > 2:
        return tr("No network differs from it by more than the noise.")
    return tr("Its lead over {names} is within the noise.", names=_names(result, leading[1:]))


def _plainer(result: Comparison, measure: Measure, row: int) -> Iterator[str]:
    """Name the best of the yardsticks that beat a layer with no more wells than it has."""
    own, networks = result.scores[measure], result.networks
    better = [
        other
        for other in range(result.layer_count, len(networks))
        if 0 < len(networks[other].wells) <= len(networks[row].wells)
        and result.beats(other, row, measure)
    ]
    if better:
        best = max(better, key=lambda other: measure.sign * own[other].mean)
        yield tr(
            "The plain {name} does better, at {mean}.",
            name=_names(result, [best]),
            mean=share(own[best].mean),
        )


def _detection(result: Comparison) -> Iterator[str]:
    if not result.expected.any():
        return
    layers = zip(result.networks[: result.layer_count], result.scores[Measure.DETECTION])
    missing = [
        f"“{network.name}” ({share(100 - own.mean)})"
        for network, own in layers
        if own.mean < _NEARLY_ALWAYS
    ]
    if missing:
        yield tr(
            "These networks could miss the plume altogether, with the probability shown: {names}.",
            names=listed(missing, 5),
        )
    elif result.leaders(Measure.DETECTION):
        yield tr(
            "Every network given detects at least {share} of the plumes.",
            share=share(_NEARLY_ALWAYS),
        )


def _basis(result: Comparison) -> str:
    means = tr(
        "The scores are means over {count} plumes, each the ground where {analyte} exceeds "
        "{standard}.",
        count=result.plume_count,
        analyte=result.analyte.name or tr("the concentration"),
        standard=result.analyte.amount(result.standard),
    )
    if result.plume_count < ENOUGH_FOR_PERCENTILES:
        return f"{means} " + tr("The ranges are those of these few, and the true ones are wider.")
    return f"{means} " + tr("The ranges hold nine plumes in ten.")


def _against_yardsticks(result: Comparison) -> Iterator[str]:
    """Name the layers that beat both of their yardsticks at nothing."""
    networks, idle = result.networks, []
    for row, network in enumerate(networks):
        plain = [
            other
            for other, each in enumerate(networks)
            if each.kind is not NetworkKind.LAYER and len(each.wells) == len(network.wells) > 0
        ]
        if network.kind is NetworkKind.LAYER and plain:
            wins = (all(result.beats(row, other, at) for other in plain) for at in Measure)
            idle += [] if any(wins) else [row]
    if idle:
        yield tr(
            "On no measure are these clearly better than both a grid and transects of as many "
            "wells: {names}.",
            names=_names(result, idle),
        )


def _costs(result: Comparison) -> Iterator[str]:
    layers = range(result.layer_count)
    costs = {row: cost for row in layers if (cost := result.costs[row]) is not None}
    counts = [len(result.networks[row].wells) for row in layers]
    if len(set(costs.values())) > 1:
        least, most = min(costs, key=costs.__getitem__), max(costs, key=costs.__getitem__)
        yield tr(
            "Costs run from {low} for {cheapest} to {high} for {dearest}.",
            low=number(costs[least]),
            cheapest=_names(result, [least]),
            high=number(costs[most]),
            dearest=_names(result, [most]),
        )
    elif len(costs) == len(layers):
        yield tr("The cost of each layer's network is {cost}.", cost=number(costs[layers[0]]))
    if min(counts) < max(counts):
        yield tr(
            "The layers have from {least} to {most} new wells, and more wells tend to score "
            "better.",
            least=min(counts),
            most=max(counts),
        )


def cautions(result: Comparison) -> Iterator[str]:
    if result.plume_count < _FEW_PLUMES:
        yield tr(
            "With so few plumes scored ({count}), even a large difference may be lost in the "
            "noise. Make the ensemble with 100 realizations or more. If the wells were not "
            "designed on it, hold none out.",
            count=result.plume_count,
        )
    pairs = zip(result.networks, result.costs)
    unpriced = [
        row for row, (at, cost) in enumerate(pairs) if cost is None and at.kind is NetworkKind.LAYER
    ]
    if unpriced and any(result.costs):
        yield tr(
            "No cost is known for {names}. Give a cost per well.", names=_names(result, unpriced)
        )
