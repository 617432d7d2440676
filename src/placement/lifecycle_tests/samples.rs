//! Stored checkpoints, which must load in every release. The recorded values are those that the
//! release that wrote them gave.

use super::*;
use crate::change::FieldLocation;
use crate::deform::Sizes;

const CONFORMED: &[u8] = include_bytes!("checkpoint-1-conformed.bin");
const CRACKED: &[u8] = include_bytes!("checkpoint-1-cracked.bin");
const DEFORMED: &[u8] = include_bytes!("checkpoint-1-deformed.bin");
const STAGED: &[u8] = include_bytes!("checkpoint-1-staged.bin");
pub(super) const COMMITTED: &[u8] = include_bytes!("checkpoint-2-committed.bin");

fn conformed() -> Mesh {
    let mut mesh = lattice(8);
    mesh.conform_curve(&circle([0.5; 2], 0.27), 9, &options(&[("inside_region", 2.0)])).unwrap();
    mesh
}

fn cracked() -> Mesh {
    let mut mesh = grid(5);
    let fault = Curve::polyline(&[[-0.1, 0.45], [0.7, 0.55]], None, false).unwrap();
    mesh.insert_curve(&fault, 9, &Options::new()).unwrap();
    mesh.open_crack(9).unwrap();
    mesh
}

fn deform_to_a_ramp(mesh: &mut Mesh) {
    let ramp: Vec<f64> = mesh.vertices().map(|[x, _]| 1.0 + 3.0 * x).collect();
    mesh.deform(&[], Some(Sizes::AtVertices(&ramp)), &Options::new()).unwrap();
}

fn deformed() -> Mesh {
    let mut mesh = lattice(5);
    deform_to_a_ramp(&mut mesh);
    mesh
}

/// Its pending change is a remeshing, a motion and another remeshing.
fn staged() -> Mesh {
    let mut mesh = grid(5);
    mesh.insert_curve(&circle([0.45, 0.5], 0.25), 9, &Options::new()).unwrap();
    let sheared: Vec<_> = mesh.vertices().map(|[x, y]| [x + 0.1 * y, y]).collect();
    mesh.set_vertices(&sheared).unwrap();
    mesh.adopt_curve(9, &Options::new()).unwrap();
    mesh.move_curve(&circle([0.58, 0.5], 0.25), 9, None).unwrap();
    mesh
}

/// Its cells are finer than its size field, which a motion has stretched to 1.5 times its width.
fn committed() -> Mesh {
    let mut mesh = grid(4);
    mesh.insert_curve(&circle([0.5; 2], 0.2), 9, &options(&[("max_spacing", 0.1)])).unwrap();
    mesh.take_change();
    let widened: Vec<_> = mesh.vertices().map(|[x, y]| [1.5 * x, y]).collect();
    mesh.set_vertices(&widened).unwrap();
    mesh.adopt_curve(9, &Options::new()).unwrap();
    mesh
}

#[test]
#[ignore = "writes checkpoint-*.bin, the samples for a new format"]
fn write_samples() {
    let meshes = [conformed(), cracked(), deformed(), staged(), committed()];
    let names = ["conformed", "cracked", "deformed", "staged", "committed"];
    for (name, mesh) in names.into_iter().zip(meshes) {
        std::fs::write(format!("checkpoint-{name}.bin"), mesh.save_checkpoint().unwrap()).unwrap();
    }
}

fn checksum(value: impl std::fmt::Debug) -> u32 {
    crc32fast::hash(format!("{value:?}").as_bytes())
}

fn rows(edges: Vec<TaggedEdge>) -> Vec<([u32; 2], i32)> {
    edges.into_iter().map(|row| (row.vertices, row.tag)).collect()
}

