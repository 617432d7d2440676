//! Places curves by insertion.

use super::{Mesh, Method, Placed};
use crate::curve::Curve;
use crate::error::{Entity, Result, refusal};
use crate::geometry::centroid;
use crate::improve::Budget;
use crate::insert::{self, Findings, Stretch};
use crate::mesh::{Homing, Rules, Store, Track, TrackId};
use crate::options::Options;
use crate::report::{Report, placement};
use crate::watch::Watch;

impl Mesh {
    /// Makes the mesh follow a curve by remeshing the cells near it. Its edges get `tag`.
    pub fn insert_curve(&mut self, curve: &Curve, tag: i32, options: &Options) -> Result<()> {
        self.insert_curves(&[(curve, tag)], options)
    }

    /// Inserts several curves, which are spaced and improved as a whole. Their order is no matter.
    pub fn insert_curves(&mut self, curves: &[(&Curve, i32)], options: &Options) -> Result<()> {
        let scaled = self.at_own_scale(curves, Some(options))?;
        let curves: Vec<(&Curve, i32)> = scaled.iter().map(|(curve, tag)| (curve, *tag)).collect();
        curves.iter().try_for_each(|&(_, tag)| self.check_tag_is_free(tag))?;
        let effective = self.with_standing_options(options)?;
        self.operate(Homing::IfEmpty, options, |store, _, report| {
            let place = |&(curve, tag): &(&Curve, i32)| {
                (tag, Placed::new(store, curve, tag, options, Method::Insertion))
            };
            let placed: Vec<(i32, Placed)> = curves.iter().map(place).collect();
            let tracks = placed.iter().flat_map(|(_, placed)| &placed.tracks);
            let stretches: Vec<Stretch> =
                tracks.map(|&track| Stretch::whole(store, track)).collect();
            let watch = Watch::new(options);
            let mut findings =
                insert::insert(store, &stretches, &effective, &watch, Budget::default())?;
            findings.tracks.sort_unstable();
            placed
                .iter()
                .try_for_each(|(tag, placed)| placed.check_has_edges(*tag, &findings.tracks))?;
            report_findings(store, findings, report);
            Ok(placed.into_iter().map(|(tag, placed)| (tag, Some(placed))).collect())
        })?;
        self.report_curve_edges(curves.iter().map(|entry| entry.1));
        self.report_dropped_contours(&curves);
        Ok(())
    }

    /// The curves by rising tag, without the guessed corners that are too small for this mesh.
    /// Without `options`, each has those that it was placed with.
    pub(super) fn at_own_scale(
        &self,
        curves: &[(&Curve, i32)],
        options: Option<&Options>,
    ) -> Result<Vec<(Curve, i32)>> {
        let (background, mut scaled) = (self.store.background(), Vec::new());
        for (curve, tag) in sorted_by_tag(curves)? {
            let rules = Rules::from_options(
                options.map_or_else(|| self.placed(tag).map(|one| &one.options), Ok)?,
            );
            let mut size_at = |point| background.least_size_near(point).min(rules.max_spacing);
            scaled.push((curve.at_scale(rules.chord_tolerance, &mut size_at)?, tag));
        }
        Ok(scaled)
    }

    /// The options, with `keep_counts` if any placed curve has asked for that.
    pub(super) fn with_standing_options(&self, options: &Options) -> Result<Options> {
        let (spec, mut options) = (&crate::options::insertion::KEEP_COUNTS, options.clone());
        if self.placed.values().any(|placed| placed.options.flag(spec)) {
            options.set_integer(spec.key, 1)?;
        }
        Ok(options)
    }

