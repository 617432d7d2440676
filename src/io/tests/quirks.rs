//! Files as other programs and people write them.

use super::*;
use crate::geometry::{centroid, signed_area};
use crate::{FieldLocation, Mesh, TaggedEdge};

#[test]
fn the_files_of_other_programs_hold_one_mesh() {
    for name in foreign_samples() {
        let file = MeshFile::read(sample(&name), &Options::new()).unwrap();
        let data = file.data();
        let mesh = Mesh::from_data(data, 0).unwrap();
        assert_eq!((mesh.vertex_count(), mesh.triangle_count()), (21, 28), "{name}");
        let mut area = 0.0;
        for (triangle, region) in mesh.triangles().zip(mesh.regions()) {
            let corners = triangle.map(|vertex| data.vertices[vertex as usize].into());
            area += signed_area(corners);
            let expected = if centroid(corners).x < 1.0 { 7 } else { 8 };
            assert!(region == expected || name.ends_with(".su2"), "{name}");
        }
        assert!((area - 2.0).abs() < 1e-12, "{name}");
        assert_eq!(data.tagged_edges.len(), 4, "{name}");
        for edge in &data.tagged_edges {
            assert_eq!(
                edge.vertices.map(|v| data.vertices[v as usize][0]),
                [f64::from(edge.tag - 1); 2],
                "{name}"
            );
        }
        if name.ends_with(".msh") || name.ends_with(".su2") {
            assert_eq!(data.names.tags[&2], "joint", "{name}");
        } else if name.contains("vtk_") || name.contains("meshio") && name.contains(".vt") {
            let x: Vec<_> = data.vertices.iter().map(|point| point[0]).collect();
            assert_eq!((file.fields[0].name.as_str(), &file.fields[0].values), ("x", &x), "{name}");
        }
    }
}

#[test]
fn the_encoding_of_text_and_the_suffix_are_no_matter() {
    for name in [
        "gmsh_22.msh",
        "gmsh_41.msh",
        "gmsh.mesh",
        "gmsh.su2",
        "vtk_51.vtk",
        "vtk_text.vtu",
        "vtk_base64.vtu",
    ] {
        let text = sample_text(name);
        let expected = read(name, &text, "").unwrap();
        let windows = text.replace('\n', "\r\n");
        let copies = [
            format!("\u{feff}{windows}").into(),
            utf16(&windows),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
        ];
        for copy in copies {
            assert_eq!(
                read(&format!("GRÖSSE {}", name.to_uppercase()), copy, "").unwrap(),
                expected,
                "{name}"
            );
        }
        assert_eq!(read("no suffix", &text, "").unwrap(), expected, "{name}");
    }
}

#[test]
fn sparse_tags_give_the_order_and_unused_nodes_stay() {
    let nodes = ["900000000000 1 1 5", "7 0 0 5", "30 9 9 -1", "12 1 0 5"];
    let file =
        read("a.msh", gmsh(&nodes, &["5 2 0 7 900000000000 12"]) + "$Extra\n1\n$EndExtra\n", "")
            .unwrap();
    assert_eq!(file.data().vertices, [[0.0, 0.0], [1.0, 0.0], [9.0, 9.0], [1.0, 1.0]]);
    assert_eq!(file.data().triangles, [[0, 3, 1]]);
    assert_eq!(file.notes(), ["the section \"Extra\" is left out"]);
    assert_eq!(file.origin.height, 5.0);
}

#[test]
fn an_element_in_two_groups_is_one_element() {
    let elements = [
        "1 2 2 1 1 1 2 3",
        "2 2 2 1 1 1 3 4",
        "3 2 2 5 1 1 3 4",
        "4 1 2 8 1 1 2",
        "5 1 2 9 1 1 2",
        "6 1 2 9 1 2 1",
    ];
    let file = read("a.msh", gmsh(&SQUARE, &elements), "").unwrap();
    assert_eq!(file.data().regions, [1, 5]);
    assert_eq!(file.data().tagged_edges, [8, 9].map(|tag| TaggedEdge { vertices: [0, 1], tag }));
    assert!(read("a.msh", gmsh(&SQUARE, &elements), "strict_files=1").is_err());
}

#[test]
fn an_edge_off_the_mesh_is_dropped_only_on_request() {
    let text = gmsh(&SQUARE, &["1 2 0 1 2 3", "2 2 0 1 3 4", "3 1 1 6 2 4"]);
    assert!(read("a.msh", &text, "").unwrap_err().to_string().contains("no side of a triangle"));
    let file = read("a.msh", &text, "stray_edges=drop").unwrap();
    assert!(file.data().tagged_edges.is_empty() && file.notes().len() == 1);
}

