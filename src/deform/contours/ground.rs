//! Lays a background grid over the contours, as fine near each edge as that edge is long.

use super::Contours;
use crate::error::{Result, try_collect};
use crate::geometry::{Point, between, rounding_at};
use crate::mesh::MeshData;
use crate::mesh::graded::{ROW_HEIGHT, SizeField};
use crate::options::Options;
use crate::options::deformation::{CONTOUR_GROWTH, CONTOUR_MARGIN, CONTOUR_MAX_EDGE};

/// By default a uniform interior is given up when it would have more cells than this for each node.
const CELLS_PER_NODE: f64 = 120.0;

/// The grid reaches this many of the longest edges beyond the contours, so that its rim is spared.
const RIM_CLEARANCE: f64 = 1.5;

/// The grid gets no finer than this fraction of its coarsest cells, nor than this many roundings.
/// Nodes that are closer still are added when it is cut.
const FINEST: f64 = 1e-9;
const ROUNDINGS_PER_EDGE: f64 = 128.0;

pub(super) fn lay(contours: &Contours, options: &Options) -> Result<MeshData> {
    let edges = contours.outline.segments.iter().enumerate();
    let sizes = try_collect(
        edges.map(|(edge, &[a, b])| (between(a, b, 0.5).into(), contours.length(edge))),
    )?;
    let mut lengths = try_collect(sizes.iter().map(|size| size.1))?;
    lengths.sort_unstable_by(f64::total_cmp);
    let (usual, longest) = (lengths[lengths.len() / 2], lengths[lengths.len() - 1]);
    let largest = match options.real(&CONTOUR_MAX_EDGE) {
        0.0 if contours.is_exterior => f64::INFINITY,
        0.0 => longest.max(
            (contours.area() / (0.5 * ROW_HEIGHT * CELLS_PER_NODE * sizes.len() as f64)).sqrt(),
        ),
        given => given,
    };
    // The grid has only the sizes of its coarsest cells halved, so they are matched to the commonest.
    let (bounds, mut coarsest) = (contours.bounds(), usual.min(largest));
    let span = bounds.high - bounds.low;
    while 8.0 * coarsest < span.max() {
        coarsest *= 2.0;
    }
    let [low, high] = if contours.is_exterior {
        let margin = (options.real(&CONTOUR_MARGIN) * span.max()).max(RIM_CLEARANCE * longest);
        coarsest = span.min() + 2.0 * margin;
        [bounds.grown(margin).low, bounds.grown(margin).high]
    } else {
        let cell = Point::new(coarsest, coarsest * ROW_HEIGHT);
        let counts =
            span.add_scalar(2.0 * RIM_CLEARANCE * longest).component_div(&cell).map(f64::ceil);
        [-0.5, 0.5]
            .map(|side| between(bounds.low, bounds.high, 0.5) + counts.component_mul(&cell) * side)
    };
    let growth = options.real(&CONTOUR_GROWTH);
    let field = SizeField::new(&sizes, growth)?;
    let finest =
        (FINEST * coarsest).max(ROUNDINGS_PER_EDGE * rounding_at(low).max(rounding_at(high)));
    // A disc in which the size is the largest. Successive places lie close, so it spares most searches.
    let (mut centre, mut radius) = (low, 0.0);
    MeshData::graded(low.into(), high.into(), coarsest, &mut |place| {
        let place = Point::from(place);
        if (place - centre).norm() < radius {
            return largest;
        }
        let size = field.at(place).max(finest);
        if size <= largest {
            return size;
        }
        let distance = contours.outline.distance(place);
        if !contours.is_meshed_at(place) {
            return size.min(largest + distance);
        }
        (centre, radius) = (place, distance.min((size - largest) / growth));
        largest
    })
}
