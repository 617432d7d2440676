//! What is written is read back.

use super::*;
use crate::{Curve, Field, FieldLocation, Mesh, MeshData, Pattern, TaggedEdge};
use std::fs;

const FORMS: [(&str, &str); 15] = [
    ("a.msh", ""),
    ("a.msh", "file_encoding=binary"),
    ("a.msh", "gmsh_version=4.1"),
    ("a.msh", "gmsh_version=4.1 file_encoding=binary"),
    ("a.mesh", ""),
    ("a.meshb", ""),
    ("a.su2", ""),
    ("A.ELE", ""),
    ("a.vtk", ""),
    ("a.vtk", "file_encoding=binary file_time=2"),
    ("a.vtu", ""),
    ("a.vtu", "file_encoding=text file_time=2"),
    ("a.vtu", "compress=1"),
    ("a.vtu", "file_encoding=appended"),
    ("a.vtu", "file_encoding=appended compress=1"),
];

/// Awkward coordinates, mixed regions, tag 0, an edge with two tags, an unused vertex, and fields.
fn awkward(name: &str) -> MeshFile {
    let mut random = fastrand::Rng::with_seed(3);
    let mut data = MeshData::rectangle([0.0, 0.0], [1.0, 1.0], 0.3, Pattern::Equilateral).unwrap();
    data.vertices.iter_mut().for_each(|point| {
        *point = [4e5 + point[0] + 0.01 * random.f64(), 1e-9 * (point[1] + 0.01 * random.f64())]
    });
    data.vertices.push([-0.0, 5e-324]);
    data.regions = data.triangles.iter().map(|_| random.i32(0..3)).collect();
    data.tagged_edges.push(TaggedEdge { tag: 0, ..data.tagged_edges[0] });
    data.names.regions.insert(2, name.into());
    data.names.tags.insert(3, name.into());
    let mut field = |name, location: FieldLocation, components| {
        Field::new(
            name,
            location,
            components,
            (0..components * location.count(&data)).map(|_| random.f64() - 0.5).collect(),
        )
    };
    let fields = vec![
        field(name, FieldLocation::Vertices, 1),
        field("u", FieldLocation::Vertices, 3),
        field("p", FieldLocation::Cells, 1),
    ];
    MeshFile::new(data, fields)
}

fn copy(file: &MeshFile, name: &str, settings: &str) -> (MeshFile, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let notes = file.write(folder.path().join(name), &options(settings)).unwrap();
    (MeshFile::read(folder.path().join(name), &Options::new()).unwrap(), notes)
}

fn sorted_edges(data: &MeshData) -> Vec<TaggedEdge> {
    let mut edges = data.tagged_edges.clone();
    edges.sort();
    edges
}

#[test]
fn every_form_keeps_all_that_it_can_hold() {
    let file = awkward("größe 1");
    let bits = |data: &MeshData| {
        data.vertices.as_flattened().iter().map(|value| value.to_bits()).collect::<Vec<_>>()
    };
    for (name, settings) in FORMS {
        let (again, notes) = copy(&file, name, settings);
        let (old, new) = (file.data(), again.data());
        assert_eq!(
            (bits(new), &new.triangles, &new.regions),
            (bits(old), &old.triangles, &old.regions),
            "{name} {settings}"
        );
        assert_eq!(sorted_edges(new), sorted_edges(old), "{name} {settings}");
        match name {
            "a.meshb" => assert!(
                again.fields.iter().zip(&file.fields).filter(|(a, b)| a.values == b.values).count()
                    == 3
            ),
            "a.su2" => assert_eq!(new.names, old.names),
            _ => assert_eq!(
                (&new.names, &again.fields),
                (&old.names, &file.fields),
                "{name} {settings}"
            ),
        }
        assert_eq!(
            notes.len(),
            usize::from(matches!(name, "a.meshb" | "a.su2")),
            "{name} {notes:?}"
        );
    }
}

#[test]
fn names_cannot_break_a_format() {
    let file = awkward("a\"\n$EndPhysicalNames\nNPOIN= 1\r\nEnd <b>&amp; % # \0 ]]>");
    for (name, settings) in FORMS {
        let (again, _) = copy(&file, name, settings);
        assert_eq!(again.data().triangles, file.data().triangles, "{name} {settings}");
        assert!(
            name == "a.meshb" || again.data().names.tags[&3].contains("<b>&amp;"),
            "{name} {settings}"
        );
    }
}

#[test]
fn a_file_keeps_its_version_height_and_physical_points() {
    let nodes = ["1 0 0 2", "2 1 0 2", "3 1 1 2", "4 0 1 2"];
    let first =
        read("a.msh", gmsh(&nodes, &["1 2 0 1 2 3", "2 2 0 1 3 4", "3 15 1 6 3"]), "").unwrap();
    let (second, _) = copy(&first, "a.msh", "gmsh_version=4.1 file_encoding=binary");
    let (third, _) = copy(&second, "a.msh", "");
    assert_eq!((third.physical_points(), third.origin.height), (vec![2], 2.0));
    assert!(third.origin.is_gmsh_4 && third.origin == second.origin);
}

#[test]
fn a_placed_curve_is_written_as_tagged_edges() {
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
    let mut mesh = Mesh::read(sample("gmsh_41.msh"), 1, &options).unwrap();
    mesh.insert_curve(&Curve::read(sample("wave.csv"), &options).unwrap(), 20, &options).unwrap();
    mesh.write(folder.path().join("a.vtu"), &options).unwrap();
    assert_eq!(
        Mesh::read(folder.path().join("a.vtu"), 1, &options).unwrap().to_data(),
        mesh.to_data()
    );
}

#[test]
fn a_failed_write_leaves_the_old_files_and_no_others() {
    let (folder, file) = (tempfile::tempdir().unwrap(), awkward("a"));
    let path = |name| folder.path().join(name);
    for name in ["a.node", "a.su2"] {
        fs::write(path(name), "old").unwrap();
    }
    fs::create_dir(path("a.poly")).unwrap();
    assert!(file.write(path("a.ele"), &Options::new()).is_err());
    assert!(file.write(path("a.su2"), &options("strict_files=1")).is_err());
    assert!(file.write(path("a.doc"), &Options::new()).is_err());
    assert_eq!(["a.node", "a.su2"].map(|name| fs::read_to_string(path(name)).unwrap()), ["old"; 2]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

/// meshio mistakes one array for another unless they do.
#[test]
fn appended_offsets_fall() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.vtu");
    awkward("a").write(&path, &options("file_encoding=appended compress=1")).unwrap();
    let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
    let offsets: Vec<usize> = text
        .split(" offset=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap().parse().unwrap())
        .collect();
    assert_eq!(offsets.len(), text.matches("<DataArray").count());
    assert!(offsets.windows(2).all(|two| two[0] > two[1]), "{offsets:?}");
}

/// meshio refuses the file unless they do.
#[test]
fn the_tags_of_a_binary_cell_view_rise() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.msh");
    awkward("a").write(&path, &options("gmsh_version=4.1 file_encoding=binary")).unwrap();
    let bytes = fs::read(&path).unwrap();
    let start = memchr::memmem::find(&bytes, b"$ElementData").unwrap();
    // Nine lines of header, and then rows of a tag and a real.
    let rows = bytes[start..].splitn(10, |&byte| byte == b'\n').last().unwrap();
    for (tag, row) in (1_i32..=20).zip(rows.chunks(12)) {
        assert_eq!(row[..4], tag.to_le_bytes());
    }
}
