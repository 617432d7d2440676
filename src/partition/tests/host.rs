//! A solver's side: arrays that are kept up to date from changes alone, and the mesh they join to.

use super::threads::Rank;
use crate::change::FieldLocation;
use crate::error::Result;
use crate::geometry::{Point, centroid, signed_area};
use crate::mesh::{MeshData, TaggedEdge};
use crate::options::Options;
use crate::partition::{Field, GlobalId, Link, Part, PartChange, Request, Triangle};
use crate::placement::Mesh;
use crate::report::Report;
use std::collections::{BTreeMap, BTreeSet};

/// Ids have gaps, and need more than 32 bits.
pub fn global_id(index: u32) -> i64 {
    (1 << 40) + 1000 * i64::from(index)
}

/// Parts around random centres, with frayed borders and stray cells. Of 7 ranks, one has nothing.
pub fn ragged(data: &MeshData, size: u32) -> Vec<u32> {
    let mut random = fastrand::Rng::with_seed(size.into());
    let ranks: Vec<u32> = (0..size).filter(|&rank| size < 7 || rank != 2).collect();
    let mut middle = |_| centroid(corners(data, random.choice(&data.triangles).unwrap()));
    let centres: Vec<Point> = ranks.iter().map(&mut middle).collect();
    let owner = |triangle: &[u32; 3]| {
        let (place, fray) =
            (centroid(corners(data, triangle)), [0.3, 50.0][random.usize(..50) / 49]);
        let distance =
            |centre: &Point| ((centre - place).norm() * (1.0 + fray * random.f64())).to_bits();
        centres.iter().map(distance).zip(&ranks).min().map(|nearest| *nearest.1).unwrap()
    };
    data.triangles.iter().map(owner).collect()
}

pub fn corners(data: &MeshData, triangle: &[u32; 3]) -> [Point; 3] {
    triangle.map(|vertex| data.vertices[vertex as usize].into())
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrays {
    pub data: MeshData,
    pub ids: [Vec<i64>; 2],
    pub shared: BTreeSet<Link>,
    pub exports: BTreeSet<Link>,
    pub ghosts: BTreeSet<Triangle>,
}

impl Arrays {
    /// A rank's triangles, in an order of its own. It gives each tagged edge of which it is the
    /// first to have a triangle.
    pub fn cut(whole: &MeshData, owners: &[u32], rank: u32) -> Self {
        let mut cells: Vec<u32> =
            (0..).zip(owners).filter(|one| *one.1 == rank).map(|one| one.0).collect();
        fastrand::Rng::with_seed(rank.into()).shuffle(&mut cells);
        let (mut own, mut indices) = (Self::default(), BTreeMap::new());
        for &cell in &cells {
            let vertices = whole.triangles[cell as usize].map(|vertex| {
                *indices.entry(vertex).or_insert_with(|| {
                    own.data.vertices.push(whole.vertices[vertex as usize]);
                    own.ids[0].push(global_id(vertex));
                    own.ids[0].len() as u32 - 1
                })
            });
            own.data.triangles.push(vertices);
            own.data.regions.push(whole.regions.get(cell as usize).copied().unwrap_or(0));
            own.ids[1].push(global_id(cell));
        }
        for row in whole.tagged_edges.iter().filter(|row| indices.contains_key(&row.vertices[0])) {
            let has_edge = |cell: &[u32; 3]| row.vertices.iter().all(|end| cell.contains(end));
            if whole.triangles.iter().position(has_edge).is_some_and(|cell| owners[cell] == rank) {
                own.data
                    .tagged_edges
                    .push(TaggedEdge { vertices: row.vertices.map(|v| indices[&v]), ..*row });
            }
        }
        own
    }

    pub fn create(&self, rank: &Rank) -> Result<Part> {
        Part::new(&rank.team(), &self.data, [&self.ids[0], &self.ids[1]], 0)
    }

    pub fn of(part: &Part) -> Self {
        let piece = &part.piece;
        let vertices = || (0..piece.slots[0].count()).map(|slot| piece.vertex(slot));
        let cells = || (0..piece.slots[1].count()).map(|slot| piece.cell(slot));
        let data = MeshData {
            vertices: vertices().map(|row| row.point).collect(),
            triangles: cells().map(|row| row.vertices).collect(),
            regions: cells().map(|row| row.region).collect(),
            tagged_edges: piece.tagged_edges(),
            ..MeshData::default()
        };
        Self {
            data,
            ids: [
                vertices().map(|row| row.id as i64).collect(),
                cells().map(|row| row.id as i64).collect(),
            ],
            shared: piece.shared.clone(),
            exports: piece.exports.clone(),
            ghosts: piece.ghosts.values().copied().collect(),
        }
    }

    fn patch(&mut self, change: &PartChange) {
        let (old_ids, data) = (self.ids.clone(), &mut self.data);
        let counts = change.new_counts.map(|count| count as usize);
        assert_eq!(change.old_counts, old_ids.each_ref().map(|ids| ids.len() as u32));
        data.vertices.resize(counts[0], [f64::NAN; 2]);
        data.triangles.resize(counts[1], [u32::MAX; 3]);
        data.regions.resize(counts[1], -1);
        self.ids.iter_mut().zip(counts).for_each(|(ids, count)| ids.resize(count, -1));
        for row in &change.vertices {
            let slot = row.slot as usize;
            (data.vertices[slot], self.ids[0][slot]) = (row.point, row.id as i64);
        }
        for row in &change.cells {
            let slot = row.slot as usize;
            (data.triangles[slot], data.regions[slot]) = (row.vertices, row.region);
            self.ids[1][slot] = row.id as i64;
        }
        for ((rows, old), new) in change.renumbering.iter().zip(&old_ids).zip(&self.ids) {
            let mut moves = rows.iter().filter_map(|row| row.old.zip(row.new));
            assert!(moves.all(|(from, to)| old[from as usize] == new[to as usize]));
            let left = (0..old.len()).filter(|&slot| new.get(slot) != Some(&old[slot]));
            assert!(left.eq(rows.iter().filter_map(|row| Some(row.old? as usize))));
        }
        let mut tags: BTreeSet<TaggedEdge> = data.tagged_edges.drain(..).collect();
        mend(&mut tags, change.tags.each_ref());
        data.tagged_edges.extend(tags);
        data.tagged_edges.sort_by_key(|row| row.tag);
        mend(&mut self.shared, change.borders.each_ref().map(|rows| &rows.shared));
        mend(&mut self.exports, change.borders.each_ref().map(|rows| &rows.exports));
        mend(&mut self.ghosts, change.borders.each_ref().map(|rows| &rows.ghosts));
    }
}

fn mend<T: Ord + Copy>(rows: &mut BTreeSet<T>, [removed, added]: [&Vec<T>; 2]) {
    assert!(
        removed.iter().all(|row| rows.remove(row)) && added.iter().all(|&row| rows.insert(row))
    );
}

/// The fields that each host carries, each by its own scheme.
pub const FIELDS: [(FieldLocation, &str, i32); 5] = [
    (FieldLocation::Cells, "interpolate", 1),
    (FieldLocation::Cells, "interpolate", 2),
    (FieldLocation::Vertices, "conservative", 1),
    (FieldLocation::Vertices, "conservative", 2),
    (FieldLocation::Vertices, "interpolate", 1),
];

pub fn linear(point: Point) -> f64 {
    1.0 + 2.0 * point.x - point.y
}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub arrays: Arrays,
    pub fields: [Vec<f64>; FIELDS.len()],
    pub report: Report,
}

