use crate::geometry::{Point, distance_to_segment, shape_quality};
use crate::{Curve, ErrorKind, Mesh, MeshData, Options, Pattern, TaggedEdge};
use std::f64::consts::TAU;

fn square(size: f64, pattern: Pattern) -> MeshData {
    MeshData::rectangle([0.0; 2], [1.0; 2], size, pattern).unwrap()
}

fn lattice(size: f64) -> Mesh {
    Mesh::from_data(&square(size, Pattern::Equilateral), 0).unwrap()
}

/// A Cartesian mesh whose inner vertices are shaken, so that it has obtuse angles.
fn shaken(size: f64) -> MeshData {
    let (mut data, mut random) = (square(size, Pattern::Cartesian), fastrand::Rng::with_seed(3));
    for point in data.vertices.iter_mut().filter(|point| point.iter().all(|&x| x > 0.0 && x < 1.0))
    {
        *point = point.map(|x| x + 0.25 * size * (random.f64() - 0.5));
    }
    data
}

fn polar(centre: [f64; 2], radius: f64, angle: f64) -> [f64; 2] {
    [centre[0] + radius * libm::cos(angle), centre[1] + radius * libm::sin(angle)]
}

fn circle(centre: [f64; 2], radius: f64) -> Curve {
    Curve::arc(centre, radius, 0.0, TAU).unwrap()
}

fn flower(centre: [f64; 2], turn: f64) -> Curve {
    let angles = (0..200).map(|k| f64::from(k) * TAU / 200.0);
    let points: Vec<_> =
        angles.map(|a| polar(centre, 0.28 + 0.06 * libm::cos(5.0 * a), a + turn)).collect();
    Curve::spline(&points, None, true).unwrap()
}

fn line(points: &[[f64; 2]]) -> Curve {
    Curve::polyline(points, None, false).unwrap()
}

fn polygon(points: &[[f64; 2]]) -> Curve {
    Curve::polyline(points, None, true).unwrap()
}

fn wedge(tip: [f64; 2], turn: f64, degrees: f64) -> Curve {
    polygon(&[tip, polar(tip, 0.4, turn), polar(tip, 0.4, turn + degrees.to_radians())])
}

fn with(key: &str, value: &str) -> Options {
    let mut options = Options::new();
    match value.parse() {
        Ok(number) => options.set_real(key, number).unwrap(),
        Err(_) => options.set_text(key, value).unwrap(),
    };
    options
}

fn points(mesh: &Mesh) -> Vec<Point> {
    mesh.vertices().map(Point::from).collect()
}

/// Checks that the connectivity is the background's and that each curve is followed wherever it is
/// in the mesh. Gives the worst Q of the changed cells. The store has checked itself already.
fn verify(mesh: &Mesh, size: f64) -> f64 {
    let (points, background) = (points(mesh), mesh.background_data());
    assert!(mesh.triangles().eq(background.triangles.iter().copied()), "the connectivity changed");
    mesh.curve_tags().into_iter().for_each(|tag| verify_curve(mesh, tag, size));
    let has_moved = |&v: &u32| points[v as usize] != Point::from(background.vertices[v as usize]);
    let changed = mesh.triangles().filter(|triangle| triangle.iter().any(has_moved));
    changed
        .map(|triangle| shape_quality(triangle.map(|v| points[v as usize])).abs())
        .fold(1.0, f64::min)
}

fn verify_curve(mesh: &Mesh, tag: i32, size: f64) {
    let (curve, points) = (mesh.curve(tag).unwrap(), points(mesh));
    let at = |s: f64| Point::from(curve.evaluate(s).unwrap().point);
    let edges: Vec<[Point; 2]> = mesh
        .curve_edges(tag)
        .unwrap()
        .into_iter()
        .map(|edge| edge.map(|v| points[v as usize]))
        .collect();
    for one in mesh.curve_vertices(tag).unwrap() {
        let point = points[one.vertex as usize];
        assert!((at(curve.closest(point.into()).unwrap()) - point).norm() < 0.02 * size);
    }
    // A curve that only touches the mesh from outside is not in it.
    let is_inside = |&s: &f64| {
        let holds =
            |s: f64| mesh.store.background().locate(at(s.clamp(0.0, curve.length()))).is_some();
        holds(s) && holds(s - 0.02 * size) && holds(s + 0.02 * size)
    };
    for point in (0..=200).map(|k| curve.length() * f64::from(k) / 200.0).filter(is_inside).map(at)
    {
        let gap =
            edges.iter().map(|&[a, b]| distance_to_segment(a, b, point)).fold(f64::MAX, f64::min);
        assert!(gap < 0.35 * size, "curve {tag} strays {} h at {point:?}", gap / size);
    }
    for corner in curve.corners().into_iter().filter(is_inside).map(at) {
        assert!(edges.iter().flatten().any(|&end| (end - corner).norm() < 0.02 * size));
    }
}