    pub(super) fn report_curve_edges(&mut self, tags: impl Iterator<Item = i32>) {
        let store = &self.store;
        let rides = |&track: &TrackId| {
            let seams = store.seams_of(track).into_iter();
            seams
                .map(|seam| {
                    store.seams[seam].rides.iter().filter(|ride| ride.track == track).count()
                })
                .sum::<usize>()
        };
        let tracks = tags.filter_map(|tag| self.placed.get(&tag)).flat_map(|placed| &placed.tracks);
        let count: usize = tracks.map(rides).sum();
        self.report.set(&placement::CURVE_EDGES, count as f64);
    }
}

impl Placed {
    /// Adds the curve's tracks to the store. They have no rides yet.
    pub(super) fn new(
        store: &mut Store,
        curve: &Curve,
        tag: i32,
        options: &Options,
        method: Method,
    ) -> Self {
        let rules = Rules::from_options(options);
        let tracks = curve
            .paths()
            .iter()
            .map(|path| store.tracks.add(Some(Track { path: path.clone(), tag, rules })));
        Self::with_tracks(curve, options, method, tracks.collect())
    }

    pub(super) fn with_tracks(
        curve: &Curve,
        options: &Options,
        method: Method,
        tracks: Vec<TrackId>,
    ) -> Self {
        let mut options = options.clone();
        options.clear_progress();
        Self { curve: curve.clone(), options, method, tracks }
    }

    /// Refuses a curve that has pieces, but none among the sorted tracks that have edges.
    pub(super) fn check_has_edges(&self, tag: i32, laid: &[TrackId]) -> Result<()> {
        let Some(path) = self.curve.paths().first() else { return Ok(()) };
        if self.tracks.iter().any(|track| laid.binary_search(track).is_ok()) {
            return Ok(());
        }
        let [start, length] =
            [crate::error::place_text(path.point(0.0)), format!("{:.3e}", self.curve.length())];
        let advice = match self.method {
            Method::Insertion => "",
            Method::Conforming => ", and insert a curve that is much shorter than an edge",
        };
        let error = refusal!(
            Curve,
            "curve {tag}, of length {length} from {start}, has no stretch inside the mesh; check \
             its place and its units{advice}"
        );
        Err(error.about(Entity::Tag(tag.into())).at(path.point(0.0)))
    }
}

fn sorted_by_tag<'a>(curves: &[(&'a Curve, i32)]) -> Result<Vec<(&'a Curve, i32)>> {
    let mut curves = curves.to_vec();
    curves.sort_by_key(|entry| entry.1);
    match curves.windows(2).find(|pair| pair[0].1 == pair[1].1) {
        None => Ok(curves),
        Some(pair) => {
            let tag = pair[0].1;
            let error =
                refusal!(Argument, "tag {tag} is given twice; group curves that share a tag");
            Err(error.about(Entity::Tag(tag.into())))
        }
    }
}

pub(super) fn report_findings(store: &Store, findings: Findings, report: &mut Report) {
    let Findings { junctions, strays, inexact, shortfalls, .. } = findings;
    let places = |points: Vec<crate::geometry::Point>| {
        points.into_iter().map(Into::into).collect::<Vec<[f64; 2]>>()
    };
    let junctions = junctions.into_iter().map(|node| store.point(node)).collect();
    let angles = shortfalls.angles.iter().map(|&cell| centroid(store.corners(cell)).into());
    report.set_target(&placement::ANGLE_MET, angles.collect());
    report.set_target(&placement::ALTITUDE_MET, places(shortfalls.altitudes));
    report.set_target(&placement::CHORD_MET, places(strays));
    report.set_target(&placement::MAX_ANGLE_MET, places(shortfalls.wide));
    report.set_count(&placement::FORCED_ANGLES, places(shortfalls.forced));
    report.set_count(&placement::JUNCTIONS, places(junctions));
    report.set_count(&placement::FLAT_CELLS_MENDED, places(shortfalls.flat_mended));
    report.set_count(&placement::INEXACT_CONTACTS, places(inexact));
    report.set(&placement::WORK_LIMIT_REACHED, u8::from(shortfalls.is_limit_reached).into());
}
