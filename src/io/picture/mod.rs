//! Pictures of meshes, as SVG. Their size is bounded: past a limit, the smallest cells and edges
//! are drawn into an embedded image.

mod colours;
mod panel;
mod raster;
#[cfg(test)]
mod tests;
mod view;

use super::disk::{Staging, in_file};
use super::export::check_indices;
use super::text::escape_xml;
use crate::curve::Curve;
use crate::error::{Result, refusal, try_collect};
use crate::geometry::{Point, is_usable};
use crate::mesh::MeshData;
use crate::options::Options;
use crate::options::files::{MAX_DRAWN_CELLS, PANELS, PICTURE_WIDTH, TITLE};
use colours::Colouring;
use panel::Panel;
use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;
use view::View;

/// In pixels: the space around panels, and the height of a line of text.
const MARGIN: usize = 12;
const LINE: usize = 22;

/// What a picture shows. Options choose its colours, panels and zoom.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture<'a> {
    /// The mesh.
    pub mesh: &'a MeshData,
    /// An earlier state, to compare it with.
    pub before: Option<&'a MeshData>,
    /// Curves to draw over a mesh that does not yet follow them.
    pub curves: Vec<Curve>,
    /// The tags of the edges that follow them.
    pub curve_tags: Vec<i32>,
}

/// One state of the mesh.
struct State<'a> {
    caption: &'static str,
    data: &'a MeshData,
    /// Whether the other state lacks each triangle; empty if there is none.
    is_changed: Vec<bool>,
    curve_tags: &'a [i32],
    curves: &'a [Curve],
}

impl<'a> Picture<'a> {
    /// A picture of one mesh.
    pub fn new(mesh: &'a MeshData) -> Self {
        Self { mesh, before: None, curves: Vec::new(), curve_tags: Vec::new() }
    }

    /// Writes it as SVG.
    pub fn write(&self, path: impl AsRef<Path>, options: &Options) -> Result<()> {
        let path = path.as_ref();
        let attempt = || {
            let mut states = self.states()?;
            let has_changed = states.iter().any(|state| state.is_changed.contains(&true));
            let bounds = view::choose_bounds(&states, options)?;
            match (options.text(&PANELS), has_changed) {
                ("before", _) => states.truncate(1),
                ("after", _) | ("auto", false) => drop(states.drain(..states.len() - 1)),
                _ => {}
            }
            let page = Page::new(&states, bounds, has_changed, options)?;
            let mut staging = Staging::default();
            staging.write(path, &mut |out| page.write(out))?;
            staging.commit()
        };
        attempt().map_err(in_file(path))
    }

    fn states(&self) -> Result<Vec<State<'_>>> {
        for data in self.before.into_iter().chain([self.mesh]) {
            check_indices(data)?;
            let is_drawable = |&vertex: &u32| is_usable(data.vertices[vertex as usize].into());
            if data.triangles.is_empty() || !data.triangles.as_flattened().iter().all(is_drawable) {
                return Err(refusal!(Mesh, "a picture needs triangles, with finite coordinates"));
            }
        }
        let (curve_tags, curves) = (self.curve_tags.as_slice(), self.curves.as_slice());
        let unplaced = if curve_tags.is_empty() { curves } else { &[] };
        let after = State {
            caption: "Mesh",
            data: self.mesh,
            is_changed: Vec::new(),
            curve_tags,
            curves: unplaced,
        };
        let Some(data) = self.before else { return Ok(vec![after]) };
        let is_changed = find_changes(self.mesh, data)?;
        let caption = if is_changed.contains(&true) { "After" } else { "Mesh" };
        Ok(vec![
            State {
                caption: "Before",
                data,
                is_changed: find_changes(data, self.mesh)?,
                curve_tags: &[],
                curves,
            },
            State { caption, is_changed, ..after },
        ])
    }
}

fn corners(data: &MeshData, triangle: usize) -> [Point; 3] {
    data.triangles[triangle].map(|vertex| data.vertices[vertex as usize].into())
}

