//! Checks the contours, and finds on which side of each the mesh lies.

use crate::deform::outline::{Outline, crossing};
use crate::error::{Entity, Error, Result, ordinal, place_text, refusal, try_with_capacity};
use crate::geometry::{
    Bounds, MIN_LENGTH, Point, cross, distance_to_segment, is_usable, rounding_at,
};
use crate::options::Options;
use crate::options::deformation::CONTOUR_SIDE;
use std::ops::Range;

/// Parts of the contours that are nearer than this many roundings touch: no sound cell fits between.
const LEAST_GAP: f64 = 256.0;

/// Edge k runs from node k to the next of its contour.
pub(super) struct Contours {
    pub outline: Outline,
    /// The nodes of each contour.
    ranges: Vec<Range<usize>>,
    is_kept_on_left: Vec<bool>,
    pub is_exterior: bool,
}

impl Contours {
    pub fn new(contours: &[&[[f64; 2]]], options: &Options) -> Result<Self> {
        if contours.is_empty() {
            return Err(refusal!(Argument, "there are no contours to mesh"));
        }
        let mut segments = try_with_capacity(contours.iter().map(|one| one.len()).sum())?;
        let mut ranges = Vec::new();
        for (index, &given) in contours.iter().enumerate() {
            let nodes = checked_nodes(given, index)?;
            ranges.push(segments.len()..segments.len() + nodes.len());
            segments.extend(
                (0..nodes.len()).map(|k| [k, (k + 1) % nodes.len()].map(|k| Point::from(nodes[k]))),
            );
        }
        let is_exterior = options.text(&CONTOUR_SIDE) == "exterior";
        let mut all = Self {
            outline: Outline::new(segments),
            ranges,
            is_kept_on_left: Vec::new(),
            is_exterior,
        };
        all.check_lengths()?;
        all.outline.close_pairs(LEAST_GAP).try_for_each(|pair| all.check_apart(pair))?;
        all.is_kept_on_left = all.ranges.iter().map(|range| all.has_mesh_on_left(range)).collect();
        Ok(all)
    }

    pub fn count(&self) -> usize {
        self.ranges.len()
    }

    pub fn node_count(&self) -> usize {
        self.outline.segments.len()
    }

    pub fn node(&self, node: usize) -> Point {
        self.outline.segments[node][0]
    }

    pub fn length(&self, edge: usize) -> f64 {
        (self.outline.segments[edge][1] - self.outline.segments[edge][0]).norm()
    }

    pub fn contour_of(&self, node: usize) -> usize {
        self.ranges.partition_point(|range| range.end <= node)
    }

    pub fn next(&self, node: usize) -> usize {
        let range = &self.ranges[self.contour_of(node)];
        if node + 1 == range.end { range.start } else { node + 1 }
    }

    /// The ends of an edge, in the order that has the mesh on its left.
    pub fn directed(&self, edge: usize) -> [usize; 2] {
        let next = self.next(edge);
        if self.is_kept_on_left[self.contour_of(edge)] { [edge, next] } else { [next, edge] }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around((0..self.node_count()).map(|node| self.node(node)))
    }

    /// The area inside the contours.
    pub fn area(&self) -> f64 {
        let origin = self.node(0);
        let ends = (0..self.node_count())
            .map(|edge| self.directed(edge).map(|node| self.node(node) - origin));
        0.5 * ends.map(|[a, b]| cross(a, b)).sum::<f64>().abs()
    }

    pub fn is_meshed_at(&self, point: Point) -> bool {
        (self.outline.winding(point, |_| true) % 2 != 0) != self.is_exterior
    }

    fn has_mesh_on_left(&self, range: &Range<usize>) -> bool {
        let origin = self.node(range.start);
        let area: f64 = self.outline.segments[range.clone()]
            .iter()
            .map(|[a, b]| cross(a - origin, b - origin))
            .sum();
        let is_hole = self.outline.winding(origin, |edge| !range.contains(&edge)) % 2 != 0;
        (area > 0.0) ^ is_hole ^ self.is_exterior
    }

    /// "the 3rd point of the 2nd contour".
    pub fn name(&self, node: usize) -> String {
        let contour = self.contour_of(node);
        format!(
            "the {} point of the {} contour",
            ordinal(node - self.ranges[contour].start),
            ordinal(contour)
        )
    }

    /// Names the contour of `node` as the error's entity.
    pub fn blame(&self, error: Error, node: usize, place: Point) -> Error {
        error.about(Entity::Item(self.contour_of(node) as i64 + 1)).at(place)
    }

    fn check_lengths(&self) -> Result<()> {
        let is_short = |&edge: &usize| {
            self.length(edge) <= MIN_LENGTH.max(LEAST_GAP * rounding_at(self.node(edge)))
        };
        let Some(edge) = (0..self.node_count()).find(is_short) else { return Ok(()) };
        let (name, text) = (self.name(edge), place_text(self.node(edge)));
        let error = refusal!(Curve, "{name} and the next coincide at {text}; leave one out");
        Err(self.blame(error, edge, self.node(edge)))
    }

    fn check_apart(&self, [i, j]: [usize; 2]) -> Result<()> {
        let touch = |node: usize, edge: usize| {
            let ([a, b], point) = (self.outline.segments[edge], self.node(node));
            let gap = LEAST_GAP * rounding_at(a).max(rounding_at(b));
            (node != edge && node != self.next(edge) && distance_to_segment(a, b, point) <= gap)
                .then_some(point)
        };
        let crosses = crossing(self.outline.segments[i], self.outline.segments[j], 0.0);
        let Some(place) = crosses.or_else(|| touch(i, j)).or_else(|| touch(j, i)) else {
            return Ok(());
        };
        let (verb, text) = (if crosses.is_some() { "cross" } else { "touch" }, place_text(place));
        let error = refusal!(
            Curve,
            "the edges from {} and from {} {verb} at {text}; contours must keep apart from \
             themselves and from each other",
            self.name(i),
            self.name(j)
        );
        Err(self.blame(error, i, place))
    }
}

/// The points of a contour, less a last one that repeats the first.
fn checked_nodes(given: &[[f64; 2]], index: usize) -> Result<&[[f64; 2]]> {
    let (name, entity) = (ordinal(index), Entity::Item(index as i64 + 1));
    if let Some(bad) = given.iter().position(|&point| !is_usable(point.into())) {
        let (point, value) = (ordinal(bad), given[bad]);
        let error = refusal!(
            Curve,
            "the {point} point of the {name} contour is {value:?}; give a finite place"
        );
        return Err(error.about(entity));
    }
    match given {
        [first, _, _, .., last] if first == last => Ok(&given[..given.len() - 1]),
        [first, _, .., last] if first != last => Ok(given),
        _ => {
            Err(refusal!(Curve, "the {name} contour has fewer than 3 points, and encloses nothing")
                .about(entity))
        }
    }
}