fn conformed(data: &MeshData, curves: &[Curve], options: &Options) -> Mesh {
    let mut mesh = Mesh::from_data(data, 0).unwrap();
    (1..)
        .zip(curves)
        .for_each(|(tag, curve)| mesh.conform_curve(curve, tag + 10, options).unwrap());
    mesh
}

fn value(mesh: &Mesh, key: &str) -> f64 {
    mesh.report().value(key).unwrap()
}

#[test]
fn families_of_shapes_keep_their_quality_on_every_background() {
    let (size, mut random) = (0.025, fastrand::Rng::with_seed(1));
    let backgrounds = [
        (square(size, Pattern::Equilateral), 0.7),
        (square(size, Pattern::Cartesian), 0.6),
        (shaken(size), 0.55),
    ];
    for (data, bar) in backgrounds {
        for _ in 0..5 {
            let (centre, turn) =
                ([0.47 + 0.06 * random.f64(), 0.47 + 0.06 * random.f64()], TAU * random.f64());
            let corners = [0.0, 0.25, 0.5, 0.75].map(|k| polar(centre, 0.3, turn + k * TAU));
            let arc = Curve::arc(centre, 0.3, turn, 4.0).unwrap();
            for curve in [flower(centre, turn), polygon(&corners), wedge(centre, turn, 30.0), arc] {
                let mesh = conformed(&data, &[curve], &Options::new());
                let worst = verify(&mesh, size);
                assert!(worst >= bar, "Q is {worst} at {centre:?}, turned by {turn}");
                assert!((value(&mesh, "worst_quality") - worst).abs() < 1e-12);
            }
        }
    }
}

#[test]
fn a_sharp_tip_takes_one_triangle_and_is_reported() {
    let mut mesh = lattice(0.025);
    mesh.conform_curve(&wedge([0.31, 0.4], 0.3, 15.0), 9, &Options::new()).unwrap();
    assert!((0.42..0.435).contains(&verify(&mesh, 0.025)));
    assert_eq!(mesh.report().places("forced_angles").unwrap(), [[0.31, 0.4]]);
}

#[test]
fn each_selection_serves_alone_and_is_reported() {
    let data = square(0.025, Pattern::Equilateral);
    // Five obtuse corners cannot all alternate, so the pentagon needs a split segment.
    let pentagon = polygon(&[0.0, 0.2, 0.4, 0.6, 0.8].map(|k| polar([0.5; 2], 0.3, 0.1 + k * TAU)));
    for curve in [flower([0.51, 0.5], 0.2), pentagon, wedge([0.3, 0.3], 0.2, 50.0)] {
        for (selection, key) in
            [("positive_edges", "positive_edges"), ("shortest_path", "shortest_path_edges")]
        {
            let mesh =
                conformed(&data, std::slice::from_ref(&curve), &with("selection", selection));
            assert!(verify(&mesh, 0.025) > 0.448, "{selection}");
            assert_eq!(value(&mesh, key), value(&mesh, "curve_edges"));
        }
    }
}

#[test]
fn positive_edges_lie_on_one_side() {
    let (data, mut options) =
        (square(0.025, Pattern::Equilateral), with("selection", "positive_edges"));
    options.set_integer("selection_trials", 0).unwrap();
    let mesh = conformed(&data, &[circle([0.503, 0.49], 0.3)], &options);
    for one in mesh.curve_vertices(11).unwrap() {
        let home = Point::from(data.vertices[one.vertex as usize]);
        assert!((home - Point::new(0.503, 0.49)).norm() < 0.301);
    }
}

