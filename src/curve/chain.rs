//! Paths joined end to end, and paths reversed.

use super::link::{Form, Link};
use super::path::{Mark, Path};
use super::points::resolution;
use crate::error::{Entity, Result, ordinal, place_text, refusal, try_collect, try_with_capacity};
use crate::geometry::Bounds;

/// Ends meet if their gap is within this fraction of the shorter piece, which lets data in single
/// precision through.
pub(super) const GAP_TOLERANCE: f64 = 1e-6;

/// A joint that turns by less than this many radians is smooth. No mesh could show so slight a kink.
pub(super) const SMOOTH_TURN: f64 = 1e-3;

/// About the angle between two links, while it is small.
pub(super) fn turn(arriving: &Link, leaving: &Link) -> f64 {
    (leaving.tangent(0.0) - arriving.tangent(1.0)).norm()
}

/// The pieces must be open, and there must be one at least.
pub(super) fn chain(pieces: &[&Path], closed: bool) -> Result<Path> {
    let mut links = try_with_capacity(pieces.iter().map(|piece| piece.links.len()).sum())?;
    let mut starts = try_with_capacity(pieces.len())?;
    for piece in pieces {
        starts.push(links.len());
        links.extend_from_slice(&piece.links);
    }
    for (after, &leaving) in starts.iter().enumerate().skip(usize::from(!closed)) {
        let before = (after + pieces.len() - 1) % pieces.len();
        check_gap(pieces, before, after)?;
        let arriving = (leaving + links.len() - 1) % links.len();
        links[leaving].is_corner = turn(&links[arriving], &links[leaving]) > SMOOTH_TURN;
        links[leaving].is_guessed = false;
        // An arc's ends are computed, so they give way to points that the caller gave.
        let is_computed = matches!(links[leaving].form, Form::Arc { .. });
        let joint = if is_computed { links[arriving].to } else { links[leaving].from };
        (links[arriving].to, links[leaving].from) = (joint, joint);
    }
    let mut chosen = None;
    if pieces.iter().any(|piece| piece.chosen.is_some()) {
        let mut marks = try_with_capacity(pieces.iter().map(|piece| piece.marks().len()).sum())?;
        for (piece, start) in pieces.iter().zip(starts) {
            marks.extend(piece.marks().map(|mark| Mark { link: start + mark.link, ..mark }));
        }
        chosen = Some(marks);
    }
    Path::new(links, closed, chosen)
}

fn check_gap(pieces: &[&Path], before: usize, after: usize) -> Result<()> {
    let (arriving, leaving) = (pieces[before], pieces[after]);
    let (end, start) = (arriving.point(arriving.length()), leaving.point(0.0));
    let allowed = GAP_TOLERANCE * arriving.length().min(leaving.length());
    if (end - start).norm() <= allowed + resolution(Bounds::around([end, start])) {
        return Ok(());
    }
    let error = refusal!(
        Curve,
        "the {} piece ends at {}, but the {} starts at {}; reverse a piece or add a line between",
        ordinal(before),
        place_text(end),
        ordinal(after),
        place_text(start)
    );
    Err(error.about(Entity::Item(after as i64 + 1)).at(start))
}

pub(super) fn reversed(path: &Path) -> Result<Path> {
    let count = path.links.len();
    let links = (0..count).rev().map(|index| Link {
        is_corner: path.links[(index + 1) % count].is_corner,
        is_guessed: path.links[(index + 1) % count].is_guessed,
        ..path.links[index].reversed()
    });
    let mut chosen = None;
    if path.chosen.is_some() {
        let mut marks = try_collect(path.marks().map(|Mark { link, fraction }| {
            if path.is_closed() && link == 0 && fraction == 0.0 {
                return Mark { link, fraction };
            }
            Mark { link: count - 1 - link, fraction: 1.0 - fraction }
        }))?;
        marks.sort_by(|a, b| a.link.cmp(&b.link).then(a.fraction.total_cmp(&b.fraction)));
        chosen = Some(marks);
    }
    Path::new(try_collect(links)?, path.is_closed(), chosen)
}
