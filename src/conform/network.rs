//! The curves as the paper sees them: smooth segments between corners, clipped to the mesh.
//!
//! A corner here is any place that needs a vertex of its own, so also an end or a junction.

use super::Settings;
use super::contacts::{Anchor, Contacts, Site, Visit};
use super::costs::{quality_cap, turn};
use super::sampling::{Sample, sample, size_of};
use crate::curve::Path;
use crate::error::Result;
use crate::geometry::{Metric, Point};
use crate::mesh::{Background, Freedom};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::f64::consts::FRAC_PI_3;
use std::sync::Arc;

pub(super) struct Network {
    pub corners: Vec<Corner>,
    /// In order along the paths.
    pub segments: Vec<Segment>,
}

pub(super) struct Corner {
    pub point: Point,
    pub triangle: u32,
    pub anchor: Anchor,
    /// It is only where a smooth closed path was cut open.
    pub is_smooth: bool,
    /// A path meets a feature, another path or itself here.
    pub is_junction: bool,
    /// The segments that leave it on a course of their own.
    pub arms: SmallVec<[Arm; 2]>,
    /// The greatest Q that its sharpest angle allows.
    pub quality_cap: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Arm {
    pub segment: usize,
    pub end: usize,
    /// Both lead away from the corner: the tangent, and the chord of about one edge.
    pub tangent: Point,
    pub direction: Point,
}

/// Whose edges a segment runs along.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Course {
    Own,
    Feature,
    /// Those of this earlier segment, the same way or not.
    Shared(usize, bool),
}

pub(super) struct Segment {
    pub path: Arc<Path>,
    pub path_index: usize,
    /// On a closed path the second may lie in the next lap.
    pub span: [f64; 2],
    pub corners: [usize; 2],
    pub course: Course,
    /// From one end to the other.
    pub samples: Vec<Sample>,
}

impl Segment {
    /// The two or more samples that just cover a part of its span.
    pub fn samples_over(&self, [low, high]: [f64; 2]) -> &[Sample] {
        let last = self.samples.len() - 1;
        let first = self.samples[1..last].partition_point(|sample| sample.s <= low);
        let end = self.samples[..last].partition_point(|sample| sample.s < high).max(first + 1);
        &self.samples[first..=end]
    }

    fn inner_samples(&self) -> &[Sample] {
        &self.samples[1..self.samples.len() - 1]
    }
}

struct Builder<'a> {
    background: &'a Background,
    contacts: Contacts<'a>,
    sites: Vec<Site>,
    /// The sites from this one on only cut smooth loops open.
    first_cut: usize,
    corners_of_site: Vec<SmallVec<[usize; 1]>>,
    by_corners: FxHashMap<[usize; 2], Vec<usize>>,
    network: Network,
}

impl Network {
    pub fn new(background: &Background, paths: &[Arc<Path>], settings: &Settings) -> Result<Self> {
        let samples = paths.iter().map(|path| sample(background, path, settings));
        let samples = samples.collect::<Result<Vec<_>>>()?;
        let contacts = Contacts::new(background, paths, &samples, settings.snap_tolerance);
        let mut sites = contacts.sites();
        let (mut visits, first_cut) = (contacts.visits(&sites), sites.len());
        // A closed path that meets nothing is cut open at its start.
        let is_uncut = |&k: &usize| {
            paths[k].is_closed() && visits.binary_search_by_key(&k, |one| one.path).is_err()
        };
        let starts = (0..paths.len())
            .filter(is_uncut)
            .map(|k| (samples[k][0].point, samples[k][0].triangle));
        sites.extend(contacts.sites_at(starts));
        if sites.len() > first_cut {
            visits = contacts.visits(&sites);
        }
        let mut builder = Builder {
            background,
            contacts,
            corners_of_site: vec![SmallVec::new(); sites.len()],
            sites,
            first_cut,
            by_corners: FxHashMap::default(),
            network: Self { corners: Vec::new(), segments: Vec::new() },
        };
        let mut rest = &visits[..];
        for (index, path) in paths.iter().enumerate() {
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|visit| visit.path == index));
            builder.add_path(index, path, &samples[index], own.to_vec());
        }
        builder.measure_corners();
        Ok(builder.network)
    }
}

