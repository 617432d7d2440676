//! Curves that meet each other, the boundary and other features.

use super::*;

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
