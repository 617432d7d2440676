//! The quality of conformed meshes over random placements, and the time against the mesh's size.

use inlay::{Curve, Mesh, MeshData, Options, Pattern};
use std::f64::consts::TAU;
use std::time::Instant;

const PLACEMENTS: usize = 100;

fn polar(centre: [f64; 2], radius: f64, angle: f64) -> [f64; 2] {
    [centre[0] + radius * libm::cos(angle), centre[1] + radius * libm::sin(angle)]
}

fn flower(centre: [f64; 2], turn: f64, scale: f64) -> Curve {
    let angles = (0..1000).map(|k| f64::from(k) * TAU / 1000.0);
    let point =
        |angle: f64| polar(centre, scale * (0.3 + 0.08 * libm::cos(5.0 * angle)), angle + turn);
    Curve::spline(&angles.map(point).collect::<Vec<_>>(), None, true).unwrap()
}

fn shape(name: &str, centre: [f64; 2], turn: f64) -> Curve {
    let corners = match name {
        "flower" => return flower(centre, turn, 1.0),
        "square" => [0.0, 0.25, 0.5, 0.75].map(|k| polar(centre, 0.35, turn + k * TAU)).to_vec(),
        _ => vec![centre, polar(centre, 0.4, turn), polar(centre, 0.4, turn + TAU / 12.0)],
    };
    Curve::polyline(&corners, None, true).unwrap()
}

fn unit_square(size: f64, pattern: Pattern) -> Mesh {
    Mesh::from_data(&MeshData::rectangle([0.0; 2], [1.0; 2], size, pattern).unwrap(), 0).unwrap()
}

/// The worst Q of all placements, and how many were refused.
fn survey(background: &Mesh, name: &str, options: &Options) -> (f64, usize) {
    let (mut random, mut worst, mut refused) = (fastrand::Rng::with_seed(1), 1f64, 0);
    for _ in 0..PLACEMENTS {
        let (mut mesh, centre) = (background.clone(), [0; 2].map(|_| 0.46 + 0.08 * random.f64()));
        match mesh.conform_curve(&shape(name, centre, TAU * random.f64()), 9, options) {
            Ok(()) => worst = worst.min(mesh.report().value("worst_quality").unwrap()),
            Err(_) => refused += 1,
        }
    }
    (worst, refused)
}

fn time(pattern: Pattern, size: f64, scale: f64) {
    let (background, curve) = (unit_square(size, pattern), flower([0.5; 2], 0.1, scale));
    let (mut least, mut edges) = (f64::INFINITY, 0.0);
    for _ in 0..5 {
        let (mut mesh, start) = (background.clone(), Instant::now());
        mesh.conform_curve(&curve, 9, &Options::new()).unwrap();
        least = least.min(start.elapsed().as_secs_f64());
        edges = mesh.report().value("curve_edges").unwrap();
    }
    let vertices = background.vertex_count();
    println!("{pattern:?}: {vertices} vertices, {edges} curve edges, {:.2} ms", 1e3 * least);
}

fn main() {
    let mut papers = Options::new();
    papers.set_text("selection", "positive_edges").unwrap();
    papers.set_integer("selection_trials", 0).unwrap();
    for pattern in [Pattern::Equilateral, Pattern::Cartesian] {
        let background = unit_square(0.025, pattern);
        for name in ["flower", "square", "30 degree tip"] {
            let [paper, default] =
                [&papers, &Options::new()].map(|one| survey(&background, name, one));
            println!(
                "{pattern:?}, {name}: worst Q and refusals {paper:.2?} by the paper, {default:.2?} by default"
            );
        }
        for (size, scale) in [(0.01, 1.0), (0.001, 0.1), (0.001, 1.0)] {
            time(pattern, size, scale);
        }
    }
}
