"""Draws time against mesh size."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

# From Okabe and Ito's palette, which the colour-blind can tell apart.
COLOURS = {"Inlay": "#0072b2", "Triangle": "#d55e00", "Mmg": "#009e73", "Gmsh": "#cc79a7"}


def draw(seconds: dict[str, dict[int, float]], path: Path) -> None:
    """`seconds` holds, under each contender's name, its time for each number of vertices."""
    figure = Figure(figsize=(8.5, 4.8), layout="constrained")
    axes = figure.subplots()
    for name, times in sorted(seconds.items(), key=lambda entry: -max(entry[1].values())):
        program = name.split(",")[0]
        axes.loglog(
            list(times),
            [1e3 * time for time in times.values()],
            "o--" if "whole" in name or "arrays" in name else "o-",
            color=COLOURS[program],
            linewidth=2.5 if program == "Inlay" else 1.2,
            markersize=4,
            label=name,
        )
    axes.set(xlabel="Vertices in the mesh", ylabel="Processor time (ms)")
    axes.set_title("Making a mesh follow one curve", loc="left")
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_formatter("{x:,.10g}")
    axes.grid(color="0.9")
    figure.legend(loc="outside right center", frameon=False, handlelength=3)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "inlay"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
