//! The joined mesh is the same whatever the ranks, and as good as the serial library's.

use super::host::{Arrays, FIELDS, Host, Joined, State, corners, linear, ragged};
use super::threads::on_ranks;
use super::*;
use crate::geometry::{Point, centroid, signed_area};
use crate::partition::Lock;
use crate::placement::Mesh;
use crate::report::Report;

/// The states of all ranks, at the start and after each request.
fn states(data: &MeshData, owners: &[u32], size: u32, requests: &[Request]) -> Vec<Vec<State>> {
    on_ranks(size, |rank| {
        let mut host = Host::new(rank, &Arrays::cut(data, owners, rank.rank));
        let first = host.state.clone();
        let later = requests.iter().map(|request| host.step(request).map(|_| host.state.clone()));
        [first].into_iter().chain(later.map(Result::unwrap)).collect()
    })
}

fn joined(states: &[Vec<State>], step: usize) -> Joined {
    Joined::of(&states.iter().map(|rank| &rank[step]).collect::<Vec<_>>())
}

/// The cells with their regions, and the tagged edges, with no regard to numbering.
fn shapes(data: &MeshData) -> Vec<(Vec<[u64; 2]>, i32)> {
    let bits = |vertex: u32| data.vertices[vertex as usize].map(f64::to_bits);
    let cells = data.triangles.iter().enumerate().map(|(k, cell)| {
        let mut points = cell.map(bits);
        points.sort_unstable();
        (points.to_vec(), data.regions.get(k).copied().unwrap_or(0))
    });
    let edges = data.tagged_edges.iter().map(|row| (row.vertices.map(bits).to_vec(), row.tag));
    let mut all: Vec<_> = cells.chain(edges).collect();
    all.sort_unstable();
    all
}

fn region_areas(data: &MeshData) -> [f64; 8] {
    let mut areas = [0.0; 8];
    for (k, cell) in data.triangles.iter().enumerate() {
        let region = data.regions.get(k).copied().unwrap_or(0);
        areas[region as usize] += signed_area(corners(data, cell)).abs();
    }
    areas
}

/// Runs requests that end with no curve on 1, 2, 4 and 7 ranks, and on the serial library. Gives
/// the reports of 7 ranks.
fn check(data: &MeshData, requests: &[Request]) -> Vec<Report> {
    let alone = states(data, &ragged(data, 1), 1, requests);
    let expected: Vec<Joined> = (0..=requests.len()).map(|step| joined(&alone, step)).collect();
    let (mut serial, mut lost_degrees) = (Mesh::from_data(data, 0).unwrap(), 0.0);
    for (step, (request, found)) in requests.iter().zip(&expected[1..]).enumerate() {
        request.run(&mut serial).unwrap();
        let angle = |report: &Report| report.value("min_angle_after").unwrap();
        lost_degrees += angle(serial.report()) - angle(&alone[0][step + 1].report);
        let whole = serial.to_data();
        // Later steps may part ways, since the methods go through cells in the order of records.
        assert!(step > 0 || shapes(&whole) == shapes(&found.data), "it is not the serial mesh");
        for (one, other) in region_areas(&whole).into_iter().zip(region_areas(&found.data)) {
            assert!((one - other).abs() < 1e-3, "a region differs in step {step}");
        }
        for field in 0..FIELDS.len() - 1 {
            let drift = found.mass(field) / expected[0].mass(field) - 1.0;
            assert!(drift.abs() < 1e-12, "field {field} has gained {drift:e} by step {step}");
        }
        let mut values = found.data.vertices.iter().zip(&found.fields[FIELDS.len() - 1]);
        assert!(values.all(|(&xy, value)| (linear(xy.into()) - value).abs() < 1e-11));
    }
    assert!(lost_degrees < 2.0 + 0.3 * requests.len() as f64, "{lost_degrees} degrees are lost");
    let mut reports = Vec::new();
    for size in [2, 4, 7] {
        let states = states(data, &ragged(data, size), size, requests);
        for (step, expected) in expected.iter().enumerate() {
            assert!(joined(&states, step) == *expected, "step {step} differs on {size} ranks");
        }
        assert!(states.iter().all(|rank| rank[0].arrays == rank[requests.len()].arrays));
        reports = states[0][1..].iter().map(|state| state.report.clone()).collect();
    }
    reports
}

fn figures(reports: &[Report], key: &str) -> Vec<f64> {
    reports.iter().map(|report| report.value(key).unwrap()).collect()
}

/// Places the first curve, moves it through the others, and removes it.
fn journey<'a>(method: Method, curves: &'a [Curve], values: &[(&str, f64)]) -> Vec<Request<'a>> {
    let first = Request::Place(method, vec![(&curves[0], TAG)], options(values));
    let moves = curves[1..].iter().map(|curve| shift(curve, TAG));
    [first].into_iter().chain(moves).chain([Request::Remove(TAG)]).collect()
}

