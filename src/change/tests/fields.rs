//! Mass, bounds and order of accuracy, and the forms that a transfer takes.

use super::*;
use crate::ErrorKind;
use crate::change::Overlap;

const CONSERVATIVE: [(FieldLocation, &str); 4] = [
    (Cells, ""),
    (Cells, "transfer_order=2"),
    (Vertices, "vertex_transfer=conservative"),
    (Vertices, "vertex_transfer=conservative transfer_order=2"),
];

fn noise(data: &MeshData, centring: FieldLocation) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(2);
    sample(data, centring, |_| 1.0 + random.f64())
}

fn one_step() -> &'static Taken {
    &awkward_changes()[2].1
}

#[test]
fn mass_is_kept_in_the_plane_and_about_either_axis() {
    type Radius = fn(Point) -> f64;
    let axes: [(&str, Radius); 3] = [("none", |_| 1.0), ("x", |p| p.y), ("y", |p| p.x)];
    for (name, taken) in awkward_changes() {
        for ((centring, mode), (axis, radius)) in
            CONSERVATIVE.iter().flat_map(|&m| axes.map(|a| (m, a)))
        {
            let (options, old) =
                (options(&format!("{mode} symmetry_axis={axis}")), noise(&taken.old, centring));
            let new = taken.carry(centring, &options, &old);
            let before = mass(&taken.old, centring, &old, radius);
            let drift = mass(&taken.new, centring, &new, radius) / before - 1.0;
            assert!(drift.abs() < 1e-13, "{name}, {mode}, axis {axis}: {drift:e}");
            let defect = taken.change.mass_defect(centring, 1, &old, &options).unwrap()[0];
            assert!((defect / before).abs() < 1e-13, "{name}, {mode}, axis {axis}: {defect:e}");
        }
    }
}

#[test]
fn every_mode_keeps_constants_bounds_and_unlisted_slots() {
    for (name, taken) in awkward_changes() {
        let modes = CONSERVATIVE.into_iter().chain([(Vertices, "")]);
        for ((centring, mode), side) in modes.flat_map(|mode| [(mode, 0), (mode, 1)]) {
            let options = options(&format!("{mode} same_side={side}"));
            let constant = taken.carry(centring, &options, &sample(&taken.old, centring, |_| 0.1));
            assert!(constant.iter().all(|&value| value == 0.1), "{name}, {options:?}");
            let old: Vec<f64> = noise(&taken.old, centring).iter().map(|v| v.round()).collect();
            let new = taken.carry(centring, &options, &old);
            assert!(new.iter().all(|value| (1.0..=2.0).contains(value)), "{name}, {options:?}");
            let written = taken.change.written_slots(centring, &options).unwrap();
            let mut others =
                (0..new.len()).filter(|&k| written.binary_search(&(k as u32)).is_err());
            assert!(others.all(|slot| new[slot] == old[slot]), "{name}, {options:?}");
        }
    }
}

#[test]
fn interpolation_is_exact_for_linear_fields() {
    for (name, taken) in awkward_changes() {
        let origin = Point::from(taken.old.vertices[0]);
        let linear = |p: Point| 2.0 * (p - origin).x - 3.0 * (p - origin).y;
        let new = taken.carry(Vertices, &Options::new(), &sample(&taken.old, Vertices, linear));
        let gap = largest_gap(&new, &sample(&taken.new, Vertices, linear));
        assert!(gap < 1e-12, "{name}: {gap:e}");
    }
}

/// The mean error in the listed slots, after one step of a third of a cell.
fn error_of_a_step(size: f64, modes: &[(FieldLocation, &str)]) -> Vec<f64> {
    let mut mesh = mesh_of(&square(size));
    place(&mut mesh, &circle(0.5, 0.5, 0.3), &Options::new());
    let taken = Taken::from(&mut mesh, |mesh| {
        place(mesh, &circle(0.5 + size / 3.0, 0.5, 0.3), &Options::new())
    });
    let error = |&(centring, mode): &(FieldLocation, &str)| {
        let (options, smooth) = (options(mode), |p: Point| libm::sin(4.0 * p.x) * libm::exp(p.y));
        let exact = |data: &MeshData| match mode.contains("conservative") {
            true => dual_centres(data).into_iter().map(smooth).collect(),
            false => sample(data, centring, smooth),
        };
        let (new, wanted) =
            (taken.carry(centring, &options, &exact(&taken.old)), exact(&taken.new));
        let slots = taken.change.written_slots(centring, &options).unwrap();
        slots.iter().map(|&k| (new[k as usize] - wanted[k as usize]).abs()).sum::<f64>()
            / slots.len() as f64
    };
    modes.iter().map(error).collect()
}

