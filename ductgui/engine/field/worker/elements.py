"""Lagrange finite elements on layered columns, for −∇·(k∇u) = source with a coefficient that changes sharply."""

from collections.abc import Callable
from functools import cache
from typing import Any

import ngsolve as ng
import numpy as np
from numpy.polynomial import legendre
from pyngcore import Array_D_S, Array_I_S

from ductgui.engine.core.lazy import lazy
from ductgui.engine.core.numeric import Array, Values, dot
from ductgui.engine.field.worker.columns import LinedMesh

NO_SLIP = 1e30
"""A wall conductance that holds u at zero. Times u there, it gives the flux."""
_WHOLE = np.array([0.0, 1.0])


@cache
def _nodes(order: int) -> Array:
    """Gauss and Lobatto's, from 0 to 1."""
    return np.asarray((np.r_[-1, legendre.Legendre.basis(order).deriv().roots(), 1] + 1) / 2)


def _basis(order: int, x: Array, derivative: int = 0) -> Array:
    """Indexed [point, node]."""
    series = np.linalg.inv(legendre.legvander(2 * _nodes(order) - 1, order))
    return np.asarray(legendre.legval(2 * x - 1, legendre.legder(series, derivative, 2)).T)


@cache
def _reference(order: int) -> tuple[Array, Array, Array]:
    """Gauss points and weights on 0 to 1; and on their square [point, node], the basis and its slopes by t and s."""
    x, weights = legendre.leggauss(order + 1)
    value, slope = (_basis(order, (x + 1) / 2, derivative) for derivative in (0, 1))
    return (x + 1) / 2, weights / 2, np.array([np.kron(value, value), np.kron(slope, value), np.kron(value, slope)])


class Elements:
    """Values "at points" are arrays [element, Gauss point]. The layers of the lining come first."""

    def __init__(self, mesh: LinedMesh, breaks: Array, order: int) -> None:
        """`breaks` are the t of the layers' boundaries, from 0 to 1."""
        self.mesh, self.breaks, self.order = mesh, breaks, order
        self._lattices = lining, core = mesh.node_numbers(order * (len(breaks) - 1), order)
        rows = order * np.arange(len(breaks) - 1)[:, None] + np.arange(order + 1)
        size = (order + 1) ** 2
        self.nodes = np.r_[lining[:, rows].reshape(-1, size), core.reshape(-1, size)]
        self.count = int(self.nodes.max()) + 1

        x, weights, self._shapes = _reference(order)
        parts = []
        for columns, ends in ((mesh.lining, breaks), (mesh.core, _WHOLE)):
            depth = np.diff(ends)[:, None]
            points, by_t, by_s = columns.map((ends[:-1, None] + depth * x).ravel(), x)
            parts.append([part.reshape(-1, size) for part in (points, by_t * np.repeat(depth, len(x))[:, None], by_s)])
        self.points, self._by_t, self._by_s = (np.concatenate(pair) for pair in zip(*parts, strict=True))
        self.jacobian = dot(1j * self._by_s, self._by_t)
        self.weights = self.jacobian * np.kron(weights, weights)
        self.load = self.load_of(1.0)

    def load_of(self, at_points: Values) -> Array:
        """The integral of each node's function, times a quantity."""
        return np.bincount(self.nodes.ravel(), ((self.weights * at_points) @ self._shapes[0]).ravel())

    def at_points(self, nodal: Array) -> Array:
        return np.asarray(nodal[self.nodes] @ self._shapes[0].T)

    def slope_at_points(self, nodal: Array) -> Array:
        by_t, by_s = (nodal[self.nodes] @ shape.T for shape in self._shapes[1:])
        return np.asarray(np.abs(by_t * self._by_s - by_s * self._by_t) / self.jacobian)

    def on_lattice(self, nodal: Array, t: Array, s: Array) -> tuple[Array, Array]:
        """Values [column, t, s] on the lining, and [column, s, s] on the core."""
        order, layer = self.order, np.minimum(np.searchsorted(self.breaks, t, "right"), len(self.breaks) - 1) - 1
        upward, across = np.zeros((len(t), self._lattices[0].shape[1])), _basis(order, s)
        within = _basis(order, (t - self.breaks[layer]) / np.diff(self.breaks)[layer])
        within[t == 0, 1:] = 0  # exactly, since values on a wall may be tiny beside those above it
        np.put_along_axis(upward, order * layer[:, None] + np.arange(order + 1), within, axis=1)
        return upward @ nodal[self._lattices[0]] @ across.T, across @ nodal[self._lattices[1]] @ across.T

    @lazy
    def wall_lengths(self) -> Array:
        return self.lengths_of(np.ones(len(self.mesh.lining)))

    def lengths_of(self, columns: Array) -> Array:
        """The length of wall that each node stands for, under the columns that a mask marks."""
        x, weights, _ = _reference(self.order)
        lengths = np.abs(self.mesh.lining.map(_WHOLE[:1], x[:1])[2][:, 0]) * (weights @ _basis(self.order, x))
        return np.bincount(self._lattices[0][:, 0].ravel(), (lengths * columns[:, None]).ravel(), self.count)

    def conduction(self, direction: Array | None = None) -> Array:
        """[element, tt/ts/ss, point] for a unit coefficient that acts every way, or along unit directions only."""
        by_t, by_s = self._by_t, self._by_s
        if direction is not None:
            by_t, by_s = dot(1j * direction, by_t), dot(1j * direction, by_s)
        products = np.stack([dot(by_s, by_s), -dot(by_s, by_t), dot(by_t, by_t)], axis=1)
        return np.asarray(products * (self.weights / self.jacobian**2)[:, None])

    def solve(self, conduction: Array, wall_conductance: float, source: Values) -> Array:
        """Nodal values, where the flux into each wall is its conductance times the value there."""
        return self.solver(conduction, wall_conductance * self.wall_lengths)(source * self.load)

    def solver(self, conduction: Array, diagonal: Array, sink: Array | None = None) -> Callable[[Array], Array]:
        """From a load to nodal values, until the next solver is made. A sink, at points, takes so much times u."""
        self._system.factorise(conduction, diagonal, None if sink is None else sink * self.weights)
        return self._system.solve

    @lazy
    def _system(self) -> "_System":
        return _System(self.nodes, *self._shapes)