pub struct Host<'a> {
    rank: &'a Rank,
    pub part: Part,
    pub state: State,
}

impl<'a> Host<'a> {
    pub fn new(rank: &'a Rank, given: &Arrays) -> Self {
        let part = given.create(rank).unwrap();
        let arrays = Arrays::of(&part);
        let bumpy = |point: Point| 2.0 + libm::sin(9.0 * point.x) * libm::cos(7.0 * point.y);
        let (data, points) = (&arrays.data, arrays.data.vertices.iter().map(|&xy| Point::from(xy)));
        let fields = FIELDS.map(|field| match field {
            (FieldLocation::Cells, ..) => {
                data.triangles.iter().map(|cell| bumpy(centroid(corners(data, cell)))).collect()
            }
            (_, "conservative", _) => points.clone().map(bumpy).collect(),
            _ => points.clone().map(linear).collect(),
        });
        Self { rank, part, state: State { arrays, fields, report: Report::default() } }
    }

    /// Carries out a request, and follows it with the arrays and the fields.
    pub fn step(&mut self, request: &Request) -> Result<PartChange> {
        let outcome = self.part.operate(&self.rank.team(), request);
        if let Ok(change) = &outcome {
            self.state.arrays.patch(change);
            self.state.report = self.part.report.clone();
            for (values, (centring, scheme, order)) in self.state.fields.iter_mut().zip(FIELDS) {
                let mut options = Options::new();
                options
                    .set_text("vertex_transfer", scheme)?
                    .set_integer("transfer_order", order)?;
                values.resize(change.larger_count(centring), f64::NAN);
                change.transfer(
                    &self.rank.team(),
                    &Field { centring, components: 1, options },
                    values,
                )?;
                values.truncate(change.new_counts[centring as usize] as usize);
            }
        }
        assert!(self.state.arrays == Arrays::of(&self.part), "the change has not told everything");
        outcome
    }
}

/// The whole mesh and its fields, by rising global id.
#[derive(Debug, PartialEq)]
pub struct Joined {
    pub data: MeshData,
    pub ids: [Vec<i64>; 2],
    pub fields: [Vec<f64>; FIELDS.len()],
}

