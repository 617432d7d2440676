"""Each program's way to make a mesh follow a curve. What a caller must prepare is not timed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import gmsh
import inlay
import mmgpy
import numpy as np
import triangle
from meter import Job
from quality import Quality, assess
from scene import CENTRE, CORNERS, Scene, Triangulation, loop

# Triangle removes no vertex, so those within this many edge lengths of the curve are withheld.
CLEARING = 0.5
# How far the curve may stray from Mmg's edges, in edge lengths: Inlay's default.
CHORD = 0.1
GMSH_FRONTAL_DELAUNAY = 6
GMSH_TRIANGLE = 2


def assess_inlay(scene: Scene, mesh: inlay.Handle) -> Quality:
    return assess(scene, scene.mesh, Triangulation(*inlay.arrays(mesh)))


def by_inlay(scene: Scene, verb: str = "insert", **settings: float) -> Job:
    """The first placement on a mesh that Inlay already holds."""
    curve, options = inlay.spline(scene.flower.points()), inlay.options(**settings)
    return Job(
        scene.mesh.in_inlay,
        lambda mesh: inlay.call(f"mesh_{verb}_curve", mesh, curve, 1, options),
        lambda mesh, _: assess_inlay(scene, mesh),
    )


def by_inlay_from_arrays(scene: Scene) -> Job:
    """A single use: the mesh and the curve are created, and the whole result is read back."""
    points = scene.flower.points()

    def run(_: None) -> Triangulation:
        mesh = scene.mesh.in_inlay()
        inlay.call("mesh_insert_curve", mesh, inlay.spline(points), 1, None)
        return Triangulation(*inlay.arrays(mesh))

    return Job(lambda: None, run, lambda _, result: assess(scene, scene.mesh, result))


def by_triangle(scene: Scene, on_band: bool, angle: int = 30) -> Job:
    """Constrained Delaunay refinement of the old vertices and the curve's polygon."""
    given = scene.band if on_band else scene.mesh
    is_kept = np.abs(scene.flower.distance(given.xy)) > CLEARING * scene.mesh.edge_length
    problem = {
        "vertices": np.vstack([scene.polygon, given.xy[is_kept]]),
        "segments": loop(len(scene.polygon)),
    }
    if on_band:
        renumbered = (len(scene.polygon) + np.cumsum(is_kept) - 1).astype(np.int32)
        problem["segments"] = np.vstack([problem["segments"], renumbered[given.rim]])
        problem["holes"] = np.array([CENTRE])
    # Y keeps the band's rim whole, so that it could be sewn back; c takes the hull as the boundary.
    switches = f"pq{angle}{'Y' if on_band else 'c'}"
    return Job(
        lambda: problem,
        lambda problem: triangle.triangulate(problem, switches),
        lambda _, made: assess(scene, given, Triangulation(made["vertices"], made["triangles"])),
    )


def by_mmg(scene: Scene, on_band: bool) -> Job:
    """Discretisation of the curve's distance function, at the mesh's own edge length."""
    given = scene.band if on_band else scene.mesh
    size = scene.mesh.edge_length
    level_set = scene.flower.distance(given.xy)[:, None]
    rim = given.rim if on_band else None

    def prepare() -> mmgpy.MmgMesh2D:
        if rim is None:
            mesh = mmgpy.MmgMesh2D(given.xy, given.triangles)
            # This makes it several times faster, and keeps the rest of the mesh as it was.
            mesh.set_required_triangles(np.flatnonzero(~scene.is_in_band).astype(np.int32))
            return mesh
        mesh = mmgpy.MmgMesh2D()
        mesh.set_mesh_size(vertices=len(given.xy), triangles=len(given.triangles), edges=len(rim))
        mesh.set_vertices(given.xy)
        mesh.set_triangles(given.triangles)
        mesh.set_edges(rim)
        mesh.set_required_edges(np.arange(len(rim), dtype=np.int32))
        return mesh

    return Job(
        prepare,
        lambda mesh: mesh.remesh_levelset(level_set, verbose=-1, hsiz=size, hausd=CHORD * size),
        lambda mesh, _: assess(
            scene, given, Triangulation(mesh.get_vertices(), mesh.get_triangles())
        ),
    )


