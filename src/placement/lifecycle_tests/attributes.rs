use super::creation::assert_searches_agree;
use super::*;

/// A mesh with a line across it, from wall to wall, and a ring that crosses the line.
pub(super) fn crossed(mut mesh: Mesh) -> Mesh {
    let line = Curve::polyline(&[[-0.1, 0.41], [1.1, 0.57]], None, false).unwrap();
    mesh.insert_curve(&line, 11, &Options::new()).unwrap();
    mesh.insert_curve(&circle([0.4, 0.5], 0.17), 12, &Options::new()).unwrap();
    mesh
}

fn slots_where(mesh: &Mesh, test: impl Fn(Point) -> bool) -> Vec<u32> {
    (0..).zip(centres(mesh)).filter(|one| test(one.1)).map(|one| one.0).collect()
}

#[test]
fn searches_see_the_placed_curves() {
    assert_searches_agree(&crossed(untidy(20, 1)));
}

#[test]
fn regions_and_tags_set_beside_a_curve_outlast_it() {
    let mut mesh = crossed(untidy(20, 2));
    let made = mesh.changed_triangles();
    let regions: Vec<i32> =
        (0..mesh.triangle_count() as u32).map(|t| i32::from(!made.contains(&t))).collect();
    mesh.set_regions(&regions).unwrap();
    assert!(mesh.regions().eq(regions));
    let is_own = |&vertex: &u32| mesh.store.own_vertex(vertex).is_some();
    let rim = [1, 2, 3, 4].into_iter().flat_map(|tag| edges_of(&mesh, tag));
    let rows: Vec<_> = rim
        .filter(|ends| ends.iter().all(is_own))
        .map(|vertices| TaggedEdge { vertices, tag: 5 })
        .collect();
    let kept: Vec<_> = rows.into_iter().filter(|&row| mesh.add_edge_tags(&[row]).is_ok()).collect();
    assert_eq!(edges_of(&mesh, 5).len(), kept.len());
    mesh.store.validate();

    let area = area_of(&mesh, 1);
    mesh.move_curve(&circle([0.62, 0.3], 0.17), 12, None).unwrap();
    assert!((area_of(&mesh, 1) - area).abs() < 1e-12);
    [11, 12].into_iter().for_each(|tag| mesh.remove_curve(tag).unwrap());
    assert_eq!(mesh.to_data(), mesh.background_data());
    assert_eq!(edges_of(&mesh, 5).len(), kept.len());
    assert!((area_of(&mesh, 1) - area).abs() < 1e-12);
}

#[test]
fn setters_refuse_what_a_curve_has_made() {
    let mesh = &mut crossed(lattice(12));
    let (edge, made) = (edges_of(mesh, 12)[0], mesh.changed_triangles()[0]);
    let everywhere = vec![3; mesh.triangle_count()];
    let row = |tag| [TaggedEdge { vertices: edge, tag }];
    let infeasible = ErrorKind::Infeasible;
    assert_refused(mesh, |mesh| mesh.set_regions(&everywhere), infeasible, "commit");
    assert_refused(mesh, |mesh| mesh.add_edge_tags(&row(5)), infeasible, "edge 0");
    assert_refused(mesh, |mesh| mesh.lock_vertices(&edge), infeasible, "vertex");
    assert_refused(mesh, |mesh| mesh.lock_edges(&[edge]), infeasible, "edge 0");
    assert_refused(mesh, |mesh| mesh.lock_triangles(&[made]), infeasible, "triangle");
    assert_refused(mesh, |mesh| mesh.lock_region(0), infeasible, "triangle");
    assert_refused(mesh, |mesh| mesh.lock_tag(4), infeasible, "changed the edges");
    assert_refused(mesh, Mesh::lock_boundary, infeasible, "changed the edges");

    let argument = ErrorKind::Argument;
    assert_refused(mesh, |mesh| mesh.add_edge_tags(&row(11)), argument, "in use");
    assert_refused(mesh, |mesh| mesh.lock_tag(12), argument, "placed curve");
    assert_refused(mesh, |mesh| mesh.remove_edge_tag(99), argument, "no edge has tag");
    assert_refused(mesh, |mesh| mesh.lock_region(8), argument, "no triangle");
    assert_refused(mesh, |mesh| mesh.lock_edges(&[[0, 100]]), argument, "no edge");
    assert_refused(mesh, |mesh| mesh.lock_edges(&[[u32::MAX, 0]]), argument, "no edge");
    assert_refused(mesh, |mesh| mesh.lock_vertices(&[9999]), argument, "no vertex");
    assert_refused(mesh, |mesh| mesh.lock_triangles(&[9999]), argument, "no triangle");
    assert_refused(mesh, |mesh| mesh.set_regions(&[1]), argument, "1 regions");
    mesh.lock_tag(1).unwrap();
}

