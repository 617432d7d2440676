//! Time and quality of deformation and of meshing contours: `cargo bench --bench deform`.

use inlay::{Mesh, MeshData, Options, Pattern, Report, Result, Sizes};
use libm::{cos, exp, hypot, sin};
use std::f64::consts::{PI, TAU};
use std::time::Instant;

fn square(cells: u32) -> Result<Mesh> {
    let size = 1.0 / f64::from(cells);
    Mesh::from_data(&MeshData::rectangle([0.0; 2], [1.0; 2], size, Pattern::Cartesian)?, 0)
}

fn contour(count: u32, place: impl Fn(f64) -> [f64; 2]) -> Vec<[f64; 2]> {
    (0..count).map(|k| place(TAU * f64::from(k) / f64::from(count))).collect()
}

fn circle(count: u32, radius: f64) -> Vec<[f64; 2]> {
    contour(count, |angle| [radius * cos(angle), radius * sin(angle)])
}

/// NACA 0012, with its quarter chord at the origin.
fn airfoil() -> Vec<[f64; 2]> {
    contour(100, |angle| {
        let x = 0.5 + 0.5 * cos(angle);
        let half = 0.2969 * x.sqrt() - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x)));
        [x - 0.25, 0.6 * half * sin(angle).signum()]
    })
}

fn print_row(name: &str, vertices: usize, start: Instant, report: &Report) {
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    let figure = |key, scale: f64, digits: usize| {
        report.value(key).map_or(String::new(), |value| format!("{:.digits$}", scale * value))
    };
    let figures = [
        figure("steps", 1.0, 0),
        figure("factorisations", 1.0, 0),
        figure("min_angle_after", 1.0, 1),
        figure("min_quality_after", 1.0, 2),
        figure("area_error_median", 100.0, 2),
    ];
    println!("| {name} | {vertices} | {milliseconds:.0} | {} |", figures.join(" | "));
}

fn measure(
    name: &str,
    mesh: &mut Mesh,
    targets: &[(u32, [f64; 2])],
    sizes: Option<Sizes>,
) -> Result<()> {
    let (vertices, start) = (mesh.vertex_count(), Instant::now());
    mesh.deform(targets, sizes, &Options::new())?;
    print_row(name, vertices, start, mesh.report());
    Ok(())
}

fn sized(name: &str, cells: u32, size: fn(f64) -> f64) -> Result<()> {
    let mut function = |places: &[[f64; 2]], sizes: &mut [f64]| {
        for (value, [x, y]) in sizes.iter_mut().zip(places) {
            *value = size(hypot(x - 0.5, y - 0.5) - 0.25);
        }
        Ok(())
    };
    measure(name, &mut square(cells)?, &[], Some(Sizes::Function(&mut function)))
}

fn meshed(name: &str, contours: &[&[[f64; 2]]]) -> Result<Mesh> {
    let start = Instant::now();
    let mesh = Mesh::from_contours(contours, 0, &Options::new())?;
    print_row(name, mesh.vertex_count(), start, mesh.report());
    Ok(mesh)
}

fn main() -> Result<()> {
    println!(
        "| Case | Vertices | ms | Steps | Factorisations | Least angle | Least Q | Area error, % |"
    );
    println!("{}|", "| --- ".repeat(8));
    for cells in [158, 500] {
        let mut mesh = square(cells)?;
        let top: Vec<_> = (0..).zip(mesh.vertices()).filter(|one| one.1[1] == 1.0).collect();
        for (name, height) in [("Top side bulged by 0.1", 0.1), ("Then by 0.002 more", 0.102)] {
            let targets: Vec<_> =
                top.iter().map(|&(v, [x, y])| (v, [x, y + height * sin(PI * x)])).collect();
            measure(name, &mut mesh, &targets, None)?;
        }
    }
    for cells in [32, 64, 128, 256] {
        sized("Ring of cells 4 times smaller", cells, |away| {
            1.0 - 0.75 * exp(-away * away / 0.0036)
        })?;
    }
    sized("Disc of cells 10 times smaller", 128, |away| if away < 0.0 { 0.1 } else { 1.0 })?;
    for count in [1000, 10_000] {
        meshed(&format!("Meshing a circle of {count} nodes"), &[&circle(count, 1.0)])?;
    }
    let mesh = meshed("Meshing around an airfoil", &[&airfoil(), &circle(48, 5.0)])?;
    for degrees in [60.0, 179.0_f64] {
        let (c, s) = (cos(degrees.to_radians()), sin(degrees.to_radians()));
        let targets: Vec<_> =
            (0..).zip(airfoil()).map(|(v, [x, y])| (v, [c * x - s * y, s * x + c * y])).collect();
        measure(&format!("That airfoil turned by {degrees}°"), &mut mesh.clone(), &targets, None)?;
    }
    Ok(())
}
