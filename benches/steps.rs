//! A long time loop: `cargo bench --bench steps [-- STEPS]`.
//!
//! A flower with an inside region turns and circles through a square. Each step moves it, takes the
//! change and transfers a cell field. The run fails unless memory, the vertex count and the smallest
//! angle stay flat. Memory is read on Linux only.

use inlay::{Curve, FieldLocation, Mesh, MeshData, Options, Pattern, Result};
use std::{env, f64::consts::TAU, fs, time::Instant};

const ROWS: u32 = 10;
const SIZE: f64 = 0.01;

/// It travels a third of a cell at each step.
fn flower(step: u32) -> Result<Curve> {
    let turn = 0.0163 * f64::from(step);
    let centre = [0.5 + 0.2 * libm::cos(turn), 0.5 + 0.2 * libm::sin(turn)];
    let point = |k: u32| {
        let angle = TAU * f64::from(k) / 100.0;
        let radius = 0.18 + 0.03 * libm::cos(5.0 * angle);
        let (sine, cosine) = libm::sincos(angle + 0.37 * turn);
        [centre[0] + radius * cosine, centre[1] + radius * sine]
    };
    Curve::spline(&(0..100).map(point).collect::<Vec<_>>(), None, true)
}

fn resident_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

fn mass(mesh: &Mesh, density: &[f64]) -> f64 {
    let points: Vec<[f64; 2]> = mesh.vertices().collect();
    let area = |triangle: [u32; 3]| {
        let [a, b, c] = triangle.map(|vertex| points[vertex as usize]);
        0.5 * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs()
    };
    mesh.triangles().zip(density).map(|(triangle, density)| area(triangle) * density).sum()
}

/// The extremes of one row of steps.
struct Row {
    vertices: usize,
    angle: f64,
    megabytes: f64,
}

fn advance(mesh: &mut Mesh, density: &mut [f64], steps: std::ops::Range<u32>) -> Result<Row> {
    let (mut vertices, mut angle) = (0, f64::INFINITY);
    for step in steps {
        mesh.move_curve(&flower(step + 1)?, 9, None)?;
        mesh.take_change().transfer_field(FieldLocation::Cells, 1, &Options::new(), density)?;
        vertices = vertices.max(mesh.vertex_count());
        angle = angle.min(mesh.report().value("min_angle_after")?);
    }
    Ok(Row { vertices, angle, megabytes: resident_megabytes().unwrap_or(0.0) })
}

fn main() -> Result<()> {
    let steps = env::args().find_map(|word| word.parse().ok()).unwrap_or(10_000u32).div_ceil(ROWS);
    let square = MeshData::rectangle([0.0; 2], [1.0; 2], SIZE, Pattern::Equilateral)?;
    let mut mesh = Mesh::from_data(&square, 0)?;
    mesh.insert_curve(&flower(0)?, 9, Options::new().set_integer("inside_region", 1)?)?;
    mesh.take_change();
    let mut density: Vec<f64> = mesh.regions().map(|region| 1.0 + f64::from(region)).collect();
    density.resize(2 * density.len(), 0.0);
    let first_mass = mass(&mesh, &density);

    println!("| Steps | Most vertices | Smallest angle | Memory, MB | Mass drift | ms a step |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let mut rows = Vec::new();
    for end in (1..=ROWS).map(|row| row * steps) {
        let start = Instant::now();
        let row @ Row { vertices, angle, megabytes } =
            advance(&mut mesh, &mut density, end - steps..end)?;
        let time = 1e3 * start.elapsed().as_secs_f64() / f64::from(steps);
        let drift = mass(&mesh, &density) / first_mass - 1.0;
        println!("| {end} | {vertices} | {angle:.1}° | {megabytes:.1} | {drift:.0e} | {time:.2} |");
        rows.push(row);
    }
    let (early, last) = (&rows[1], &rows[rows.len() - 1]);
    assert!(last.vertices <= early.vertices + early.vertices / 200, "the mesh has grown");
    assert!(last.megabytes <= 1.1 * early.megabytes, "memory has grown");
    assert!(rows.iter().all(|row| row.angle >= 30.0), "an angle fell below 30 degrees");
    Ok(())
}