class _System:
    """The lower half of one sparse matrix, whose pattern and ordering serve every solve."""

    def __init__(self, nodes: Array, value: Array, by_t: Array, by_s: Array) -> None:
        count = int(nodes.max()) + 1
        i, j = np.tril_indices(nodes.shape[1])
        mixed = by_t[:, i] * by_s[:, j] + by_s[:, i] * by_t[:, j]
        self._products = np.r_[by_t[:, i] * by_t[:, j], mixed, by_s[:, i] * by_s[:, j]]
        self._overlaps = value[:, i] * value[:, j]
        high, low = np.maximum(nodes[:, i], nodes[:, j]), np.minimum(nodes[:, i], nodes[:, j])
        # Where a side is a single point two of an element's nodes are one, and both halves land on the diagonal.
        self._doubled = np.flatnonzero((high == low) & (i != j))
        entries, self._places = np.unique((high * count + low).ravel(), return_inverse=True)
        row, column = np.divmod(entries, count)
        self._diagonal = np.flatnonzero(row == column)
        triplets = Array_I_S(len(row)), Array_I_S(len(row)), Array_D_S(len(row))
        for array, values in zip(triplets, (row, column, 1.0), strict=True):
            array.NumPy()[:] = values
        # NGSolve names this class by the compiler's word for a double, which differs on Windows.
        sparse = getattr(ng.la, "SparseMatrixd", None) or ng.la.SparseMatrixdouble
        self._matrix = sparse.CreateFromCOO(*triplets, count, count)
        self._factors: Any = None

    def factorise(self, conduction: Array, diagonal: Array, sink: Array | None) -> None:
        parts = (conduction.reshape(len(conduction), -1) @ self._products).ravel()
        if sink is not None:
            parts += (sink @ self._overlaps).ravel()
        parts[self._doubled] *= 2
        values = self._matrix.AsVector().FV().NumPy()
        values[:] = np.bincount(self._places, parts)
        values[self._diagonal] += diagonal
        if self._factors is None:
            self._factors = self._matrix.Inverse(inverse="sparsecholesky")
        else:
            self._factors.Update()

    def solve(self, load: Array) -> Array:
        given, found = self._matrix.CreateColVector(), self._matrix.CreateColVector()
        given.FV().NumPy()[:] = load
        found.data = self._factors * given
        return np.array(found.FV().NumPy())
