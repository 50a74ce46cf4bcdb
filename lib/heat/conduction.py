"""Conduction through layers, step by step in time. Nothing here checks its arguments.

Each node owns the material that is nearer to it than to its neighbours. Nodes lie on
every edge and on every plane between layers, so a face needs no extrapolation.
"""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from lib.common.checks import ConvergenceError, Floats
from lib.heat.layers import Layer

_RADIAL_CELLS = 20
# Axial cells are finest within this share of the depth that the heat will reach,
_SKIN = 0.3
# and beyond it they grow by a factor of e in this many cells.
_CELLS_PER_FOLD = 8


class Chain:
    """Nodes in a row, each with a capacity, a link to the next and a loss to zero.

    A field holds one temperature for each node, or a row of them for each of many like
    chains.
    """

    def __init__(
        self, capacity: Floats, links: Floats, cooling: Floats | float = 0.0
    ) -> None:
        self.capacity, self._minus_links = capacity, -links
        self._leaving = 2 * owned(links) + cooling

    def implicit(
        self, field: Floats, step: float, source: Floats | float = 0.0
    ) -> Floats:
        """The field after a backward Euler step, while the nodes gain `source`."""
        storage = self.capacity / step
        diagonal, known = storage + self._leaving, storage * field + source
        *_, solution, failed = scipy.linalg.lapack.dptsv(
            diagonal, self._minus_links, known.T, overwrite_d=True, overwrite_b=True
        )
        if failed:
            raise ConvergenceError(
                "a time step is too long for the heat to be followed"
            )
        return solution.T


def owned(cells: Floats) -> Floats:
    """What each node owns of a row of cells: half of the cell on either side."""
    nodes = np.zeros((len(cells) + 1, *cells.shape[1:]))
    nodes[:-1] = cells
    nodes[1:] += cells
    return nodes / 2


def radial_grid(
    r_inner: float, r_outer: float, resolution: int
) -> tuple[Floats, Floats]:
    """The radius of each node, and the area of face that it owns."""
    even = np.linspace(0, 1, _RADIAL_CELLS * resolution + 1)
    # Closer at the two edges, where insulation bends the temperature profile.
    graded = even - 0.7 * np.sin(2 * np.pi * even) / (2 * np.pi)
    radius = np.interp(graded, (0, 1), (r_inner, r_outer))
    walls = np.r_[r_inner, (radius[1:] + radius[:-1]) / 2, r_outer]
    return radius, np.pi * np.diff(walls**2)


class LayeredRing:
    """The grid of one friction pair, graded for heating that lasts about `duration`.

    Fields are indexed [radius, position]. A step has three stages, each of which
    conducts in one direction only and conserves heat: half a step at the rate of the
    last `radial_sweep`, a whole `axial_sweep`, and half a step of `radial_sweep`. The
    implicit half and the next explicit one make one Crank–Nicolson sweep. Giving each
    half such a sweep of its own would let long steps ring.
    """

    def __init__(
        self,
        radius: Floats,
        area: Floats,
        layers: Sequence[Layer],
        interface: int,
        duration: float,
        resolution: int,
        cooling: float = 0.0,
    ) -> None:
        self.radius = radius
        before = _cell_widths(layers[interface - 1 :: -1], duration, resolution)
        after = _cell_widths(layers[interface:], duration, resolution)
        widths = [cells[::-1] for cells in reversed(before)] + after
        width = np.concatenate(widths)
        self.position = np.r_[0, np.cumsum(width)]
        self.face = sum(map(len, before))

        # How much of each layer's thickness each node owns: [position, layer].
        owner = np.repeat(np.arange(len(layers)), [len(cells) for cells in widths])
        share = owned(np.eye(len(layers))[owner] * width[:, None])
        conductivity = np.array([layer.conductivity for layer in layers])
        self.layer_weights = share / share.sum(axis=0)
        self.capacity = share @ [x.density * x.specific_heat for x in layers]  # J/m²K

        at_face = np.eye(len(self.position))[self.face]
        links = conductivity[owner] / width
        self._axial = Chain(self.capacity, links, cooling * at_face)
        # Every radial line has the same modes, which decay as fast as it diffuses.
        links, root = np.pi * (radius[1:] + radius[:-1]) / np.diff(radius), area**0.5
        rates, modes = scipy.linalg.eigh_tridiagonal(
            2 * owned(links) / area, -links / (root[1:] * root[:-1])
        )
        # The first mode is the mean, which must lose nothing however long the step.
        self._rates = np.outer(rates[1:], share @ conductivity / self.capacity)
        self._to_modes = modes[:, 1:].T * root
        self._to_nodes = modes[:, 1:] / root[:, None]

    def radial_sweep(self, field: Floats, step: float) -> Floats:
        """The field after `step` seconds of radial conduction, taken implicitly."""
        decay = self._rates * step
        lost = self._to_modes.dot(field) * decay / (decay + 1)
        return field - self._to_nodes.dot(lost)

    def axial_sweep(self, field: Floats, step: float, flux: Floats) -> Floats:
        """Crank and Nicolson's axial step, while the face gains flux - cooling × T."""
        source = np.zeros(field.shape)
        source[:, self.face] = flux
        return 2 * self._axial.implicit(field, step / 2, source) - field


def _cell_widths(
    layers: Sequence[Layer], duration: float, resolution: int
) -> list[Floats]:
    """The cells of each layer, listed away from the sliding plane.

    Depth is counted in units of √(a t), so that an insulator gets thinner cells.
    """
    widths, start = [], _SKIN
    for layer in layers:
        reach = math.sqrt(layer.diffusivity * duration)
        end = start + layer.thickness / reach
        cells = max(2, math.ceil(_CELLS_PER_FOLD * math.log(end / start))) * resolution
        growth = (end / start) ** (np.arange(cells) / cells)
        widths.append(layer.thickness * growth / growth.sum())
        start = end
    return widths
