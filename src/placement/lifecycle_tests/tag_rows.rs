//! A host that keeps its table of directed tag rows through the change records alone.

use super::*;
use fastrand::Rng;
use std::collections::BTreeSet;

struct Host {
    mesh: Mesh,
    rows: BTreeSet<TaggedEdge>,
}

impl Host {
    fn new(mut mesh: Mesh) -> Self {
        mesh.take_change();
        Self { rows: mesh.tagged_edges().into_iter().collect(), mesh }
    }

    /// Takes the change, and says whether the table is then the mesh's.
    fn keeps_in_step(&mut self) -> bool {
        let change = self.mesh.take_change();
        change.removed_edge_tags().iter().all(|row| self.rows.remove(row))
            && change.added_edge_tags().into_iter().all(|row| self.rows.insert(row))
            && self.rows == self.mesh.tagged_edges().into_iter().collect()
    }
}

/// Two grains with a common side, over which the curve runs in both directions.
fn grains(middle: f64) -> Curve {
    let grain = |left: f64, right: f64| {
        Curve::polyline(&[[left, 0.1], [right, 0.1], [right, 0.9], [left, 0.9]], None, true)
    };
    Curve::group(&[grain(0.1, middle).unwrap(), grain(middle, 0.9).unwrap()]).unwrap()
}

fn shear(mesh: &mut Mesh) -> Result<()> {
    let points: Vec<_> = mesh.vertices().map(|[x, y]| [x + 0.01 * y, y]).collect();
    mesh.set_vertices(&points)
}

#[test]
fn a_curve_that_runs_both_ways_keeps_its_rows_through_each_call_that_commits() {
    let calls: [fn(&mut Mesh) -> Result<()>; 5] = [
        Mesh::commit,
        shear,
        |mesh| mesh.move_vertices(&[0], &[[-0.01, 0.0]]),
        |mesh| mesh.open_crack(9),
        |mesh| mesh.deform(&[(0, [-0.01, 0.0])], None, &Options::new()),
    ];
    for (index, call) in calls.into_iter().enumerate() {
        let mut mesh = grid(4);
        mesh.insert_curve(&grains(0.5), 9, &Options::new()).unwrap();
        let mut host = Host::new(mesh);
        call(&mut host.mesh).unwrap();
        assert!(host.keeps_in_step(), "call {index}");
        host.mesh.adopt_curve(9, &Options::new()).unwrap();
        assert!(host.keeps_in_step(), "adopting after call {index}");
    }
}

/// Its rows run either way, so that neighbours on one straight line disagree.
fn with_mixed_rows(random: &mut Rng) -> Mesh {
    let mut mesh = grid(8);
    tag_path(&mut mesh, &(36..45).collect::<Vec<_>>(), 5);
    let mut data = mesh.to_data();
    for row in &mut data.tagged_edges {
        random.shuffle(&mut row.vertices);
    }
    Mesh::from_data(&data, 0).unwrap()
}

fn random_call(mesh: &mut Mesh, random: &mut Rng) -> Result<()> {
    let curve = match random.u8(..3) {
        0 => grains(0.3 + 0.4 * random.f64()),
        _ => circle([random.f64(), random.f64()], 0.1 + 0.3 * random.f64()),
    };
    let settings = options(&[("min_angle", 20.0), ("spacing", [1.2, 3.0][random.usize(..2)])]);
    let (tag, own_tag) = (random.i32(9..12), random.i32(1..6));
    match random.u8(..14) {
        0..=3 => mesh.insert_curve(&curve, tag, &settings),
        4..=5 => mesh.move_curve(&curve, tag, None),
        6 => mesh.remove_curve(tag),
        7 => mesh.commit(),
        8 => mesh.adopt_curve(tag, &settings),
        9 => mesh.adopt_curve(own_tag, &settings),
        10 => mesh.open_crack(if random.bool() { tag } else { 5 }),
        11 => shear(mesh),
        12 => mesh.lock_vertices(&[0]),
        _ => mesh.remove_curve(own_tag),
    }
}

#[test]
fn any_sequence_of_calls_lists_the_rows_that_it_reverses() {
    let count = std::env::var("INLAY_SEQUENCES").map_or(60, |text| text.parse().unwrap());
    for seed in 0..count {
        let random = &mut Rng::with_seed(seed);
        let mut host = Host::new(with_mixed_rows(random));
        for step in 0..20 {
            if let Err(error) = random_call(&mut host.mesh, random) {
                assert_ne!(error.kind(), ErrorKind::Internal, "seed {seed}, step {step}: {error}");
            }
            if random.u8(..3) > 0 {
                assert!(host.keeps_in_step(), "seed {seed}, step {step}");
            }
        }
    }
}
