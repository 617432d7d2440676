//! The records of a change turn the old tables into the new ones.

use super::*;
use std::collections::BTreeSet;

pub(super) fn check(Taken { old, change, new }: &Taken) {
    let counts = |data: &MeshData| [data.vertices.len(), data.triangles.len()];
    assert_eq!([Vertices, Cells].map(|centring| change.old_count(centring)), counts(old));
    assert_eq!([Vertices, Cells].map(|centring| change.new_count(centring)), counts(new));
    assert_patches(&old.vertices, change.vertices(), &new.vertices);
    assert_patches(&old.triangles, change.triangles(), &new.triangles);
    let shapes = |data| corners(data).collect::<Vec<_>>();
    let listed_shapes =
        change.triangles().map(|(slot, row)| (slot, row.map(|v| new.vertices[v as usize].into())));
    assert_patches(&shapes(old), listed_shapes, &shapes(new));
    let [before, after] = [old, new].map(mesh_of);
    let regions = |mesh: &Mesh| mesh.regions().collect::<Vec<_>>();
    assert_patches(&regions(&before), change.regions(), &regions(&after));
    let neighbours = |mesh: &Mesh| mesh.neighbours().collect::<Vec<_>>();
    assert_patches(&neighbours(&before), change.neighbours(), &neighbours(&after));
    assert_eq!(
        change.is_reconnected(),
        counts(old) != counts(new) || old.triangles != new.triangles
    );

    let mut tags: BTreeSet<_> = old.tagged_edges.iter().copied().collect();
    assert!(change.removed_edge_tags().iter().all(|row| tags.remove(row)));
    assert!(change.added_edge_tags().into_iter().all(|row| tags.insert(row)));
    assert_eq!(tags, new.tagged_edges.iter().copied().collect());
    for centring in [Vertices, Cells] {
        let mut slots: Vec<u32> = new_indices(change, centring).into_iter().flatten().collect();
        slots.extend(
            change.renumbering(centring).iter().filter(|r| r.old.is_none()).flat_map(|r| r.new),
        );
        slots.sort_unstable();
        assert!(
            slots.into_iter().eq(0..change.new_count(centring) as u32),
            "the map is not one to one"
        );
    }
}

fn assert_patches<T: Clone + PartialEq + std::fmt::Debug>(
    old: &[T],
    rows: impl IntoIterator<Item = (u32, T)>,
    new: &[T],
) {
    let mut table: Vec<Option<T>> = (0..new.len()).map(|slot| old.get(slot).cloned()).collect();
    rows.into_iter().for_each(|(slot, row)| table[slot as usize] = Some(row));
    for (slot, (patched, row)) in table.iter().zip(new).enumerate() {
        assert_eq!(patched.as_ref(), Some(row), "slot {slot}");
    }
}

fn new_indices(change: &Change, centring: FieldLocation) -> Vec<Option<u32>> {
    let mut map: Vec<_> = (0..change.old_count(centring) as u32).map(Some).collect();
    for row in change.renumbering(centring) {
        row.old.into_iter().for_each(|old| map[old as usize] = row.new);
    }
    map
}

#[test]
fn only_what_differs_is_listed() {
    for (name, Taken { old, change, new }) in awkward_changes() {
        let [before, after] = [old, new].map(|data| corners(data).collect::<Vec<_>>());
        for (slot, row) in change.triangles().map(|(slot, row)| (slot as usize, row)) {
            assert!(old.triangles.get(slot) != Some(&row) || before[slot] != after[slot], "{name}");
        }
    }
}

#[test]
fn a_mapped_triangle_joins_the_mapped_vertices() {
    let mut renumbered = 0;
    for (name, Taken { old, change, new }) in awkward_changes() {
        let vertices = new_indices(change, Vertices);
        for (from, to) in new_indices(change, Cells).into_iter().enumerate() {
            let Some(to) = to.map(|to| to as usize) else { continue };
            let mapped = old.triangles[from].map(|vertex| vertices[vertex as usize]);
            assert!(new.triangles[to].iter().all(|&v| mapped.contains(&Some(v))), "{name}");
            renumbered += usize::from(from != to);
        }
    }
    assert!(renumbered > 0);
}

#[test]
fn calls_that_undo_each_other_list_nothing() {
    let Taken { change, .. } = Taken::from(&mut mesh_of(&square(0.05)), |mesh| {
        (0..5).for_each(|k| {
            place(mesh, &circle(0.4 + 0.03 * f64::from(k), 0.5, 0.2), &Options::new())
        });
        mesh.remove_curve(TAG).unwrap();
    });
    assert_eq!((change.vertices().len(), change.triangles().len()), (0, 0));
    assert!(change.neighbours().is_empty() && !change.is_reconnected());
}

#[test]
fn a_change_holds_the_neighbourhood_of_the_curve_alone() {
    let mut mesh = mesh_of(&square(0.01));
    let Taken { change, .. } =
        Taken::from(&mut mesh, |mesh| place(mesh, &circle(0.5, 0.5, 0.05), &Options::new()));
    let (held, edges) =
        (change.net.difference.new.tiles.len(), mesh.curve_edges(TAG).unwrap().len());
    assert!(held < 20 * edges, "{held} triangles for {edges} edges");
}
