"""Checks a program's result, and measures the part of it that is new."""

from dataclasses import dataclass

import numpy as np
from scene import Scene, Triangulation

# Places are compared on a grid this fine, since Mmg scales a mesh and so alters its last bits.
GRID = 2**30
# A triangle may reach this many edge lengths to both sides of the curve: chords are not the curve.
STRADDLE_TOLERANCE = 0.1
# Far above the rounding of a sum of areas, and far below the share of one triangle.
AREA_TOLERANCE = 1e-10


@dataclass(frozen=True)
class Quality:
    """Of the new triangles. The altitude is a share of the shortest that the band had before."""

    smallest_angle: float
    shortest_altitude: float
    vertices_lost: int
    vertices_new: int


def place_keys(xy: np.ndarray) -> np.ndarray:
    """A hash of each place, mixed so that the sum of three can stand for a triangle."""
    x, y = np.rint(xy * GRID).astype(np.uint64).T
    keys = x << 32 | y
    for _ in range(2):
        keys *= np.uint64(0x9E3779B97F4A7C15)
        keys ^= keys >> 32
    return keys


def is_absent(keys: np.ndarray, among: np.ndarray) -> np.ndarray:
    among = np.sort(among)
    return among[np.searchsorted(among, keys) % len(among)] != keys


def areas(mesh: Triangulation) -> np.ndarray:
    a, b, c = (mesh.xy @ [1, 1j])[mesh.triangles.T]
    return np.abs(((b - a).conj() * (c - a)).imag) / 2


def sides(mesh: Triangulation) -> np.ndarray:
    """The lengths of each triangle's sides, shortest first."""
    corners = mesh.xy[mesh.triangles]
    return np.sort(np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2))


def smallest_angle(mesh: Triangulation) -> float:
    sines = 2 * areas(mesh) / sides(mesh)[:, 1:].prod(axis=1)
    return float(np.degrees(np.arcsin(sines.min())))


def shortest_altitude(mesh: Triangulation) -> float:
    return float((2 * areas(mesh) / sides(mesh)[:, 2]).min())


def check(scene: Scene, given: Triangulation, result: Triangulation) -> None:
    """Raises unless the result has the area of what was given, and follows the curve."""
    if abs(areas(result).sum() / areas(given).sum() - 1) > AREA_TOLERANCE:
        raise RuntimeError("the result has a gap or an overlap")
    distances = scene.flower.distance(result.xy)[result.triangles.T] / scene.mesh.edge_length
    if np.minimum(distances.max(axis=0), -distances.min(axis=0)).max() > STRADDLE_TOLERANCE:
        raise RuntimeError("the result does not follow the curve")


def assess(scene: Scene, given: Triangulation, result: Triangulation) -> Quality:
    check(scene, given, result)
    before, after = place_keys(given.xy), place_keys(result.xy)
    is_new = is_absent(after[result.triangles].sum(axis=1), before[given.triangles].sum(axis=1))
    new = Triangulation(result.xy, result.triangles[is_new])
    return Quality(
        smallest_angle(new),
        shortest_altitude(new) / shortest_altitude(scene.band),
        int(is_absent(before, after).sum()),
        int(is_absent(after, before).sum()),
    )