impl Builder<'_> {
    fn add_path(
        &mut self,
        index: usize,
        path: &Arc<Path>,
        samples: &[Sample],
        mut visits: Vec<Visit>,
    ) {
        if path.is_closed() && !visits.is_empty() {
            if visits.len() > 1
                && visits[0].repeats(&visits[visits.len() - 1], path.length(), &self.sites)
            {
                visits.pop();
            }
            visits.push(Visit { s: visits[0].s + path.length(), ..visits[0] });
        }
        for pair in visits.windows(2) {
            let samples = self.samples_between(path, samples, [pair[0], pair[1]]);
            let span = [pair[0].s, pair[1].s];
            let segment = Segment {
                path: path.clone(),
                path_index: index,
                span,
                corners: [0; 2],
                course: Course::Own,
                samples,
            };
            self.add_segment(segment, [pair[0].site, pair[1].site]);
        }
    }

    /// At least one sample between two visits, and one at each.
    fn samples_between(&self, path: &Path, all: &[Sample], visits: [Visit; 2]) -> Vec<Sample> {
        let [first, last] = visits.map(|visit| {
            let Site { point, triangle, .. } = self.sites[visit.site];
            Sample { s: visit.s, point, triangle, outside: 0.0, is_corner: true }
        });
        let margin = 1e-3 * (last.s - first.s).min(size_of(self.background, first.triangle));
        let this_lap = all[all.partition_point(|one| one.s <= first.s + margin)..].iter().copied();
        let next_lap = all[1..].iter().map(|one| Sample { s: one.s + path.length(), ..*one });
        let inner = this_lap.chain(next_lap).take_while(|one| one.s < last.s - margin);
        let mut samples: Vec<Sample> = [first].into_iter().chain(inner).collect();
        if samples.len() == 1 {
            samples.push(Sample::at(
                self.background,
                path,
                0.5 * (first.s + last.s),
                first.triangle,
            ));
        }
        samples.push(last);
        samples
    }

    fn add_segment(&mut self, mut segment: Segment, sites: [usize; 2]) {
        let snap = |one: &Sample| self.contacts.snap_at(one.triangle, one.point);
        let is_on_feature =
            |one: &Sample| !self.contacts.features_at(one.point, snap(one)).is_empty();
        let inner = segment.inner_samples();
        let next_to = [inner[0].point, inner[inner.len() - 1].point];
        if inner.iter().all(is_on_feature) {
            segment.course = Course::Feature;
        } else if inner.iter().all(|one| one.outside > 0.0 || is_on_feature(one)) {
            return;
        }
        segment.corners = [0, 1].map(|end| self.corner(sites[end], next_to[end]));
        let [start, end] = segment.corners;
        let key = [start.min(end), start.max(end)];
        if segment.course == Course::Own {
            let earlier = self.by_corners.get(&key).into_iter().flatten();
            let shared = earlier.filter_map(|&other| self.course_along(&segment, other)).next();
            segment.course = shared.unwrap_or(Course::Own);
        }
        if segment.course == Course::Own {
            self.by_corners.entry(key).or_default().push(self.network.segments.len());
        }
        self.network.segments.push(segment);
    }

    /// The shared course, if a segment stays within the tolerance of an earlier one.
    fn course_along(&self, segment: &Segment, earlier: usize) -> Option<Course> {
        let Segment { path, span: [low, high], .. } = &self.network.segments[earlier];
        let nearest =
            |one: &Sample| path.point_and_tangent(path.closest_between(one.point, *low, *high));
        let is_near = |one: &Sample| {
            (nearest(one).0 - one.point).norm() <= self.contacts.snap_at(one.triangle, one.point)
        };
        let middle = &segment.samples[segment.samples.len() / 2];
        let is_forward = nearest(middle).1.dot(&segment.path.point_and_tangent(middle.s).1) > 0.0;
        segment.inner_samples().iter().all(is_near).then_some(Course::Shared(earlier, is_forward))
    }

    /// The corner at a site, for a segment that leaves it towards `inside`. A site on a slit has one
    /// on each face.
    fn corner(&mut self, index: usize, inside: Point) -> usize {
        let (mut site, background) = (self.sites[index], self.background);
        if site.anchor != Anchor::Free {
            site = self.contacts.site_at(site.point, site.triangle, Some(inside)).unwrap_or(site);
        }
        let ends = |edge| [background.start(edge), background.end(edge)];
        let is_same = |&corner: &usize| match (self.network.corners[corner].anchor, site.anchor) {
            (Anchor::Feature(one), Anchor::Feature(other)) => {
                // The faces of a slit share only its tip, which is fixed.
                let joins =
                    |&v: &u32| ends(other).contains(&v) && background.freedom(v) != Freedom::Fixed;
                one == other || ends(one).iter().any(joins)
            }
            (one, other) => one == other,
        };
        self.corners_of_site[index].iter().copied().find(is_same).unwrap_or_else(|| {
            let Site { point, triangle, anchor, .. } = site;
            let is_smooth = index >= self.first_cut;
            let (arms, is_junction) = (SmallVec::new(), anchor != Anchor::Free);
            self.corners_of_site[index].push(self.network.corners.len());
            let corner =
                Corner { point, triangle, anchor, is_smooth, is_junction, arms, quality_cap: 1.0 };
            self.network.corners.push(corner);
            self.network.corners.len() - 1
        })
    }

    fn measure_corners(&mut self) {
        let Network { corners, segments } = &mut self.network;
        let mut first_paths = vec![None; corners.len()];
        for (index, segment) in segments.iter().enumerate() {
            for (end, at) in segment.corners.into_iter().enumerate() {
                let corner = &mut corners[at];
                if segment.course == Course::Own {
                    corner.arms.push(arm(self.background, segment, index, end));
                }
                let first = *first_paths[at].get_or_insert(segment.path_index);
                corner.is_junction |= first != segment.path_index || corner.arms.len() > 2;
            }
        }
        for corner in corners {
            let features = self
                .contacts
                .features_at(corner.point, self.contacts.snap_at(corner.triangle, corner.point));
            let ends = features.into_iter().flat_map(|edge| self.background.segment(edge));
            let along: Vec<Point> =
                ends.map(|end| end - corner.point).filter(|v| *v != Point::zeros()).collect();
            let angle = |u: Point, v: Point| turn(&Metric::IDENTITY, u, v).abs();
            let mut sharpest = FRAC_PI_3;
            for (k, one) in corner.arms.iter().enumerate() {
                let arms = corner.arms[..k].iter().map(|other| (other.tangent, other.direction));
                for (tangent, direction) in arms.chain(along.iter().map(|&v| (v, v))) {
                    sharpest = sharpest
                        .min(angle(one.tangent, tangent).max(angle(one.direction, direction)));
                }
            }
            corner.quality_cap = quality_cap(sharpest);
        }
    }
}

fn arm(background: &Background, segment: &Segment, index: usize, end: usize) -> Arm {
    let (path, [low, high]) = (&segment.path, segment.span);
    let triangle = segment.samples[end * (segment.samples.len() - 1)].triangle;
    // The end of a closed path's last lap is rounded, and may lie just past its corner.
    let before = high - 1e-9 * (high - low);
    let tangent =
        if end == 0 { path.point_and_tangent(low).1 } else { -path.tangent_before(before) };
    let stretch = Metric::of_triangle(background.corners(triangle)).length(tangent);
    let reach = (size_of(background, triangle) / stretch).min(0.5 * (high - low));
    let far = if end == 0 { low + reach } else { high - reach };
    Arm { segment: index, end, tangent, direction: path.point(far) - path.point(segment.span[end]) }
}