#[test]
fn junctions_crossings_and_shared_stretches_get_common_vertices() {
    let spokes = |count: u32| {
        (0..count).map(move |k| {
            line(&[[0.5; 2], polar([0.5; 2], 0.3, 0.3 + TAU * f64::from(k) / f64::from(count))])
        })
    };
    let tee = vec![line(&[[0.2, 0.3], [0.8, 0.6]]), line(&[[0.5, 0.45], [0.4, 0.8]])];
    let rings = vec![circle([0.4, 0.5], 0.2), circle([0.62, 0.52], 0.2)];
    let bow = vec![polygon(&[[0.2, 0.3], [0.8, 0.7], [0.8, 0.3], [0.2, 0.7]])];
    let grains = vec![
        polygon(&[[0.2, 0.3], [0.5, 0.25], [0.55, 0.7]]),
        polygon(&[[0.5, 0.25], [0.85, 0.4], [0.55, 0.7]]),
    ];
    let twice = vec![circle([0.5; 2], 0.2), circle([0.5; 2], 0.2).reversed().unwrap()];
    let cases = [
        (spokes(3).collect(), 1),
        (spokes(5).collect(), 1),
        (tee, 1),
        (rings, 2),
        (bow, 1),
        (grains, 2),
        (twice, 1),
    ];
    for (curves, junctions) in cases {
        let mesh = conformed(&square(0.025, Pattern::Equilateral), &curves, &Options::new());
        assert!(verify(&mesh, 0.025) > 0.55, "{curves:?}");
        assert_eq!(value(&mesh, "junctions"), f64::from(junctions), "{curves:?}");
    }
}

#[test]
fn curves_end_on_cross_and_follow_the_boundary() {
    let curves = [
        line(&[[0.0, 0.41], [1.0, 0.63]]),
        line(&[[-0.5, -0.5], [1.5, 1.5]]),
        circle([0.93, 0.5], 0.3),
        circle([0.5, 0.5], 0.6),
        polygon(&[[0.213, 0.0], [0.71, 0.0], [0.5, 0.4]]),
        polygon(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]),
    ];
    for data in [square(0.025, Pattern::Cartesian), square(0.025, Pattern::Equilateral)] {
        for curve in &curves {
            let mesh = conformed(&data, std::slice::from_ref(curve), &Options::new());
            assert!(verify(&mesh, 0.025) > 0.45, "{curve:?}");
            let now = points(&mesh);
            for row in &data.tagged_edges {
                let (axis, at) = [(1, 0.0), (0, 1.0), (1, 1.0), (0, 0.0)][row.tag as usize - 1];
                assert!(row.vertices.iter().all(|&v| now[v as usize][axis] == at));
            }
        }
    }
}

#[test]
fn a_tangent_contact_gets_a_vertex() {
    let data = square(0.025, Pattern::Equilateral);
    for gap in [-1e-6, 0.0, 1e-4] {
        let on_wall = vec![circle([0.513, 0.15 + gap], 0.15)];
        let pair = vec![circle([0.4, 0.4], 0.15), circle(polar([0.4, 0.4], 0.3 + gap, 0.7), 0.15)];
        for curves in [on_wall, pair] {
            let mesh = conformed(&data, &curves, &Options::new());
            assert!(verify(&mesh, 0.025) > 0.05 && value(&mesh, "junctions") == 1.0, "{gap}");
        }
    }
}

#[test]
fn a_curve_crosses_a_slit_anywhere_up_to_its_tip() {
    let (mut data, slit) = (square(0.05, Pattern::Cartesian), 10 * 21..10 * 21 + 12);
    data.tagged_edges.clear();
    data.vertices.extend_from_within(slit.start as usize..slit.end as usize);
    for triangle in &mut data.triangles[2 * 20 * 10..] {
        *triangle = triangle.map(|v| if slit.contains(&v) { v - slit.start + 21 * 21 } else { v });
    }
    for (x, chains) in [(0.31, 2), (0.58, 2), (0.6, 1)] {
        let mesh = conformed(&data, &[line(&[[x - 0.1, 0.2], [x + 0.1, 0.8]])], &Options::new());
        assert!(verify(&mesh, 0.05) > 0.4, "{x}");
        let edges = mesh.curve_edges(11).unwrap();
        assert_eq!(1 + edges.windows(2).filter(|pair| pair[0][1] != pair[1][0]).count(), chains);
    }
}

#[test]
fn a_junction_with_too_many_segments_is_refused() {
    let spoke = |k: u8| line(&[[0.5; 2], polar([0.5; 2], 0.3, TAU * f64::from(k) / 7.0)]);
    let star = Curve::group(&(0..7).map(spoke).collect::<Vec<_>>()).unwrap();
    let error = lattice(0.025).conform_curve(&star, 9, &Options::new()).unwrap_err();
    assert!(error.to_string().starts_with("the curves need 7 edges at (0.5, 0.5)"), "{error}");
}

