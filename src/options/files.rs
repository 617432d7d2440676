//! Options of files and pictures.

use super::{OptionKind::*, OptionSpec};

pub(super) const ALL: &[&OptionSpec] = &[
    &FILE_FORMAT,
    &FILE_ENCODING,
    &COMPRESS,
    &FILE_TIME,
    &GMSH_VERSION,
    &GMSH_TAGS,
    &REGION_ARRAY,
    &STRAY_EDGES,
    &STRICT_FILES,
    &MAX_FILE_SIZE,
    &MAX_EXPANSION,
    &COLUMNS,
    &DECIMAL_MARK,
    &BLANK_ROWS,
    &CURVE_PART,
    &CLOSED,
    &CURVE_SHAPE,
    &CORNER_ANGLE,
    &COLOUR_BY,
    &PANELS,
    &ZOOM,
    &WINDOW,
    &TITLE,
    &PICTURE_WIDTH,
    &MAX_DRAWN_CELLS,
];

pub(crate) const FILE_FORMAT: OptionSpec = OptionSpec {
    key: "file_format",
    kind: Choice(&["auto", "gmsh", "medit", "su2", "triangle", "vtk", "vtu", "svg"]),
    help: "The format to write; `auto` goes by the suffix. Reading goes by the content.",
};

pub(crate) const FILE_ENCODING: OptionSpec = OptionSpec {
    key: "file_encoding",
    kind: Choice(&["auto", "text", "binary", "appended"]),
    help: "How numbers are written. `auto` is base64 for VTU, binary for `.meshb`, and otherwise \
           text. `appended` is raw binary at the end of a VTU file, and `binary` elsewhere.",
};

pub(crate) const COMPRESS: OptionSpec = OptionSpec {
    key: "compress",
    kind: Flag { default: false },
    help: "Compress the binary arrays of a VTU file with zlib.",
};

pub(crate) const FILE_TIME: OptionSpec = OptionSpec {
    key: "file_time",
    kind: Real { default: 0.0, low: -1e300, high: 1e300 },
    help: "If set, the time that a VTK, VTU or Gmsh file gives for its fields.",
};

pub(crate) const GMSH_VERSION: OptionSpec = OptionSpec {
    key: "gmsh_version",
    kind: Choice(&["auto", "2.2", "4.1"]),
    help: "The Gmsh format to write. `auto` is 2.2, but the program keeps its input's version \
           and encoding.",
};

pub(crate) const GMSH_TAGS: OptionSpec = OptionSpec {
    key: "gmsh_tags",
    kind: Choice(&["physical", "elementary"]),
    help: "Which numbers of a Gmsh file become regions and edge tags.",
};

pub(crate) const REGION_ARRAY: OptionSpec = OptionSpec {
    key: "region_array",
    kind: Text,
    help: "The cell array of a VTK or VTU file that holds the regions, or `none`. By default \
           it is found by its name.",
};

pub(crate) const STRAY_EDGES: OptionSpec = OptionSpec {
    key: "stray_edges",
    kind: Choice(&["refuse", "drop"]),
    help: "What to do with a file's tagged edges that are no side of any triangle.",
};

pub(crate) const STRICT_FILES: OptionSpec = OptionSpec {
    key: "strict_files",
    kind: Flag { default: false },
    help: "Refuse to read or write a file if anything would be left out or guessed.",
};

pub(crate) const MAX_FILE_SIZE: OptionSpec = OptionSpec {
    key: "max_file_size",
    kind: Real { default: 8192.0, low: 0.0, high: 1e9 },
    help: "Refuse to read a larger file, in MiB.",
};

pub(crate) const MAX_EXPANSION: OptionSpec = OptionSpec {
    key: "max_expansion",
    kind: Real { default: 200.0, low: 1.0, high: 1e9 },
    help: "Refuse a file whose arrays would take more than 16 MiB plus this many times its size.",
};

pub(crate) const COLUMNS: OptionSpec = OptionSpec {
    key: "columns",
    kind: Text,
    help: "The columns of a curve file that hold x and y, by number from 1 or by heading, as in \
           `2,3` or `east,north`.",
};

pub(crate) const DECIMAL_MARK: OptionSpec = OptionSpec {
    key: "decimal_mark",
    kind: Choice(&["auto", "point", "comma"]),
    help: "The decimal mark of a curve file.",
};

pub(crate) const BLANK_ROWS: OptionSpec = OptionSpec {
    key: "blank_rows",
    kind: Choice(&["auto", "ignore", "split"]),
    help: "Whether a blank row of a curve file starts a new part. With `auto` it does if every \
           part then ends on its first point.",
};

pub(crate) const CURVE_PART: OptionSpec = OptionSpec {
    key: "curve_part",
    kind: Integer { default: 0, low: 0, high: i32::MAX },
    help: "Read only this part of a curve file, counted from 1; 0 reads them all.",
};

pub(crate) const CLOSED: OptionSpec = OptionSpec {
    key: "closed",
    kind: Choice(&["auto", "yes", "no"]),
    help: "Whether a curve read from a file is closed.",
};

pub(crate) const CURVE_SHAPE: OptionSpec = OptionSpec {
    key: "curve_shape",
    kind: Choice(&["auto", "polyline", "spline"]),
    help: "How a file's points are joined. `auto` takes a spline for airfoils and smooth samples.",
};

pub(crate) const CORNER_ANGLE: OptionSpec = OptionSpec {
    key: "corner_angle",
    kind: Real { default: 25.0, low: 0.0, high: 180.0 },
    help: "A file's point is a corner if the curve turns there by this many degrees. If it is \
           set, no other rule finds corners.",
};

pub(crate) const COLOUR_BY: OptionSpec = OptionSpec {
    key: "colour_by",
    kind: Choice(&["auto", "change", "angle", "region", "none"]),
    help: "What a picture's colours show. `auto` is the change if there is one, then the regions \
           if there are several, and otherwise the smallest angle.",
};

pub(crate) const PANELS: OptionSpec = OptionSpec {
    key: "panels",
    kind: Choice(&["auto", "both", "before", "after"]),
    help: "Which states a picture shows. `auto` is both if they differ.",
};

pub(crate) const ZOOM: OptionSpec = OptionSpec {
    key: "zoom",
    kind: Choice(&["mesh", "curve", "change"]),
    help: "What a picture is fitted to.",
};

pub(crate) const WINDOW: OptionSpec = OptionSpec {
    key: "window",
    kind: Text,
    help: "The rectangle that a picture shows, as `xmin,ymin,xmax,ymax`. It overrides `zoom`.",
};

pub(crate) const TITLE: OptionSpec =
    OptionSpec { key: "title", kind: Text, help: "A line of text above a picture." };

pub(crate) const PICTURE_WIDTH: OptionSpec = OptionSpec {
    key: "picture_width",
    kind: Integer { default: 1200, low: 300, high: 4000 },
    help: "A picture's width, in pixels.",
};

pub(crate) const MAX_DRAWN_CELLS: OptionSpec = OptionSpec {
    key: "max_drawn_cells",
    kind: Integer { default: 40_000, low: 0, high: i32::MAX },
    help: "The most cells that a panel draws as outlines. The smaller ones become an embedded \
           image, which bounds the file's size.",
};
