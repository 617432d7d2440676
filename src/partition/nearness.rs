//! Finds a rank's cells that a curve passes, at a cost that follows the curve's stretch there.
//!
//! Whether a cell is found depends on that cell and the curve alone, so on no partition.

use super::rows::sort;
use crate::curve::{Curve, Path};
use crate::geometry::{Bounds, BoxTree, Point, centroid};
use crate::mesh::Background;

/// A curve passes a cell if it enters the disc about the centroid that has this many times the
/// radius needed to hold the cell. That takes in what the largest `snap_tolerance` can reach.
const DISC: f64 = 1.25;

/// Boxes are this much wider than their discs, so that rounding loses no cell.
const BOX: f64 = 1.01;

/// A stretch of a curve that meets more boxes than this is halved, unless it is as small as they.
const FEW: usize = 48;

#[derive(Default)]
pub(super) struct CellTree(BoxTree);

fn disc(background: &Background, triangle: u32) -> (Point, f64) {
    let corners = background.corners(triangle);
    let centre = centroid(corners);
    let squared = corners.iter().map(|corner| (corner - centre).norm_squared()).fold(0.0, f64::max);
    (centre, DISC * squared.sqrt())
}

impl CellTree {
    pub fn of(background: &Background) -> Self {
        Self(BoxTree::new((0..background.triangle_count()).map(|triangle| {
            let (centre, radius) = disc(background, triangle);
            Bounds::around([centre]).grown(BOX * radius)
        })))
    }

    /// The cells that the curve passes, among those that are wanted. Some may come twice.
    pub fn passed(
        &self,
        background: &Background,
        curve: &Curve,
        is_wanted: impl Fn(u32) -> bool,
    ) -> Vec<u32> {
        let mut found = Vec::new();
        for path in curve.paths() {
            let is_passed = |&triangle: &u32| {
                let (centre, radius) = disc(background, triangle);
                (path.point(path.closest(centre)) - centre).norm() <= radius
            };
            let candidates = self.candidates(background, path).into_iter();
            found.extend(candidates.filter(|&triangle| is_wanted(triangle)).filter(is_passed));
        }
        found
    }

    fn candidates(&self, background: &Background, path: &Path) -> Vec<u32> {
        let (mut pending, mut found) = (vec![[0.0, path.length()]], Vec::new());
        while let Some([low, high]) = pending.pop() {
            let (middle, half) = (0.5 * (low + high), 0.5 * (high - low));
            let bounds = Bounds::around([path.point(middle)]).grown(half);
            let some = self.0.some_meeting(bounds, FEW);
            let is_larger = |&cell: &usize| disc(background, cell as u32).1 >= half;
            if some.len() < FEW {
                found.extend(some.into_iter().map(|cell| cell as u32));
            } else if some.iter().all(is_larger) || middle <= low || middle >= high {
                found.extend(self.0.meeting(bounds).into_iter().map(|cell| cell as u32));
            } else {
                pending.extend([[middle, high], [low, middle]]);
            }
        }
        sort(&mut found);
        found
    }
}
