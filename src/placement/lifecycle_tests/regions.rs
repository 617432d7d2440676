use super::contours::{contours, disc};
use super::*;

/// Checks the regions against circles of a centre, a radius and a region; the last one wins.
#[track_caller]
pub(super) fn assert_inside(mesh: &Mesh, circles: &[([f64; 2], f64, i32)], outside: i32) {
    for (centre, region) in centres(mesh).into_iter().zip(mesh.regions()) {
        let depth = |one: &([f64; 2], f64, i32)| -disc(one.0, one.1)(centre);
        // Between a chord and its arc, either is right.
        if circles.iter().all(|one| depth(one).abs() > 0.004) {
            let expected =
                circles.iter().rfind(|one| depth(one) > 0.0).map_or(outside, |one| one.2);
            assert_eq!(region, expected, "at {centre:?}");
        }
    }
    let tagged: Vec<[u32; 2]> = mesh.tagged_edges().iter().map(|row| row.vertices).collect();
    for ((slot, vertices), neighbours) in (0..).zip(mesh.triangles()).zip(mesh.neighbours()) {
        for (k, across) in neighbours.into_iter().enumerate() {
            let (a, b, region) =
                (vertices[k], vertices[(k + 1) % 3], |t| mesh.store.shown_region(t));
            let is_border = across.is_some_and(|across| region(across) != region(slot));
            assert!(!is_border || tagged.contains(&[a, b]) || tagged.contains(&[b, a]));
        }
    }
}

#[test]
fn regions_follow_overlapping_and_clipped_curves() {
    let (mut mesh, mut random) = (untidy(24, 7), fastrand::Rng::with_seed(7));
    let first = mesh.to_data();
    let mut circles = [([0.5; 2], 0.45, 7), ([0.4; 2], 0.2, 0), ([0.9, 0.9], 0.35, -2)];
    for (tag, &(centre, radius, region)) in (10..).zip(&circles) {
        let inside = options(&[("inside_region", region.into())]);
        mesh.insert_curve(&circle(centre, radius), tag, &inside).unwrap();
    }
    for step in 0..45 {
        let moved = &mut circles[step % 3];
        let is_jump = step % 4 == 0;
        moved.0 =
            moved.0.map(|at| if is_jump { random.f64() } else { at + 0.01 * (random.f64() - 0.5) });
        mesh.move_curve(&circle(moved.0, moved.1), 10 + step as i32 % 3, None).unwrap();
        assert_inside(&mesh, &circles, 0);
    }
    mesh.remove_curve(10).unwrap();
    assert_inside(&mesh, &circles[1..], 0);
    [12, 11].into_iter().for_each(|tag| mesh.remove_curve(tag).unwrap());
    assert_eq!(mesh.to_data(), first);
}

#[test]
fn a_small_step_of_a_large_curve_costs_only_its_rim() {
    let mut mesh = lattice(120);
    mesh.insert_curve(&circle([0.5; 2], 0.4), 9, &options(&[("inside_region", 1.0)])).unwrap();
    let inside = mesh.region_triangles(1).unwrap().len();
    mesh.store.take_journal();
    mesh.move_curve(&circle([0.501, 0.5], 0.4), 9, None).unwrap();
    assert!(mesh.store.journal.triangles.len() < inside / 3);
}

#[test]
fn a_level_set_carries_its_region_through_a_merger_and_onto_a_wall() {
    let (mut mesh, inside) = (lattice(30), options(&[("inside_region", 1.0)]));
    let mut areas = Vec::new();
    for step in 0..8 {
        let radius = 0.1 + 0.031 * f64::from(step);
        let field = |point| disc([0.27, 0.5], radius)(point).min(disc([0.65, 0.5], radius)(point));
        let front =
            contours(&mesh, field, &[("close_level_set", 1.0), ("level_set_smoothing", 2.0)]);
        match step {
            0 => mesh.insert_curve(&front, 9, &inside).unwrap(),
            _ => mesh.move_curve(&front, 9, None).unwrap(),
        }
        for (centre, region) in centres(&mesh).into_iter().zip(mesh.regions()) {
            assert!(field(centre).abs() < 0.02 || (field(centre) < 0.0) == (region == 1));
        }
        areas.push(area_of(&mesh, 1));
    }
    assert!(areas.is_sorted());
}

#[test]
fn an_extracted_region_maps_to_its_parent() {
    let mut mesh = super::attributes::crossed(untidy(16, 8));
    mesh.lock_tag(1).unwrap();
    mesh.insert_curve(&circle([0.6, 0.6], 0.3), 9, &options(&[("inside_region", 5.0)])).unwrap();
    let whole = mesh.to_data();
    for region in [0, 5] {
        let part = mesh.extract_region(region).unwrap();
        let (vertices, triangles) =
            (mesh.region_vertices(region).unwrap(), mesh.region_triangles(region).unwrap());
        assert!(part.vertices().eq(vertices.iter().map(|&v| whole.vertices[v as usize])));
        let in_parent = part.triangles().map(|row| row.map(|vertex| vertices[vertex as usize]));
        assert!(in_parent.eq(triangles.iter().map(|&t| whole.triangles[t as usize])));
        let rim = edges_of(&part, 9).into_iter().map(|ends| ends.map(|v| vertices[v as usize]));
        assert!(rim.eq(edges_of(&mesh, 9)));
        let background = part.store.background();
        assert_eq!(
            background.feature_edges().any(|edge| background.is_edge_locked(edge)),
            region == 0
        );
    }
    assert_refused(
        &mut mesh,
        |mesh| mesh.extract_region(6).map(drop),
        ErrorKind::Argument,
        "region 6",
    );
    let outside = vec![0; mesh.triangle_count()];
    assert_refused(
        &mut mesh,
        |mesh| mesh.set_regions(&outside),
        ErrorKind::Infeasible,
        "region from",
    );
}

#[test]
fn a_conformed_curve_has_an_inside_until_it_vanishes() {
    let mut mesh = lattice(30);
    mesh.conform_curve(&circle([0.4, 0.5], 0.2), 9, &options(&[("inside_region", 1.0)])).unwrap();
    mesh.move_curve(&circle([0.55, 0.5], 0.2), 9, None).unwrap();
    mesh = Mesh::load_checkpoint(&mesh.save_checkpoint().unwrap()).unwrap();
    assert_inside(&mesh, &[([0.55, 0.5], 0.2, 1)], 0);
    mesh.move_curve(&contours(&mesh, |_| 1.0, &[]), 9, None).unwrap();
    assert_eq!(mesh.to_data(), lattice(30).to_data());
}
