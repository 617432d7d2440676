use super::*;
use crate::change::FieldLocation;
use std::{env, fs, process::Command};

/// Step 0 places a line and a ring, and later ones move the ring across the line and the walls.
/// Changes are taken now and then, so that a checkpoint has one pending.
fn advance(mesh: &mut Mesh, step: u32) -> Option<String> {
    let turn = 0.02 * f64::from(step) + 0.5 * f64::from(step / 40);
    let ring = circle([0.5 + 0.33 * libm::cos(turn), 0.5 + 0.33 * libm::sin(turn)], 0.2);
    if step == 0 {
        let line = Curve::polyline(&[[-0.1, 0.41], [1.1, 0.57]], None, false).unwrap();
        mesh.insert_curve(&line, 11, &options(&[("min_angle", 22.0)])).unwrap();
        mesh.insert_curve(&ring, 12, &options(&[("inside_region", 3.0), ("min_angle", 24.0)]))
            .unwrap();
    }
    mesh.move_curve(&ring, 12, None).unwrap();
    (step % 7 == 6).then(|| {
        let change = mesh.take_change();
        let mut field: Vec<f64> = (0..4000).map(f64::from).collect();
        change.transfer_field(FieldLocation::Cells, 1, &Options::new(), &mut field).unwrap();
        format!("{field:?} {:?}", change.vertices().collect::<Vec<_>>())
    })
}

/// Every change of these steps, and the state after them.
fn run(mesh: &mut Mesh, steps: std::ops::Range<u32>) -> Vec<u8> {
    let changes: String = steps.filter_map(|step| advance(mesh, step)).collect();
    [changes.into_bytes(), mesh.save_checkpoint().unwrap()].concat()
}

#[test]
fn a_restart_in_a_new_process_gives_the_same_bits() {
    const FILE: &str = "INLAY_TEST_RESTART";
    if let Some(path) = env::var_os(FILE) {
        let mut mesh = Mesh::load_checkpoint(&fs::read(&path).unwrap()).unwrap();
        return fs::write(path, run(&mut mesh, 150..300)).unwrap();
    }
    let (mut mesh, file) = (untidy(24, 1), tempfile::NamedTempFile::new().unwrap());
    run(&mut mesh, 0..150);
    fs::write(&file, mesh.save_checkpoint().unwrap()).unwrap();
    let child = Command::new(env::current_exe().unwrap())
        .arg("a_restart_in_a_new_process")
        .env(FILE, file.path())
        .output();
    assert!(child.unwrap().status.success());
    assert!(fs::read(&file).unwrap() == run(&mut mesh, 150..300));
}

#[test]
fn a_mesh_reloaded_or_cloned_at_every_step_keeps_up() {
    let mut mesh = untidy(16, 2);
    mesh.names_mut().regions.insert(3, "drop".into());
    let (mut reloaded, mut cloned) = (mesh.clone(), mesh.clone());
    for step in 0..40 {
        let results = [&mut mesh, &mut reloaded, &mut cloned].map(|mesh| {
            if step == 30 {
                let points: Vec<_> = mesh.vertices().map(|[x, y]| [x + 0.01 * y, y]).collect();
                mesh.set_vertices(&points).unwrap();
                mesh.open_crack(11).unwrap();
                mesh.remove_edge_tag(12).unwrap();
                mesh.insert_curve(&circle([0.5; 2], 0.2), 12, &options(&[("min_angle", 24.0)]))
                    .unwrap();
            }
            run(mesh, step..step + 1)
        });
        assert!(results[0] == results[1] && results[0] == results[2], "step {step}");
        (reloaded, cloned) = (
            Mesh::load_checkpoint(&reloaded.save_checkpoint().unwrap()).unwrap(),
            cloned.try_clone().unwrap(),
        );
        reloaded.store.validate();
        assert!(reloaded.to_data() == mesh.to_data() && reloaded.report() == mesh.report());
    }
}

/// It must load in every release. The other stored checkpoints are in `samples.rs`.
const SAMPLE: &[u8] = include_bytes!("checkpoint-1.bin");

fn sample_mesh() -> Mesh {
    let mut mesh = grid(5);
    mesh.lock_tag(1).unwrap();
    mesh.names_mut().tags.insert(9, "front".into());
    mesh.insert_curve(&circle([0.5, 0.8], 0.3), 9, &options(&[("inside_region", 2.0)])).unwrap();
    mesh
}

#[test]
fn the_stored_sample_loads() {
    let mut mesh = Mesh::load_checkpoint(SAMPLE).unwrap();
    mesh.store.validate();
    assert_eq!(mesh.background_data(), sample_mesh().background_data());
    assert!((area_of(&mesh, 2) - 0.24).abs() < 0.015 && mesh.names().tags[&9] == "front");
    assert_eq!(
        mesh.report().value("curve_edges").unwrap(),
        mesh.curve_edges(9).unwrap().len() as f64
    );
    assert_eq!(mesh.take_change().old_count(FieldLocation::Cells), 50);
    let low = circle([0.5, 0.1], 0.3);
    assert_refused(&mut mesh, |mesh| mesh.move_curve(&low, 9, None), ErrorKind::Infeasible, "lock");
    mesh.move_curve(&circle([0.5, 0.6], 0.3), 9, None).unwrap();
    mesh.remove_curve(9).unwrap();
    assert!(mesh.vertices().eq(grid(5).vertices()) && mesh.triangles().eq(grid(5).triangles()));
}

fn with_new_checksum(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.truncate(bytes.len() - 4);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

#[test]
fn a_damaged_short_or_later_checkpoint_is_refused() {
    let saved = sample_mesh().save_checkpoint().unwrap();
    let refusal = |bytes: &[u8]| {
        let error = Mesh::load_checkpoint(bytes).map(drop).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::File);
        error.to_string()
    };
    for place in (0..40).chain((40..saved.len()).step_by(17)) {
        let mut bytes = saved.clone();
        bytes[place] ^= 1 << (place % 8);
        refusal(&bytes);
        assert!(refusal(&saved[..place]).contains(if place < 24 {
            "no checkpoint"
        } else {
            "cut short"
        }));
    }
    let mut later = saved.clone();
    later[8] = 3;
    assert!(refusal(&with_new_checksum(later)).contains("format 3"));
    assert!(Mesh::load_checkpoint(&[&saved[..], &[0; 9]].concat()).is_ok());
}

#[test]
fn damage_that_passes_the_checksum_cannot_crash_the_loader() {
    for saved in [SAMPLE, super::samples::COMMITTED] {
        let mut random = fastrand::Rng::with_seed(3);
        let is_refused = |_: &u32| {
            let mut bytes = saved.to_vec();
            bytes[random.usize(20..saved.len())] = [0, 1, 255, random.u8(..)][random.usize(..4)];
            Mesh::load_checkpoint(&with_new_checksum(bytes)).is_err()
        };
        assert!((0..3000).filter(is_refused).count() > 500);
    }
}
