//! The quality and the extent of what conforming changes.

use super::*;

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
