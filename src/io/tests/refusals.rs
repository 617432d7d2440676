//! Files that must be refused, with the cause named.

use super::*;
use crate::{Entity, ErrorKind};

#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, cause: &str) -> crate::Error {
    let error = read(name, content, "").unwrap_err();
    assert!(error.to_string().contains(cause) && error.to_string().contains(name), "{error}");
    error
}

#[test]
fn other_cells_are_refused_by_name_and_line() {
    let cases = [
        ("2 3 0 1 2 3 4", "quadrilaterals"),
        ("2 4 0 1 2 3 4", "tetrahedra"),
        ("2 9 0 1 2 3 1 2 3", "high-order triangles"),
    ];
    for (element, cause) in cases {
        let error = assert_refused("a.msh", gmsh(&SQUARE, &["1 2 0 1 2 3", element]), cause);
        assert_eq!((error.kind(), error.entity()), (ErrorKind::File, Some(Entity::Line(14))));
    }
    assert_refused(
        "a.mesh",
        sample_text("gmsh.mesh").replace("End", "Quadrilaterals 1 1 2 3 4 0 End"),
        "quadrilaterals",
    );
    assert_refused(
        "a.su2",
        sample_text("gmsh.su2").replacen("\n5 ", "\n9 0 ", 1),
        "line 3: the mesh has quadrilaterals",
    );
    assert_refused(
        "a.vtk",
        sample_text("gmsh.vtk").replacen("\n5\n", "\n22\n", 1),
        "high-order triangles",
    );
    assert_refused("a.vtu", "<VTKFile type=\"ImageData\"/>", "structured grid");
}

#[test]
fn faults_of_the_points_are_refused() {
    let with_last = |node| gmsh(&[SQUARE[0], SQUARE[1], node], &["1 2 0 1 2 3"]);
    assert_refused("a.msh", with_last("3 1 1 0.01"), "line 8: z changes");
    assert_refused("a.msh", with_last("3 1 nan 0"), "line 8: the point");
    assert_refused("a.msh", with_last("2 1 1 0"), "node 2 is defined twice");
    assert_refused("a.msh", with_last("4 1 1 0"), "node 3 is used");
    assert_refused("a.msh", with_last("3 1 1,5 0"), "found \"1,5\"");
    assert_refused("a.msh", b"\x1f\x8b\x08", "gzip");
    assert_refused("a.node", sample_text("square.node"), "a.ele is missing");
}

#[test]
fn a_file_cut_short_is_never_another_mesh() {
    for name in foreign_samples() {
        let bytes = std::fs::read(sample(&name)).unwrap();
        let whole = read(&name, &bytes, "").unwrap();
        for length in (0..bytes.len()).step_by(23) {
            match read(&name, &bytes[..length], "") {
                Err(error) => assert_eq!(error.kind(), ErrorKind::File, "{error}"),
                // Legacy VTK has no mark at its end, and its arrays are optional.
                Ok(file) if name.ends_with(".vtk") => {
                    assert_eq!(file.data().triangles, whole.data().triangles, "{name} {length}")
                }
                Ok(file) => assert!(
                    file.data() == whole.data() || file.notes() != whole.notes(),
                    "{name} {length}"
                ),
            }
        }
    }
}

#[test]
fn damaged_files_never_panic() {
    let mut random = fastrand::Rng::with_seed(8);
    for name in foreign_samples() {
        let bytes = std::fs::read(sample(&name)).unwrap();
        for _ in 0..60 {
            let mut bytes = bytes.clone();
            let at = random.usize(..bytes.len());
            let damage: [&[u8]; 6] =
                [b"", b"9", b"-1", b"\n", b"99999999999999999999", b"\xff\xff\xff\x7f"];
            bytes.splice(at..=at, damage[random.usize(..6)].iter().copied());
            if let Ok(file) = read(&name, bytes, "") {
                crate::io::export::check_indices(file.data()).unwrap();
            }
        }
    }
}

#[test]
fn limits_are_named() {
    let nested = format!("<VTKFile>{}", "<a>".repeat(100_000));
    assert_eq!(assert_refused("a.vtu", nested, "nest more than 32").kind(), ErrorKind::Limit);
    let bomb = sample_text("vtk_appended.vtu")
        .replace("NumberOfPoints=\"21\"", "NumberOfPoints=\"900000000\"");
    assert_eq!(assert_refused("a.vtu", bomb, "max_expansion").kind(), ErrorKind::Limit);
    let error = read("a.msh", sample_text("gmsh_22.msh"), "max_file_size=0.001").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_refused("a.vtu", sample_text("vtk_appended.vtu").replace("ZLib", "LZ4"), "LZ4");
}
