//! Which rectangle a picture shows, and where that puts things on the page.

use super::{State, corners};
use crate::curve::{Curve, Path};
use crate::error::{Result, refusal};
use crate::geometry::{Bounds, MIN_LENGTH, Point, between, is_usable};
use crate::io::text::quote;
use crate::options::Options;
use crate::options::files::{WINDOW, ZOOM};
use smallvec::SmallVec;

/// The margins around the whole mesh and around a detail, in diagonals.
const PADDING: [f64; 2] = [0.01, 0.08];

/// No panel is flatter than this many pixels.
const MIN_HEIGHT: usize = 60;

/// Shapes are cut this many pixels outside the panel, where the cut does not show.
const BLEED: f64 = 8.0;

pub(super) type Polygon = SmallVec<[Point; 8]>;

pub(super) fn choose_bounds(states: &[State], options: &Options) -> Result<Bounds> {
    if !options.text(&WINDOW).is_empty() {
        return parse_window(options.text(&WINDOW));
    }
    let of_cells = |is_shown: fn(&State, usize) -> bool| {
        Bounds::around(states.iter().flat_map(|state| {
            let shown =
                (0..state.data.triangles.len()).filter(move |&triangle| is_shown(state, triangle));
            shown.flat_map(|triangle| corners(state.data, triangle))
        }))
    };
    let detail = match options.text(&ZOOM) {
        "change" => of_cells(|state, triangle| state.is_changed.get(triangle) == Some(&true)),
        "curve" => curve_bounds(&states[states.len() - 1]),
        _ => {
            let all = of_cells(|_, _| true);
            return Ok(all.grown((PADDING[0] * all.diagonal()).max(MIN_LENGTH)));
        }
    };
    if !detail.meets(&detail) {
        let zoom = options.text(&ZOOM);
        return Err(refusal!(Argument, "zoom is {zoom}, but the picture has no {zoom} to zoom to"));
    }
    Ok(detail.grown((PADDING[1] * detail.diagonal()).max(MIN_LENGTH)))
}

fn curve_bounds(state: &State) -> Bounds {
    let edges = state.data.tagged_edges.iter().filter(|edge| state.curve_tags.contains(&edge.tag));
    let ends = edges
        .flat_map(|edge| edge.vertices)
        .map(|vertex| state.data.vertices[vertex as usize].into());
    let boxes = state.curves.iter().flat_map(Curve::paths).map(|path| Path::bounds(path));
    Bounds::around(ends.chain(boxes.flat_map(|bounds| [bounds.low, bounds.high])))
}

fn parse_window(text: &str) -> Result<Bounds> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|word| word.trim().parse().ok()).collect();
    if let Some(&[x_min, y_min, x_max, y_max]) = numbers.as_deref() {
        let (low, high) = (Point::new(x_min, y_min), Point::new(x_max, y_max));
        if is_usable(low) && is_usable(high) && (high - low).min() >= MIN_LENGTH {
            return Ok(Bounds { low, high });
        }
    }
    Err(refusal!(
        Argument,
        "the option window is {}; give xmin,ymin,xmax,ymax, with the least first",
        quote(text)
    ))
}

/// Maps the plane to a panel's pixels, with y downwards.
pub(super) struct View {
    centre: Point,
    /// Pixels to a unit of length.
    pub(super) scale: f64,
    pub(super) size: [usize; 2],
}

impl View {
    pub(super) fn new(bounds: Bounds, width: usize, max_height: usize) -> Self {
        let extent = (bounds.high - bounds.low).sup(&Point::repeat(MIN_LENGTH));
        let height =
            ((width as f64 * extent.y / extent.x).ceil() as usize).clamp(MIN_HEIGHT, max_height);
        let scale = (width as f64 / extent.x).min(height as f64 / extent.y);
        Self { centre: between(bounds.low, bounds.high, 0.5), scale, size: [width, height] }
    }

    pub(super) fn pixel(&self, point: Point) -> Point {
        let offset = (point - self.centre) * self.scale;
        Point::new(0.5 * self.size[0] as f64 + offset.x, 0.5 * self.size[1] as f64 - offset.y)
    }

    /// The pixels of the part of a convex polygon, or of a segment, that is in the panel.
    pub(super) fn clip(&self, points: &[Point]) -> Polygon {
        let mut polygon: Polygon = points.iter().map(|&point| self.pixel(point)).collect();
        for axis in 0..2 {
            for (limit, sign) in [(-BLEED, 1.0), (self.size[axis] as f64 + BLEED, -1.0)] {
                let depth = |point: Point| sign * (point[axis] - limit);
                if polygon.iter().any(|&point| depth(point) < 0.0) {
                    polygon = cut(&polygon, depth);
                }
            }
        }
        polygon
    }
}

/// The part where `depth` is not negative.
fn cut(polygon: &Polygon, depth: impl Fn(Point) -> f64) -> Polygon {
    let mut kept = Polygon::new();
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        if depth(from) >= 0.0 {
            kept.push(from);
        }
        let is_way_back = polygon.len() == 2 && index == 1;
        if (depth(from) < 0.0) != (depth(to) < 0.0) && !is_way_back {
            kept.push(between(from, to, depth(from) / (depth(from) - depth(to))));
        }
    }
    kept
}
