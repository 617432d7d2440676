"""The meshes and curves that every program is given."""

from dataclasses import dataclass, field
from functools import cache, cached_property

import inlay
import numpy as np
import triangle

CORNERS = np.array([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])
CENTRE = np.array([0.5, 0.5])
# The band holds the triangles that have a vertex within this many edge lengths of the curve.
BAND_REACH = 2.0


def loop(n: int) -> np.ndarray:
    """The edges that join n vertices in a ring."""
    return np.column_stack([np.arange(n), np.arange(1, n + 1) % n]).astype(np.int32)


def polar(radius: np.ndarray | float, angle: np.ndarray) -> np.ndarray:
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


@dataclass(frozen=True)
class Triangulation:
    xy: np.ndarray
    triangles: np.ndarray

    @cached_property
    def edge_length(self) -> float:
        """The mean, over a sample of the triangles."""
        corners = self.xy[self.triangles[:: 1 + len(self.triangles) // 100_000]]
        return float(np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2).mean())

    @cached_property
    def half_edges(self) -> np.ndarray:
        return np.column_stack([self.triangles.ravel(), self.triangles[:, [1, 2, 0]].ravel()])

    @cached_property
    def rim(self) -> np.ndarray:
        """The boundary's edges, directed as in their triangles."""
        start, end = self.half_edges.T.astype(np.int64)
        return self.half_edges[~np.isin(start << 32 | end, end << 32 | start)]

    def part(self, chosen: np.ndarray) -> "Triangulation":
        used, renumbered = np.unique(self.triangles[chosen], return_inverse=True)
        return Triangulation(self.xy[used], renumbered.reshape(-1, 3).astype(np.int32))

    def in_inlay(self) -> inlay.Handle:
        return inlay.mesh(self.xy, self.triangles)


@cache
def unstructured(n_vertices: int) -> Triangulation:
    """The unit square, refined by Triangle to 30°, with about this many vertices."""
    largest_area = 0.8 / n_vertices
    made = triangle.triangulate(
        {"vertices": CORNERS, "segments": loop(4)}, f"pq30a{largest_area:.15f}"
    )
    return Triangulation(made["vertices"], made["triangles"])


@cache
def lattice(n_vertices: int, pattern: int = inlay.EQUILATERAL) -> Triangulation:
    """The unit square in a regular pattern, with about this many vertices."""
    row_height = np.sqrt(3) / 2 if pattern == inlay.EQUILATERAL else 1
    size = float(n_vertices * row_height) ** -0.5
    return Triangulation(*inlay.arrays(inlay.unit_square(size, pattern)))


@dataclass(frozen=True)
class Flower:
    """The closed curve r = scale (0.3 + 0.08 cos 5θ), around the middle of the square."""

    scale: float = 1.0

    def radius(self, angle: np.ndarray) -> np.ndarray:
        return self.scale * (0.3 + 0.08 * np.cos(5 * angle))

    def slope(self, angle: np.ndarray) -> np.ndarray:
        return self.scale * -0.4 * np.sin(5 * angle)

    def points(self, n: int = 4000) -> np.ndarray:
        angle = np.arange(n) * 2 * np.pi / n
        return CENTRE + polar(self.radius(angle), angle)

    def polygon(self, side: float) -> np.ndarray:
        """Points at equal distances along the curve."""
        angle = np.linspace(0, 2 * np.pi, 20_000)
        along = np.cumsum(np.hypot(self.radius(angle), self.slope(angle))) * angle[1]
        n = round(along[-1] / side)
        angle = np.interp(np.linspace(along[0], along[-1], n, endpoint=False), along, angle)
        return CENTRE + polar(self.radius(angle), angle)

    def distance(self, xy: np.ndarray) -> np.ndarray:
        """Negative inside. It is exact on the curve, and right to first order near it."""
        x, y = (xy - CENTRE).T
        angle = np.arctan2(y, x)
        radius = self.radius(angle)
        return (np.hypot(x, y) - radius) / np.hypot(1, self.slope(angle) / radius)


@dataclass(frozen=True)
class Scene:
    """A mesh, and the curve that it is to follow."""

    mesh: Triangulation
    flower: Flower = field(default_factory=Flower)

    @cached_property
    def polygon(self) -> np.ndarray:
        return self.flower.polygon(self.mesh.edge_length)

    @cached_property
    def is_in_band(self) -> np.ndarray:
        reach = BAND_REACH * self.mesh.edge_length
        is_near = np.abs(self.flower.distance(self.mesh.xy)) < reach
        return is_near[self.mesh.triangles].any(axis=1)

    @cached_property
    def band(self) -> Triangulation:
        return self.mesh.part(self.is_in_band)