#[test]
fn inner_features_keep_their_shape_and_locks_hold() {
    let mut data = square(0.025, Pattern::Cartesian);
    let row = 20 * 41..21 * 41 - 1;
    data.tagged_edges.extend(row.clone().map(|v| TaggedEdge { vertices: [v, v + 1], tag: 5 }));
    let curve = circle([0.51, 0.53], 0.3);
    let mesh = conformed(&data, std::slice::from_ref(&curve), &Options::new());
    assert!(verify(&mesh, 0.025) > 0.55 && value(&mesh, "junctions") == 2.0);
    assert!(row.clone().all(|v| points(&mesh)[v as usize].y == 0.5));

    let mut mesh = Mesh::from_data(&data, 0).unwrap();
    let near = |v: &u32| {
        ((Point::from(data.vertices[*v as usize]) - Point::new(0.51, 0.53)).norm() - 0.3).abs()
            < 0.02
    };
    let locked: Vec<u32> = (25 * 41..41 * 41).filter(near).step_by(9).collect();
    mesh.lock_vertices(&locked).unwrap();
    mesh.conform_curve(&curve, 9, &Options::new()).unwrap();
    assert!(verify(&mesh, 0.025) > 0.0 && locked.len() > 5);
    assert!(
        locked.iter().all(|&v| points(&mesh)[v as usize] == Point::from(data.vertices[v as usize]))
    );

    mesh.remove_curve(9).unwrap();
    mesh.lock_tag(5).unwrap();
    let error = mesh.conform_curve(&curve, 9, &Options::new()).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Infeasible && error.to_string().contains("locked"),
        "{error}"
    );
    assert!((error.place().unwrap()[1] - 0.5).abs() < 1e-12);
}

#[test]
fn any_scale_stretching_and_turning_of_the_background_will_do() {
    let maps: [fn([f64; 2]) -> [f64; 2]; 4] = [
        |[x, y]| [1e-9 * x, 1e-9 * y],
        |[x, y]| [4e5 + 100.0 * x, 6e6 + 100.0 * y],
        |[x, y]| [x, 0.02 * y],
        |[x, y]| [-x, y],
    ];
    for map in maps {
        let mut data = square(0.025, Pattern::Equilateral);
        data.vertices.iter_mut().for_each(|point| *point = map(*point));
        let outline: Vec<_> =
            (0..400).map(|k| map(polar([0.5; 2], 0.3, f64::from(k) * TAU / 400.0))).collect();
        let mesh = conformed(
            &data,
            &[Curve::polyline(&outline, Some(&[false; 400]), true).unwrap()],
            &Options::new(),
        );
        verify(&mesh, 0.025 * (map([1.0, 0.0])[0] - map([0.0; 2])[0]).abs());
        assert!(value(&mesh, "worst_quality") > 0.65, "{}", value(&mesh, "worst_quality"));
    }
}

#[test]
fn a_coarse_mesh_is_refused_with_a_size_that_serves() {
    let (mut mesh, curve) = (lattice(0.2), wedge([0.45, 0.45], 0.0, 40.0));
    let small = Curve::group(&[curve, circle([0.3, 0.7], 0.02)]).unwrap();
    let error = mesh.conform_curve(&small, 9, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Infeasible);
    assert!((Point::from(error.place().unwrap()) - Point::new(0.3, 0.7)).norm() < 0.3, "{error}");
    assert!(mesh.changed_triangles().is_empty() && mesh.curve_tags().is_empty());
    let message = error.to_string();
    let size = message.split("should be ").nth(1).unwrap().split(' ').next().unwrap();
    lattice(size.parse().unwrap()).conform_curve(&small, 9, &Options::new()).unwrap();
}

#[test]
fn limits_bad_tags_and_cancelling_change_nothing() {
    let (mut mesh, curve) = (lattice(0.04), circle([0.5; 2], 0.3));
    let mut cancelling = Options::new();
    cancelling.set_progress(|done| done == 0.0);
    for (curve, tag, options, kind) in [
        (&curve, 9, with("hard_min_quality", "0.99"), ErrorKind::Limit),
        (&curve, 9, with("hard_min_angle", "55"), ErrorKind::Limit),
        (&curve, 1, Options::new(), ErrorKind::Argument),
        (&curve, 9, cancelling, ErrorKind::Callback),
        (&circle([9.0; 2], 0.3), 9, Options::new(), ErrorKind::Curve),
    ] {
        assert_eq!(mesh.conform_curve(curve, tag, &options).unwrap_err().kind(), kind);
        assert!(mesh.changed_triangles().is_empty() && mesh.curve_tags().is_empty());
    }
}

