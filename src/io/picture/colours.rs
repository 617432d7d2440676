//! What the colours mean. Each is an index of a palette; where several fall on one pixel of the
//! embedded image the highest wins, so that a few bad or changed cells still show.

use super::{State, corners};
use crate::error::{Result, refusal};
use crate::geometry::smallest_angle;
use crate::io::edges::region_of;
use crate::options::{Options, files::COLOUR_BY};
use std::collections::BTreeSet;

pub(super) const TAGGED_EDGE: u8 = 1;
pub(super) const CURVE: u8 = 2;
const FIRST_FILL: u8 = 3;

/// The paper, tagged edges and curves.
const INKS: [u32; FIRST_FILL as usize] = [0xffffff, 0x30363d, 0x0b4fc2];

const PLAIN: u32 = 0xeef1f4;
const CHANGED: u32 = 0xffc861;

/// The least angle of each class, in degrees.
const ANGLES: [(f64, u32); 6] = [
    (50.0, 0xe4f0f6),
    (40.0, 0xbcdcec),
    (30.0, 0xfff3b0),
    (20.0, 0xfdb863),
    (10.0, 0xe66101),
    (0.0, 0xa50026),
];

const REGIONS: [u32; 12] = [
    0xa9cce8, 0xfcc98a, 0xb2dfa4, 0xf4a9a8, 0xcdbbe3, 0xdcc3a9, 0xf8c9e4, 0xd0d0d0, 0xe8e89a,
    0xa3e0df, 0x7fa8d1, 0xe39f66,
];

/// The legend names no more regions than this, and with no more letters.
const MAX_LISTED: usize = 24;
const MAX_LABEL: usize = 32;

enum Subject {
    Change,
    Angle,
    /// In rising order.
    Regions(Vec<i32>),
    Nothing,
}

pub(super) struct Colouring {
    subject: Subject,
    pub(super) palette: Vec<u32>,
    pub(super) legend: Vec<(u32, String)>,
}

impl Colouring {
    pub(super) fn new(states: &[State], has_changed: bool, options: &Options) -> Result<Self> {
        let mut regions = BTreeSet::new();
        for data in states.iter().map(|state| state.data) {
            regions.extend(data.regions.chunk_by(|a, b| a == b).map(|run| run[0]));
            regions.insert(region_of(data, 0));
        }
        let subject = match options.text(&COLOUR_BY) {
            "change" if states[0].is_changed.is_empty() => {
                return Err(refusal!(
                    Argument,
                    "colour_by is change, but there is no earlier mesh to compare with"
                ));
            }
            "change" => Subject::Change,
            "auto" if has_changed => Subject::Change,
            "auto" if regions.len() == 1 => Subject::Angle,
            "auto" | "region" => Subject::Regions(regions.into_iter().collect()),
            "angle" => Subject::Angle,
            _ => Subject::Nothing,
        };
        let (fills, mut legend) = subject.fills_and_legend(&states[states.len() - 1]);
        if states.iter().any(|state| !(state.curves.is_empty() && state.curve_tags.is_empty())) {
            legend.push((INKS[CURVE as usize], "curve".into()));
        }
        Ok(Self { subject, palette: [&INKS, fills.as_slice()].concat(), legend })
    }

    pub(super) fn fill(&self, state: &State, triangle: usize) -> u8 {
        let class = match &self.subject {
            Subject::Change => state.is_changed[triangle].into(),
            Subject::Angle => {
                let angle = smallest_angle(corners(state.data, triangle));
                ANGLES.iter().position(|class| angle >= class.0).unwrap_or(ANGLES.len() - 1)
            }
            Subject::Regions(all) => {
                all.partition_point(|&one| one < region_of(state.data, triangle)) % REGIONS.len()
            }
            Subject::Nothing => 0,
        };
        FIRST_FILL + class as u8
    }
}

impl Subject {
    fn fills_and_legend(&self, state: &State) -> (Vec<u32>, Vec<(u32, String)>) {
        match self {
            Self::Change => (
                vec![PLAIN, CHANGED],
                vec![(PLAIN, "unchanged".into()), (CHANGED, "changed".into())],
            ),
            Self::Angle => {
                let label = |&(least, colour): &(f64, u32)| match least {
                    0.0 => (colour, "smallest angle under 10°".into()),
                    _ => (colour, format!("{least} to {}°", least + 10.0)),
                };
                (ANGLES.map(|class| class.1).to_vec(), ANGLES.iter().rev().map(label).collect())
            }
            Self::Regions(all) => {
                let label = |region: &i32| match state.data.names.regions.get(region) {
                    Some(name) => format!("{region}: {name}").chars().take(MAX_LABEL).collect(),
                    None => format!("region {region}"),
                };
                let mut legend: Vec<_> = REGIONS
                    .into_iter()
                    .cycle()
                    .zip(all.iter().map(label))
                    .take(MAX_LISTED)
                    .collect();
                if all.len() > MAX_LISTED {
                    legend.push((INKS[0], format!("and {} more", all.len() - MAX_LISTED)));
                }
                (REGIONS.to_vec(), legend)
            }
            Self::Nothing => (vec![PLAIN], Vec::new()),
        }
    }
}