/// Whether `other` lacks each triangle's shape, under any numbering.
fn find_changes(data: &MeshData, other: &MeshData) -> Result<Vec<bool>> {
    let shape = |data, triangle| {
        let mut bits = corners(data, triangle).map(|point| [point.x.to_bits(), point.y.to_bits()]);
        bits.sort_unstable();
        bits
    };
    let common = data.triangles.len().min(other.triangles.len());
    let differs =
        |triangle: usize| triangle >= common || corners(data, triangle) != corners(other, triangle);
    let mut elsewhere = HashSet::new();
    for triangle in (0..other.triangles.len()).filter(|&triangle| differs(triangle)) {
        elsewhere
            .try_reserve(1)
            .map_err(|_| refusal!(Limit, "there is no memory for the picture"))?;
        elsewhere.insert(shape(other, triangle));
    }
    try_collect(
        (0..data.triangles.len())
            .map(|triangle| differs(triangle) && !elsewhere.contains(&shape(data, triangle))),
    )
}

struct Page<'a> {
    width: usize,
    title: &'a str,
    view: View,
    is_stacked: bool,
    colouring: Colouring,
    panels: Vec<Panel>,
}

impl<'a> Page<'a> {
    fn new(
        states: &[State],
        bounds: crate::geometry::Bounds,
        has_changed: bool,
        options: &'a Options,
    ) -> Result<Self> {
        let (width, extent) = (options.integer(&PICTURE_WIDTH) as usize, bounds.high - bounds.low);
        let is_stacked = extent.x > 2.0 * extent.y;
        let columns = if is_stacked { 1 } else { states.len() };
        let view = View::new(bounds, (width - MARGIN) / columns - MARGIN, 3 * width / 4);
        let colouring = Colouring::new(states, has_changed, options)?;
        let limit = options.integer(&MAX_DRAWN_CELLS) as usize;
        let panels = states
            .iter()
            .map(|state| Panel::new(state, &view, &colouring, limit))
            .collect::<Result<_>>()?;
        Ok(Self { width, title: options.text(&TITLE), view, is_stacked, colouring, panels })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let ([panel_width, panel_height], width) = (self.view.size, self.width);
        let top = MARGIN + if self.title.is_empty() { 0 } else { LINE + MARGIN / 2 };
        let pitch = LINE + panel_height + MARGIN;
        let legend_top = top + pitch * if self.is_stacked { self.panels.len() } else { 1 };
        let (legend, lines) = self.legend(legend_top);
        let height = legend_top + lines * LINE + MARGIN / 2;
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>"
        )?;
        if !self.title.is_empty() {
            let (y, title) = (MARGIN + 16, escape_xml(self.title));
            writeln!(out, "<text x=\"{MARGIN}\" y=\"{y}\" font-size=\"17\">{title}</text>")?;
        }
        for (index, panel) in self.panels.iter().enumerate() {
            let (column, row) = if self.is_stacked { (0, index) } else { (index, 0) };
            let (x, y) = (MARGIN + column * (panel_width + MARGIN), top + row * pitch);
            writeln!(out, "<text x=\"{x}\" y=\"{}\">{}</text>", y + 14, panel.caption)?;
            panel.write(out, [x, y + LINE], &self.view, &self.colouring)?;
        }
        writeln!(out, "{legend}</svg>")
    }

    /// Its SVG, and how many lines it takes.
    fn legend(&self, top: usize) -> (String, usize) {
        // In pixels, on the wide side.
        const LETTER: usize = 7;
        let (mut svg, mut x, mut lines) = (String::new(), MARGIN, 1);
        for (colour, label) in &self.colouring.legend {
            let length = 40 + LETTER * label.chars().count();
            if x > MARGIN && x + length > self.width {
                (x, lines) = (MARGIN, lines + 1);
            }
            let y = top + (lines - 1) * LINE;
            svg += &format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"14\" height=\"14\" fill=\"#{colour:06x}\" stroke=\"#888\"/>\
                 <text x=\"{}\" y=\"{}\">{}</text>\n",
                x + 19,
                y + 12,
                escape_xml(label)
            );
            x += length;
        }
        (svg, lines)
    }
}