#[test]
fn a_bubble_crosses_the_parts_and_leaves_the_mesh_by_a_side() {
    let bubble = |k: i32| circle(0.2 + 0.0072 * f64::from(k), 0.3 + 0.004 * f64::from(k), 0.11);
    let curves: Vec<Curve> = (0..=100).map(bubble).collect();
    let values = [("inside_region", 5.0), ("band_slack", 2.0)];
    let reports = check(&square(36), &journey(Method::Insertion, &curves, &values));
    let renewals: f64 = figures(&reports, "band_renewed").iter().sum();
    assert!((5.0..30.0).contains(&renewals), "{renewals}");
    let leads = figures(&reports, "lead_rank");
    assert!(leads.iter().any(|&lead| lead != leads[0]), "the lead has never passed on");
}

#[test]
fn a_renewal_does_not_disturb_a_curve_that_slides() {
    let curves: Vec<Curve> =
        (0..24).map(|k| circle(0.4 + 0.002 * f64::from(k), 0.5, 0.2)).collect();
    let reports = check(&square(36), &journey(Method::Insertion, &curves, &[("band_slack", 0.0)]));
    let steps =
        figures(&reports, "band_renewed").into_iter().zip(figures(&reports, "vertices_moved"));
    assert!(steps.filter(|&(is_renewed, moved)| is_renewed == 1.0 && moved > 40.0).count() > 5);
}

#[test]
fn a_conformed_curve_moves_vertices_alone() {
    let curves: Vec<Curve> = (0..8).map(|k| circle(0.3 + 0.05 * f64::from(k), 0.5, 0.17)).collect();
    let (data, requests) =
        (square(36), journey(Method::Conforming, &curves, &[("inside_region", 2.0)]));
    check(&data, &requests);
    for rank in states(&data, &ragged(&data, 4), 4, &requests) {
        let kept = |state: &State| (state.arrays.ids.clone(), state.arrays.data.triangles.clone());
        assert!(rank.iter().all(|state| kept(state) == kept(&rank[0])));
    }
}

#[test]
fn curves_cross_each_other_the_boundary_and_the_border_of_a_region() {
    let mut data = MeshData::rectangle([0.0; 2], [1.0; 2], 1.0 / 40.0, Pattern::Cartesian).unwrap();
    let side = |cell: &[u32; 3]| i32::from(centroid(corners(&data, cell)).x > 0.5);
    data.regions = data.triangles.iter().map(side).collect();
    data.triangles.iter_mut().step_by(3).for_each(|cell| cell.swap(0, 1));
    let line =
        |y: f64, rise: f64| Curve::polyline(&[[-0.1, y], [1.1, y + rise]], None, false).unwrap();
    let (lines, along_edges) = ([line(0.2, 0.1), line(0.21, 0.1), line(0.6, 0.03)], line(0.9, 0.0));
    let rings = [circle(0.45, 0.3, 0.2), circle(0.452, 0.3, 0.2), circle(0.8, 0.75, 0.1)];
    check(
        &data,
        &[
            insert(&lines[0], 11, &[]),
            insert(&rings[0], 12, &[("inside_region", 7.0)]),
            insert(&along_edges, 13, &[]),
            Request::Move(vec![(&lines[1], 11), (&rings[1], 12)], None),
            shift(&lines[2], 11),
            Request::Remove(13),
            shift(&rings[2], 12),
            Request::Remove(11),
            Request::Remove(12),
        ],
    );
}

#[test]
fn a_graded_mesh_and_a_stretched_one_are_followed() {
    let curves: Vec<Curve> = (0..3).map(|k| circle(0.3 + 0.09 * f64::from(k), 0.12, 0.2)).collect();
    let warps: [fn([f64; 2]) -> [f64; 2]; 2] = [
        |xy| xy.map(|x| libm::expm1(2.0 * x) / libm::expm1(2.0)),
        |[x, y]| [x, libm::expm1(6.0 * y) / libm::expm1(6.0)],
    ];
    for warp in warps {
        let mut data = MeshData::rectangle([0.0; 2], [1.0; 2], 0.025, Pattern::Cartesian).unwrap();
        data.vertices.iter_mut().for_each(|point| *point = warp(*point));
        check(&data, &journey(Method::Insertion, &curves, &[("inside_region", 1.0)]));
    }
}

#[test]
fn a_band_that_is_too_narrow_is_widened() {
    let curves = [circle(0.5, 0.5, 0.06), circle(0.53, 0.5, 0.06)];
    let values =
        [("band_reach", 1.0), ("band_slack", 0.0), ("min_angle", 39.0), ("max_spacing", 0.008)];
    let reports = check(&square(36), &journey(Method::Insertion, &curves, &values));
    assert!(figures(&reports, "band_rings").iter().any(|&rings| rings > 4.0));
}

