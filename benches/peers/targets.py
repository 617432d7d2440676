"""The speed and memory that Inlay aims for, as ratios to a yardstick measured in the same run."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import inlay
import numpy as np
import triangle
from contenders import by_inlay, by_triangle
from meter import Job, measure
from quality import check
from scene import Flower, Scene, Triangulation, lattice, unstructured
from scipy import sparse
from scipy.sparse.linalg import splu
from table import Table, milliseconds

N_FIELDS = 4
# How far the curve travels in a step, in edge lengths.
STEP = 0.5
# Steps in a run. Their mean counts, since some rebuild more than others.
N_STEPS = 5
BYTES_A_VERTEX = 120


def time_steps(scene: Scene) -> float:
    """Seconds to move the curve, take the change and transfer the cell fields."""
    points, stride = scene.flower.points(), np.array([STEP * scene.mesh.edge_length, 0])
    first, *later = (inlay.spline(points - k * stride) for k in range(N_STEPS, -1, -1))
    capacity = 2 * len(scene.mesh.triangles)

    def prepare() -> tuple[inlay.Handle, np.ndarray]:
        mesh = scene.mesh.in_inlay()
        inlay.call("mesh_insert_curve", mesh, first, 1, None)
        inlay.take_change(mesh)
        return mesh, np.ones((capacity, N_FIELDS))

    def run(state: tuple[inlay.Handle, np.ndarray]) -> None:
        mesh, fields = state
        for curve in later:
            inlay.call("mesh_move_curve", mesh, curve, 1, None)
            change = inlay.take_change(mesh)
            inlay.call("change_transfer_cell_field", change, N_FIELDS, None, capacity, fields)

    def inspect(state: tuple[inlay.Handle, np.ndarray], _: None) -> None:
        check(scene, scene.mesh, Triangulation(*inlay.arrays(state[0])))

    return measure(Job(prepare, run, inspect)).seconds / N_STEPS


def lift_top(mesh: Triangulation) -> Job:
    """Bends the square's top side into an arch a tenth as high as the square."""
    top = np.flatnonzero(mesh.xy[:, 1] == 1).astype(np.int32)
    x = mesh.xy[top, 0]
    targets = np.column_stack([x, 1 + 0.4 * x * (1 - x)])

    def inspect(handle: inlay.Handle, _: None) -> None:
        if not np.array_equal(inlay.arrays(handle)[0][top], targets):
            raise RuntimeError("the deformation missed its targets")

    return Job(
        mesh.in_inlay,
        lambda handle: inlay.call("mesh_deform_to_targets", handle, len(top), top, targets, None),
        inspect,
    )


def factor_laplacian(mesh: Triangulation) -> Job:
    """SuperLU as SciPy sets it, on the graph's Laplacian, shifted so that it is not singular."""
    links = sparse.coo_array((np.ones(len(mesh.half_edges)), tuple(mesh.half_edges.T)))
    links = links.maximum(links.T)
    matrix = sparse.csc_array(sparse.diags_array(links.sum(axis=1) + 1e-3) - links)
    return Job(lambda: matrix, splu)


def seconds(job: Job) -> float:
    return measure(job).seconds


def timings(n_vertices: int) -> Iterator[tuple[str, float, str, float, float]]:
    """The work and its time, the yardstick and its time, and the highest ratio aimed for."""
    scene = Scene(unstructured(n_vertices))
    on_band = partial(by_triangle, on_band=True)
    band = "Triangle, band, 30°", seconds(on_band(scene))
    yield "Insert at 30°", seconds(by_inlay(scene, min_angle=30)), *band, 1
    yield "Insert at 33°", seconds(by_inlay(scene)), *band, 2
    yield "Move, take the change, transfer", time_steps(scene), *band, 3.5

    regular = Scene(lattice(n_vertices // 4))
    conform = seconds(by_inlay(regular, "conform"))
    yield "Conform", conform, "Triangle, that mesh's band", seconds(on_band(regular)), 5

    shrunk = seconds(by_inlay(replace(scene, flower=Flower(0.1))))
    small = seconds(by_inlay(Scene(unstructured(n_vertices // 100))))
    yield "Insert in a mesh 100 times larger", shrunk, "Inlay, the small mesh", small, 2

    create = seconds(Job(lambda: scene.mesh, Triangulation.in_inlay))
    delaunay = Job(lambda: {"vertices": scene.mesh.xy}, triangle.triangulate)
    yield "Create from arrays", create, "Triangle, Delaunay", seconds(delaunay), 1 / 3

    grid = lattice(n_vertices // 4, inlay.CARTESIAN)
    yield "Deform", seconds(lift_top(grid)), "SuperLU", seconds(factor_laplacian(grid)), 3


def print_targets(n_vertices: int) -> None:
    table = Table(
        "Targets",
        {"Work": 33, "Inlay": 18, "Yardstick": 34, "Ratio": 0, "At most": 0, "Met": 0},
    )

    def row(work: str, ours: str, yardstick: str, ratio: float, limit: float) -> None:
        is_met = "yes" if ratio <= limit else "no"
        table.row(work, ours, yardstick, f"{ratio:.2f}", f"{limit:.2g}", is_met)

    for work, ours, name, theirs, limit in timings(n_vertices):
        row(work, milliseconds(ours), f"{name}: {milliseconds(theirs)}", ours / theirs, limit)
    mesh = unstructured(n_vertices)
    held = measure(Job(lambda: mesh, Triangulation.in_inlay)).held_after / len(mesh.xy)
    row("Hold a mesh", f"{held:.0f} bytes a vertex", f"{BYTES_A_VERTEX}", held / BYTES_A_VERTEX, 1)
