"""Measures Inlay beside Triangle, Mmg and Gmsh. `make bench` runs it; see docs/performance.md."""

import argparse
import sys
from importlib.metadata import version
from pathlib import Path

import inlay
import plot
from contenders import CONTENDERS, Contender
from growth import MILLION, print_growth
from meter import Cost, measure
from scene import Scene, unstructured
from table import Table, megabytes, milliseconds
from targets import print_targets

PARTS = ["peers", "targets", "growth"]
# The plot's mesh sizes, as shares of the largest.
SHARES = [0.01, 0.03, 0.1, 0.3, 1.0]
# Below this the smallest mesh is too coarse for the curve's band.
SMALLEST_SCALE = 0.2
COLUMNS = {
    "Program": 28,
    "Vertices": 9,
    "Time": 9,
    "Memory before": 0,
    "Added in call": 0,
    "Smallest angle": 0,
    "Vertices lost / new": 0,
    "Shortest altitude": 0,
}


def cells(cost: Cost) -> list[str]:
    quality = cost.findings
    return [
        milliseconds(cost.seconds),
        megabytes(max(cost.held_before, 0)),
        megabytes(cost.peak_in_call),
        f"{quality.smallest_angle:.1f}°",
        f"{quality.vertices_lost:,} / {quality.vertices_new:,}",
        f"{quality.shortest_altitude:.2f}",
    ]


def attempt(contender: Contender, scene: Scene) -> Cost | None:
    """A peer's failure is a finding, and the run goes on. Inlay's ends it."""
    try:
        return measure(contender.job(scene))
    except RuntimeError as error:
        if contender.name.startswith("Inlay"):
            raise
        print(
            f"{contender.name} failed on {len(scene.mesh.xy):,} vertices: {error}", file=sys.stderr
        )
        return None


def print_peers(n_vertices: int, picture: Path) -> None:
    scenes = {share: Scene(unstructured(round(share * n_vertices))) for share in SHARES}
    table = Table(f"A curve {len(scenes[1].polygon):,} edges long in the largest mesh", COLUMNS)
    seconds: dict[str, dict[int, float]] = {}
    for contender in CONTENDERS:
        shares = [share for share in SHARES if share <= contender.largest_share]
        for share in shares if contender.is_plotted else shares[-1:]:
            size, cost = len(scenes[share].mesh.xy), attempt(contender, scenes[share])
            if cost and contender.is_plotted:
                seconds.setdefault(contender.name, {})[size] = cost.seconds
        table.row(contender.name, f"{size:,}", *(cells(cost) if cost else ["failed"]))
    plot.draw(seconds, picture)
    print(f"\nDrew {picture}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)}; by default all")
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies every job's size")
    parser.add_argument("--plot", type=Path, default=Path("performance.svg"))
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS
    if not set(parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    if arguments.scale < SMALLEST_SCALE:
        parser.error(f"the scale must be at least {SMALLEST_SCALE}")

    peers = ", ".join(f"{name} {version(name)}" for name in ["triangle", "mmgpy", "gmsh", "scipy"])
    print(f"Inlay {inlay.LIBRARY.inlay_version().decode()}, {peers}")
    n_vertices = round(arguments.scale * MILLION)
    if "peers" in parts:
        print_peers(n_vertices, arguments.plot)
    if "targets" in parts:
        print_targets(n_vertices)
    if "growth" in parts:
        print_growth(arguments.scale)


if __name__ == "__main__":
    main()
