//! Takes the listed vertices along their paths, and lets the others settle around them.

use super::cell::{Material, Shape};
use super::domain::{Domain, at_corners};
use super::flow::{Flow, Run, State};
use super::overlap;
use super::path::Path;
use crate::error::{Error, Result, place_text, refusal};
use crate::geometry::{Point, centroid};
use crate::options::deformation::{MAX_STEPS, STEP_STRAIN, STIFFENING};

/// On the way to targets, areas count this much beside shapes: enough to keep a cell from
/// shrinking to nothing while its shape stays good.
const AREA_WEIGHT: f64 = 0.25;

/// No step turns a body further than this, in radians, so that its chord stays near the arc.
const STEP_TURN: f64 = 0.35;

/// The length of the next step aims at this fraction of the strain allowed.
const STRAIN_MARGIN: f64 = 0.8;

/// A step that strains no cell by more than this leaves an error of about its square.
const SETTLED_STRAIN: f64 = 0.1;

/// A cell is crushed when its distortion, or the factor by which its sides have shrunk, passes this.
const CRUSHED: f64 = 1e4;

/// When the steps run out with a cell harmed by this much, more of them would not help.
const HOPELESS: f64 = 10.0;

/// The part of the progress that the path takes; settling takes the rest.
const PATH_SHARE: f64 = 0.8;

/// Where following a path has ended.
enum End {
    /// With the strain of the last step.
    Arrived(State, f64),
    Stopped(Error),
}

pub(super) fn reach_targets(
    domain: &Domain,
    shapes: &[Shape],
    run: &mut Run,
) -> Result<Vec<Point>> {
    overlap::check_targets(domain)?;
    let material =
        Material { stiffening: run.options.integer(&STIFFENING), area_weight: AREA_WEIGHT };
    let (mut flow, mut path) = (Flow::new(domain, shapes, None, run)?, Path::new(domain)?);
    let mut end = flow.follow(&path, material)?;
    // An arc can meet a wall that the chord would miss.
    if matches!(end, End::Stopped(_)) && path.largest_turn() > 0.0 {
        path.straighten();
        if let arrived @ End::Arrived(..) = flow.follow(&path, material)? {
            end = arrived;
        }
    }
    let points = match end {
        End::Arrived(state, strain) => flow.settle(state, strain, material)?,
        End::Stopped(error) => return Err(error),
    };
    flow.finish();
    Ok(points)
}

impl Flow<'_, '_, '_> {
    fn follow(&mut self, path: &Path, material: Material) -> Result<End> {
        let mut state = self.state(self.domain.points()?)?;
        let (allowed, longest) =
            (self.run.options.real(&STEP_STRAIN), STEP_TURN / path.largest_turn());
        let (mut time, mut length) = (0.0, longest.min(1.0));
        let crushed = CRUSHED.max(2.0 * self.worst_harm(&state).1);
        for _ in 0..self.run.options.integer(&MAX_STEPS) {
            self.run.progress(PATH_SHARE * time)?;
            let end = (time + length).min(1.0);
            let step = self.step(&state, material, path.at(end))?;
            let fraction = (allowed / step.strain).min(1.0);
            let has_arrived = end == 1.0 && fraction == 1.0;
            let mut points = self.moved(&state, &step, fraction)?;
            if has_arrived {
                path.at(1.0).for_each(|(vertex, point)| points[vertex as usize] = point);
            }
            if !self.is_sound(&state.points, &points) {
                return Ok(End::Stopped(self.blocked(&state, time)));
            }
            state = self.state(points)?;
            if has_arrived {
                return Ok(End::Arrived(state, step.strain));
            }
            length = ((end - time) * (STRAIN_MARGIN * allowed / step.strain).min(2.0)).min(longest);
            time += fraction * (end - time);
            if self.worst_harm(&state).1 > crushed {
                return Ok(End::Stopped(self.blocked(&state, time)));
            }
        }
        let is_hopeless = self.worst_harm(&state).1 > HOPELESS;
        Ok(End::Stopped(if is_hopeless {
            self.blocked(&state, time)
        } else {
            self.out_of_steps(time)
        }))
    }

    fn settle(
        &mut self,
        mut state: State,
        mut strain: f64,
        material: Material,
    ) -> Result<Vec<Point>> {
        let mut steps = 0..self.run.options.integer(&MAX_STEPS);
        while strain > SETTLED_STRAIN {
            if steps.next().is_none() {
                self.run.is_cut_short = true;
                break;
            }
            self.run.progress(PATH_SHARE + (1.0 - PATH_SHARE) * SETTLED_STRAIN / strain)?;
            let step = self.step(&state, material, std::iter::empty())?;
            let Some(next) = self.descend(&state, &step, material)? else { break };
            (state, strain) = (next, step.strain);
        }
        Ok(state.points)
    }

    /// The cell that is nearest to being crushed, and its distortion or shrinkage.
    fn worst_harm(&self, state: &State) -> (usize, f64) {
        let cells = self.domain.corners(&state.points).zip(self.shapes).zip(&state.errors);
        let harms = cells.map(|((corners, shape), &error)| {
            let distortion = shape.distortion(corners);
            if error < -1.0 { distortion.max(libm::exp(-0.5 * error)) } else { distortion }
        });
        harms.enumerate().fold((0, 0.0), |worst, one| if one.1 > worst.1 { one } else { worst })
    }

    fn blocked(&self, state: &State, time: f64) -> Error {
        let cell = self.domain.cells[self.worst_harm(state).0];
        let place = centroid(at_corners(&state.points, cell));
        let (name, text) = (self.domain.background.named(cell[0]), place_text(place));
        let error = refusal!(
            Infeasible,
            "the targets cannot be reached: {:.0}% of the way there, the cells at vertex {name} \
             are crushed, near {text}; move less far, or in stages that go round what is in the way",
            (100.0 * time).floor()
        );
        self.domain.blame(error, cell[0]).at(place)
    }

    fn out_of_steps(&self, time: f64) -> Error {
        refusal!(
            Limit,
            "{} steps went {:.0}% of the way to the targets; raise max_steps or step_strain",
            self.run.options.integer(&MAX_STEPS),
            (100.0 * time).floor()
        )
    }
}
