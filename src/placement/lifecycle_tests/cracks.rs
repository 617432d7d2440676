use super::*;

/// Opens the crack with tag 9, checks it, and gives the number of new vertices.
pub(super) fn opened(mesh: &mut Mesh) -> usize {
    let (before, edges, places) = (mesh.to_data(), edges_of(mesh, 9), centres(mesh));
    let sides = mesh.edge_sides(&edges).unwrap();
    mesh.open_crack(9).unwrap();
    mesh.store.background().validate();
    let (after, faces) = (mesh.to_data(), edges_of(mesh, 9));
    assert_eq!(after.vertices[..before.vertices.len()], before.vertices);
    assert_eq!((centres(mesh), &after.regions), (places, &before.regions));
    assert_eq!(after.tagged_edges.len(), before.tagged_edges.len() + edges.len());

    let mut beside: Vec<[Option<u32>; 2]> = mesh.edge_sides(&faces).unwrap();
    let mut expected: Vec<_> = sides.iter().flat_map(|&[l, r]| [[l, None], [None, r]]).collect();
    beside.sort_unstable();
    expected.sort_unstable();
    assert_eq!(beside, expected, "each side keeps its triangle, and faces nothing");
    for [left, right] in mesh.crack_pairs(9).unwrap() {
        assert!(left != right && after.vertices[left as usize] == after.vertices[right as usize]);
    }
    after.vertices.len() - before.vertices.len()
}

fn cracked(paths: &[&[u32]]) -> (Mesh, usize) {
    let mut mesh = grid(4);
    paths.iter().for_each(|path| tag_path(&mut mesh, path, 9));
    let added = opened(&mut mesh);
    (mesh, added)
}

#[test]
fn tips_stay_whole_and_boundary_ends_open() {
    assert_eq!(cracked(&[&[11, 12, 13]]).0.crack_pairs(9).unwrap(), [[12, 25]]);
    assert_eq!(cracked(&[&[10, 11]]).1, 1);
    let (mesh, added) = cracked(&[&[14, 13, 12, 11, 10]]);
    assert_eq!(added, 5);
    for [left, _] in mesh.crack_pairs(9).unwrap() {
        let is_below = |slot: u32| centres(&mesh)[slot as usize].y < 0.5;
        assert!(left < 25 && mesh.store.shown_star(left).into_iter().all(is_below));
    }
}

#[test]
fn branches_and_loops_get_a_vertex_for_each_wedge() {
    let (mesh, added) = cracked(&[&[11, 12, 13], &[12, 17]]);
    assert_eq!((added, mesh.crack_pairs(9).unwrap().len()), (2, 3));
    assert_eq!(cracked(&[&[11, 12, 13], &[7, 12, 17]]).1, 3);
    assert_eq!(cracked(&[&[6, 7, 12, 11, 6]]).1, 4);
    assert_eq!(cracked(&[&[7, 2, 8]]).1, 2);
}

#[test]
fn a_crack_may_cross_or_prolong_an_open_one() {
    let (mut mesh, _) = cracked(&[&[10, 11, 12]]);
    mesh.remove_edge_tag(9).unwrap();
    tag_path(&mut mesh, &[12, 13], 9);
    tag_path(&mut mesh, &[11, 16], 9);
    assert_eq!(opened(&mut mesh), 2);
}

#[test]
fn a_crack_that_cannot_open_is_refused() {
    let mesh = &mut grid(4);
    tag_path(mesh, &[11, 12], 9);
    assert_refused(mesh, |mesh| mesh.open_crack(9), ErrorKind::Infeasible, "two tips");
    assert_refused(mesh, |mesh| mesh.open_crack(1), ErrorKind::Argument, "no edge inside");
    assert_refused(mesh, |mesh| mesh.crack_pairs(9).map(drop), ErrorKind::Argument, "open the");
    tag_path(mesh, &[12, 13], 9);
    mesh.lock_edges(&[[12, 17]]).unwrap();
    assert_refused(mesh, |mesh| mesh.open_crack(9), ErrorKind::Infeasible, "vertex 12");
}

#[test]
fn faces_that_match_only_in_part_are_refused_with_the_place() {
    // The copy of vertex 12 slides along its face, or leaves it.
    for to in [[0.55, 0.5], [0.5, 0.45]] {
        let (mut mesh, _) = cracked(&[&[10, 11, 12, 13, 14]]);
        mesh.move_vertices(&[27], &[to]).unwrap();
        let ask = |mesh: &mut Mesh| mesh.crack_pairs(9).map(drop);
        let error = assert_refused(&mut mesh, ask, ErrorKind::Argument, "do not match");
        let [x, y] = error.place().unwrap();
        assert!((0.25..=0.75).contains(&x) && y == 0.5);
    }
}

#[test]
fn the_tag_of_a_crack_may_also_lie_on_the_boundary_and_on_whole_edges() {
    let (mut mesh, _) = cracked(&[&[10, 11, 12]]);
    let pairs = mesh.crack_pairs(9).unwrap();
    for path in [&[0, 5, 25][..], &[20, 15, 10], &[3, 4, 9], &[12, 13]] {
        tag_path(&mut mesh, path, 9);
    }
    assert_eq!(mesh.crack_pairs(9).unwrap(), pairs);
}
