//! The size field outlasts commits, and rides with moved vertices.

use super::*;
use crate::geometry::squared_sides;
use crate::mesh::Scale;

fn moved(mut mesh: Mesh, motion: impl Fn([f64; 2]) -> [f64; 2]) -> Mesh {
    let points: Vec<_> = mesh.vertices().map(motion).collect();
    mesh.set_vertices(&points).unwrap();
    mesh
}

/// The square, finer towards its left side, and with stretched cells along its bottom.
fn graded() -> Mesh {
    moved(lattice(20), |[x, y]| [x * (0.5 + 0.5 * x), y * (0.04 + 0.96 * y)])
}

/// Places all over the square, on no edge.
fn probes() -> impl Iterator<Item = [f64; 2]> {
    (1..400).map(|k| [0.754_877_666, 0.569_840_291].map(|step| (step * f64::from(k)).fract()))
}

fn scale_at(mesh: &mut Mesh, place: [f64; 2]) -> Scale {
    let triangle = mesh.store.background().locate(place.into()).unwrap();
    mesh.store.scale_at(triangle, place.into())
}

/// Commits fine and coarse curves over the same ground, and opens a crack through it.
fn worn(mut mesh: Mesh) -> Mesh {
    for (tag, spacing) in (10..22).zip([0.5, 3.0, 1.2].into_iter().cycle()) {
        let ring = circle([0.3 + 0.03 * f64::from(tag - 10), 0.27], 0.25);
        mesh.insert_curve(&ring, tag, &options(&[("spacing", spacing)])).unwrap();
        mesh.commit().unwrap();
        mesh.remove_edge_tag(tag).unwrap();
    }
    let fault = Curve::polyline(&[[0.52, -0.1], [0.45, 0.6]], None, false).unwrap();
    mesh.insert_curve(&fault, 9, &Options::new()).unwrap();
    mesh.open_crack(9).unwrap();
    mesh
}

#[test]
fn commits_and_cracks_leave_the_field_as_it_was() {
    let (mut before, mut after) = (graded(), worn(graded()));
    let mut reloaded = Mesh::load_checkpoint(&after.save_checkpoint().unwrap()).unwrap();
    assert!(probes().any(|place| scale_at(&mut before, place).is_stretched));
    for place in probes() {
        let scale = scale_at(&mut before, place);
        assert_eq!([scale_at(&mut after, place), scale_at(&mut reloaded, place)], [scale; 2]);
    }
    let (old, new) = (before.store.background(), after.store.background());
    for triangle in 0..new.triangle_count() {
        let under = old.locate(centroid(new.corners(triangle))).unwrap();
        assert_eq!(new.stretched_frame(triangle), old.stretched_frame(under));
        assert_eq!(new.sharpness(triangle), old.sharpness(under));
    }
}

#[test]
fn the_field_follows_an_affine_motion_exactly() {
    let motion = |[x, y]: [f64; 2]| [7.0 + 3.0 * x - 0.5 * y, 2.0 * x + 1.5 * y];
    let (mut fresh, mut used) = (moved(graded(), motion), moved(worn(graded()), motion));
    // A commit after the motion must find the material points of its vertices.
    used.insert_curve(&circle(motion([0.5, 0.5]), 0.4), 30, &Options::new()).unwrap();
    used.commit().unwrap();
    for place in probes().map(motion) {
        let (wanted, found) = (scale_at(&mut fresh, place), scale_at(&mut used, place));
        assert!((found.size / wanted.size - 1.0).abs() < 1e-10, "at {place:?}");
        assert!((found.altitude / wanted.altitude - 1.0).abs() < 1e-10, "at {place:?}");
        assert_eq!(found.is_stretched, wanted.is_stretched);
    }
}

#[test]
fn a_commit_of_tags_alone_keeps_no_reference() {
    let mut mesh = grid(4);
    tag_path(&mut mesh, &[11, 12, 13], 9);
    let length = mesh.save_checkpoint().unwrap().len();
    mesh.adopt_curve(9, &Options::new()).unwrap();
    mesh.commit().unwrap();
    mesh.take_change();
    mesh.report = Default::default();
    assert_eq!(mesh.save_checkpoint().unwrap().len(), length);
}