#[test]
fn companions_and_fields_are_read() {
    for name in ["square.node", "square.ele", "square.poly", "square.mesh", "square.msh"] {
        let file = MeshFile::read(sample(name), &Options::new()).unwrap();
        assert_eq!(file.index_base(), u32::from(name.contains(".m")));
        assert_eq!(file.data().regions, [5, 6]);
        assert_eq!(file.data().tagged_edges, [TaggedEdge { vertices: [0, 1], tag: 9 }]);
        assert_eq!(file.fields[0].values, [1.5, 2.5, 3.5, 4.5]);
    }
}

#[test]
fn a_strip_gives_its_values_to_each_triangle() {
    let text = "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 4 float 0 0 0 1 0 0\n0 1 0 1 1 0\n\
                TRIANGLE_STRIPS 1 5\n4 0 1 2 3\nCELL_DATA 1\nVECTORS u double\n1 2 3\nSCALARS zone int\nLOOKUP_TABLE default\n4\n";
    let file = read("a.vtk", text, "region_array=zone").unwrap();
    assert_eq!(file.data().triangles, [[0, 1, 2], [2, 1, 3]]);
    assert_eq!(file.data().regions, [4, 4]);
    assert_eq!(
        (file.fields[0].location, file.fields[0].values.as_slice()),
        (FieldLocation::Cells, [1.0, 2.0, 3.0, 1.0, 2.0, 3.0].as_slice())
    );
    assert!(read("a.vtk", text, "").unwrap().notes()[0].contains("region_array"));
}

#[test]
fn the_pieces_of_a_file_follow_each_other() {
    let text = sample_text("vtk_text.vtu");
    let piece = &text[text.find("<Piece").unwrap()..text.find("</UnstructuredGrid").unwrap()];
    let file = read("a.vtu", text.replace(piece, &piece.repeat(2)), "").unwrap();
    let (first, second) = file.data().triangles.split_at(28);
    assert!(
        first.iter().map(|triangle| triangle.map(|vertex| vertex + 21)).eq(second.iter().copied())
    );
    assert_eq!((file.fields[0].values.len(), file.notes().len()), (42, 1));
}

#[test]
fn an_su2_file_may_have_no_markers() {
    let text = "NDIME= 2\nNELEM= 1\n5 0 1 2 0\nNPOIN= 3\n0 0 0\n1 0 1\n0 1 2\n";
    let file = read("a.su2", text, "").unwrap();
    assert_eq!((file.data().triangles.len(), file.notes().len()), (1, 1));
    assert!(read("a.su2", text.trim_end(), "").is_err());
}

#[test]
fn legacy_arrays_may_have_unnamed_components_strings_and_bits() {
    let text = "# vtk DataFile Version 4.2\n\nASCII\nDATASET POLYDATA\nPOINTS 3 float\n0 0 0 1 0 0 0 1 0\n\
                POLYGONS 1 4\n3 0 1 2\nCELL_DATA 1\nVECTORS u double\n1 2 3\n\
                METADATA\nCOMPONENT_NAMES\n\nv\n\nINFORMATION 0\n\n\
                PEDIGREE_IDS id string\nfirst\nSCALARS p double\nLOOKUP_TABLE default\n0.5\n";
    let file = read("a.vtk", text, "").unwrap();
    let names: Vec<&str> = file.fields.iter().map(|field| field.name.as_str()).collect();
    assert_eq!(names, ["u", "p"]);
    assert_eq!(file.notes().len(), 1);

    let mut bytes = std::fs::read(sample("vtk_51_binary.vtk")).unwrap();
    let whole = read("a.vtk", &bytes, "").unwrap();
    bytes.extend_from_slice(b"\nPOINT_DATA 21\nFIELD FieldData 1\nflags 1 21 bit\n\xff\x0a\xf8\n");
    let file = read("a.vtk", &bytes, "").unwrap();
    assert_eq!(file.fields, whole.fields);
    assert_eq!(file.notes().len(), whole.notes().len() + 1);
}

#[test]
fn a_title_does_not_make_a_curve_a_mesh() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.txt");
    for (text, is_mesh) in [
        ("$Id: wake $\n0 0\n1 1\n".to_owned(), false),
        ("<wake>\n0 0\n1 1\n".to_owned(), false),
        (sample_text("gmsh_22.msh"), true),
        (sample_text("vtk_text.vtu"), true),
    ] {
        std::fs::write(&path, &text).unwrap();
        assert_eq!(MeshFile::recognises(&path), is_mesh, "{text}");
    }
}
