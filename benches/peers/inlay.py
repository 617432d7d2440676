"""The few C calls that the benchmark makes, on the library that INLAY_LIBRARY names."""

import ctypes
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

CARTESIAN, EQUILATERAL = 0, 1

LIBRARY = ctypes.CDLL(os.path.abspath(os.environ["INLAY_LIBRARY"]))
LIBRARY.inlay_last_error.restype = LIBRARY.inlay_version.restype = ctypes.c_char_p


class Handle:
    """Owns what the named call creates."""

    def __init__(self, kind: str, creator: str, *arguments: Any) -> None:
        self.destroy = getattr(LIBRARY, f"inlay_{kind}_destroy")
        self.pointer = ctypes.c_void_p()
        call(creator, *arguments, ctypes.byref(self.pointer))

    def __del__(self) -> None:
        self.destroy(self.pointer)


def to_c(argument: Any) -> Any:
    match argument:
        case Handle():
            return argument.pointer
        case float():
            return ctypes.c_double(argument)
        case np.ndarray():
            if not argument.flags.c_contiguous or argument.dtype not in (np.float64, np.int32):
                raise TypeError("an array must be contiguous, and of doubles or 32-bit integers")
            return ctypes.c_void_p(argument.ctypes.data)
    return argument


def call(name: str, *arguments: Any) -> None:
    if getattr(LIBRARY, f"inlay_{name}")(*map(to_c, arguments)) != 0:
        raise RuntimeError(LIBRARY.inlay_last_error().decode())


def options(**values: float) -> Handle:
    handle = Handle("options", "options_create")
    for key, value in values.items():
        call("options_set_real", handle, key.encode(), float(value))
    return handle


def spline(points: np.ndarray, closed: bool = True) -> Handle:
    return Handle("curve", "curve_create_spline", len(points), points, None, int(closed))


def mesh(xy: np.ndarray, triangles: np.ndarray) -> Handle:
    return Handle("mesh", "mesh_create", len(xy), xy, len(triangles), triangles, 0)


def unit_square(size: float, pattern: int) -> Handle:
    return Handle("mesh", "mesh_create_rectangle", 0.0, 0.0, 1.0, 1.0, size, pattern, 0)


def take_change(of: Handle) -> Handle:
    return Handle("change", "mesh_take_change", of)


def place_all(verb: str, on: Handle, curves: Sequence[Handle]) -> None:
    """Inserts or moves the curves in one call, under the tags from 1."""
    pointers = (ctypes.c_void_p * len(curves))(*(curve.pointer for curve in curves))
    tags = np.arange(1, len(curves) + 1, dtype=np.int32)
    call(f"mesh_{verb}_curves", on, len(curves), pointers, tags, None)


def arrays(of: Handle) -> tuple[np.ndarray, np.ndarray]:
    n_vertices, n_triangles = ctypes.c_int32(), ctypes.c_int32()
    call("mesh_get_counts", of, ctypes.byref(n_vertices), ctypes.byref(n_triangles))
    xy, triangles = np.empty((n_vertices.value, 2)), np.empty((n_triangles.value, 3), np.int32)
    call("mesh_get_vertices", of, n_vertices, xy)
    call("mesh_get_triangles", of, n_triangles, triangles)
    return xy, triangles


def report(of: Handle, key: str) -> float:
    value = ctypes.c_double()
    call("mesh_get_report_real", of, key.encode(), ctypes.byref(value))
    return value.value
