//! Report keys of the time loop.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[&CONTOURS_DROPPED];

pub(crate) const CONTOURS_DROPPED: ReportKey = ReportKey {
    key: "contours_dropped",
    help: "Specks, holes and films that `min_contour_width` left out of the curves that the call \
           placed or moved, if any of those came from a level set. Its places are a vertex of each.",
};
