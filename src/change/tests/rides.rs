//! Changes that span commits, motions and cracks.

use super::*;
use crate::ErrorKind;
use crate::mesh::Journal;

fn swirl(mesh: &mut Mesh) {
    let moved = |[x, y]: [f64; 2]| [x + 0.1 * x * libm::sin(3.0 * y), y + 0.05 * x * x];
    mesh.set_vertices(&mesh.vertices().map(moved).collect::<Vec<_>>()).unwrap();
}

/// Calls that are remeshings and rides in turn.
fn turns() -> [fn(&mut Mesh); 6] {
    [
        |mesh| place(mesh, &circle(0.4, 0.5, 0.2), &Options::new()),
        swirl,
        |mesh| {
            let line = Curve::polyline(&[[0.1, 0.1], [0.8, 0.7]], None, false).unwrap();
            mesh.insert_curve(&line, 20, &Options::new()).unwrap();
            mesh.commit().unwrap();
            mesh.insert_curve(&circle(0.7, 0.3, 0.15), 21, &Options::new()).unwrap();
        },
        |mesh| mesh.open_crack(20).unwrap(),
        |mesh| mesh.insert_curve(&circle(0.5, 0.5, 0.35), 22, &Options::new()).unwrap(),
        swirl,
    ]
}

#[test]
fn fields_ride_with_moved_vertices() {
    let taken = Taken::from(&mut mesh_of(&square(0.1)), swirl);
    assert!(!taken.change.is_reconnected());
    for centring in [Vertices, Cells] {
        let field = sample(&taken.old, centring, |p| p.x + p.y * p.y);
        assert_eq!(taken.carry(centring, &Options::new(), &field), field);
    }
    assert!(taken.change.overlaps(&Options::new()).unwrap().iter().all(|row| row.old == row.new));
}

#[test]
fn both_faces_of_a_new_crack_have_its_values() {
    let mut mesh = mesh_of(&square(0.05));
    turns()[2](&mut mesh);
    let taken = Taken::from(&mut mesh, turns()[3]);
    assert!(taken.new.vertices.len() > taken.old.vertices.len());
    for centring in [Vertices, Cells] {
        let [old, new] = [&taken.old, &taken.new].map(|data| sample(data, centring, |p| p.x * p.y));
        assert_eq!(taken.carry(centring, &Options::new(), &old), new);
    }
}

#[test]
fn one_change_carries_fields_as_a_change_for_each_turn_would() {
    let [mut whole, mut parts] = [(); 2].map(|()| mesh_of(&square(0.05)));
    let all = Taken::from(&mut whole, |mesh| turns().iter().for_each(|turn| turn(mesh)));
    let each = turns().map(|turn| Taken::from(&mut parts, turn));
    for (centring, mode) in
        [(Cells, "transfer_order=2"), (Vertices, ""), (Vertices, "vertex_transfer=conservative")]
    {
        let (options, old) =
            (options(mode), sample(&all.old, centring, |p| libm::sin(9.0 * p.x * p.y)));
        let new =
            each.iter().fold(old.clone(), |field, taken| taken.carry(centring, &options, &field));
        assert_eq!(largest_gap(&all.carry(centring, &options, &old), &new), 0.0, "{mode}");
        let gained =
            mass(&all.new, centring, &new, |_| 1.0) - mass(&all.old, centring, &old, |_| 1.0);
        let defect = all.change.mass_defect(centring, 1, &old, &options).unwrap()[0];
        assert!((defect - gained).abs() < 1e-13, "{mode}: {defect} for {gained}");
    }
    assert_eq!(all.change.overlaps(&Options::new()).unwrap_err().kind(), ErrorKind::Infeasible);
}

#[test]
fn a_journal_survives_as_words() {
    let mut mesh = mesh_of(&square(0.05));
    for turn in turns() {
        turn(&mut mesh);
        let (words, counts) = (mesh.store.journal.to_words(), mesh.store.counts());
        assert!(Journal::from_words(&words, counts).as_ref() == Some(&mesh.store.journal));
        assert!(Journal::from_words(&words[..words.len() - 1], counts).is_none());
    }
}

#[test]
fn stages_that_are_never_taken_are_dropped_and_the_records_stay() {
    let taken = Taken::from(&mut mesh_of(&square(0.02)), |mesh| {
        // Each of these makes a stage of the whole mesh.
        for _ in 0..50 {
            (0..mesh.triangle_count() as u32).for_each(|slot| mesh.store.note_triangle(slot));
            match mesh.curve_tags().is_empty() {
                true => place(mesh, &circle(0.5, 0.5, 0.1), &Options::new()),
                false => mesh.remove_curve(TAG).unwrap(),
            }
            mesh.store.close_stage();
        }
        swirl(mesh);
    });
    let mut values = vec![0.0; taken.change.larger_count(Cells)];
    let error = taken.change.transfer_field(Cells, 1, &Options::new(), &mut values).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
