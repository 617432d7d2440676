//! The short form of `benches/steps.rs`.

use super::*;

#[test]
fn memory_counts_and_angles_stay_flat_over_many_steps() {
    let (mut mesh, inside) = (lattice(60), options(&[("inside_region", 1.0)]));
    // It never takes the same way twice, and sweeps most of the mesh.
    let ring = |step: u32| {
        let time = 0.02 * f64::from(step);
        circle([0.5 + 0.35 * libm::cos(time), 0.5 + 0.35 * libm::sin(1.618 * time)], 0.08)
    };
    mesh.insert_curve(&ring(0), 9, &inside).unwrap();
    let [first, _, last] = [0, 300, 600].map(|start| {
        let (mut records, mut vertices, mut angle) = (0, 0, f64::INFINITY);
        for step in start + 1..=start + 300 {
            mesh.move_curve(&ring(step), 9, None).unwrap();
            mesh.take_change();
            let store = &mesh.store;
            records = records.max(
                store.nodes.extent()
                    + store.cells.extent()
                    + store.seams.extent()
                    + store.tracks.extent(),
            );
            vertices = vertices.max(mesh.vertex_count());
            angle = angle.min(mesh.report().value("min_angle_after").unwrap());
        }
        (records as f64, vertices as f64, angle)
    });
    assert!(
        last.0 < 1.1 * first.0 && last.1 < 1.01 * first.1 && last.2 > 29.0,
        "{first:?} {last:?}"
    );
}
