//! Random sequences of every kind of call. `INLAY_SEQUENCES=2000` runs more of them.

use super::*;
use crate::change::FieldLocation;
use fastrand::Rng;

fn random_curve(random: &mut Rng) -> (Curve, Options) {
    let mut point = || [1.2 * random.f64() - 0.1, 1.2 * random.f64() - 0.1];
    let (from, to) = (point(), point());
    let mut settings = vec![("min_angle", 20.0), ("spacing", [1.2, 3.0][random.usize(..2)])];
    if random.bool() {
        return (Curve::polyline(&[from, to], None, false).unwrap(), options(&settings));
    }
    settings.push(("inside_region", random.u8(..3).into()));
    (circle(from, 0.1 + 0.3 * random.f64()), options(&settings))
}

/// One call, which may well be refused. It says whether it was a setter, which no change lists.
fn random_call(mesh: &mut Mesh, random: &mut Rng) -> Result<bool> {
    let (tag, (curve, settings)) = (random.i32(9..13), random_curve(random));
    let triangle = random.u32(..mesh.triangle_count() as u32);
    let [a, b, _] = mesh.store.shown_vertices(triangle);
    let kind = random.u8(..17);
    match kind {
        0..=2 => mesh.insert_curve(&curve, tag, &settings)?,
        3..=5 => mesh.move_curve(&curve, tag, Some(&settings))?,
        6 => mesh.remove_curve(tag)?,
        7 => mesh.commit()?,
        8 => mesh.adopt_curve(if random.bool() { tag } else { tag - 8 }, &settings)?,
        9 => mesh.open_crack(tag)?,
        10 => *mesh = Mesh::load_checkpoint(&mesh.save_checkpoint()?).unwrap(),
        11 => mesh.lock_vertices(&[a, mesh.vertex_count() as u32 - 1])?,
        12 => mesh.lock_triangles(&[triangle])?,
        13 => mesh.unlock_all(),
        14 => mesh.add_edge_tags(&[TaggedEdge { vertices: [a, b], tag }])?,
        15 => mesh.remove_edge_tag(tag)?,
        _ => {
            let mut regions: Vec<i32> = mesh.regions().collect();
            regions[triangle as usize] += 1;
            mesh.set_regions(&regions)?;
        }
    }
    Ok(kind >= 14)
}

/// Takes the change, and applies it to the host's copy.
fn patch(host: &mut MeshData, mesh: &mut Mesh) {
    let change = mesh.take_change();
    host.vertices.resize(change.new_count(FieldLocation::Vertices), [f64::NAN; 2]);
    host.triangles.resize(change.new_count(FieldLocation::Cells), [0; 3]);
    host.regions.resize(host.triangles.len(), 0);
    change.vertices().for_each(|(slot, point)| host.vertices[slot as usize] = point);
    change.triangles().for_each(|(slot, row)| host.triangles[slot as usize] = row);
    change.regions().for_each(|(slot, region)| host.regions[slot as usize] = region);
}

/// The places of the vertices that are locked, themselves or with a triangle.
fn locked_places(mesh: &Mesh) -> Vec<[u64; 2]> {
    let background = mesh.store.background();
    let is_locked = |&vertex: &u32| {
        background.is_vertex_locked(vertex)
            || background.star(vertex).any(|edge| background.is_edge_locked(edge))
    };
    let place = |vertex: u32| <[f64; 2]>::from(background.point(vertex)).map(f64::to_bits);
    let mut places: Vec<_> = (0..background.vertex_count()).filter(is_locked).map(place).collect();
    places.sort_unstable();
    places
}

fn run_sequence(seed: u64) {
    let (mut mesh, mut random) = (untidy(10, seed), Rng::with_seed(seed));
    let mut host = mesh.to_data();
    for step in 0..40 {
        let before = mesh.save_checkpoint().unwrap();
        match random_call(&mut mesh, &mut random) {
            Ok(true) => host = mesh.to_data(),
            Ok(false) => patch(&mut host, &mut mesh),
            Err(error) => {
                assert_ne!(error.kind(), ErrorKind::Internal, "step {step}: {error}");
                assert!(mesh.save_checkpoint().unwrap() == before, "step {step}: {error}");
            }
        }
        mesh.store.validate();
        host.regions.resize(host.triangles.len(), 0);
        assert!(mesh.vertices().eq(host.vertices.iter().copied()), "step {step}");
        assert!(mesh.triangles().eq(host.triangles.iter().copied()), "step {step}");
        assert!(mesh.regions().eq(host.regions.iter().copied()), "step {step}");
    }
    let (shown, locked, mut committed) = (mesh.to_data(), locked_places(&mesh), mesh.clone());
    committed.commit().unwrap();
    committed.store.background().validate();
    assert!(committed.background_data() == shown && locked_places(&committed) == locked);
    for tag in mesh.curve_tags() {
        mesh.remove_curve(tag).unwrap();
    }
    assert!(mesh.to_data() == mesh.background_data(), "removal did not restore the background");
}

#[test]
fn any_sequence_of_calls_keeps_the_store_sound_and_the_host_in_step() {
    let count = std::env::var("INLAY_SEQUENCES").map_or(40, |text| text.parse().unwrap());
    let fails = |&seed: &u64| std::panic::catch_unwind(|| run_sequence(seed)).is_err();
    assert_eq!((0..count).filter(fails).collect::<Vec<_>>(), [0; 0], "these seeds fail");
}
