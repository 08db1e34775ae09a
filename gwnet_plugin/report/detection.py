"""A detection network in words, in tables and on a page. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ..core import palette
from ..core.detection import NEVER, Detection
from ..core.progress import Progress
from ..core.provenance import Provenance
from ..core.setting import Setting
from ..core.table import Column, Table
from ..core.text import percent, ranked_names, tr
from .figures import chart
from .page import Page


def _share(chance: float) -> str:
    return percent(100 * chance)


def numbers(result: Detection) -> dict[str, float | None]:
    judged, own = (result.tally(result.wells, each) for each in (result.judged, ~result.aside))
    low, high = judged.interval if result.aside.any() else (None, None)
    return {
        "PROBABILITY": judged.chance,
        "PROBABILITY_LOW": low,
        "PROBABILITY_HIGH": high,
        "OBJECTIVE": own.chance,
        "UPPER_BOUND": result.bound / own.count,
        "PROVEN": int(result.proven),
        "TIME_LIMIT_HIT": int(result.timed_out),
        "DETECTION_TIME": result.day_by_which(0.5),
        "WELL_COUNT": len(result.wells),
    }


def finding(result: Detection) -> list[str]:
    judged, own = (result.tally(result.wells, each) for each in (result.judged, ~result.aside))
    sentences = [
        tr(
            "With {wells} new well(s), {chance} of the leaks are seen before they cross the "
            "boundary.",
            wells=len(result.wells),
            chance=_share(judged.chance),
        )
    ]
    if result.aside.any():
        low, high = map(_share, judged.interval)
        sentences.append(
            tr(
                "That is measured on {count} realization(s) that played no part in the design, "
                "with "
                "a 95% interval of {low} to {high}.",
                count=judged.count,
                low=low,
                high=high,
            )
        )
    if len(result.existing):
        sentences.append(
            tr(
                "The existing wells alone see {chance}.",
                chance=_share(result.tally(result.wells[:0], result.judged).chance),
            )
        )
    if len(result.days):
        half, most = map(result.day_by_which, (0.5, 0.9))
        sentences.append(
            tr(
                "Of the leaks that are seen, half are by day {half}, and nine in ten by day "
                "{most}.",
                half=half,
                most=most,
            )
        )
    missed = ~result.caught(result.wells)[result.judged]
    escaped = missed & (result.crossing[result.judged] < NEVER)
    if missed.any():
        sentences.append(
            tr(
                "{escaped} cross unseen. Another {staying} are unseen, but have not crossed by "
                "the ensemble's last time.",
                escaped=_share(escaped.mean()),
                staying=_share((missed & ~escaped).mean()),
            )
        )
    proof = (
        tr("which is proven the most possible")
        if result.proven
        else tr("and no design sees more than {bound}", bound=_share(result.bound / own.count))
    )
    return [
        *sentences,
        tr(
            "Of its own {count} realizations the design sees {chance}, {proof}.",
            count=own.count,
            chance=_share(own.chance),
            proof=proof,
        ),
    ]


def cautions(result: Detection) -> list[str]:
    sentences, judged = [], result.tally(result.wells, result.judged)
    low, high = judged.interval
    if not result.aside.any():
        sentences.append(
            tr("No realization was held out, so the chance of detection flatters the design.")
        )
    elif high - low > 0.2 or result.tally(result.wells, ~result.aside).chance > high:
        sentences.append(
            tr(
                "The ensemble is small for this design. More realizations would narrow the "
                "interval, and give better wells."
            )
        )
    if (hopeless := float((~result.catchable & (result.crossing < NEVER)).mean())) > 0.05:
        sentences.append(
            tr(
                "{share} of the leaks cannot be seen before they cross, from any place on offer. "
                "More output times in the ensemble, or places nearer the source, may help.",
                share=_share(hopeless),
            )
        )
    if (staying := float((result.crossing == NEVER).mean())) > 0.5:
        sentences.append(
            tr(
                "{share} of the leaks have not crossed by the ensemble's last time. For those, "
                "being seen at any time counts.",
                share=_share(staying),
            )
        )
    if result.arrivals.patchy:
        sentences.append(
            tr(
                "{count} empty value(s), in cells that other realizations fill, count as clean.",
                count=result.arrivals.patchy,
            )
        )
    if result.backups:
        sentences.append(
            tr(
                "The last {count} well(s) see no further leak of the design's own, and were "
                "placed to back the others up.",
                count=result.backups,
            )
        )
    if result.timed_out:
        sentences.append(tr("The time limit was hit, so another run may give another bound."))
    return sentences


def wells(result: Detection, setting: Setting, prefix: str) -> Table:
    """The chances are over all realizations."""
    count, cells = len(result.wells), result.sites.cells[result.wells]
    ladder = np.array([result.caught(result.wells[:size]).mean() for size in range(count + 1)])
    without = np.array(
        [result.caught(np.delete(result.wells, place)).mean() for place in range(count)]
    )
    grid = result.arrivals.ensemble.layout.grid.mapped(setting.matrix)
    return Table.of(
        (Column("name", tr("Well"), str), ranked_names(prefix, count)),
        (Column("rank", tr("Rank"), int), range(1, count + 1)),
        *setting.coordinate_columns(result.sites.points[result.wells], grid),
        (
            Column("sees", tr("Leaks it sees in time"), float, _share),
            (result.arrivals.seen[:, cells] < result.crossing[:, None]).mean(axis=0),
        ),
        (Column("added", tr("Added in turn"), float, _share), np.diff(ladder)),
        (Column("only", tr("Seen by it alone"), float, _share), ladder[-1] - without),
        (
            Column("candidate", tr("Candidate's feature id"), int, reported=False),
            [None if each < 0 else each for each in result.sites.features[result.wells]],
        ),
    )


def curve(result: Detection) -> Table:
    judged, tested = (
        [result.tally(each, result.judged) for each in result.curve.values()],
        bool(result.aside.any()),
    )
    chances = np.array([(each.chance, *each.interval) for each in judged]).T * (
        1 if tested else np.nan
    )
    labels = {
        "held_out": tr("Seen of those held out"),
        "low95": tr("95% from"),
        "high95": tr("95% to"),
    }
    return Table.of(
        (Column("wells", tr("New wells"), int), result.curve),
        (
            Column("design", tr("Seen of the design's own"), float, _share),
            [result.tally(each, ~result.aside).chance for each in result.curve.values()],
        ),
        *(
            (Column(name, label, float, _share, tested), values)
            for (name, label), values in zip(labels.items(), chances)
        ),
    )


def page(
    sentences: Sequence[str],
    result: Detection,
    table: Table,
    existing: np.ndarray,
    setting: Setting,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page = Page(tr("Leak detection network"), sentences, provenance, progress)
    draw = partial(
        _map, result=result, names=table.values("name"), existing=existing, setting=setting
    )
    page.section(tr("Maps"))
    page.figure(
        partial(draw, values=result.chances(), label=tr("Chance of detection")),
        tr("The new wells, and the chance that a lone well in each cell sees a leak in time."),
    )
    if np.nanmax(escapes := result.escapes()):
        page.figure(
            partial(draw, values=escapes, label=tr("Chance of escape")),
            tr("Where leaks pass that cross the boundary unseen, over all realizations."),
        )
    page.section(tr("New wells"), tr("The shares are of all realizations."))
    page.table(table)
    page.section(tr("What each further well buys"))
    page.figure(
        partial(_charts, result=result),
        tr(
            "The leaks seen by the best design found for each number of wells, and when this "
            "design sees them."
        ),
    )
    page.table(curve(result))
    page.section(
        tr("Method"),
        tr(
            "A well covers a realization if it is above the detection limit there at an earlier "
            "output time than that at which it is above the standard past the boundary. The wells "
            "that cover the most realizations are found by maximal covering, with a bound. The "
            "interval is Clopper and Pearson's."
        ),
    )
    page.note(
        "Hudak, P. F., and H. A. Loaiciga (1992), Water Resources Research 28(3), who describe "
        "the problem of Meyer and Brill."
    )
    page.section(tr("Assumptions"))
    page.bullets(
        [
            tr("A real leak is like those of the ensemble, and starts on its day 0."),
            tr(
                "Every well is sampled at each of the ensemble's times, and sees its cell's "
                "concentration without error."
            ),
            setting.crs,
        ]
    )
    return page.finish()


def _map(
    figure: Any,
    result: Detection,
    names: Sequence[str],
    existing: np.ndarray,
    setting: Setting,
    values: np.ndarray,
    label: str,
) -> None:
    from .maps import Map

    grid = result.arrivals.ensemble.layout.grid.mapped(setting.matrix)
    view = Map(figure, setting, grid.corners)
    view.surface(grid, values, label, linear=True)
    view.contour(
        grid,
        np.where(result.arrivals.known, result.beyond, np.nan),
        0.5,
        tr("Compliance boundary"),
        "dashed",
    )
    view.wells(existing, tr("Existing well"), "s", palette.EXISTING_WELL, 5)
    view.wells(result.sites.points[result.wells], tr("New well"), "o", palette.NEW_WELL, 7, names)
    view.finish()


def _charts(figure: Any, result: Detection) -> None:
    left, right = figure.subplots(1, 2)
    table, times = curve(result), result.arrivals.ensemble.layout.times
    sizes, (own, held, low, high) = (
        table.values("wells"),
        100 * np.array(table.rows, dtype=float)[:, 1:].T,
    )
    chart(left, tr("New wells"), tr("Leaks seen in time (%)")).set_ylim(0, 102)
    left.plot(sizes, own, "-o", color=palette.SERIES[0], markersize=3, label=tr("The design's own"))
    if result.aside.any():
        left.fill_between(sizes, low, high, color=palette.SERIES[1], alpha=0.2, linewidth=0)
        left.plot(
            sizes, held, "-o", color=palette.SERIES[1], markersize=3, label=tr("Held out, with 95%")
        )
    left.axvline(len(result.wells), color=palette.INK, linewidth=0.8)
    left.xaxis.get_major_locator().set_params(integer=True)
    chart(right, tr("Day"), tr("Leaks so far (%)")).set_ylim(0, 102)
    seen = (result.days[:, None] <= times).sum(axis=0) / result.judged.sum()
    crossed = (result.crossing[result.judged, None] <= np.arange(len(times))).mean(axis=0)
    for shares, label, colour in zip(
        (seen, crossed), (tr("Seen in time"), tr("Past the boundary")), palette.SERIES[2:]
    ):
        right.step(
            [min(0, times[0]), *times],
            [0, *(100 * shares)],
            where="post",
            color=colour,
            label=label,
        )
    for axes in (left, right):
        axes.legend(fontsize=8, frameon=False, loc="lower right")
