use super::*;
use crate::contact::{Role, Station};
use crate::mesh::{LENGTH_SCALE_PER_SIZE, Rules, Track};
use crate::scenarios::{meshes, shapes};
use crate::{Curve, Mesh, MeshData};

/// The stations that are planned for a curve under the default options.
fn stations(data: &MeshData, curve: &Curve) -> Vec<Station> {
    let (mut store, options) = (Mesh::from_data(data, 0).unwrap().store, Options::new());
    let (path, rules) = (curve.paths()[0].clone(), Rules::from_options(&options));
    let track = store.tracks.add(Some(Track { path, tag: 1, rules }));
    let stretch = Stretch::whole(&store, track);
    let trace = trace::follow(&mut store, stretch, &Watch::new(&options)).unwrap();
    spacing::Plan::new(&store, trace).strand(&store).unwrap().stations
}

fn gaps(stations: &[Station]) -> Vec<f64> {
    stations.windows(2).map(|pair| pair[1].s - pair[0].s).collect()
}

#[test]
fn stations_are_even_in_an_even_mesh() {
    let gaps = gaps(&stations(&meshes::grid(40, 40), &shapes::line(&[[0.11, 0.23], [0.87, 0.71]])));
    // Equilateral triangles of this side have the area of half a square.
    let size = (2.0 / 3f64.sqrt()).sqrt() / 40.0;
    let wanted = 1.25 * LENGTH_SCALE_PER_SIZE * size;
    assert!(gaps.iter().all(|gap| (gap / wanted - 1.0).abs() < 0.02), "{gaps:?}");
}

#[test]
fn stations_follow_the_size_of_a_graded_mesh() {
    let graded = meshes::mapped(meshes::grid(40, 40), |point| point.map(|one| libm::pow(4.0, one)));
    let all = stations(&graded, &shapes::line(&[[1.4, 1.2], [3.1, 3.63]]));
    // The cells' areas are in proportion to x times y.
    let shares: Vec<f64> = gaps(&all)
        .iter()
        .zip(&all)
        .map(|(gap, from)| gap / (from.point.x * from.point.y).sqrt())
        .collect();
    assert!(shares.iter().all(|share| (share / shares[0] - 1.0).abs() < 0.03), "{shares:.4?}");
}

#[test]
fn corners_and_ends_are_hard_stations() {
    let points = [[0.11, 0.23], [0.52, 0.61], [0.87, 0.31]];
    let all = stations(&meshes::grid(10, 10), &shapes::line(&points));
    let hard = all.iter().filter(|station| station.role == Role::Hard);
    assert!(hard.map(|station| <[f64; 2]>::from(station.point)).eq(points));
}

#[test]
fn a_curve_on_edges_gets_a_station_at_each_vertex_and_no_other() {
    let uneven = meshes::mapped(meshes::grid(8, 8), |[x, y]| [x * x, y]);
    let all = stations(&uneven, &shapes::line(&[[0.0, 0.5], [1.0, 0.5]]));
    assert_eq!(all.len(), 9, "{:?}", gaps(&all));
    for (station, k) in all.iter().zip(0..) {
        assert!(
            (station.s - f64::from(k * k) / 64.0).abs() < 1e-15 && station.ends_edge == (k > 0)
        );
    }
}

#[test]
fn what_lies_outside_the_mesh_gets_next_to_no_stations() {
    let all = stations(&meshes::grid(10, 10), &shapes::line(&[[-1e6, 0.53], [1e6, 0.53]]));
    assert!((12..=16).contains(&all.len()), "{}", all.len());
}
