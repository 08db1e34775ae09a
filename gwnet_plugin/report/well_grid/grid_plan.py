"""A grid's error index, as tables and in plain words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import percent, ranked_names, rounded, tr
from ...core.well_grid.candidates import free_axes
from ...core.well_grid.layout import FAIR, ROUGH, GridLayout
from ...core.well_grid.outline import counts
from ...core.well_grid.variance import Formula
from ..carried import with_analyte
from .wells import moves, of_exclusions, well_table

if TYPE_CHECKING:
    from ...core.well_grid.thiessen import Thiessen

_UNEVEN = 1.25


@dataclass(frozen=True, eq=False)
class Plan:
    """A layout with its names. Existing wells have a `thiessen`."""

    layout: GridLayout
    setting: Setting
    source: np.ndarray
    names: Sequence[str]
    thiessen: Thiessen | None = None
    analyte: Analyte = UNKNOWN

    @classmethod
    def named(
        cls, layout: GridLayout, setting: Setting, source: np.ndarray, prefix: str, analyte: Analyte
    ) -> Plan:
        return cls(layout, setting, source, ranked_names(prefix, len(layout.wells)), None, analyte)

    @property
    def points(self) -> np.ndarray:
        return self.layout.site.outline.to_site(self.layout.wells)

    @property
    def depths(self) -> str:
        return " ".join(f"{each:.5g}" for each in self.layout.depths)

    @cached_property
    def gaps_index(self) -> float | None:
        """The index of a grid whose gaps are those of the existing wells.

        The exact integral is of the wells themselves, and so counts their gaps already.
        """
        if self.thiessen is None:
            return None
        layout, site = self.layout, self.layout.site
        if layout.options.formula is Formula.EXACT:
            return layout.index
        wider = np.minimum(np.append(self.thiessen.spreads, layout.spacings[2]), site.lengths)
        return site.index(layout.options.formula, wider, len(layout.wells))

    def wells(self) -> Table:
        layout, count = self.layout, len(self.names)
        table = well_table(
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
            moves(layout.placed),
        )
        return with_analyte(table, self.analyte)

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
            "ERROR_SD": layout.deviation(layout.options.formula),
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
        layout, options = self.layout, self.layout.options
        grid = {
            "wells": len(layout.wells),
            "along": rounded(layout.spacings[0]),
            "across": rounded(layout.spacings[1]),
            "unit": self.setting.unit,
            "screens": len(layout.depths),
        }
        if not self.thiessen:
            wells = tr(
                "The grid has {wells} well(s), {along} {unit} apart along the flow and {across} "
                "{unit} apart across it, with {screens} screen(s) each. It costs {cost}.",
                cost=layout.cost,
                **grid,
            )
        elif self.thiessen.unevenness > _UNEVEN and options.formula is Formula.EXACT:
            wells = tr(
                "The {wells} existing wells, with {screens} screen(s) each, are spread unevenly "
                "over the site. They are rated where they stand.",
                **grid,
            )
        else:
            wells = tr(
                "The {wells} existing well(s) are like a grid of {along} {unit} along the flow by "
                "{across} across it, with {screens} screen(s) each.",
                **grid,
            )
        sentences = [
            wells,
            tr(
                "The average of the samples measures the site's mean concentration of {mean} with "
                "a standard error of {error}, which is {index}% of that mean.",
                mean=self.analyte.amount(layout.site.plume.mean),
                error=self.analyte.amount(layout.deviation(options.formula)),
                index=rounded(layout.index),
            ),
            *of_exclusions(layout.placed, self.setting.unit),
        ]
        if options.formula is not Formula.EXACT:
            label = options.formula.label.lower()
            sentences[1] += " " + tr("That is by the formula chosen ({formula}).", formula=label)
        if options.target and options.formula is Formula.COMPLETE and layout.flattered:
            sentences[0] += " " + tr("It reaches the target only by a sum that does not hold here.")
        elif layout.tried > 1:
            sentences.append(
                tr("It is the cheapest grid found that reaches the target.")
                if options.target
                else tr("It is the most accurate grid found for this number of wells.")
            )
            if all(free_axes(layout.site, options)) and min(self._lines) > 1:
                sentences[-1] += " " + tr(
                    "Only grids that cover the site in both directions were considered."
                )
        if layout.confirmed:
            sentences[-1] += " " + tr("Each grid was also checked by the exact integral.")
        return sentences

    def cautions(self) -> list[str]:
        layout = self.layout
        sentences = [] if layout.options.formula is Formula.EXACT else self._of_the_sums()
        if (bias := layout.bias) is not None and abs(bias) > max(layout.index / 2, 1.0):
            sentences.append(
                tr(
                    "The standard error counts only the aquifer's heterogeneity. These wells also "
                    "miss the plume's own shape, so expect their average to be about {factor} "
                    "times the true mean. Use more wells or less excluded ground, or a domain "
                    "that fits the plume.",
                    factor=rounded(1 + bias / 100, 2 if abs(bias) > 20 else 3),
                )
            )
        if layout.tried > 1 and any(
            free and lines == 1
            for free, lines in zip(free_axes(layout.site, layout.options), self._lines)
        ):
            sentences.append(
                tr("So few wells make only one line, which cannot cover the site. Allow more.")
            )
        for axis, (given, used) in enumerate(zip(layout.options.spacings, layout.spacings), 1):
            if given and given > 1.01 * used and not (self.thiessen and axis < 3):
                sentences.append(
                    tr(
                        "SPACING_{axis} is more than the site's extent, so {used} is used.",
                        axis=axis,
                        used=rounded(used),
                    )
                )
        return sentences

    def _of_the_sums(self) -> list[str]:
        """Say where a formula that was chosen for comparison does not hold."""
        layout, sentences = self.layout, []
        exact, site = layout.indices[Formula.EXACT], layout.site
        if layout.options.formula is Formula.PRINTED:
            message = tr(
                "The printed formula understates the error, which is {index}% by the exact "
                "integral. Leave FORMULA unset to use that.",
                index=rounded(exact),
            )
            sentences.append(message)
        elif not 1 / ROUGH < exact / layout.index < ROUGH:
            message = tr(
                "The complete sum is rough here: the error is {index}% by the exact integral. "
                "Leave FORMULA unset to use that.",
                index=rounded(exact),
            )
            sentences.append(message)
        if site.outline.fill < 0.5:
            sentences.append(
                tr(
                    "The domain fills only {share} of its box along the flow, and this formula "
                    "takes it for a box. The real error may be several times larger.",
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
        if len(layout.placed.nodes) < FAIR * expected:
            sentences.append(
                tr(
                    "The domain holds {count} of this grid's wells, where its area implies "
                    "{expected}. The real error is larger than the figure.",
                    count=len(layout.placed.nodes),
                    expected=rounded(expected),
                )
            )
        return sentences

    @property
    def _lines(self) -> list[int]:
        """Count the grid's lines of wells, one behind another and side by side."""
        return [len(np.unique(each)) for each in self.layout.placed.nodes.T]

    def _areas(self) -> tuple[Column, Any]:
        cell = [self.layout.spacings[:2].prod()] * len(self.names)
        column = Column("area", tr("Area that it stands for"), float, rounded)
        return column, self.thiessen.areas if self.thiessen else cell
