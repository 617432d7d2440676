//! Says why a mesh cannot conform: where, and what would help.

use super::band::is_taken;
use super::contacts::Anchor;
use super::network::Network;
use super::plan::{Cause, Failure};
use super::room::Room;
use super::sampling::{locate, size_of};
use super::{Attempt, Selection, Settings};
use crate::curve::Path;
use crate::error::{Error, place_text, refusal};
use crate::geometry::Point;
use crate::mesh::{Background, Freedom, NONE, Store};
use std::sync::Arc;

/// The refusal of curves that run through the cells of placed ones, if they do. The caller
/// can lift those and try again.
pub(super) fn of_taken_cells(store: &Store, network: &Network) -> Option<Attempt> {
    let samples = network.segments.iter().flat_map(|segment| &segment.samples);
    let mut taken = samples.filter(|sample| is_taken(store, sample.triangle)).peekable();
    let place = taken.peek()?.point;
    let error =
        refusal!(Infeasible, "another curve has the cells at {}; remove it", place_text(place));
    Some(Attempt { plan: Err(error.at(place)), obstacles: taken.map(|one| one.triangle).collect() })
}

pub(super) fn explain(
    store: &Store,
    network: &Network,
    paths: &[Arc<Path>],
    settings: &Settings,
    Failure { cause, place }: Failure,
) -> Error {
    let (background, text) = (store.background(), place_text(place));
    if let Some(error) = at_rigid_feature(background, network, place)
        .or_else(|| at_crowded_corner(background, network, place))
    {
        return error;
    }
    let triangle = locate(background, place, NONE).0;
    let limit = settings.hard_min_quality;
    let what = match cause {
        Cause::Poor(quality) if settings.is_limit_set => {
            let advice = "lower it, or refine the mesh there";
            let message = format!("the cell at {text} would have a quality of {quality:.3}");
            return refusal!(Limit, "{message}, but hard_min_quality is {limit}; {advice}")
                .at(place);
        }
        Cause::Poor(quality) => format!("a cell would have a quality of {quality:.1e}"),
        Cause::NoVertex => "no vertex is left for a corner".to_owned(),
        Cause::NoChain if settings.selection == Selection::PositiveEdges => {
            "its positive edges form no chain, though the selection \"best\" might".to_owned()
        }
        Cause::NoChain => "no chain of free edges follows it".to_owned(),
        Cause::Fold => "a cell would fold".to_owned(),
        Cause::Stray => "it would stray from its edges by over half their length".to_owned(),
    };
    let size = size_of(background, triangle);
    let needed = Room::new(background, network, paths).size_needed(place, size);
    refusal!(
        Infeasible,
        "the mesh is too coarse for the curve at {text}: {what}. Its edges there are {size:.2e} \
         long, and should be {needed:.2e} at most; refine it, or insert the curve instead"
    )
    .at(place)
}

/// The refusal of a corner at `place` on a feature edge neither of whose ends can slide to it.
fn at_rigid_feature(background: &Background, network: &Network, place: Point) -> Option<Error> {
    let corner = network.corners.iter().find(|corner| corner.point == place)?;
    let Anchor::Feature(edge) = corner.anchor else { return None };
    let [a, b] = [background.start(edge), background.end(edge)];
    [a, b].iter().all(|&vertex| background.freedom(vertex) == Freedom::Fixed).then_some(())?;
    let is_locked = background.is_edge_locked(edge)
        || background.is_vertex_locked(a)
        || background.is_vertex_locked(b);
    let (why, advice) = if is_locked {
        ("it is locked", "unlock it")
    } else {
        ("neither end can slide without changing the feature's shape", "insert the curve instead")
    };
    let (a, b, text) = (background.named(a), background.named(b), place_text(place));
    let error = refusal!(
        Infeasible,
        "the curve meets the edge from vertex {a} to {b} at {text}, but {why}; {advice}, or lead \
         the curve through one of those vertices"
    );
    Some(error.at(place))
}

/// The refusal of a corner at `place` that has more segments than any vertex there has edges. A
/// finer mesh of the same kind would not help.
fn at_crowded_corner(background: &Background, network: &Network, place: Point) -> Option<Error> {
    let corner = network.corners.iter().find(|corner| corner.point == place)?;
    let vertices = match corner.anchor {
        Anchor::Free => background.vertices_of(corner.triangle).to_vec(),
        Anchor::Feature(edge) => vec![background.start(edge), background.end(edge)],
        Anchor::Vertex(vertex) => vec![vertex],
    };
    let free_edges =
        |vertex: u32| background.star(vertex).filter(|&edge| !background.is_feature(edge)).count();
    let (edges, segments) = (vertices.into_iter().map(free_edges).max()?, corner.arms.len());
    let error = refusal!(
        Infeasible,
        "the curves need {segments} edges at {}, but no vertex there has more than {edges} that \
         are free; insert the curve instead",
        place_text(place)
    );
    (segments > edges).then(|| error.at(place))
}