#[test]
fn a_moved_curve_is_as_one_placed_there_and_removal_restores_the_background() {
    let (data, wall) = (square(0.025, Pattern::Equilateral), line(&[[0.0, 0.45], [1.0, 0.52]]));
    let ring =
        |step: u32| circle([0.3 + 0.02 * f64::from(step), 0.2 + 0.1 * f64::from(step)], 0.12);
    let mut mesh = conformed(&data, &[ring(0), wall.clone()], &Options::new());
    for step in 1..=6 {
        mesh.move_curve(&ring(step), 11, None).unwrap();
        verify(&mesh, 0.025);
        let fresh = conformed(&data, &[ring(step), wall.clone()], &Options::new());
        let gaps = points(&mesh).into_iter().zip(points(&fresh)).map(|(a, b)| (a - b).norm());
        assert_eq!(gaps.fold(0.0, f64::max), 0.0, "step {step}");
    }
    let before = points(&mesh);
    assert_eq!(
        mesh.move_curve(&circle([0.5; 2], 1e-3), 11, None).unwrap_err().kind(),
        ErrorKind::Infeasible
    );
    assert_eq!(points(&mesh), before);
    mesh.move_curve(&ring(3), 11, None).unwrap();
    mesh.remove_curve(12).unwrap();
    assert_eq!(points(&mesh), points(&conformed(&data, &[ring(3)], &Options::new())));
    mesh.remove_curve(11).unwrap();
    assert_eq!(mesh.to_data(), Mesh::from_data(&data, 0).unwrap().to_data());
}

#[test]
fn conformed_and_inserted_curves_share_a_mesh() {
    let (data, front) = (square(0.025, Pattern::Equilateral), line(&[[0.0, 0.8], [1.0, 0.75]]));
    let ring = |y: f64| circle([0.5, y], 0.15);
    let mut mesh = Mesh::from_data(&data, 0).unwrap();
    mesh.insert_curve(&front, 12, &Options::new()).unwrap();
    let inserted = mesh.to_data().triangles;
    mesh.conform_curve(&ring(0.25), 11, &Options::new()).unwrap();
    mesh.move_curve(&ring(0.3), 11, None).unwrap();
    assert_eq!(mesh.to_data().triangles, inserted);
    for y in [0.55, 0.6, 0.7, 0.72, 0.4, 0.75] {
        let front = line(&[[0.0, 0.8], [1.0, 0.75 + 0.01 * y]]);
        mesh.move_curves(&[(&ring(y), 11), (&front, 12)], None).unwrap();
        [11, 12].into_iter().for_each(|tag| verify_curve(&mesh, tag, 0.025));
    }
    let mut other = mesh.clone();
    mesh.remove_curve(12).unwrap();
    assert_eq!(mesh.to_data(), conformed(&data, &[ring(0.75)], &Options::new()).to_data());
    other.remove_curve(11).unwrap();
    verify_curve(&other, 12, 0.025);
    other.remove_curve(12).unwrap();
    assert_eq!(other.to_data(), Mesh::from_data(&data, 0).unwrap().to_data());
}

#[test]
fn the_check_names_the_conditions_that_a_mesh_breaks() {
    let broken = |mesh: &Mesh, curve: Curve| {
        let found = mesh.check_conforming(&curve, &Options::new()).unwrap();
        let mut conditions: Vec<u8> = found.iter().map(|breach| breach.condition).collect();
        conditions.sort_unstable();
        conditions.dedup();
        (conditions, found.iter().map(|breach| breach.size).fold(f64::INFINITY, f64::min))
    };
    let mesh = lattice(0.025);
    assert!(broken(&mesh, circle([0.5; 2], 0.3)).0.is_empty());
    assert!(broken(&mesh, wedge([0.3; 2], 0.2, 60.0)).0.is_empty());
    // On an equilateral mesh, equation 5 asks for half the radius.
    let (conditions, size) = broken(&mesh, circle([0.5; 2], 0.04));
    assert!(conditions == [5] && (size / 0.02 - 1.0).abs() < 0.02, "{conditions:?} {size}");
    assert!(broken(&mesh, circle([0.5; 2], 0.012)).0.contains(&4));
    let (conditions, size) =
        broken(&mesh, Curve::group(&[circle([0.5; 2], 0.3), circle([0.5; 2], 0.31)]).unwrap());
    assert!(conditions == [6] && (size / 0.005 - 1.0).abs() < 0.1, "{conditions:?} {size}");
    let (conditions, size) = broken(&mesh, line(&[[0.5, 0.5], [0.52, 0.5]]));
    assert!(conditions == [3, 7] && (size - 0.01).abs() < 1e-12, "{conditions:?} {size}");
    assert!(broken(&mesh, Curve::arc([0.5; 2], 0.03, 0.0, 3.0).unwrap()).0.contains(&2));
    let (conditions, size) = broken(
        &Mesh::from_data(&square(0.025, Pattern::Cartesian), 0).unwrap(),
        circle([0.51; 2], 0.3),
    );
    assert!(conditions == [5] && size == 0.0, "{conditions:?} {size}");
}

