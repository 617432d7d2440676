use super::*;
use crate::error::Entity;

fn refusal_of(edit: impl FnOnce(&mut MeshData)) -> Error {
    let mut data = square_data(2, Pattern::Cartesian);
    edit(&mut data);
    Mesh::from_data(&data, 1).unwrap_err()
}

#[test]
fn a_malformed_mesh_is_refused_with_its_entity() {
    let row = |vertices| TaggedEdge { vertices, tag: 7 };
    for (error, entity, words) in [
        (refusal_of(|d| d.vertices[4][1] = f64::NAN), Entity::Vertex(5), "must be finite"),
        (refusal_of(|d| d.vertices[0][0] = -1e300), Entity::Vertex(1), "must be finite"),
        (refusal_of(|d| d.triangles[3][0] = 9), Entity::Triangle(4), "has vertex 10"),
        (refusal_of(|d| d.triangles[3][0] = u32::MAX), Entity::Triangle(4), "has vertex 0"),
        (refusal_of(|d| d.triangles[2] = [0, 1, 2]), Entity::Triangle(3), "is flat"),
        (refusal_of(|d| d.triangles[2] = [4, 4, 2]), Entity::Triangle(3), "is flat"),
        (refusal_of(|d| d.triangles.push([4, 1, 0])), Entity::Triangle(9), "repeats triangle 2"),
        (refusal_of(|d| d.triangles.push([0, 1, 5])), Entity::Triangle(9), "is folded"),
        (refusal_of(|d| d.triangles.push([4, 2, 8])), Entity::Triangle(9), "is folded"),
        (refusal_of(|d| d.tagged_edges = vec![row([0, 8])]), Entity::Edge(1), "no edge"),
        (refusal_of(|d| d.tagged_edges = vec![row([0, 99])]), Entity::Edge(1), "no edge"),
    ] {
        assert_eq!((error.kind(), error.entity()), (ErrorKind::Mesh, Some(entity)), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(refusal_of(|data| data.triangles.clear()).kind(), ErrorKind::Mesh);
    assert_eq!(refusal_of(|data| data.regions = vec![1]).kind(), ErrorKind::Argument);
    assert!(Mesh::from_data(&square_data(2, Pattern::Cartesian), 2).is_err());
}

/// Ten triangles around vertex 0, which go round it `turns` times.
fn wheel(turns: f64) -> MeshData {
    let spoke = |k: u32| libm::sincos(turns * TAU * f64::from(k) / 10.0);
    let rim = (0..10).map(spoke).map(|(sine, cosine)| [cosine, sine]);
    let triangles = (0..10).map(|k| [0, 1 + k, 1 + (k + 1) % 10]).collect();
    MeshData::new([[0.0; 2]].into_iter().chain(rim).collect(), triangles)
}

#[test]
fn triangles_may_not_wind_twice_round_a_vertex() {
    assert_eq!(Mesh::from_data(&wheel(2.0), 0).unwrap_err().entity(), Some(Entity::Vertex(0)));
    let mut mesh = Mesh::from_data(&wheel(1.0), 0).unwrap();
    assert_refused(&mut mesh, |m| m.set_vertices(&wheel(2.0).vertices), ErrorKind::Mesh, "overlap");
}

#[test]
fn untidy_input_comes_back_as_it_was_given() {
    let mut data = untidy(8, 1).to_data();
    // A second piece, whose first edge lies on the square's left side.
    let first = data.vertices.len() as u32;
    data.vertices.extend([[0.0, 0.0], [0.0, 1.0], [-0.5, -0.0]]);
    data.triangles.push([first + 1, first, first + 2]);
    data.regions = (0..data.triangles.len() as i32).map(|triangle| triangle % 3 - 1).collect();
    data.names.tags.insert(1, "bottom".into());
    let mesh = Mesh::from_data(&data, 1).unwrap();
    assert_eq!(format!("{:?}", mesh.to_data()), format!("{data:?}"));
    assert_eq!(mesh.background_data(), data);
    assert_eq!(mesh.locate([-0.1, 0.1]).unwrap().triangle as usize, data.triangles.len() - 1);
}

#[test]
fn the_quality_of_a_known_mesh_is_exact() {
    let data = MeshData::new(
        vec![[0.0, 0.0], [4.0, 0.0], [0.0, 3.0], [-3.0, 0.0]],
        vec![[0, 3, 2], [0, 1, 2]],
    );
    let quality = Mesh::from_data(&data, 0).unwrap().quality();
    let shapes = [18.0 / 36.0, 24.0 / 50.0].map(|ratio| ratio * 3f64.sqrt());
    for (key, value, triangle) in [
        ("min_angle", libm::atan(0.75).to_degrees(), Some(1)),
        ("max_angle", 90.0, Some(0)),
        ("min_altitude", 4.5f64.sqrt(), Some(0)),
        ("min_edge", 3.0, Some(0)),
        ("max_edge", 5.0, Some(1)),
        ("min_area", 4.5, Some(0)),
        ("max_area", 6.0, Some(1)),
        ("min_quality", shapes[1], Some(1)),
        ("mean_quality", 0.5 * (shapes[0] + shapes[1]), None),
        ("area", 10.5, None),
    ] {
        let found = quality.get(key).unwrap();
        assert!((found.0 - value).abs() < 1e-12 && found.1 == triangle, "{key}: {found:?}");
    }
    assert!(quality.get("min_angel").unwrap_err().to_string().contains("\"min_angle\""));
}

/// Compares location, neighbours and sides with a search of all triangles.
pub(super) fn assert_searches_agree(mesh: &Mesh) {
    let (data, mut random) = (mesh.to_data(), fastrand::Rng::with_seed(5));
    let scattered = std::iter::repeat_with(|| [random.f64(), random.f64()].map(|t| 1.4 * t - 0.1));
    for point in scattered.take(300).chain(data.vertices.iter().copied()) {
        let holds = |&slot: &u32| {
            let corners =
                mesh.store.shown_counterclockwise(slot).map(|v| mesh.store.shown_point(v));
            crate::geometry::holds(corners, point.into())
        };
        let found = mesh.locate(point);
        assert_eq!(found.map(|one| one.triangle), (0..data.triangles.len() as u32).find(holds));
        if let Some(found) = found {
            let corners = mesh.store.shown_corners(found.triangle);
            let sum: Point = corners.iter().zip(found.weights).map(|(&p, weight)| p * weight).sum();
            assert!((sum - Point::from(point)).norm() < 1e-12);
        }
    }
    for ((slot, vertices), neighbours) in (0..).zip(&data.triangles).zip(mesh.neighbours()) {
        let is_left = signed_area(mesh.store.shown_corners(slot)) > 0.0;
        for (k, across) in neighbours.into_iter().enumerate() {
            let sides = mesh.edge_sides(&[[vertices[k], vertices[(k + 1) % 3]]]).unwrap()[0];
            assert_eq!(sides, if is_left { [Some(slot), across] } else { [across, Some(slot)] });
        }
    }
}

#[test]
fn points_are_found_across_holes_and_pinch_points() {
    let mut data = untidy(24, 2).to_data();
    let mut centres = centres(&untidy(24, 2)).into_iter();
    data.triangles.retain(|_| centres.next().is_some_and(|c| (c.x - 0.5).abs() > 0.1 || c.y > 0.8));
    data.tagged_edges.clear();
    let mesh = Mesh::from_data(&data, 0).unwrap();
    assert_searches_agree(&mesh);
    assert_eq!(mesh.locate([f64::NAN, 0.5]), None);
    assert!(mesh.locate([-1e-14, 0.5]).is_some() && mesh.locate([-1e-9, 0.5]).is_none());
}

#[test]
fn coordinates_are_set_unless_they_fold_the_mesh() {
    let mut mesh = untidy(8, 3);
    let before = mesh.to_data();
    let sheared: Vec<[f64; 2]> = mesh.vertices().map(|[x, y]| [x + 3.0 * y + 7.0, y]).collect();
    mesh.set_vertices(&sheared).unwrap();
    assert_eq!(mesh.to_data(), MeshData { vertices: sheared.clone(), ..before });
    assert!(mesh.locate([9.0, 0.5]).is_some() && mesh.locate([0.5, 0.5]).is_none());
    mesh.store.background().validate();

    let mirrored: Vec<[f64; 2]> = sheared.iter().map(|&[x, y]| [-x, y]).collect();
    assert_refused(&mut mesh, |m| m.set_vertices(&mirrored), ErrorKind::Mesh, "folded");
    assert_refused(&mut mesh, |m| m.set_vertices(&sheared[1..]), ErrorKind::Argument, "points for");
    let mesh = &mut grid(2);
    for (vertices, points, kind, words) in [
        (&[4][..], &[[1.0, 0.5]][..], ErrorKind::Mesh, "flat or folded"),
        (&[4], &[[f64::NAN, 0.5]], ErrorKind::Mesh, "must be finite"),
        (&[9], &[[0.5, 0.5]], ErrorKind::Argument, "no vertex 9"),
        (&[4, 4], &[[0.5, 0.6], [0.6, 0.5]], ErrorKind::Argument, "two different places"),
    ] {
        assert_refused(mesh, |mesh| mesh.move_vertices(vertices, points), kind, words);
    }
    mesh.move_vertices(&[4], &[[0.6, 0.5]]).unwrap();
    assert_eq!(mesh.vertices().nth(4), Some([0.6, 0.5]));
}
