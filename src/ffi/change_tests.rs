//! Changes as a C host sees them, counted from 1.

use crate::change::FieldLocation::Cells;
use crate::ffi::change::*;
use crate::ffi::handle;
use crate::ffi::mesh::inlay_mesh;
use crate::ffi::status::{INLAY_ERROR_ARGUMENT, INLAY_OK};
use crate::ffi::transfer::*;
use crate::{Curve, Mesh, MeshData, Options, Pattern};
use std::ptr::{null, null_mut};

/// The change of an insertion, whose mesh is gone, and its old and new count of triangles.
fn orphan() -> (*mut inlay_change, [usize; 2]) {
    let data = MeshData::rectangle([0.0; 2], [1.0; 2], 0.1, Pattern::Cartesian).unwrap();
    let mut mesh = Mesh::from_data(&data, 1).unwrap();
    let line = Curve::polyline(&[[-1.0, 0.13], [2.0, 0.9]], None, false).unwrap();
    mesh.insert_curve(&line, 9, &Options::new()).unwrap();
    let (mesh, mut change) = (handle::create::<inlay_mesh>(mesh), null_mut());
    unsafe {
        assert_eq!(inlay_mesh_take_change(mesh, null_mut()), INLAY_ERROR_ARGUMENT);
        assert_eq!(inlay_mesh_take_change(mesh, &mut change), INLAY_OK);
        handle::destroy(mesh);
        let taken = handle::borrow(change).unwrap();
        (change, [taken.old_count(Cells), taken.new_count(Cells)])
    }
}

#[test]
fn listed_values_are_those_of_a_transfer_in_place() {
    let (change, [old, new]) = orphan();
    let (room, mut count) = (old.max(new), 0);
    let given: Vec<i32> = (0..room as i32).collect();
    let (mut labels, mut slots, mut listed) = (given.clone(), vec![0; room], vec![0; room]);
    unsafe {
        let mut evaluate = |capacity: i32, count: &mut i32| {
            let (old, slots, listed) = (old as i32, slots.as_mut_ptr(), listed.as_mut_ptr());
            let given = given.as_ptr();
            inlay_change_evaluate_cell_labels(
                change,
                1,
                old,
                given,
                null(),
                capacity,
                slots,
                listed,
                count,
            )
        };
        assert_eq!(evaluate(1, &mut count), INLAY_ERROR_ARGUMENT);
        assert_eq!(evaluate(count, &mut count), INLAY_OK);
        let status =
            inlay_change_transfer_cell_labels(change, 1, null(), room as i32, labels.as_mut_ptr());
        assert_eq!(status, INLAY_OK);
        inlay_change_destroy(change);
    }
    let mut patched = given.clone();
    (0..count as usize).for_each(|row| patched[slots[row] as usize - 1] = listed[row]);
    assert!(patched == labels && labels != given);
}

#[test]
fn a_short_or_missing_array_is_refused_and_left_alone() {
    let (change, [old, new]) = orphan();
    let room = old.max(new) as i32;
    let given: Vec<f64> = (0..room).map(f64::from).collect();
    let mut values = given.clone();
    for (components, capacity, array) in [
        (1, room - 1, values.as_mut_ptr()),
        (1, -1, values.as_mut_ptr()),
        (-1, room, values.as_mut_ptr()),
        (1, room, null_mut()),
    ] {
        let status = unsafe {
            inlay_change_transfer_cell_field(change, components, null(), capacity, array)
        };
        assert_eq!(status, INLAY_ERROR_ARGUMENT);
    }
    assert_eq!(values, given);
    unsafe { inlay_change_destroy(change) };
}

#[test]
fn none_is_the_base_less_one() {
    let (change, [old, new]) = orphan();
    let (room, mut count) = (old + new, 0);
    let (mut from, mut to) = (vec![-7; room], vec![-7; room]);
    unsafe {
        inlay_change_get_triangle_map(
            change,
            room as i32,
            from.as_mut_ptr(),
            to.as_mut_ptr(),
            &mut count,
        );
        inlay_change_destroy(change);
    }
    let [created, removed] =
        [from, to].map(|column| column.iter().filter(|&&index| index == 0).count());
    assert!(removed > 0 && old + created == new + removed);
}
