"""How Inlay's time and memory grow: each job beside one a tenth of its size."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import inlay
import numpy as np
from meter import Job, measure
from scene import CENTRE, Flower, Triangulation, lattice, polar
from table import Table, megabytes, milliseconds

MILLION = 1_000_000
# Edge lengths between the turns of the spiral, which keeps their patches apart.
SPIRAL_PITCH = 8
# A circle's radius, in edge lengths. Circles stand on a grid of at least CIRCLE_PITCH radii.
CIRCLE_RADIUS = 7
CIRCLE_PITCH = 3.5


def create_mesh(n_vertices: int) -> Job:
    mesh = lattice(n_vertices)
    return Job(lambda: mesh, Triangulation.in_inlay)


def insert_points(mesh: Triangulation, points: np.ndarray, closed: bool = True) -> Job:
    def run(handle: inlay.Handle) -> None:
        inlay.call("mesh_insert_curve", handle, inlay.spline(points, closed), 1, None)

    return Job(mesh.in_inlay, run)


def insert_in_larger_mesh(base: int, n_vertices: int) -> Job:
    """The flower shrinks with the cells, so that it has as many edges as in `base` vertices."""
    return insert_points(lattice(n_vertices), Flower((base / n_vertices) ** 0.5).points())


def insert_dense_curve(base: int, n_points: int) -> Job:
    return insert_points(lattice(base), Flower().points(n_points))


def insert_long_curve(n_points: int) -> Job:
    """A spiral whose points are nearly as far apart as the vertices of a mesh that it fills."""
    mesh = lattice(10 * n_points)
    pitch, inner, outer = SPIRAL_PITCH * mesh.edge_length, 0.05, 0.49
    radius = np.sqrt(np.linspace(inner**2, outer**2, n_points))
    return insert_points(mesh, CENTRE + polar(radius, 2 * np.pi * radius / pitch), closed=False)


def circles(mesh: Triangulation, n: int, shift: float = 0) -> list[inlay.Handle]:
    """`shift` is in edge lengths."""
    radius = CIRCLE_RADIUS * mesh.edge_length
    columns = int(1 / (CIRCLE_PITCH * radius))
    centres = (np.column_stack(np.divmod(np.arange(n), columns)) + 0.5) / columns
    ring = polar(radius, np.arange(32) * np.pi / 16) + [shift * mesh.edge_length, 0]
    return [inlay.spline(centre + ring) for centre in centres]


def insert_together(base: int, n: int) -> Job:
    mesh = lattice(base)
    return Job(mesh.in_inlay, partial(inlay.place_all, "insert", curves=circles(mesh, n)))


def place_each(verb: str, mesh: inlay.Handle, curves: list[inlay.Handle]) -> None:
    for tag, curve in enumerate(curves, 1):
        inlay.call(f"mesh_{verb}_curve", mesh, curve, tag, None)


def insert_in_turn(base: int, n: int) -> Job:
    mesh = lattice(base)
    return Job(mesh.in_inlay, partial(place_each, "insert", curves=circles(mesh, n)))


def move_circles(place: Callable[..., None], base: int, n: int) -> Job:
    mesh = lattice(base)

    def prepare() -> inlay.Handle:
        handle = mesh.in_inlay()
        inlay.place_all("insert", handle, circles(mesh, n))
        return handle

    return Job(prepare, partial(place, "move", curves=circles(mesh, n, shift=0.3)))


def cases(scale: float) -> Iterator[tuple[str, Callable[[int], Job], int]]:
    """A title with a place for the size, the job for a size, and the larger size."""
    base, n_curves = round(scale * MILLION), round(scale * 1000)
    yield "Create a mesh of {} vertices", create_mesh, 10 * base
    yield "Insert the same curve among {} vertices", partial(insert_in_larger_mesh, base), 10 * base
    yield "Insert the same curve, given by {} points", partial(insert_dense_curve, base), base
    yield "Insert a spiral of {} points", insert_long_curve, base
    yield "Insert {} circles in one call", partial(insert_together, base), n_curves
    yield "Insert {} circles, a call each", partial(insert_in_turn, base), n_curves
    yield "Move {} circles in one call", partial(move_circles, inlay.place_all, base), n_curves
    yield "Move {} circles, a call each", partial(move_circles, place_each, base), n_curves


def print_growth(scale: float) -> None:
    table = Table(
        "Growth, from a tenth of each job to the whole",
        {"Job": 48, "Time": 22, "Ratio": 5, "Peak memory of the calls": 0},
    )
    for title, job, size in cases(scale):
        # The allocator keeps small blocks and returns large ones, which would favour the small job.
        small, large = (measure(replace(job(n), is_cold=True)) for n in (size // 10, size))
        table.row(
            title.format(f"{size:,}"),
            f"{milliseconds(small.seconds)} to {milliseconds(large.seconds)}",
            f"{large.seconds / small.seconds:.1f}",
            f"{megabytes(small.peak_in_call)} to {megabytes(large.peak_in_call)}",
        )
