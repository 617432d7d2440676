//! Spatial search over a fixed list of boxes.

use super::{Point, rounding_at};
use static_aabb2d_index::{Control, StaticAABB2DIndex, StaticAABB2DIndexBuilder};

/// A box with sides along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    /// The smallest box around `points`; with none, a box that meets nothing.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let far = Point::repeat(f64::INFINITY);
        points.into_iter().fold(Self { low: far, high: -far }, |all, p| Self {
            low: Point::new(all.low.x.min(p.x), all.low.y.min(p.y)),
            high: Point::new(all.high.x.max(p.x), all.high.y.max(p.y)),
        })
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low.add_scalar(-margin), high: self.high.add_scalar(margin) }
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.low.x <= other.high.x
            && other.low.x <= self.high.x
            && self.low.y <= other.high.y
            && other.low.y <= self.high.y
    }

    pub fn diagonal(&self) -> f64 {
        (self.high - self.low).norm()
    }
}

/// Finds boxes by their position in the list that it was made from.
#[derive(Clone, Debug)]
pub(crate) struct BoxTree(StaticAABB2DIndex<f64>);

impl BoxTree {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new_with_node_size(boxes.len(), 8);
        for Bounds { low, high } in boxes {
            builder.add(low.x, low.y, high.x, high.y);
        }
        Self(builder.build().expect("the count is right, and f64 converts to itself"))
    }

    /// The boxes that meet `bounds`, in the list's order.
    pub fn meeting(&self, Bounds { low, high }: Bounds) -> Vec<usize> {
        let mut found = self.0.query(low.x, low.y, high.x, high.y);
        found.sort_unstable();
        found
    }

    /// As many as `limit` of the boxes that meet `bounds`, in no order.
    pub fn some_meeting(&self, Bounds { low, high }: Bounds, limit: usize) -> Vec<usize> {
        self.0.query_iter(low.x, low.y, high.x, high.y).take(limit).collect()
    }

    /// The item for which `distance` is least, and that distance. It must be no less than the
    /// distance from `point` to the item's box.
    pub fn nearest(&self, point: Point, distance: impl Fn(usize) -> f64) -> Option<(usize, f64)> {
        let mut best: Option<(usize, f64)> = None;
        self.0.visit_neighbors(point.x, point.y, &mut |item: usize, box_squared: f64| {
            if best.is_some_and(|(_, least)| box_squared > least * least) {
                return Control::Break(());
            }
            let found = distance(item);
            if best.is_none_or(|(first, least)| (found, item) < (least, first)) {
                best = Some((item, found));
            }
            Control::Continue
        });
        best
    }

    /// Visits the boxes within `reach` of `point`, nearest first. Each visit gives the reach from
    /// then on. No box is missed for the rounding in a distance to what it holds.
    pub fn visit_within(&self, point: Point, mut reach: f64, mut visit: impl FnMut(usize) -> f64) {
        let Some(all) = self.0.bounds() else { return };
        let corners = [Point::new(all.min_x, all.min_y), Point::new(all.max_x, all.max_y)];
        let slack = 4.0 * (rounding_at(point) + rounding_at(corners[0]) + rounding_at(corners[1]));
        self.0.visit_neighbors(point.x, point.y, &mut |item: usize, box_squared: f64| {
            if box_squared.sqrt() > reach + slack {
                return Control::Break(());
            }
            reach = visit(item);
            Control::Continue
        });
    }
}

impl Default for BoxTree {
    fn default() -> Self {
        Self::new(std::iter::empty())
    }
}