/// Loads a sample, and compares checksums of its arrays and of its pending change, and a moment of
/// a vertex field and of a cell field that were carried through that change.
#[track_caller]
fn loaded(bytes: &[u8], checksums: [u32; 2], moments: [f64; 2]) -> Mesh {
    let mut mesh = Mesh::load_checkpoint(bytes).unwrap();
    mesh.store.validate();
    let MeshData { vertices, triangles, regions, tagged_edges, .. } = mesh.to_data();
    let arrays = checksum((vertices, triangles, regions, rows(tagged_edges)));
    let change = mesh.take_change();
    let records = checksum((
        change.vertices().collect::<Vec<_>>(),
        change.triangles().collect::<Vec<_>>(),
        change.regions().collect::<Vec<_>>(),
        rows(change.removed_edge_tags()),
        rows(change.added_edge_tags()),
    ));
    let found = [FieldLocation::Vertices, FieldLocation::Cells].map(|location| {
        let mut field: Vec<f64> = (0..400).map(|k| f64::from(k % 7)).collect();
        change.transfer_field(location, 1, &Options::new(), &mut field).unwrap();
        field.truncate(change.new_count(location));
        (1..).zip(field).map(|(k, value)| f64::from(k) * value).sum::<f64>()
    });
    let agrees = |k: usize| (found[k] / moments[k] - 1.0).abs() < 1e-12;
    let sums = [arrays, records];
    assert!(sums == checksums && agrees(0) && agrees(1), "found {sums:?}, {found:?}");
    mesh
}

#[test]
fn a_stored_conformed_curve_moves_and_goes() {
    let mut mesh =
        loaded(CONFORMED, [2458870646, 845699986], [13330.431570057424, 35380.76238064872]);
    mesh.move_curve(&circle([0.52, 0.5], 0.27), 9, None).unwrap();
    assert!(mesh.triangles().eq(lattice(8).triangles()), "it is still moved by conforming");
    assert!((area_of(&mesh, 2) - 0.22).abs() < 0.01);
    mesh.remove_curve(9).unwrap();
    assert_eq!(mesh.to_data(), lattice(8).to_data());
}

#[test]
fn a_stored_crack_has_its_pairs_and_grows() {
    let mut mesh =
        loaded(CRACKED, [467828253, 2672621309], [3288.5269920084033, 5437.476026114272]);
    let pairs = mesh.crack_pairs(9).unwrap();
    assert_eq!(2 * pairs.len(), edges_of(&mesh, 9).len());
    let growth = Curve::polyline(&[[0.7, 0.55], [1.1, 0.6]], None, false).unwrap();
    mesh.insert_curve(&growth, 10, &Options::new()).unwrap();
    mesh.open_crack(10).unwrap();
    assert_eq!(mesh.crack_pairs(9).unwrap().len(), pairs.len() + 1);
}

#[test]
fn a_stored_deformation_does_not_compound() {
    let remembering = loaded(DEFORMED, [1266861672, 3232000850], [3011.0, 6497.0]);
    let forgetting = Mesh::from_data(&remembering.to_data(), 0).unwrap();
    let [little, much] = [remembering, forgetting].map(|mut mesh| {
        let before: Vec<_> = mesh.vertices().collect();
        deform_to_a_ramp(&mut mesh);
        mesh.vertices().zip(before).map(|(p, q)| (p[0] - q[0]).abs()).fold(0.0, f64::max)
    });
    assert!(little < 0.1 * much, "{little} against {much}");
}

#[test]
fn a_stored_change_goes_through_its_stages() {
    let mut mesh = loaded(STAGED, [2250795504, 808835682], [3088.791526248496, 7055.795572667057]);
    mesh.move_curve(&circle([0.6, 0.5], 0.25), 9, None).unwrap();
    mesh.remove_curve(9).unwrap();
    assert_eq!(mesh.to_data(), mesh.background_data());
}

#[test]
fn a_stored_size_field_is_the_callers() {
    let mut mesh = loaded(COMMITTED, [1190313334, 1384867786], [3871.0, 9556.0]);
    let centre = Point::new(0.75, 0.5);
    let triangle = mesh.store.background().locate(centre).unwrap();
    // The side of an equilateral triangle of the area of the widened grid's.
    let size = (4.0 / 3f64.sqrt() * 1.5 / 32.0).sqrt();
    assert!((mesh.store.scale_at(triangle, centre).size / size - 1.0).abs() < 1e-12);
    mesh.move_curve(&circle([0.7, 0.5], 0.25), 9, None).unwrap();
    mesh.remove_curve(9).unwrap();
    assert_eq!(mesh.to_data(), mesh.background_data());
}
