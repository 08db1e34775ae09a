"""The test, class, slopes and line of many series, by the user's options."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..progress import SILENT, Part, Progress
from .batch import Batch, Results
from .classes import FEWEST_RESULTS, Trend, classes_of
from .kendall import MannKendall, mann_kendalls
from .line import Line, least_squares, theil_sen_line
from .options import Fit, NonDetects, Seasons, TrendOptions
from .slopes import NO_SLOPE, Slope, slopes_of


@dataclass(frozen=True)
class Fitted:
    """`slope` is of ln c, and `rate` of c. The `line` starts on the day `first`."""

    test: MannKendall
    trend: Trend
    first: float
    slope: Slope
    rate: Slope
    line: Line | None


def as_compared(batch: Batch, options: TrendOptions) -> Batch:
    return batch.halved() if options.non_detects is NonDetects.HALF_LIMIT else batch


def tested(
    batch: Batch, options: TrendOptions, progress: Progress = SILENT
) -> tuple[list[MannKendall], list[Trend]]:
    """A seasonal test needs as many pairs within seasons as the shortest plain test has."""
    compared = as_compared(batch, options).by_season(options.seasons.value)
    tests = mann_kendalls(compared, options.p_value, progress)
    trends = classes_of(batch, tests)
    if options.seasons is not Seasons.NONE:
        few = (compared.pair_counts() < math.comb(FEWEST_RESULTS, 2)).tolist()
        trends = [Trend.TOO_FEW if short and at.tested else at for at, short in zip(trends, few)]
    return tests, trends


def fitted(
    series: Sequence[Results], options: TrendOptions, progress: Progress = SILENT
) -> list[Fitted]:
    batch = Batch.of(series)
    tests, trends = tested(batch, options, Part(progress, 0.0, 0.1))
    plain = batch.halved() if options.fit is Fit.LEAST_SQUARES else as_compared(batch, options)
    fits = [
        _lines(own, tests, trends, options, Part(progress, start, start + 0.45), logged)
        for own, start, logged in ((plain.logged(), 0.1, True), (plain, 0.55, False))
    ]
    return [
        Fitted(test, trend, float(own.days[0]), slope, rate, of_logs if options.logged else line)
        for own, test, trend, (of_logs, slope), (line, rate) in zip(series, tests, trends, *fits)
    ]


def _lines(
    batch: Batch,
    tests: Sequence[MannKendall],
    trends: Sequence[Trend],
    options: TrendOptions,
    progress: Progress,
    logged: bool,
) -> list[tuple[Line | None, Slope]]:
    slopes, band = [NO_SLOPE] * len(tests), (options.band, options.confidence)
    if options.fit is Fit.THEIL_SEN:
        seasons, variances = batch.by_season(options.seasons.value), [at.variance for at in tests]
        slopes = slopes_of(seasons, variances, options.confidence, FEWEST_RESULTS, progress)
    lines: list[tuple[Line | None, Slope]] = []
    for own, trend, slope in zip(batch.spans, trends, slopes):
        progress.advance(1.0)
        line, days = None, batch.days[own]
        if not trend.tested:
            slope = NO_SLOPE
        elif options.fit is Fit.LEAST_SQUARES and batch.detected[own].any():
            line, slope = least_squares(days, batch.values[own], *band)
        elif logged == options.logged and not math.isnan(slope.slope):
            line = theil_sen_line(days, batch.values[own], batch.detected[own], slope, *band)
        lines.append((line and replace(line, logged=logged), slope))
    return lines
