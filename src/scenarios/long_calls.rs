//! Long calls tell their progress, can be cancelled, and do no more work than they must.

use super::shapes::{circle, line};
use super::{mesh_of, meshes, options};
use crate::mesh::validate::set_fuse;
use crate::{ErrorKind, Mesh, Options, Result};
use std::sync::{Arc, Mutex};

/// Options for a fine curve, and the fractions that their callback is told. It cancels at its call
/// number `last`.
fn watched(last: usize) -> (Options, Arc<Mutex<Vec<f64>>>) {
    let (mut options, told) =
        (options(&[("max_spacing", 2e-3)]), Arc::<Mutex<Vec<f64>>>::default());
    let list = told.clone();
    options.set_progress(move |fraction| {
        let mut list = list.lock().unwrap();
        list.push(fraction);
        list.len() < last
    });
    (options, told)
}

#[test]
fn an_insertion_or_a_move_can_be_cancelled_at_any_point() {
    let mut start = mesh_of(&meshes::unstructured(0.1));
    start.insert_curve(&circle([0.5; 2], 0.1), 1, &Options::new()).unwrap();
    let calls: [fn(&mut Mesh, &Options) -> Result<()>; 2] = [
        |mesh, options| mesh.insert_curve(&circle([0.5; 2], 0.3), 2, options),
        |mesh, options| mesh.move_curve(&circle([0.5; 2], 0.3), 1, Some(options)),
    ];
    for call in calls {
        let (options, told) = watched(usize::MAX);
        call(&mut start.clone(), &options).unwrap();
        let told = told.lock().unwrap();
        assert!(told.is_sorted() && told[0] == 0.0 && told[told.len() - 1] == 1.0, "{told:?}");
        assert!(told.windows(2).all(|pair| pair[1] - pair[0] < 0.5), "{told:?}");
        for last in [1, 3, told.len() / 2, told.len()] {
            let mut mesh = start.clone();
            assert_eq!(call(&mut mesh, &watched(last).0).unwrap_err().kind(), ErrorKind::Callback);
            assert!(mesh.save_checkpoint().unwrap() == start.save_checkpoint().unwrap());
        }
    }
}

/// The writes to the patch that a call makes, which measure its work without a clock.
fn writes(call: impl FnOnce()) -> u64 {
    set_fuse(u64::MAX);
    call();
    u64::MAX - set_fuse(u64::MAX)
}

#[test]
fn a_limit_on_the_counts_refuses_early_and_only_what_exceeds_it() {
    let (data, ring) = (meshes::unstructured(0.1), circle([0.5; 2], 0.3));
    let insert = |limit: (&str, f64)| {
        let mut mesh = mesh_of(&data);
        mesh.insert_curve(&ring, 1, &options(&[("max_spacing", 1e-3), limit])).map(|()| mesh)
    };
    let mut count = 0.0;
    let whole = writes(|| count = insert(("max_vertices", 1e9)).unwrap().vertex_count() as f64);
    assert!(
        insert(("max_vertices", count)).is_ok() && insert(("max_vertices", count - 1.0)).is_err()
    );
    for limit in [("max_vertices", 400.0), ("max_triangles", 800.0)] {
        let refusal = writes(|| assert!(insert(limit).unwrap_err().to_string().contains(limit.0)));
        assert!(10 * refusal < whole, "{refusal} of {whole}");
    }
}

#[test]
fn the_work_across_a_fan_follows_the_cells_that_are_crossed() {
    for count in [5000, 10_000, 20_000] {
        let mut mesh = mesh_of(&meshes::fan(count));
        let segment = line(&[[0.75, 0.47495], [0.75, 0.525]]);
        let work = writes(|| mesh.insert_curve(&segment, 7, &Options::new()).unwrap());
        assert!(work < 20 * u64::from(count), "{work} writes for {count} cells");
        assert_eq!(mesh.vertices().next(), Some([0.5; 2]), "the hub has moved");
    }
}
