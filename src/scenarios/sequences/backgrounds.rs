//! The meshes that sequences start from.

use crate::MeshData;
use crate::scenarios::meshes;
use fastrand::Rng;
use proptest::prelude::*;
use std::f64::consts::TAU;

#[derive(Clone, Debug)]
pub struct Background {
    kind: Kind,
    has_holes: bool,
    has_regions: bool,
    has_tags: bool,
    turning: Turning,
    units: Units,
    rotation: f64,
    /// For the choices that are too many to shrink one by one.
    seed: u64,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Squares(u32),
    Unstructured { size: f64 },
    Scattered { points: usize },
    Slit { half_side: u32, tip: f64 },
    Layer { columns: u32, ratio: f64 },
    OGrid { spokes: u32, rings: u32, ratio: f64 },
    CGrid { columns: u32, rows: u32, ratio: f64 },
    Fan(u32),
}

#[derive(Clone, Copy, Debug)]
enum Turning {
    Counterclockwise,
    Clockwise,
    Mixed,
}

#[derive(Clone, Copy, Debug)]
enum Units {
    Plain,
    Nanometres,
    Map,
}

fn kind() -> impl Strategy<Value = Kind> {
    let o_grid = |(spokes, rings, ratio)| Kind::OGrid { spokes, rings, ratio };
    let c_grid = |(columns, rows, ratio)| Kind::CGrid { columns, rows, ratio };
    prop_oneof![
        50 => (1..12u32).prop_map(Kind::Squares),
        70 => (0.08..0.3).prop_map(|size| Kind::Unstructured { size }),
        16 => (10..40usize).prop_map(|points| Kind::Scattered { points }),
        16 => (1..5u32, 0.0..1.2).prop_map(|(half_side, tip)| Kind::Slit { half_side, tip }),
        16 => (2..9u32, 1.2..2.2).prop_map(|(columns, ratio)| Kind::Layer { columns, ratio }),
        14 => (8..24u32, 3..10u32, 1.1..2.0).prop_map(o_grid),
        14 => (3..7u32, 3..10u32, 1.1..2.0).prop_map(c_grid),
        4 => (8..100u32).prop_map(Kind::Fan),
        // Thousands of cells are slow to check, so they are rare.
        2 => prop_oneof![
            (48..64u32, 20..30u32, 1.15..1.35).prop_map(o_grid),
            (12..16u32, 20..30u32, 1.15..1.35).prop_map(c_grid),
            (1000..3000u32).prop_map(Kind::Fan),
        ],
    ]
}

pub fn any() -> impl Strategy<Value = Background> {
    let seldom = || proptest::bool::weighted(0.2);
    let turning = prop_oneof![
        6 => Just(Turning::Counterclockwise), 1 => Just(Turning::Clockwise), 1 => Just(Turning::Mixed)
    ];
    let units =
        prop_oneof![6 => Just(Units::Plain), 1 => Just(Units::Nanometres), 1 => Just(Units::Map)];
    let rotation = prop_oneof![3 => Just(0.0), 1 => 0.0..TAU];
    (kind(), seldom(), seldom(), seldom(), turning, units, rotation, (0..u64::MAX).no_shrink())
        .prop_map(|(kind, has_holes, has_regions, has_tags, turning, units, rotation, seed)| {
            Background { kind, has_holes, has_regions, has_tags, turning, units, rotation, seed }
        })
}

impl Background {
    pub fn data(&self) -> MeshData {
        let mut rng = Rng::with_seed(self.seed);
        let mut data = match self.kind {
            Kind::Squares(side) => meshes::grid(side, side),
            Kind::Unstructured { size } => meshes::unstructured(size),
            Kind::Scattered { points } => meshes::scattered(&mut rng, points),
            Kind::Slit { half_side, tip } => {
                meshes::slit(meshes::grid(2 * half_side, 2 * half_side), tip)
            }
            Kind::Layer { columns, ratio } => meshes::layered(columns, 12, ratio),
            Kind::OGrid { spokes, rings, ratio } => meshes::o_grid(spokes, rings, ratio),
            Kind::CGrid { columns, rows, ratio } => meshes::c_grid(columns, rows, ratio),
            Kind::Fan(count) => meshes::fan(count),
        };
        // Hundreds of holes or tags in a large mesh would test nothing new, and take long.
        let odds = (data.triangles.len() / 30).max(6);
        if self.has_holes {
            data = meshes::without(data, |_| rng.usize(..odds) == 0);
        }
        if self.has_regions {
            data = meshes::with_regions(data, |[x, y]| i32::from(x > 0.5) + i32::from(x + y > 1.2));
        }
        if self.has_tags {
            data = meshes::with_tag(data, 1, |[_, y]| y == 0.0);
            data = meshes::with_tag(data, 2, |_| rng.usize(..odds) < 2);
        }
        for triangle in &mut data.triangles {
            match self.turning {
                Turning::Counterclockwise => {}
                Turning::Clockwise => triangle.reverse(),
                Turning::Mixed => rng.shuffle(triangle),
            }
        }
        let (scale, [east, north]) = match self.units {
            Units::Plain => (1.0, [0.0; 2]),
            Units::Nanometres => (1e-9, [0.0; 2]),
            Units::Map => (100.0, [4e5, 6e6]),
        };
        let (sine, cosine) = libm::sincos(self.rotation);
        meshes::mapped(data, |[x, y]| {
            [east + scale * (cosine * x - sine * y), north + scale * (sine * x + cosine * y)]
        })
    }
}