fn shortest_altitude(mesh: &Mesh) -> f64 {
    let altitude = |slot: u32| {
        let corners = mesh.store.shown_corners(slot);
        let longest = squared_sides(corners).into_iter().fold(0.0, f64::max).sqrt();
        2.0 * signed_area(corners).abs() / longest
    };
    (0..mesh.triangle_count() as u32).map(altitude).fold(f64::INFINITY, f64::min)
}

/// Runs the loop of a moving mesh. `motion` takes a place from one step to the next, and `ring`
/// gives each step's curve. The altitude is held against that of the same motion without the loop.
fn assert_stays_level(motion: impl Fn(f64, [f64; 2]) -> [f64; 2], ring: impl Fn(f64) -> Curve) {
    let mut mesh = lattice(24);
    mesh.insert_curve(&ring(0.0), 9, &Options::new()).unwrap();
    let mut carried = Mesh::from_data(&mesh.to_data(), 0).unwrap();
    let steps = std::env::var("INLAY_STEPS").map_or(150, |text| text.parse().unwrap());
    for step in (1..=steps).map(|step: u32| f64::from(step)) {
        mesh = moved(mesh, |place| motion(step, place));
        carried = moved(carried, |place| motion(step, place));
        mesh.adopt_curve(9, &Options::new()).unwrap();
        mesh.move_curve(&ring(step), 9, None).unwrap();
        mesh.take_change();
    }
    let growth = mesh.vertex_count() as f64 / carried.vertex_count() as f64;
    let altitude = shortest_altitude(&mesh) / shortest_altitude(&carried);
    // A curve clears vertices, so its wake settles somewhat coarser than the mesh was.
    assert!((0.8..=1.1).contains(&growth) && altitude >= 0.5, "{growth} and {altitude}");
}

fn swaying(step: f64) -> Curve {
    circle([0.5 + 0.075 * libm::sin(0.1 * step), 0.5], 0.15)
}

#[test]
fn a_still_mesh_stays_level_under_a_swaying_curve() {
    assert_stays_level(|_, place| place, swaying);
}

#[test]
fn a_still_mesh_stays_level_behind_a_travelling_curve() {
    let centre = |turn: f64| [0.5 + 0.25 * libm::cos(turn), 0.5 + 0.25 * libm::sin(turn)];
    assert_stays_level(|_, place| place, |step| circle(centre(0.04 * step), 0.15));
}

#[test]
fn a_swirling_mesh_stays_level() {
    let swirl = |step: f64, [x, y]: [f64; 2]| {
        let (x, y) = (x - 0.5, y - 0.5);
        let strength = (1.0 - 4.0 * (x * x + y * y)).max(0.0);
        let (sine, cosine) = libm::sincos(0.015 * libm::cos(0.03 * step) * strength * strength);
        [0.5 + cosine * x - sine * y, 0.5 + sine * x + cosine * y]
    };
    assert_stays_level(swirl, swaying);
}

#[test]
fn an_expanding_mesh_stays_level() {
    const RATE: f64 = 1.005;
    let ring = |step: f64| {
        let size = libm::pow(RATE, step);
        circle([size * (0.5 + 0.075 * libm::sin(0.1 * step)), size * 0.5], size * 0.15)
    };
    assert_stays_level(|_, [x, y]| [RATE * x, RATE * y], ring);
}

#[test]
fn a_boundary_layer_does_not_fill_with_the_vertices_of_committed_curves() {
    let mut mesh = moved(grid(12), |[x, y]| {
        let (radius, (sine, cosine)) = (0.5 + 0.005 * y, libm::sincos(0.4 - 0.8 * x));
        [radius * cosine, radius * sine]
    });
    let line = |step: u32| {
        let y = 0.12 * libm::sin(0.07 * f64::from(step));
        Curve::polyline(&[[0.0, y], [1.0, y + 0.01]], None, false).unwrap()
    };
    mesh.insert_curve(&line(0), 9, &Options::new()).unwrap();
    let first_count = mesh.vertex_count() as f64;
    for step in 1..100 {
        mesh.commit().unwrap();
        mesh.adopt_curve(9, &Options::new()).unwrap();
        mesh.move_curve(&line(step), 9, None).unwrap();
    }
    let growth = mesh.vertex_count() as f64 / first_count;
    assert!(growth <= 1.1, "{growth} times the vertices");
}