impl Joined {
    /// Checks that the ranks agree on all that they share, and that the mesh is valid.
    pub fn of(states: &[&State]) -> Self {
        let ids = [0, 1].map(|kind| {
            let mut ids: Vec<i64> =
                states.iter().flat_map(|one| one.arrays.ids[kind].clone()).collect();
            ids.sort_unstable();
            assert!(kind == 0 || ids.is_sorted_by(|a, b| a < b), "a triangle is on two ranks");
            ids.dedup();
            ids
        });
        let join = |kind: usize, column: &dyn Fn(&State) -> Vec<[f64; 3]>| {
            let mut all = vec![None; ids[kind].len()];
            for state in states {
                for (id, row) in state.arrays.ids[kind].iter().zip(column(state)) {
                    let place = &mut all[ids[kind].binary_search(id).unwrap()];
                    assert_eq!(*place.get_or_insert(row), row, "the copies of {id} differ");
                }
            }
            all.into_iter().flatten()
        };
        let index =
            |own: &Arrays, v: u32| ids[0].binary_search(&own.ids[0][v as usize]).unwrap() as u32;
        let edges = states.iter().map(|state| &state.arrays).flat_map(|own| {
            let rows = own.data.tagged_edges.iter();
            rows.map(move |row| TaggedEdge {
                vertices: row.vertices.map(|v| index(own, v)),
                ..*row
            })
        });
        let points =
            |one: &State| one.arrays.data.vertices.iter().map(|&[x, y]| [x, y, 0.0]).collect();
        let cells = |State { arrays, .. }: &State| {
            arrays.data.triangles.iter().map(|cell| cell.map(|v| index(arrays, v).into())).collect()
        };
        let regions =
            |one: &State| one.arrays.data.regions.iter().map(|&r| [r.into(); 3]).collect();
        let data = MeshData {
            vertices: join(0, &points).map(|[x, y, _]| [x, y]).collect(),
            triangles: join(1, &cells).map(|cell| cell.map(|vertex| vertex as u32)).collect(),
            regions: join(1, &regions).map(|row| row[0] as i32).collect(),
            tagged_edges: edges.collect::<BTreeSet<_>>().into_iter().collect(),
            ..MeshData::default()
        };
        let fields = std::array::from_fn(|k| {
            let column = |one: &State| one.fields[k].iter().map(|&value| [value; 3]).collect();
            join(FIELDS[k].0 as usize, &column).map(|row| row[0]).collect()
        });
        Mesh::from_data(&data, 0).unwrap();
        check_borders(states);
        Self { data, ids, fields }
    }

    pub fn mass(&self, field: usize) -> f64 {
        let values = &self.fields[field];
        let mass = |(k, cell): (usize, &[u32; 3])| {
            let mean = || cell.iter().map(|&vertex| values[vertex as usize]).sum::<f64>() / 3.0;
            let value = if FIELDS[field].0 == FieldLocation::Cells { values[k] } else { mean() };
            value * signed_area(corners(&self.data, cell)).abs()
        };
        self.data.triangles.iter().enumerate().map(mass).sum()
    }
}

/// Works the lists of shared vertices, exports and ghosts out from all the ranks' triangles.
fn check_borders(states: &[&State]) {
    let (mut holders, mut cells) = (BTreeMap::<GlobalId, BTreeSet<u32>>::new(), Vec::new());
    for (rank, State { arrays, .. }) in (0..).zip(states) {
        let vertex = |v: u32| {
            let (id, point) = (arrays.ids[0][v as usize], arrays.data.vertices[v as usize]);
            crate::partition::rows::Vertex::new(id as GlobalId, point.into())
        };
        for (&id, vertices) in arrays.ids[1].iter().zip(&arrays.data.triangles) {
            let cell =
                Triangle { link: Link { rank, id: id as GlobalId }, corners: vertices.map(vertex) };
            cell.corners
                .iter()
                .for_each(|corner| _ = holders.entry(corner.id).or_default().insert(rank));
            cells.push(cell);
        }
    }
    let mut expected = vec![Arrays::default(); states.len()];
    for cell in cells {
        for corner in cell.corners {
            for &rank in holders[&corner.id].iter().filter(|&&rank| rank != cell.link.rank) {
                let own = &mut expected[cell.link.rank as usize];
                own.shared.insert(Link { rank, id: corner.id });
                own.exports.insert(Link { rank, ..cell.link });
                expected[rank as usize].ghosts.insert(cell);
            }
        }
    }
    for (State { arrays, .. }, expected) in states.iter().zip(expected) {
        assert_eq!(arrays.shared, expected.shared);
        assert_eq!(arrays.exports, expected.exports);
        assert_eq!(arrays.ghosts, expected.ghosts);
    }
}