fn dual_centres(data: &MeshData) -> Vec<Point> {
    let mut sums = vec![(Point::zeros(), 0.0); data.vertices.len()];
    for (row, corners) in data.triangles.iter().zip(corners(data)) {
        let area = signed_area(corners).abs();
        for (&vertex, corner) in row.iter().zip(corners) {
            sums[vertex as usize].0 += (centroid(corners) * 21.0 + corner * 15.0) * (area / 36.0);
            sums[vertex as usize].1 += area;
        }
    }
    sums.into_iter().map(|(moment, area)| moment / area).collect()
}

#[test]
fn each_mode_has_its_order() {
    let modes = [&CONSERVATIVE[..], &[(Vertices, "")]].concat();
    let [coarse, fine] = [0.04, 0.01].map(|size| error_of_a_step(size, &modes));
    for (k, wanted) in [1.0, 2.0, 1.0, 2.0, 2.0].into_iter().enumerate() {
        let order = libm::log2(coarse[k] / fine[k]) / 2.0;
        println!("{:?}: {:.2e} {:.2e}, order {order:.2}", modes[k], coarse[k], fine[k]);
        assert!((order - wanted).abs() < 0.25, "{:?} has order {order}", modes[k]);
    }
}

#[test]
fn overlaps_tile_both_meshes_and_give_the_default_transfer() {
    for (name, taken) in awkward_changes() {
        let overlaps = taken.change.overlaps(&Options::new()).unwrap();
        let [before, after] =
            [&taken.old, &taken.new].map(|data| corners(data).collect::<Vec<_>>());
        let field = noise(&taken.old, Cells);
        let carried = taken.carry(Cells, &Options::new(), &field);
        let mut given = vec![0.0; before.len()];
        for rows in overlaps.chunk_by(|a, b| a.new == b.new) {
            let (cell, area) =
                (rows[0].new as usize, signed_area(after[rows[0].new as usize]).abs());
            let mean = |of: &dyn Fn(&Overlap) -> f64| {
                rows.iter().map(|r| r.area * of(r)).sum::<f64>() / area
            };
            assert!((mean(&|row| field[row.old as usize]) - carried[cell]).abs() < 1e-10, "{name}");
            assert!(
                (mean(&|row| row.centroid[0]) / centroid(after[cell]).x - 1.0).abs() < 1e-10,
                "{name}"
            );
            rows.iter().for_each(|row| given[row.old as usize] += row.area);
        }
        for (area, corners) in given.into_iter().zip(before).filter(|one| one.0 > 0.0) {
            assert!((area / signed_area(corners).abs() - 1.0).abs() < 1e-10, "{name}");
        }
    }
}

#[test]
fn a_label_goes_to_the_cells_that_it_covers_most_of() {
    let taken = one_step();
    let field: Vec<f64> = noise(&taken.old, Cells).iter().map(|value| value.round()).collect();
    let mut labels: Vec<i32> =
        field.iter().map(|&value| if value == 1.0 { -4 } else { 70 }).collect();
    labels.resize(taken.change.larger_count(Cells), 0);
    taken.change.transfer_labels(Cells, 1, &Options::new(), &mut labels).unwrap();
    for (mean, label) in taken.carry(Cells, &Options::new(), &field).into_iter().zip(labels) {
        assert!((mean - 1.5).abs() < 1e-9 || label == if mean < 1.5 { -4 } else { 70 });
    }
}

