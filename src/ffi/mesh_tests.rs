//! The mesh's C calls as a host with index base 1 uses them.

use super::attributes::*;
use super::inspection::*;
use super::mesh::*;
use super::status::*;
use super::time_loop::*;
use std::ptr::{null, null_mut};

/// Two squares side by side, with the vertices 1 to 3 below 4 to 6, and tag 9 between them.
unsafe fn squares() -> *mut inlay_mesh {
    let xy = [0.0, 0.0, 1.0, 0.0, 2.0, 0.0, 0.0, 1.0, 1.0, 1.0, 2.0, 1.0];
    let (triangles, mut mesh) = ([1, 2, 5, 1, 5, 4, 2, 3, 6, 2, 5, 6], null_mut());
    unsafe {
        assert_eq!(
            inlay_mesh_create(6, xy.as_ptr(), 4, triangles.as_ptr(), 1, &mut mesh),
            INLAY_OK
        );
        assert_eq!(inlay_mesh_set_regions(mesh, 4, [7, 7, 8, 8].as_ptr()), INLAY_OK);
        assert_eq!(inlay_mesh_add_edge_tags(mesh, 1, [2, 5].as_ptr(), &9), INLAY_OK);
    }
    mesh
}

/// The first `width` numbers for each entity that a call with a count gives.
fn listed(width: usize, call: impl Fn(i32, *mut i32, *mut i32) -> i32) -> Vec<i32> {
    let mut count = 0;
    assert_eq!(call(0, null_mut(), &mut count), INLAY_OK);
    let mut rows = vec![-5; width * count as usize];
    if count > 1 {
        assert_eq!(call(count - 1, rows.as_mut_ptr(), &mut count), INLAY_ERROR_ARGUMENT);
        assert!(rows.iter().all(|&one| one == -5));
    }
    assert_eq!(call(count, rows.as_mut_ptr(), &mut count), INLAY_OK);
    rows
}

#[test]
fn indices_count_from_the_base_and_none_is_below_it() {
    unsafe {
        let (mesh, mut found, mut neighbours) = (squares(), [-5; 2], [-5; 12]);
        let points = [1.9, 0.1, 3.0, 0.0];
        inlay_mesh_locate_points(mesh, 2, points.as_ptr(), found.as_mut_ptr(), null_mut());
        assert_eq!(found, [3, 0]);
        inlay_mesh_get_edge_sides(mesh, 1, [2, 1].as_ptr(), found.as_mut_ptr());
        assert_eq!(found, [0, 1]);
        inlay_mesh_get_neighbours(mesh, 4, neighbours.as_mut_ptr());
        assert_eq!(neighbours, [0, 4, 2, 1, 0, 0, 0, 0, 4, 1, 0, 3]);
        assert_eq!(
            listed(1, |n, a, c| inlay_mesh_get_region_vertices(mesh, 8, n, a, c)),
            [2, 3, 5, 6]
        );
        assert_eq!(listed(1, |n, a, c| inlay_mesh_get_region_triangles(mesh, 8, n, a, c)), [3, 4]);

        assert_eq!(inlay_mesh_adopt_curve(mesh, 9, null()), INLAY_OK);
        assert_eq!(listed(2, |n, a, c| inlay_mesh_get_curve_sides(mesh, 9, n, a, c)), [1, 4]);
        let (mut xy, mut count) = ([0.0; 4], 0);
        inlay_mesh_get_curve_edge_points(
            mesh,
            9,
            2,
            [0.25, 0.5].as_ptr(),
            1,
            xy.as_mut_ptr(),
            &mut count,
        );
        assert_eq!((xy, count), ([1.0, 0.25, 1.0, 0.5], 1));
        assert_eq!(inlay_mesh_open_crack(mesh, 9), INLAY_OK);
        assert_eq!(listed(2, |n, a, c| inlay_mesh_get_crack_pairs(mesh, 9, n, a, c)), [2, 7, 5, 8]);

        assert_eq!(inlay_mesh_lock_vertices(mesh, 2, [1, 8].as_ptr()), INLAY_OK);
        assert_eq!(inlay_mesh_lock_vertices(mesh, 1, &0), INLAY_ERROR_ARGUMENT);
        assert_eq!(inlay_mesh_lock_triangles(mesh, 1, &5), INLAY_ERROR_ARGUMENT);
        assert_eq!(inlay_mesh_move_vertices(mesh, 1, &7, [1.1, 0.0].as_ptr()), INLAY_OK);
        inlay_mesh_destroy(mesh);
    }
}

#[test]
fn short_buffers_are_refused_with_the_room_that_is_needed() {
    unsafe {
        let (mesh, mut name, mut count) = (squares(), [1u8; 8], 0);
        inlay_mesh_set_tag_name(mesh, 9, c"wall".as_ptr());
        let status = inlay_mesh_get_tag_name(mesh, 9, 4, name.as_mut_ptr().cast(), &mut count);
        assert_eq!((status, count, name), (INLAY_ERROR_ARGUMENT, 5, [1; 8]));
        inlay_mesh_get_tag_name(mesh, 9, 8, name.as_mut_ptr().cast(), &mut count);
        assert_eq!(&name[..6], b"wall\0\x01");

        let (mut size, mut loaded) = (0, null_mut::<inlay_mesh>());
        let status = inlay_mesh_save_checkpoint(mesh, 1, name.as_mut_ptr().cast(), &mut size);
        assert_eq!((status, name[0]), (INLAY_ERROR_ARGUMENT, b'w'));
        let mut bytes = vec![0u8; size as usize];
        assert_eq!(
            inlay_mesh_save_checkpoint(mesh, size, bytes.as_mut_ptr().cast(), &mut size),
            INLAY_OK
        );
        for (size, status) in
            [(-1, INLAY_ERROR_ARGUMENT), (size - 1, INLAY_ERROR_FILE), (size, INLAY_OK)]
        {
            assert!(loaded.is_null());
            assert_eq!(
                inlay_mesh_load_checkpoint(size, bytes.as_ptr().cast(), &mut loaded),
                status
            );
        }
        inlay_mesh_get_index_base(loaded, &mut count);
        assert_eq!(count, 1);
        [mesh, loaded].into_iter().for_each(|mesh| inlay_mesh_destroy(mesh));
    }
}
