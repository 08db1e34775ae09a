"""A grid's error index, as tables and in plain words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.setting import Setting
from ...core.spacing.design import FAIR, ROUGH, Layout
from ...core.spacing.outline import counts
from ...core.spacing.variance import Formula
from ...core.table import Column, Table
from ...core.text import percent, ranked_names, rounded, tr
from .wells import well_table

if TYPE_CHECKING:
    from ...core.spacing.thiessen import Thiessen

_UNEVEN = 1.25


@dataclass(frozen=True, eq=False)
class Plan:
    """A layout with its names. Existing wells have a `thiessen`."""

    layout: Layout
    setting: Setting
    source: np.ndarray
    names: Sequence[str]
    thiessen: Thiessen | None = None

    @classmethod
    def named(cls, layout: Layout, setting: Setting, source: np.ndarray, prefix: str) -> Plan:
        return cls(layout, setting, source, ranked_names(prefix, len(layout.wells)))

    @property
    def points(self) -> np.ndarray:
        return self.layout.site.outline.to_site(self.layout.wells)

    @property
    def depths(self) -> str:
        return " ".join(f"{each:.5g}" for each in self.layout.depths)

    @cached_property
    def gaps_index(self) -> float | None:
        """The index of a grid whose gaps are those of the existing wells."""
        if self.thiessen is None:
            return None
        layout, site = self.layout, self.layout.site
        wider = np.minimum(np.append(self.thiessen.spreads, layout.spacings[2]), site.lengths)
        return site.index(layout.brief.formula, wider, len(layout.wells))

    def wells(self) -> Table:
        layout, count = self.layout, len(self.names)
        return well_table(
            self.names,
            layout.wells,
            layout.site.outline,
            self.setting,
            (Column("screens", tr("Screens"), int), [len(layout.depths)] * count),
            (
                Column("depths", tr("Depths of the screens"), str, reported=False),
                [self.depths] * count,
            ),
            (Column("top", tr("Highest screen"), float, rounded), [layout.depths[0]] * count),
            (Column("bottom", tr("Lowest screen"), float, rounded), [layout.depths[-1]] * count),
            self._areas(),
        )

    def areas(self) -> Table:
        return Table.of((Column("name", tr("Well"), str), self.names), self._areas())

    def formulas(self) -> Table:
        layout = self.layout
        return Table.of(
            (Column("", tr("Formula"), str), [each.label for each in Formula]),
            (Column("", tr("Standard error"), float, rounded), map(layout.deviation, Formula)),
            (Column("", tr("Error index (%)"), float, rounded), map(layout.indices.get, Formula)),
        )

    def axes(self) -> Table:
        layout, site = self.layout, self.layout.site
        return Table.of(
            (Column("", "", str), [tr("Along the flow"), tr("Across the flow"), tr("Vertical")]),
            (Column("", tr("Extent"), float, rounded), site.lengths),
            (Column("", tr("Spacing"), float, rounded), layout.spacings),
            (Column("", tr("Samples"), int), map(counts, site.lengths, layout.spacings)),
            (Column("", tr("Correlation scale"), float, rounded), site.aquifer.scales),
            (Column("", tr("Gradient (root mean square)"), float, rounded), site.plume.gradient),
        )

    def numbers(self) -> dict[str, Any]:
        layout = self.layout
        return {
            "ERROR_SD": layout.deviation(layout.brief.formula),
            "ERROR_INDEX": layout.index,
            **{f"{each.name}_INDEX": value for each, value in layout.indices.items()},
            **{f"SPACING_{axis}": each for axis, each in enumerate(layout.spacings, 1)},
            "GAPS_INDEX": self.gaps_index,
            "SPACING_RATIO": layout.spacings[0] / layout.spacings[1],
            "WELL_COUNT": len(layout.wells),
            "SCREEN_COUNT": len(layout.depths),
            "TOTAL_COST": layout.cost,
            "MEAN_CONCENTRATION": layout.site.plume.mean,
        }

    def finding(self) -> list[str]:
        layout, brief = self.layout, self.layout.brief
        grid = {
            "wells": len(layout.wells),
            "along": rounded(layout.spacings[0]),
            "across": rounded(layout.spacings[1]),
            "unit": self.setting.unit,
            "screens": len(layout.depths),
        }
        sentences = [
            tr(
                "The {wells} existing well(s) are like a grid of {along} {unit} along the flow by "
                "{across} across it, with {screens} screen(s) each.",
                **grid,
            )
            if self.thiessen
            else tr(
                "The grid has {wells} well(s), {along} {unit} apart along the flow and {across} "
                "across it, with {screens} screen(s) each. It costs {cost}.",
                cost=layout.cost,
                **grid,
            ),
            tr(
                "It measures the mean concentration of {mean} with a standard error of {error}, "
                "which is an error index of {index}% ({formula}).",
                mean=rounded(layout.site.plume.mean),
                error=rounded(layout.deviation(brief.formula)),
                index=rounded(layout.index),
                formula=brief.formula.label.lower(),
            ),
        ]
        if brief.formula is Formula.COMPLETE:
            exact = rounded(layout.indices[Formula.EXACT])
            sentences[-1] += " " + tr("By the exact filter integral it is {index}%.", index=exact)
        if brief.target and brief.formula is Formula.COMPLETE and layout.flattered:
            sentences[0] += " " + tr("It reaches the target only by a sum that does not hold here.")
        elif brief.target and layout.tried > 1:
            sentences.append(
                tr(
                    "It is the cheapest that reaches {target}%, of the {count} grids within the "
                    "limits.",
                    target=float(brief.target),
                    count=float(layout.tried),
                )
            )
        elif layout.tried > 1:
            sentences.append(
                tr(
                    "It has the least error of the {count} grids within the limits.",
                    count=float(layout.tried),
                )
            )
        if layout.confirmed:
            sentences[-1] += " " + tr("Each was judged by the larger of those two figures.")
        return sentences

    def cautions(self) -> list[str]:
        layout, sentences = self.layout, []
        exact, site = layout.indices[Formula.EXACT], layout.site
        if layout.brief.formula is Formula.PRINTED:
            sentences.append(
                tr(
                    "The printed formula understates the error. The complete sum gives {index}%.",
                    index=rounded(layout.indices[Formula.COMPLETE]),
                )
            )
        elif not 1 / ROUGH < exact / layout.index < ROUGH:
            sentences.append(
                tr(
                    "The complete sum is rough here: its Dirac comb needs more samples along each "
                    "axis. Trust the exact filter integral, which gives {index}% for this grid. "
                    "FORMULA can make it the only one used.",
                    index=rounded(exact),
                )
            )
        if (bias := layout.bias) is not None and abs(bias) > max(layout.index, 1.0):
            sentences.append(
                tr(
                    "The index counts only the aquifer's heterogeneity. These samples are also too "
                    "sparse for the plume's own shape: without any heterogeneity, their mean would "
                    "be off by {bias}%. Use closer spacings, or a domain that fits the plume.",
                    bias=rounded(bias, 2),
                )
            )
        if site.outline.fill < 0.5:
            sentences.append(
                tr(
                    "The domain fills only {share} of its box along the flow, and every formula "
                    "takes it for a box. The real error may be several times larger. Split the "
                    "domain into compact parts.",
                    share=percent(100 * site.outline.fill, 0),
                )
            )
        if self.thiessen and self.thiessen.unevenness > _UNEVEN:
            sentences.append(
                tr(
                    "The wells are uneven, so the equivalent grid flatters them. Their gaps are "
                    "like those of a grid of {along} by {across}, whose index is {index}%.",
                    along=rounded(self.thiessen.spreads[0]),
                    across=rounded(self.thiessen.spreads[1]),
                    index=rounded(self.gaps_index or 0.0),
                )
            )
        expected = site.outline.area / layout.spacings[:2].prod()
        if len(layout.wells) < FAIR * expected:
            sentences.append(
                tr(
                    "The domain holds {count} of this grid's wells, where its area implies "
                    "{expected}. The real error is larger than the figure.",
                    count=len(layout.wells),
                    expected=rounded(expected),
                )
            )
        for axis, (given, used) in enumerate(zip(layout.brief.spacings, layout.spacings), 1):
            if given and given > 1.01 * used and not (self.thiessen and axis < 3):
                sentences.append(
                    tr(
                        "SPACING_{axis} is more than the site's extent, so {used} is used.",
                        axis=axis,
                        used=rounded(used),
                    )
                )
        return sentences

    def _areas(self) -> tuple[Column, Any]:
        cell = [self.layout.spacings[:2].prod()] * len(self.names)
        column = Column("area", tr("Area that it stands for"), float, rounded)
        return column, self.thiessen.areas if self.thiessen else cell
