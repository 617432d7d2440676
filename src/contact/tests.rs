use super::chord::{Chord, Tolerance};
use super::*;
use crate::geometry::Metric;
use crate::mesh::{Frame, Rules, Scale, Track};
use crate::options::Options;
use crate::scenarios::{meshes, shapes};
use crate::{Curve, Mesh};

fn point(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

#[test]
fn a_chord_measures_along_itself_and_to_its_left() {
    let chord = Chord::new(point(1.0, 1.0), point(1.0, 3.0), &Metric::IDENTITY);
    assert_eq!((chord.length, chord.local(point(0.5, 2.0))), (2.0, point(1.0, 0.5)));
    assert_eq!(chord.distance(point(5.0, 4.0)), 5.0);
    assert_eq!(chord.crossing(point(0.5, 1.0), point(0.5, -3.0)), Some([0.25, 0.25]));
    assert_eq!(chord.crossing(point(2.5, 1.0), point(2.5, -1.0)), None);
    assert_eq!(chord.distance_to_segment(point(2.5, 1.0), point(2.5, -1.0)), 0.5);
}

#[test]
fn the_tolerance_follows_h_but_not_beyond_a_small_curve_or_below_rounding() {
    let (rules, scale) =
        (Rules::from_options(&Options::new()), Scale { size: 2.0, ..Scale::default() });
    let snap = |place: Point, extent: f64| {
        let station = Station::new(0.0, place, Role::Ordinary, 0, scale, extent);
        Tolerance::new(Frame::plain(2.0), &station, &rules).snap
    };
    assert_eq!(snap(point(0.0, 0.0), 100.0), 0.02);
    assert_eq!(snap(point(0.0, 0.0), 0.32), 0.01);
    assert!(snap(point(1e9, 0.0), 1e-12) > 1e9 * f64::EPSILON);
}

/// Lays each curve through stations at these fractions of its length, and does nothing else.
fn laid(curves: &[(Curve, &[f64])]) -> (Store, Laid) {
    let mut store = Mesh::from_data(&meshes::grid(4, 4), 0).unwrap().store;
    let mut strands = Vec::new();
    for ((curve, fractions), tag) in curves.iter().zip(1..) {
        let (path, rules) = (curve.paths()[0].clone(), Rules::from_options(&Options::new()));
        let mut station = |&fraction: &f64| {
            let s = fraction * path.length();
            let (place, role) =
                (path.point(s), if fraction % 1.0 == 0.0 { Role::Hard } else { Role::Ordinary });
            let home = store.background().locate(place).unwrap();
            Station::new(s, place, role, home, store.scale_at(home, place), path.length())
        };
        let stations = fractions.iter().map(&mut station).collect();
        strands
            .push(Strand { track: store.tracks.add(Some(Track { path, tag, rules })), stations });
    }
    let laid = lay(&mut store, strands, &mut |_, _| Ok(())).unwrap();
    store.validate_patch();
    (store, laid)
}

#[test]
fn a_junction_is_settled_where_the_true_curves_cross() {
    let arc = Curve::arc([0.5, 0.1], 0.5, 1.0, 1.0).unwrap();
    let upright = shapes::line(&[[0.47, 0.3], [0.47, 0.9]]);
    let (mut store, laid) = laid(&[(arc, &[0.0, 0.4, 1.0]), (upright, &[0.0, 1.0])]);
    let mut junctions = laid.pivots;
    junctions.retain(|&node| store.nodes[node].is_alive && is_junction(&mut store, node));
    junctions.dedup();
    assert!(junctions.len() == 1 && settle(&mut store, junctions[0]));
    let truth = point(0.47, 0.1 + (0.25f64 - 0.0009).sqrt());
    assert!((store.point(junctions[0]) - truth).norm() < 1e-14);
}

/// The least fullness of any cell, and the most curves on one seam.
fn survey(store: &Store) -> (f64, usize) {
    let least =
        store.changed_cells().into_iter().map(|cell| store.fullness(cell)).fold(1.0, f64::min);
    let seams = store.seams.iter().filter(|entry| entry.1.is_alive);
    (least, seams.map(|entry| entry.1.rides.len()).max().unwrap())
}

#[test]
fn two_curves_with_a_flat_cell_between_them_are_made_to_meet() {
    let base = shapes::line(&[[0.3, 0.4], [0.55, 0.4]]);
    let roof = shapes::line(&[[0.3, 0.4], [0.425, 0.4001], [0.55, 0.4]]);
    let (mut store, _) = laid(&[(base, &[0.0, 1.0])]);
    // Laying would join the two at once, so the second is put in by hand.
    let [left, right] = store.seams.iter().find(|entry| !entry.1.rides.is_empty()).unwrap().1.nodes;
    let side = store.side_between(left, right).unwrap();
    let ridge = store.new_node_near(left, point(0.425, 0.4001));
    store.split_cell(side.cell(), ridge);
    let (path, rules) = (roof.paths()[0].clone(), Rules::from_options(&Options::new()));
    let (length, track) = (path.length(), store.tracks.add(Some(Track { path, tag: 2, rules })));
    for (from, to, start) in [(left, ridge, 0.0), (ridge, right, 0.5 * length)] {
        let side = store.side_between(from, to).unwrap();
        store.add_ride(side, from, track, [start, start + 0.5 * length]);
    }
    store.nodes[ridge].is_corner = true;
    assert!(survey(&store).0 < 1.0);

    let cells = store.changed_cells();
    assert_eq!(mend_flat_cells(&mut store, cells).len(), 1);
    store.validate_patch();
    assert_eq!((survey(&store), store.point(ridge)), ((1.0, 2), point(0.425, 0.4001)));
}

#[test]
fn a_collapse_joins_the_stretches_of_a_curve_and_spares_the_boundary() {
    let curve = shapes::line(&[[0.0, 0.4], [0.6, 0.4]]);
    let (mut store, _) = laid(&[(curve, &[0.0, 0.4, 0.5, 1.0])]);
    let node_at = |store: &Store, x: f64| {
        let is_there = |place: Point| (place - point(x, 0.4)).norm() < 1e-12;
        store.nodes.iter().find(|entry| entry.1.is_alive && is_there(entry.1.point)).unwrap().0
    };
    let ([wall, near, far], [vertices, cells]) =
        ([0.0, 0.24, 0.3].map(|x| node_at(&store, x)), store.counts());
    assert!(!store.collapse(wall, near));
    assert!(store.collapse(near, far));
    store.validate_patch();
    assert_eq!(store.counts(), [vertices - 1, cells - 2]);
    let side = store.side_between(wall, far).unwrap();
    assert_eq!(store.seams[store.seam(side).unwrap()].rides[0].span(), [0.0, 0.3]);
}