#[test]
fn a_background_made_for_a_family_conforms_to_each_and_is_graded() {
    let notch = polygon(&[
        [0.2, 0.2],
        [0.8, 0.2],
        [0.8, 0.7],
        [0.505, 0.7],
        [0.505, 0.69],
        [0.495, 0.69],
        [0.495, 0.7],
        [0.2, 0.7],
    ]);
    let family =
        [circle([0.3, 0.85], 0.004), flower([0.5; 2], 0.0), notch, circle([0.85, 0.1], 0.095)];
    let data = MeshData::for_curves([0.0; 2], [1.0; 2], 0.1, &family, &Options::new()).unwrap();
    assert!(data.triangles.len() < 20_000, "{}", data.triangles.len());
    for curve in &family {
        assert!(
            verify(&conformed(&data, std::slice::from_ref(curve), &Options::new()), 0.1) > 0.55
        );
    }
    let error =
        MeshData::for_curves([0.0; 2], [1.0; 2], 0.1, &[circle([5.0; 2], 1.0)], &Options::new())
            .unwrap_err();
    assert!(error.kind() == ErrorKind::Curve && error.to_string().starts_with("the 1st curve"));
}

#[test]
fn the_band_follows_the_curve_and_not_the_mesh() {
    let loaded = |size: f64| {
        let mut mesh = lattice(size);
        mesh.conform_curve(&circle([0.5; 2], 8.0 * size), 9, &Options::new()).unwrap();
        mesh.store.cells.extent() as f64
    };
    assert!(loaded(0.004) < 1.2 * loaded(0.03));
}

/// Curves drawn towards vertices, edges and each other either get a valid mesh or a clear refusal.
#[test]
fn awkward_curves_never_break_the_mesh() {
    let count = std::env::var("INLAY_CONFORM_CASES").map_or(36, |text| text.parse().unwrap());
    let backgrounds =
        [square(0.05, Pattern::Equilateral), square(0.05, Pattern::Cartesian), shaken(0.05)];
    let mut placed = 0;
    for seed in 0..count {
        let (mut random, data) = (fastrand::Rng::with_seed(seed), &backgrounds[seed as usize % 3]);
        let mut mesh = Mesh::from_data(data, 0).unwrap();
        for tag in 11..14 {
            let hair = [0.0, 0.0, 1e-13, 3e-4, 0.05][random.usize(..5)];
            let mut spot =
                || [0; 2].map(|_| f64::from(random.i32(-1..=11)) / 10.0 + hair * random.f64());
            let (a, b, c) = (spot(), spot(), spot());
            let curve = match random.u8(..4) {
                0 => Curve::polyline(&[a, b], None, false),
                1 => Curve::polyline(&[a, b, c], None, random.bool()),
                2 => Curve::spline(&[a, b, c], None, random.bool()),
                _ => Curve::arc(a, 0.1 * f64::from(random.u8(1..4)), 0.0, TAU),
            };
            let (Ok(curve), before) = (curve, points(&mesh)) else { continue };
            match mesh.conform_curve(&curve, tag, &Options::new()) {
                Ok(()) => placed += u64::from(verify(&mesh, 0.08) > 0.0),
                Err(error) => {
                    assert!(
                        matches!(error.kind(), ErrorKind::Infeasible | ErrorKind::Curve),
                        "{seed}: {error}"
                    );
                    assert!(error.place().is_some() && points(&mesh) == before);
                }
            }
        }
        mesh.curve_tags().into_iter().for_each(|tag| {
            mesh.remove_curve(tag).unwrap_or_else(|error| panic!("{seed}: {error}"))
        });
        assert!(mesh.changed_triangles().is_empty(), "{seed}");
    }
    assert!(placed > 3 * count / 2, "only {placed} were placed");
}