def rim_polygons(mesh: Triangulation) -> list[np.ndarray]:
    """The boundary's loops, widest first."""
    following = dict(mesh.rim.tolist())
    if len(following) < len(mesh.rim):
        raise RuntimeError("the band's rim touches itself")
    polygons = []
    while following:
        chain = [next(iter(following))]
        while (vertex := following.pop(chain[-1])) != chain[0]:
            chain.append(vertex)
        polygons.append(mesh.xy[chain])
    return sorted(polygons, key=lambda polygon: -np.ptp(polygon))


def gmsh_loop(polygon: np.ndarray, may_split: bool = False) -> int:
    geometry = gmsh.model.geo
    points = [geometry.addPoint(x, y, 0) for x, y in polygon]
    lines = [geometry.addLine(points[start], points[end]) for start, end in loop(len(points))]
    if not may_split:
        for line in lines:
            geometry.mesh.setTransfiniteCurve(line, 2)
    return geometry.addCurveLoop(lines)


def gmsh_result() -> Triangulation:
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    order = np.argsort(tags)
    corners = np.searchsorted(tags[order], gmsh.model.mesh.getElementsByType(GMSH_TRIANGLE)[1])
    return Triangulation(coordinates.reshape(-1, 3)[order, :2], corners.reshape(-1, 3))


def by_gmsh(scene: Scene, on_band: bool) -> Job:
    """A new mesh on each side of the curve's polygon, at the old mesh's edge length."""
    given = scene.band if on_band else scene.mesh
    outer, *holes = rim_polygons(given) if on_band else [CORNERS]
    settings = {
        "General.Terminal": 0,
        "General.NumThreads": 1,
        "Mesh.Algorithm": GMSH_FRONTAL_DELAUNAY,
        "Mesh.MeshSizeMax": scene.mesh.edge_length,
        "Mesh.MeshSizeFromPoints": 0,
        "Mesh.MeshSizeExtendFromBoundary": 0,
    }

    def prepare() -> None:
        if gmsh.isInitialized():
            gmsh.finalize()
        gmsh.initialize(readConfigFiles=False)
        for key, value in settings.items():
            gmsh.option.setNumber(key, value)
        curve = gmsh_loop(scene.polygon)
        gmsh.model.geo.addPlaneSurface([gmsh_loop(outer, may_split=not on_band), curve])
        gmsh.model.geo.addPlaneSurface([curve, *map(gmsh_loop, holes)])
        gmsh.model.geo.synchronize()

    return Job(
        prepare,
        lambda _: gmsh.model.mesh.generate(2),
        lambda _state, _result: assess(scene, given, gmsh_result()),
    )


@dataclass(frozen=True)
class Contender:
    name: str
    job: Callable[[Scene], Job]
    is_plotted: bool = True
    # A program that would take minutes is given only this share of the full mesh size.
    largest_share: float = 1.0


CONTENDERS = [
    Contender("Inlay, 33°", by_inlay),
    Contender("Inlay, 30°", partial(by_inlay, min_angle=30), is_plotted=False),
    Contender("Inlay, 33°, arrays to arrays", by_inlay_from_arrays),
    Contender("Triangle, band, 30°", partial(by_triangle, on_band=True)),
    Contender(
        "Triangle, band, 33°", partial(by_triangle, on_band=True, angle=33), is_plotted=False
    ),
    Contender("Triangle, whole, 30°", partial(by_triangle, on_band=False)),
    Contender(
        "Triangle, whole, 33°", partial(by_triangle, on_band=False, angle=33), is_plotted=False
    ),
    Contender("Mmg, band", partial(by_mmg, on_band=True)),
    Contender("Mmg, whole", partial(by_mmg, on_band=False)),
    Contender("Gmsh, band", partial(by_gmsh, on_band=True)),
    Contender("Gmsh, whole", partial(by_gmsh, on_band=False), largest_share=0.1),
]