#[test]
fn locks_set_beside_a_curve_hold_through_a_commit_until_lifted() {
    let mut mesh = crossed(untidy(20, 3));
    let block = slots_where(&mesh, |centre| centre.y > 0.85 && centre.y < 1.0);
    mesh.lock_triangles(&block).unwrap();
    let (ring, defaults) = (circle([0.7, 0.8], 0.15), Options::new());
    assert!(mesh.move_curve(&ring, 12, None).is_err());
    mesh.commit().unwrap();
    assert!(mesh.insert_curve(&ring, 13, &defaults).is_err());
    mesh.unlock_all();
    mesh.insert_curve(&ring, 13, &defaults).unwrap();
}

#[test]
fn a_locked_vertex_stays_when_a_curve_comes_by() {
    let mut mesh = lattice(20);
    mesh.insert_curve(&circle([0.5; 2], 0.2), 11, &Options::new()).unwrap();
    let is_near =
        |point: [f64; 2]| ((Point::from(point) - Point::repeat(0.5)).norm() - 0.35).abs() < 0.01;
    let near: Vec<(u32, [f64; 2])> =
        (0..).zip(mesh.vertices()).filter(|one| is_near(one.1)).collect();
    mesh.lock_vertices(&near.iter().map(|one| one.0).collect::<Vec<_>>()).unwrap();
    mesh.move_curve(&circle([0.5; 2], 0.35), 11, None).unwrap();
    assert!(near.len() > 5 && near.iter().all(|one| mesh.vertices().any(|point| point == one.1)));
}

#[test]
fn a_tag_that_a_curve_has_split_can_be_removed() {
    let mut mesh = grid(10);
    tag_path(&mut mesh, &(0..11).map(|row| 11 * row + 5).collect::<Vec<_>>(), 5);
    let mut mesh = crossed(mesh);
    mesh.remove_edge_tag(5).unwrap();
    mesh.store.validate();
    assert!(edges_of(&mesh, 5).is_empty());
    [12, 11].into_iter().for_each(|tag| mesh.remove_curve(tag).unwrap());
    assert_eq!(mesh.to_data(), grid(10).to_data());
}

#[test]
fn each_curve_edge_has_its_sides_and_points_on_the_true_curve() {
    let mut mesh = untidy(16, 4);
    let centre = Point::new(0.2, 0.5);
    mesh.insert_curve(&circle(centre.into(), 0.3), 9, &options(&[("inside_region", 1.0)])).unwrap();
    let regions: Vec<i32> = mesh.regions().collect();
    let sides = mesh.curve_sides(9).unwrap();
    assert!(sides.iter().all(|pair| pair.map(|t| regions[t.unwrap() as usize]) == [1, 0]));

    let (edges, points) =
        (mesh.curve_edges(9).unwrap(), mesh.curve_edge_points(9, &[1.0 / 3.0, 2.0 / 3.0]).unwrap());
    assert!(sides.len() == edges.len() && points.len() == 2 * edges.len());
    for (ends, inner) in edges.iter().zip(points.chunks(2)) {
        let [a, d] = ends.map(|vertex| mesh.store.shown_point(vertex));
        let [b, c] = [inner[0], inner[1]].map(Point::from);
        assert!([b, c].iter().all(|point| ((point - centre).norm() - 0.3).abs() < 1e-14));
        assert!([b - a, d - c].iter().all(|gap| (gap.norm() - (c - b).norm()).abs() < 1e-9));
    }
    let beyond = |mesh: &mut Mesh| mesh.curve_edge_points(9, &[0.5, 1.5]).map(drop);
    assert_refused(&mut mesh, beyond, ErrorKind::Argument, "2nd fraction");
}
