//! Time and memory of the two solutions: `cargo bench --bench distribute`.
//!
//! Each case runs in a process of its own, so that its peak memory can be read, on Linux.

use inlay::{Constraints, Fit, Options, Proposal, Result};
use std::{env, fs, process::Command, time::Instant};

const VERTICES: usize = 1_000_001;
const EDGE: f64 = 1.0 / (VERTICES - 1) as f64;
const LAYOUTS: [&str; 4] = ["scattered", "locked", "cluster", "contested"];
const REPEATS: usize = 3;

/// About `count` hardpoints between 0 and 1.
fn constraints(layout: &str, count: usize) -> Result<Constraints> {
    let (mut constraints, options) = (Constraints::new(&[0.0, 1.0], None)?, Options::new());
    let mut random = fastrand::Rng::with_seed(1);
    let mut exact = Options::new();
    exact.set_real("hardpoint_tolerance", 0.0)?;
    let cluster = |start: f64, count| Proposal::Uniform.values([start, start + 0.8 * EDGE], count);
    match layout {
        "scattered" => {
            let values: Vec<_> = (0..count).map(|_| random.f64()).collect();
            constraints.add_hardpoints(&values, &options)?;
        }
        // Groups of four, 1.5 edges apart, with the middle interval locked.
        "locked" => {
            let groups = count / 4;
            let starts = (0..groups).map(|k| (k as f64 + 0.1 + 0.4 * random.f64()) / groups as f64);
            let inner = starts.flat_map(|start| [0.0, 1.5, 3.0, 4.5].map(|k| start + k * EDGE));
            let values: Vec<_> = [0.0].into_iter().chain(inner).chain([1.0]).collect();
            let is_locked: Vec<_> = (0..values.len() - 1).map(|j| j % 4 == 2).collect();
            constraints = Constraints::new(&values, Some(&is_locked))?;
        }
        "cluster" => constraints.add_hardpoints(&cluster(0.5 + 0.1 * EDGE, count)?, &exact)?,
        // The worst case of snapping: two clusters compete for the vertices of a locked interval.
        _ => {
            let [end, second] = [45, 78].map(|percent| 0.5 + (count * percent / 100) as f64 * EDGE);
            constraints.fix_values(&[0.5 + 0.95 * EDGE, end + 0.05 * EDGE], &exact)?;
            for start in [0.5, second] {
                constraints.add_hardpoints(&cluster(start + 0.1 * EDGE, count / 2)?, &exact)?;
            }
        }
    }
    Ok(constraints)
}

fn megabytes(field: &str) -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let value = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(value.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

/// Seconds on the processor where Linux gives them, since other work does not add to those.
fn seconds(start: Instant) -> f64 {
    // Yielding makes the kernel bring its account up to date.
    std::thread::yield_now();
    let account = fs::read_to_string("/proc/self/schedstat").unwrap_or_default();
    let nanoseconds = account.split_whitespace().next().and_then(|word| word.parse::<f64>().ok());
    nanoseconds
        .filter(|&count| count > 0.0)
        .map_or(start.elapsed().as_secs_f64(), |count| count * 1e-9)
}

/// Prints the best time, and the memory that solving takes beyond its input.
fn measure(layout: &str, count: usize, fit: Fit) -> Result<()> {
    let constraints = constraints(layout, count)?;
    let proposed = Proposal::Uniform.values(constraints.range(), VERTICES)?;
    let (before, mut best, mut peak) = (megabytes("VmRSS:"), f64::INFINITY, None);
    let start = Instant::now();
    for _ in 0..REPEATS {
        let earlier = seconds(start);
        let solution = constraints.solve(fit, &proposed, &Options::new())?;
        best = best.min(seconds(start) - earlier);
        peak = peak.or_else(|| megabytes("VmHWM:"));
        std::hint::black_box(solution);
        if best > 1.0 {
            break;
        }
    }
    let memory =
        peak.zip(before).map_or("?".into(), |(peak, before)| format!("{:.0}", peak - before));
    print!(" {:.0} ms, {memory} MB |", best * 1e3);
    Ok(())
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = env::args().collect();
    if let [_, layout, count, fit] = &arguments[..]
        && LAYOUTS.contains(&layout.as_str())
    {
        return Ok(measure(
            layout,
            count.parse()?,
            if fit == "snap" { Fit::Snap } else { Fit::Smooth },
        )?);
    }
    println!(
        "{VERTICES} vertices\n\n| Layout | Hardpoints | Snap | Smooth |\n| --- | --- | --- | --- |"
    );
    for layout in LAYOUTS {
        for count in ["1000", "10000", "100000"] {
            let mut row = format!("| {layout} | {count} |");
            for fit in ["snap", "smooth"] {
                let output =
                    Command::new(env::current_exe()?).args([layout, count, fit]).output()?;
                if !output.status.success() {
                    return Err(String::from_utf8_lossy(&output.stderr).into());
                }
                row += &String::from_utf8(output.stdout)?;
            }
            println!("{row}");
        }
    }
    Ok(())
}