#[test]
fn all_layouts_and_the_listed_values_agree() {
    let taken = one_step();
    for (centring, mode) in CONSERVATIVE.into_iter().chain([(Vertices, "")]) {
        let room = taken.change.larger_count(centring);
        let old = [noise(&taken.old, centring), sample(&taken.old, centring, |p| p.x * p.y)];
        let new = old.each_ref().map(|field| taken.carry(centring, &options(mode), field));
        let by_component = format!("component_stride={}", room + 3);
        let layouts = [
            ("", 2, 1),
            (&by_component, 1, room + 3),
            ("entity_stride=7 component_stride=3", 7, 3),
        ];
        for (layout, along, across) in layouts {
            let options = options(&format!("{mode} {layout}"));
            let mut values = vec![-1.0; 7 * room];
            let put = |values: &mut [f64], fields: &[Vec<f64>; 2]| {
                for (component, field) in fields.iter().enumerate() {
                    (0..field.len())
                        .for_each(|k| values[k * along + component * across] = field[k]);
                }
            };
            put(&mut values, &old);
            let listed = taken.change.evaluate_field(centring, 2, &values, &options).unwrap();
            let rows = listed.slots.iter().flat_map(|&k| [new[0][k as usize], new[1][k as usize]]);
            assert!(rows.eq(listed.values));
            let mut wanted = values.clone();
            put(&mut wanted, &new);
            taken.change.transfer_field(centring, 2, &options, &mut values).unwrap();
            assert!(values == wanted, "{options:?}");
        }
    }
}

#[test]
fn a_value_that_is_no_number_spoils_only_what_overlaps_it() {
    let taken = one_step();
    let overlaps = taken.change.overlaps(&Options::new()).unwrap();
    let (mut field, bad) = (noise(&taken.old, Cells), overlaps[overlaps.len() / 2].old);
    field[bad as usize] = f64::NAN;
    let new = taken.carry(Cells, &options("transfer_order=2"), &field);
    let spoilt = (0..new.len() as u32).filter(|&cell| new[cell as usize].is_nan());
    assert!(spoilt.eq(overlaps.iter().filter(|row| row.old == bad).map(|row| row.new)));
}

#[test]
fn nothing_passes_between_the_faces_of_a_crack() {
    for (_, taken) in awkward_changes().iter().filter(|one| one.0 == "crack") {
        // Left of the tip, each cell and vertex is above the slit or below it.
        let side = |data: &MeshData, centring: FieldLocation| {
            let cells = sample(data, Cells, |p| f64::from(p.y > 0.5 + p.x * 0.03 / 0.62));
            let mut vertices = vec![0.0; data.vertices.len()];
            for (row, &side) in data.triangles.iter().zip(&cells) {
                row.iter().for_each(|&vertex| vertices[vertex as usize] = side);
            }
            if centring == Cells { cells } else { vertices }
        };
        for (centring, mode) in CONSERVATIVE.into_iter().chain([(Vertices, "")]) {
            let new = taken.carry(centring, &options(mode), &side(&taken.old, centring));
            let (wanted, x) = (side(&taken.new, centring), sample(&taken.new, centring, |p| p.x));
            assert!(
                (0..new.len()).all(|k| x[k] > 0.45 || new[k] == wanted[k]),
                "{centring:?} {mode}"
            );
        }
    }
}

#[test]
fn bad_arguments_are_refused_and_nothing_is_written() {
    let (change, room) = (&one_step().change, one_step().change.larger_count(Cells));
    let given: Vec<f64> = (0..2 * room).map(|k| k as f64).collect();
    for (components, mode, length, word) in [
        (2, "", 2 * room - 1, "are needed"),
        (0, "", room, "n_components"),
        (2, "entity_stride=1", 2 * room, "run into each other"),
        (2, "component_stride=10", 2 * room, "run into each other"),
    ] {
        let mut values = given.clone();
        let error = change
            .transfer_field(Cells, components, &options(mode), &mut values[..length])
            .unwrap_err();
        assert!(error.kind() == ErrorKind::Argument && error.to_string().contains(word), "{error}");
        assert_eq!(values, given);
    }
}

#[test]
fn cells_beyond_the_axis_are_refused() {
    let data = MeshData::rectangle([-1.0, 0.0], [1.0, 1.0], 0.1, Pattern::Cartesian).unwrap();
    let taken = Taken::from(&mut mesh_of(&data), |mesh| {
        place(mesh, &circle(0.0, 0.5, 0.3), &Options::new())
    });
    assert!(taken.change.overlaps(&options("symmetry_axis=x")).is_ok());
    let mut values = vec![1.0; taken.change.larger_count(Cells)];
    let error = taken.change.transfer_field(Cells, 1, &options("symmetry_axis=y"), &mut values);
    assert!(error.unwrap_err().place().unwrap()[0] < 0.0);
}
