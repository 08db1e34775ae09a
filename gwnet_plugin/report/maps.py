"""A map in a report: a raster, the site's outlines, wells, a scale bar and a legend.

This module needs matplotlib, so it is imported only as `figures.site_map` draws.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colors, patches, patheffects, ticker
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from ..core import palette
from ..core.grid import Grid
from ..core.legend import log_floor
from ..core.setting import Setting
from ..core.text import number, tr
from .figures import WIDTH, literal, log_ticks

_MOST_PIXELS = 1200
_MOST_LABELS = 60
_HALO = [patheffects.withStroke(linewidth=2.2, foreground="white")]


def _shading(
    values: np.ndarray, ramp: Sequence[str], linear: bool
) -> tuple[np.ndarray, dict[str, Any]]:
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    shades = colors.LinearSegmentedColormap.from_list("ramp", ramp)
    if not linear and (floor := log_floor(values)):
        return np.maximum(values, floor), {"cmap": shades, "norm": colors.LogNorm(floor, high)}
    return values, {"cmap": shades, "norm": colors.Normalize(low, high)}


class Map:
    """Shows the ground around the points `focus`. Call `finish` last."""

    def __init__(self, figure: Any, setting: Setting, focus: np.ndarray) -> None:
        self.figure, self.setting, self.axes = figure, setting, figure.subplots()
        self._legend: list[Any] = []
        middle = (focus.min(axis=0) + focus.max(axis=0)) / 2
        width, height = np.ptp(focus, axis=0) + 0.1 * (np.ptp(focus, axis=0).max() or 1000.0)
        shape = float(np.clip(height / width, 0.4, 0.95))
        width = max(width, height / shape)
        self._half = np.array([width, width * shape]) / 2
        self._view = np.array([middle - self._half, middle + self._half])
        figure.set_size_inches(WIDTH, (WIDTH - 0.9) * shape + 1.0)

    def _image(self, grid: Grid, values: np.ndarray, **look: Any) -> Any:
        step = math.ceil(max(grid.shape) / _MOST_PIXELS)
        placement = Affine2D.from_values(*grid.axes.ravel(), *grid.origin) + self.axes.transData
        extent = (0, grid.shape[1], grid.shape[0], 0)
        image = self.axes.imshow(
            values[::step, ::step], extent=extent, origin="upper", interpolation="nearest", **look
        )
        image.set_transform(placement)
        return image

    def classes(self, grid: Grid, values: np.ndarray, legend: Sequence[tuple[str, str]]) -> None:
        """Draw a raster whose values number the entries of `legend`; any other value is blank."""
        colours = colors.ListedColormap([colour for _, colour in legend])
        shown = np.ma.masked_greater_equal(values, len(legend))
        self._image(grid, shown, cmap=colours, vmin=-0.5, vmax=len(legend) - 0.5)
        self._legend += [patches.Patch(color=colour, label=label) for label, colour in legend]

    def surface(
        self,
        grid: Grid,
        values: np.ndarray,
        label: str,
        ramp: Sequence[str] = palette.CONCENTRATION,
        linear: bool = False,
        like: np.ndarray | None = None,
    ) -> None:
        """Draw a raster with a colour bar, on a log scale where its values are skewed.

        The scale is that which suits the values `like`, so that several maps can share one.
        """
        look = _shading(values if like is None else like, ramp, linear)[1]
        self._colour_bar(self._image(grid, np.maximum(values, look["norm"].vmin), **look), label)

    def outline(self, rings: Sequence[np.ndarray], label: str) -> None:
        self._outline(rings, label, edgecolor=palette.RETIRED_WELL, linewidth=1.4, linestyle="--")

    def contour(self, grid: Grid, values: np.ndarray, level: Any, label: str, line: str) -> None:
        """Draw where a raster crosses a level, or several, in one of matplotlib's line styles."""
        if min(grid.shape) > 1 and np.nanmin(values) < np.min(level) < np.nanmax(values):
            x, y = grid.centres(np.arange(grid.size)).T.reshape(2, *grid.shape)
            look = {"colors": palette.INK, "linewidths": 1.0, "linestyles": line}
            self.axes.contour(x, y, values, np.ravel(level), **look)
            self._legend += self.axes.plot([], [], color=palette.INK, lw=1, ls=line, label=label)

    def values(
        self, points: np.ndarray, values: np.ndarray, label: str, names: Sequence[str]
    ) -> None:
        """Draw points coloured by their values, the highest on top."""
        order = np.argsort(values)
        shown, look = _shading(values[order], palette.CONCENTRATION, linear=False)
        dots = self.axes.scatter(
            *points[order].T,
            60 if len(points) < 60 else 22,
            shown,
            edgecolors=palette.INK,
            linewidths=0.5,
            **look,
        )
        self._colour_bar(dots, label)
        self._name(points, names if len(names) <= 30 else ())

    def _colour_bar(self, drawn: Any, label: str) -> None:
        bar = self.figure.colorbar(drawn, shrink=0.7, pad=0.02)
        bar.set_label(literal(label), fontsize=9)
        if isinstance(drawn.norm, colors.LogNorm):
            bar.ax.yaxis.set_major_formatter(ticker.FuncFormatter(lambda value, _: number(value)))
            lowest, highest = drawn.get_clim()
            if highest < 100 * lowest:
                log_ticks(bar.ax.yaxis)
        bar.ax.tick_params(labelsize=8)
        self.figure.set_figheight(self.figure.get_figheight() * 0.9)

    def wells(
        self,
        points: np.ndarray,
        label: str,
        marker: str,
        colour: str,
        size: float,
        names: Sequence[str] = (),
    ) -> None:
        if not self._in_view(points).any():
            return
        look = {"color": colour, "markeredgecolor": palette.INK, "markeredgewidth": 0.8}
        self._legend += self.axes.plot(
            *points.T, marker, markersize=size, label=label, zorder=4, **look
        )
        self._name(points, names)

    def existing_wells(self, points: np.ndarray, size: float, names: Sequence[str] = ()) -> None:
        self.wells(points, tr("Existing well"), "s", palette.EXISTING_WELL, size, names)

    def new_wells(self, points: np.ndarray, size: float, names: Sequence[str]) -> None:
        self.wells(points, tr("New well"), "o", palette.NEW_WELL, size, names)

    def _name(self, points: np.ndarray, names: Sequence[str]) -> None:
        for name, point in zip(names[:_MOST_LABELS], points):
            text = self.axes.annotate(
                literal(name[:24]),
                point,
                (4, 4),
                textcoords="offset points",
                fontsize=7.5,
                weight="bold",
                color=palette.INK,
                path_effects=_HALO,
                zorder=5,
            )
            text.set_in_layout(False)

    def borders(self, rings: Sequence[np.ndarray], label: str) -> None:
        self._outline(rings, label, edgecolor=palette.EXCLUDED, linewidth=0.6)

    def flow(self, direction: np.ndarray) -> None:
        """Draw the direction of flow, a unit vector, in the top left corner."""
        size = 0.07 * self._half[0]
        middle = np.array([self._view[0, 0], self._view[1, 1]]) + size * np.array([1.3, -1.3])
        arrow = {"arrowstyle": "-|>", "color": palette.ACCENT, "lw": 1.5}
        self.axes.annotate(
            "", middle + size * direction, middle - size * direction, arrowprops=arrow, zorder=6
        )
        self.axes.text(
            *middle,
            tr("Flow"),
            fontsize=8,
            color=palette.ACCENT,
            ha="center",
            va="bottom",
            path_effects=_HALO,
            zorder=7,
        )

    def arrows(self, points: np.ndarray, directions: np.ndarray, label: str) -> None:
        """Draw an arrow from each point; a direction of length 1 is a twentieth of the map."""
        steps = 0.1 * self._half[0] * directions
        look = {"angles": "xy", "scale_units": "xy", "scale": 1, "width": 0.003, "zorder": 3}
        self.axes.quiver(*points.T, *steps.T, color=palette.INK, **look)
        self._legend += self.axes.plot([], [], " ", marker="$→$", ms=12, c=palette.INK, label=label)

    def circles(self, centres: np.ndarray, radius: float) -> None:
        for centre in centres[:200] if radius < 4 * self._half[0] else ():
            self.axes.add_artist(
                patches.Circle(
                    centre,
                    radius,
                    fill=False,
                    color=palette.INK,
                    linewidth=0.4,
                    alpha=0.55,
                    in_layout=False,
                )
            )

    def finish(self) -> None:
        setting, axes = self.setting, self.axes
        self._outline(setting.domain, tr("Site boundary"), edgecolor=palette.INK, linewidth=1.2)
        self._outline(
            setting.exclusions,
            tr("Closed to drilling"),
            edgecolor=palette.EXCLUDED,
            linewidth=0.6,
            hatch="/////",
        )
        self.wells(setting.supply_wells, tr("Supply well"), "^", palette.SUPPLY_WELL, 7)
        axes.set(xlim=self._view[:, 0], ylim=self._view[:, 1], aspect="equal")
        for axis in (axes.xaxis, axes.yaxis):
            # Stretched coordinates match no layer, so they are not shown.
            axis.set_major_locator(
                ticker.NullLocator() if setting.stretched else ticker.MaxNLocator(5)
            )
        axes.ticklabel_format(style="plain", useOffset=False)
        axes.tick_params(labelsize=7.5, colors=palette.INK)
        self._scale_bar()
        axes.annotate(
            tr("N"),
            (0.965, 0.97),
            (0, -30),
            "axes fraction",
            "offset points",
            ha="center",
            fontsize=9,
            arrowprops={"arrowstyle": "-|>", "color": palette.INK},
            path_effects=_HALO,
        )
        if not self._legend:
            return
        further_rows = (len(self._legend) - 1) // 4
        self.figure.set_figheight(self.figure.get_figheight() + 0.3 * (further_rows + 1))
        axes.legend(
            handles=self._legend,
            loc="upper center",
            bbox_to_anchor=(0.5, -0.05),
            ncol=4,
            fontsize=8,
            frameon=False,
        )

    def _in_view(self, points: np.ndarray) -> np.ndarray:
        return ((points >= self._view[0]) & (points <= self._view[1])).all(axis=1)

    def _outline(self, rings: Sequence[np.ndarray], label: str, **look: Any) -> None:
        if rings:
            path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
            self._legend.append(
                self.axes.add_artist(patches.PathPatch(path, fill=False, label=label, **look))
            )
            self._legend[-1].set_in_layout(False)

    def _scale_bar(self) -> None:
        most = self._half[0] / 2.2
        power = 10.0 ** math.floor(math.log10(most))
        length = power * max(step for step in (0.5, 1, 2, 5) if step * power <= most)
        west, south = self._view[0] + self._half * [0.06, 0.09]
        self.axes.plot(
            [west, west + length],
            [south, south],
            color=palette.INK,
            linewidth=3,
            solid_capstyle="butt",
        )
        text = f"{number(length)} {self.setting.unit}"
        self.axes.annotate(
            text,
            (west + length / 2, south),
            (0, 4),
            textcoords="offset points",
            ha="center",
            fontsize=8,
            path_effects=_HALO,
        )
