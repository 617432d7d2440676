//! Transfer that keeps two materials apart.

use super::*;

/// 1 on the left of the curve and 0 on its right, by spreading from its edges over the whole mesh.
fn left_cells(mesh: &Mesh) -> Vec<f64> {
    let neighbours: Vec<_> = mesh.neighbours().collect();
    let banks = mesh.edge_sides(&mesh.curve_edges(TAG).unwrap()).unwrap();
    let mut field = vec![f64::NAN; neighbours.len()];
    let mut queue: std::collections::VecDeque<_> =
        banks.into_iter().flat_map(|[left, right]| [(left, 1.0), (right, 0.0)]).collect();
    while let Some((cell, side)) = queue.pop_front() {
        if let Some(cell) = cell.map(|cell| cell as usize).filter(|&cell| field[cell].is_nan()) {
            field[cell] = side;
            queue.extend(neighbours[cell].map(|next| (next, side)));
        }
    }
    field
}

fn assert_stays_sharp(placing: &str, curves: impl Iterator<Item = Curve>) {
    let mut data = square(0.04);
    data.triangles.iter_mut().step_by(3).for_each(|row| row.swap(1, 2));
    let (mut mesh, placing) = (mesh_of(&data), options(placing));
    for (step, curve) in curves.enumerate() {
        let old = (step > 0).then(|| left_cells(&mesh));
        let taken = Taken::from(&mut mesh, |mesh| place(mesh, &curve, &placing));
        let Some(old) = old else { continue };
        let wanted = left_cells(&mesh);
        assert!(largest_gap(&taken.carry(Cells, &Options::new(), &old), &wanted) > 0.01);
        for mode in ["same_side=1", "same_side=1 transfer_order=2", "same_side=1 symmetry_axis=y"] {
            assert_eq!(
                largest_gap(&taken.carry(Cells, &options(mode), &old), &wanted),
                0.0,
                "step {step}"
            );
        }
        let gained =
            mass(&taken.new, Cells, &wanted, |_| 1.0) - mass(&taken.old, Cells, &old, |_| 1.0);
        let defect = taken.change.mass_defect(Cells, 1, &old, &options("same_side=1")).unwrap();
        assert!((defect[0] - gained).abs() < 1e-13, "{defect:?} for {gained}");
    }
}

#[test]
fn a_jump_follows_a_growing_circle() {
    assert_stays_sharp("", (0..8).map(|k| circle(0.5, 0.5, 0.15 + 0.023 * f64::from(k))));
}

#[test]
fn a_jump_follows_a_front_across_the_mesh() {
    let front = |x: f64| Curve::polyline(&[[x, -0.1], [x + 0.2, 1.1]], None, false).unwrap();
    assert_stays_sharp("", (0..8).map(|k| front(0.3 + 0.021 * f64::from(k))));
}

#[test]
fn with_a_region_a_jump_follows_steps_of_any_length() {
    let places = [0.2, 0.21, 0.35, 0.8, 0.3];
    assert_stays_sharp("inside_region=3", places.into_iter().map(|x| circle(x, x, 0.15)));
}

#[test]
fn vertices_keep_to_their_side_or_to_the_curve() {
    let side = |mesh: &Mesh, radius: f64| {
        let mut field = sample(&mesh.to_data(), Vertices, |p| {
            (radius - (p - Point::repeat(0.5)).norm()).signum()
        });
        mesh.curve_edges(TAG).unwrap().iter().for_each(|edge| field[edge[0] as usize] = 0.0);
        field
    };
    let mut mesh = mesh_of(&square(0.04));
    place(&mut mesh, &circle(0.5, 0.5, 0.2), &Options::new());
    let old = side(&mesh, 0.2);
    let taken =
        Taken::from(&mut mesh, |mesh| place(mesh, &circle(0.5, 0.5, 0.23), &Options::new()));
    let (new, wanted) = (taken.carry(Vertices, &options("same_side=1"), &old), side(&mesh, 0.23));
    let is_right = |(&value, &side): (&f64, &f64)| {
        if side == 0.0 { value == 0.0 } else { value * side >= 0.0 }
    };
    assert!(new.iter().zip(&wanted).all(is_right));
    assert!(!taken.carry(Vertices, &Options::new(), &old).iter().zip(&wanted).all(is_right));
}