#[test]
fn a_rank_that_the_curve_never_enters_gets_its_inside_with_no_message() {
    let data = square(100);
    let owner = |cell: &[u32; 3]| match (centroid(corners(&data, cell)) - Point::repeat(0.5)).norm()
    {
        0.0..0.1 => 0,
        0.1..0.62 => 1,
        _ => 2,
    };
    let owners: Vec<u32> = data.triangles.iter().map(owner).collect();
    let curves = [circle(0.5, 0.5, 0.35), circle(0.501, 0.5, 0.35)];
    let requests = journey(Method::Insertion, &curves, &[("inside_region", 3.0)]);
    let states = states(&data, &owners, 3, &requests);
    for (rank, regions) in [(0, [0, 3, 3, 0]), (2, [0; 4])] {
        for (state, region) in states[rank].iter().zip(regions) {
            assert!(state.arrays.data.regions.iter().all(|&own| own == region));
            assert_eq!(state.fields, states[rank][0].fields);
        }
        let report = &states[rank][2].report;
        assert_eq!(
            ["bytes_sent", "bytes_received"].map(|key| report.value(key).unwrap()),
            [0.0; 2]
        );
    }
}

#[test]
fn messages_and_the_band_follow_the_curve_and_not_the_mesh() {
    let curves: Vec<Curve> = (0..6).map(|k| circle(15.0 + 1.3 * f64::from(k), 21.0, 6.0)).collect();
    let [small, large] = [48.0, 192.0].map(|side| {
        let data = MeshData::rectangle([0.0; 2], [side; 2], 1.0, Pattern::Cartesian).unwrap();
        let owner = |cell: &[u32; 3]| {
            let place = centroid(corners(&data, cell));
            u32::from(place.x > 17.0) + 2 * u32::from(place.y > 22.0)
        };
        let owners: Vec<u32> = data.triangles.iter().map(owner).collect();
        on_ranks(4, |rank| {
            let mut host = Host::new(rank, &Arrays::cut(&data, &owners, rank.rank));
            rank.traffic.set(0);
            journey(Method::Insertion, &curves, &[])
                .iter()
                .for_each(|one| _ = host.step(one).unwrap());
            (rank.traffic.get(), host.part.report.value("band_triangles").unwrap())
        })
    });
    assert!(small[0].0 > 0);
    assert_eq!(small, large);
}

#[test]
fn vertices_that_a_rank_does_not_use_stay_where_they_are() {
    let (data, curve) = (square(24), circle(0.5, 0.5, 0.3));
    let owners = ragged(&data, 7);
    on_ranks(7, |rank| {
        let mut given = Arrays::cut(&data, &owners, rank.rank);
        for (vertex, &point) in (0..).zip(&data.vertices) {
            if !given.ids[0].contains(&host::global_id(vertex)) {
                given.ids[0].push(host::global_id(vertex));
                given.data.vertices.push(point);
            }
        }
        let mut host = Host::new(rank, &given);
        let before = host.state.arrays.clone();
        host.step(&insert(&curve, TAG, &[])).unwrap();
        host.step(&Request::Remove(TAG)).unwrap();
        assert!(host.state.arrays == before);
    });
}

#[test]
fn locks_hold_through_renewals() {
    let mut data = square(30);
    let is_solid = |cell: &[u32; 3]| centroid(corners(&data, cell)).x > 0.8;
    data.regions = data.triangles.iter().map(|cell| is_solid(cell).into()).collect();
    let curves = [circle(0.3, 0.114, 0.11), circle(0.66, 0.114, 0.11), circle(0.8, 0.5, 0.11)];
    let requests = [insert(&curves[0], TAG, &[]), shift(&curves[1], TAG)];
    let locked = |data: &MeshData| {
        let mut rows = shapes(data);
        rows.retain(
            |(corners, number)| if corners.len() == 2 { *number != TAG } else { *number == 1 },
        );
        rows
    };
    let mut free = Mesh::from_data(&data, 0).unwrap();
    requests.iter().for_each(|request| request.run(&mut free).unwrap());
    assert!(locked(&free.to_data()) != locked(&data), "the locks would make no difference");
    let owners = ragged(&data, 4);
    let states = on_ranks(4, |rank| {
        let mut host = Host::new(rank, &Arrays::cut(&data, &owners, rank.rank));
        let mut lock = |lock| host.part.lock(&rank.team(), lock).is_ok();
        assert!(lock(Some(Lock::Region(0))) && lock(None) && !lock(Some(Lock::Tag(99))));
        assert!([Lock::Boundary, Lock::Region(1), Lock::Tag(3)].map(Some).into_iter().all(lock));
        requests.iter().for_each(|request| _ = host.step(request).unwrap());
        assert!(host.step(&shift(&curves[2], TAG)).is_err(), "a curve has entered locked cells");
        assert!(host.part.lock(&rank.team(), None).is_err());
        vec![host.state]
    });
    assert!(locked(&joined(&states, 0).data) == locked(&data));
}
