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
        few = compared.pair_counts() < math.comb(FEWEST_RESULTS, 2)
        trends = [Trend.TOO_FEW if short and at.tested else at for at, short in zip(trends, few)]
    return tests, trends


def fitted(
    series: Sequence[Results], options: TrendOptions, progress: Progress = SILENT
) -> list[Fitted]:
    batch, band = Batch.of(series), (options.band, options.confidence)
    tests, trends = tested(batch, options, Part(progress, 0.0, 0.1))
    squares = options.fit is Fit.LEAST_SQUARES
    plain = batch.halved() if squares else as_compared(batch, options)
    scales, variances = (plain.logged(), plain), [each.variance for each in tests]
    both = [
        [NO_SLOPE] * len(series)
        if squares
        else slopes_of(
            own.by_season(options.seasons.value), variances, options.confidence, progress=part
        )
        for own, part in zip(scales, (Part(progress, 0.1, 0.5), Part(progress, 0.5, 0.9)))
    ]
    fits: list[Fitted] = []
    for own, test, trend, *slopes in zip(batch.spans, tests, trends, *both):
        progress.advance(0.9 + 0.1 * len(fits) / len(series))
        # Activities that scatter about 0 would seem to grow exponentially out of nothing.
        logged = options.logged and not (trend.rising and batch.values[own].min() <= 0)
        days, line, chosen = batch.days[own], None, 0 if logged else 1
        if not trend.tested:
            slopes = [NO_SLOPE, NO_SLOPE]
        elif squares:
            lines = [least_squares(days, each.values[own], *band) for each in scales]
            line, slopes = lines[chosen][0], [slope for _, slope in lines]
        elif not math.isnan(slopes[chosen].slope):
            values, detected = scales[chosen].values[own], scales[chosen].detected[own]
            line = theil_sen_line(days, values, detected, slopes[chosen], *band)
        line = line and replace(line, logged=logged)
        fits.append(Fitted(test, trend, float(days[0]), slopes[0], slopes[1], line))
    return fits
