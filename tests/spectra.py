"""The error of a grid by plain means, to hold the spectral sums against."""

import numpy as np

from gwnet.gwnet_plugin.core.well_grid.layout import GridSite
from gwnet.gwnet_plugin.core.well_grid.mean_plume import Leak, MeanPlume
from gwnet.gwnet_plugin.core.well_grid.outline import Outline
from gwnet.gwnet_plugin.core.well_grid.spectrum import Heterogeneity


def rectangle(length, width):
    ring = np.array([[0, 0], [length, 0], [length, width], [0, width], [0, 0]], dtype=float)
    return Outline.of([ring], 90)


def box_site(lengths, aquifer, gradient, noise=0.0):
    return GridSite(
        rectangle(*lengths[:2]), lengths[2], aquifer, MeanPlume.given(1, gradient), noise
    )


def papers_site(scales=(2, 2, 2), alpha_t=0.01):
    """The paper gives no local dispersivities, and no place for the source: here, 10 m upstream."""
    outline = rectangle(100, 60)
    plume = Leak(np.array([-10.0, 30]), 15, 2, 1, 0.3, 0.05, 0.01, 0.01).over(outline, 30)
    return GridSite(outline, 30, Heterogeneity(1, scales, 10 * alpha_t, alpha_t), plume)


def scc(aquifer, gradient, k):
    """Eqs. 19, 20 and 27, with the sum over both indices."""
    size, scales = sum(each**2 for each in k), aquifer.scales
    sff = aquifer.variance * np.prod(scales) / np.pi**2
    sff = sff / (1 + sum((each * scale) ** 2 for each, scale in zip(k, scales))) ** 2
    drive = sum(gradient[i] * ((i == 0) - k[i] * k[0] / size) for i in range(3))
    spreading = aquifer.alpha_l * k[0] ** 2 + aquifer.alpha_t * (k[1] ** 2 + k[2] ** 2)
    return drive**2 * sff / (k[0] ** 2 + spreading**2)


def lattice_sum(aquifer, gradient, lengths, spacings, reach, printed=False):
    numbers = np.arange(1 if printed else -reach, reach + 1)
    with np.errstate(invalid="ignore", divide="ignore"):
        terms = scc(aquifer, gradient, np.ix_(*(2 * np.pi * numbers / each for each in spacings)))
    return (8 if printed else (2 * np.pi) ** 3) * np.nansum(terms) / np.prod(lengths)


def direct_integral(aquifer, gradient, lengths, spacings, periods, order):
    """Eq. 6 with the filter of eq. 21, by Gauss's rule on every lobe out to so many periods."""
    roots, weights = np.polynomial.legendre.leggauss(order)
    axes = []
    for length, spacing in zip(lengths, spacings):
        count = round(length / spacing)
        ends = np.append([0, *2.0 ** np.arange(-7, 0)], np.arange(1, count * (periods + 0.5)))
        halves = np.diff(2 * np.pi / length * ends)[:, None] / 2
        k = (2 * np.pi / length * ends[:-1, None] + halves * (roots + 1)).ravel()
        sampled = np.sin(k * length / 2) / (count * np.sin(k * spacing / 2))
        axes.append((k, 2 * (halves * weights).ravel(), np.sinc(k * length / 2 / np.pi), sampled))
    (k2, k3), total = np.ix_(axes[1][0], axes[2][0]), 0.0
    widths, true, sampled = (np.outer(axes[1][at], axes[2][at]) for at in (1, 2, 3))
    for k1, width, own_true, own_sampled in zip(*axes[0]):
        density = sum(scc(aquifer, each, (k1, k2, k3)) for each in np.diag(gradient) if each.any())
        total += width * (widths * (own_true * true - own_sampled * sampled) ** 2 * density).sum()
    return total


def simulated_plumes(aquifer, gradient, sides, cells, count):
    """Yield c′ in periodic random aquifers, from the linearised equations of flow and transport."""
    draw, steps = np.random.default_rng(0), np.divide(sides, cells)
    k = np.ix_(*(2 * np.pi * np.fft.fftfreq(n, step) for n, step in zip(cells, steps)))
    size = sum(each**2 for each in k)
    size[0, 0, 0] = np.inf
    spread = 1 + sum((each * scale) ** 2 for each, scale in zip(k, aquifer.scales))
    amplitude = np.sqrt(8 * np.pi * aquifer.variance * np.prod(aquifer.scales) / steps.prod())
    head = -1j * k[0] / size  # ∇²h = ∂f/∂x₁
    flux = [(axis == 0) - 1j * k[axis] * head for axis in range(3)]  # q′ = f e₁ − ∇h
    carried = 1j * k[0] + aquifer.alpha_l * k[0] ** 2 + aquifer.alpha_t * (k[1] ** 2 + k[2] ** 2)
    carried[0, 0, 0] = np.inf
    response = -sum(g * q for g, q in zip(gradient, flux)) / carried * amplitude / spread
    half = response[..., : cells[2] // 2 + 1]
    for _ in range(count):
        yield np.fft.irfftn(half * np.fft.rfftn(draw.normal(size=cells)), cells, (0, 1, 2))
