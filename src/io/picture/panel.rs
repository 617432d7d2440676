//! One state of the mesh, drawn in layers: cells, then tagged edges, then curves.

use super::colours::{CURVE, Colouring, TAGGED_EDGE};
use super::raster::Raster;
use super::view::{Polygon, View};
use super::{State, corners};
use crate::curve::{Curve, Path};
use crate::error::Result;
use crate::geometry::{Bounds, Point, degrees_of_cotangent, largest_cotangent};
use crate::io::limits::push;
use crate::memory::{ensure_room, no_memory_for};
use base64::{Engine, engine::general_purpose::STANDARD};
use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, Write};

/// Paths have whole coordinates, so many to a pixel, which leaves room to zoom in.
const UNITS: f64 = 32.0;

/// Some viewers refuse a longer attribute.
const MAX_PATH_BYTES: usize = 1 << 16;

/// Two 32-bit numbers as text, and what stands between points.
const MAX_POINT_BYTES: usize = 25;

/// A curve is sampled at each pixel, but no more often than this.
const MAX_SAMPLES: f64 = 100_000.0;

/// Shapes of one kind. The largest are paths, and the rest an image.
struct Layer {
    /// By colour and stroke width.
    paths: BTreeMap<(u8, u32), Vec<String>>,
    raster: Option<Raster>,
}

pub(super) struct Panel {
    pub(super) caption: String,
    layers: [Layer; 2],
}

impl Panel {
    pub(super) fn new(
        state: &State,
        view: &View,
        colouring: &Colouring,
        limit: usize,
    ) -> Result<Self> {
        let (data, count) = (state.data, state.data.triangles.len());
        let cell = |triangle| view.clip(&corners(data, triangle));
        // Small cells get thin outlines, or they would be all outline.
        let cell_style = |triangle, size: f64| {
            (
                colouring.fill(state, triangle),
                if size < 3.0 {
                    3
                } else if size < 12.0 {
                    9
                } else {
                    18
                },
            )
        };
        let mut lines = Vec::new();
        for edge in &data.tagged_edges {
            let colour = if state.curve_tags.contains(&edge.tag) { CURVE } else { TAGGED_EDGE };
            push(
                &mut lines,
                (edge.vertices.map(|vertex| data.vertices[vertex as usize].into()), colour),
            )?;
        }
        let paths = || state.curves.iter().flat_map(Curve::paths);
        let length: f64 = paths().map(|path| path.length()).sum();
        for path in paths() {
            for two in sample(path, (2.0 / view.scale).max(length / MAX_SAMPLES)).windows(2) {
                push(&mut lines, ([two[0], two[1]], CURVE))?;
            }
        }
        let line_style =
            |line: usize, _| (lines[line].1, if lines[line].1 == CURVE { 56 } else { 32 });
        let layers = [
            Layer::new(count, &cell, &cell_style, view, limit)?,
            Layer::new(lines.len(), &|line| view.clip(&lines[line].0), &line_style, view, limit)?,
        ];
        let cotangent = (0..count)
            .map(|triangle| largest_cotangent(corners(data, triangle)))
            .fold(0.0, f64::max);
        let caption = format!(
            "{}: {count} triangles, smallest angle {:.1}°",
            state.caption,
            degrees_of_cotangent(cotangent)
        );
        Ok(Self { caption, layers })
    }

    pub(super) fn write(
        &self,
        out: &mut dyn Write,
        [x, y]: [usize; 2],
        view: &View,
        colouring: &Colouring,
    ) -> io::Result<()> {
        let ([width, height], [across, down]) =
            (view.size, view.size.map(|size| size * UNITS as usize));
        writeln!(
            out,
            "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {across} {down}\">"
        )?;
        for layer in &self.layers {
            if let Some(raster) = &layer.raster {
                ensure_room(raster.room_for_png()).map_err(|_| io::ErrorKind::OutOfMemory)?;
                let png = STANDARD.encode(raster.to_png(&colouring.palette));
                writeln!(
                    out,
                    "<image width=\"{across}\" height=\"{down}\" xlink:href=\"data:image/png;base64,{png}\"/>"
                )?;
            }
            for (&(index, stroke), paths) in &layer.paths {
                let colour = format!("#{:06x}", colouring.palette[index as usize]);
                let (fill, line) =
                    if index <= CURVE { ("none", &*colour) } else { (&*colour, "#5c6670") };
                writeln!(out, "<g fill=\"{fill}\" stroke=\"{line}\" stroke-width=\"{stroke}\">")?;
                paths.iter().try_for_each(|path| writeln!(out, "<path d=\"{path}\"/>"))?;
                writeln!(out, "</g>")?;
            }
        }
        writeln!(out, "</svg>")
    }
}

/// Points along the path about `step` apart, with its corners among them.
fn sample(path: &Path, step: f64) -> Vec<Point> {
    let count = (path.length() / step).ceil().max(1.0);
    let mut lengths: Vec<f64> =
        (0..=count as usize).map(|i| path.length() * (i as f64 / count)).collect();
    lengths.extend(path.corners());
    lengths.sort_by(f64::total_cmp);
    lengths.into_iter().map(|s| path.point(s)).collect()
}

impl Layer {
    fn new(
        count: usize,
        shape: &dyn Fn(usize) -> Polygon,
        style: &dyn Fn(usize, f64) -> (u8, u32),
        view: &View,
        limit: usize,
    ) -> Result<Self> {
        let mut shown = Vec::new();
        for index in 0..count {
            let polygon = shape(index);
            if polygon.len() >= 2 {
                push(&mut shown, (Bounds::around(polygon).diagonal(), index))?;
            }
        }
        let mut layer = Self { paths: BTreeMap::new(), raster: None };
        let mut least = f64::NEG_INFINITY;
        if shown.len() > limit {
            // Shapes of about one size go together, or a uniform mesh would be speckled.
            const SAME_SIZE: f64 = 1.5;
            least = SAME_SIZE * shown.select_nth_unstable_by(limit, |a, b| b.0.total_cmp(&a.0)).1.0;
            shown.sort_unstable_by_key(|one| one.1);
            layer.raster = Some(Raster::new(view.size)?);
        }
        for (size, index) in shown {
            match &mut layer.raster {
                Some(raster) if size <= least => raster.draw(&shape(index), style(index, size).0),
                _ => trace(layer.paths.entry(style(index, size)).or_default(), &shape(index))?,
            }
        }
        Ok(layer)
    }
}

fn trace(paths: &mut Vec<String>, shape: &[Point]) -> Result<()> {
    if paths.last().is_none_or(|path| path.len() > MAX_PATH_BYTES) {
        paths.push(String::new());
    }
    let Some(path) = paths.last_mut() else { return Ok(()) };
    let room = MAX_POINT_BYTES * shape.len();
    path.try_reserve(room).map_err(|_| no_memory_for(path.len() + room))?;
    let mut last = [0, 0];
    for (index, point) in shape.iter().enumerate() {
        let [x, y] = [point.x, point.y].map(|pixel| (pixel * UNITS).round() as i32);
        let command = ["M", "l", " "][index.min(2)];
        let _ =
            write!(path, "{command}{} {}", x.saturating_sub(last[0]), y.saturating_sub(last[1]));
        last = [x, y];
    }
    if shape.len() > 2 {
        path.push('z');
    }
    Ok(())
}
