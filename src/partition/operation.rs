//! Places, moves and removes curves on all ranks. Nothing is changed until every rank has agreed.

use super::Part;
use super::band::{Band, GUARD_RINGS};
use super::change::{Hub, PartChange};
use super::comparison::compare;
use super::inside::regions_beyond;
use super::request::{
    Curves, LIMITS, OTHER_CALL, OTHER_MESH, OTHER_OPTIONS, Request, reach_in_rings,
};
use super::rows::{GlobalId, Patch};
use super::team::{Mail, Team, decode, digest, encode, garbled};
use super::zone::Zone;
use crate::curve::Curve;
use crate::error::{Entity, Result, refusal};
use crate::mesh::stored_fields;
use crate::options::{Options, partition::BAND_SLACK};
use crate::report::{Report, partition as keys};

/// No change reaches this many rings further than expected, whatever the options.
const MAX_EXTRA_RINGS: u32 = 1 << 12;

const FAULTS: [&str; 5] = [
    OTHER_CALL,
    OTHER_MESH,
    "were given different tags",
    "were given different curves; every rank needs the whole curve, with the same bits, so make \
     its points on one rank and broadcast them",
    OTHER_OPTIONS,
];

/// What the lead tells every rank.
struct Summary {
    report: Report,
    next_ids: [GlobalId; 2],
    /// The ranks that get a patch, rising.
    patched: Vec<u32>,
}

stored_fields! { Summary { report, next_ids, patched } }

/// What the lead has worked out.
struct Work {
    band: Band,
    hub: Hub,
    summary: Vec<u8>,
    patches: Mail,
}

/// A new zone, and on its lead the messages that make the new band.
struct Renewal {
    zone: Zone,
    extracts: Mail,
    /// The old band, if it has come from another lead.
    bequest: Mail,
}

/// An operation that the lead has carried out.
struct Attempt {
    /// If the band was renewed.
    zone: Option<Zone>,
    extra_rings: u32,
    /// On the lead alone.
    work: Option<Work>,
}

impl Part {
    /// Carries out a request, and gives what it did to this rank's arrays.
    pub fn operate(&mut self, team: &Team, request: &Request) -> Result<PartChange> {
        let digests = || {
            let [call, tags, curves, options] = request.digests();
            let all = [call, self.history, tags, curves, options];
            Ok((digest(all), all))
        };
        let history = team.enter(digests, FAULTS)?;
        let after = request.outcome(&self.curves)?;
        let Attempt { zone, extra_rings, mut work } = self.attempt(team, request, &after)?;
        let current = zone.as_ref().or(self.zone.as_ref()).expect("an attempt has a zone");

        let summary = team.broadcast(work.as_ref().map(|work| &work.summary[..]))?;
        let Summary { mut report, next_ids, patched } = decode(&summary)?;
        let lead = patched.binary_search(&team.rank).ok().map(|_| current.lead);
        let patches = work.as_mut().map(|work| std::mem::take(&mut work.patches));
        let mail = team.deliver(patches.unwrap_or_default(), lead.as_slice())?;
        let (patch, regions) = team.settle(|| {
            let patch = mail.first().map_or_else(|| Ok(Patch::default()), |one| decode(&one.1))?;
            self.check_counts(&patch, &self.options_of(request))?;
            Ok((patch, regions_beyond(&self.piece, current, [&self.curves, &after])))
        })?;

        let [sent, received] = team.traffic.get();
        report.set(&keys::BAND_RENEWED, u8::from(zone.is_some()).into());
        report.set(&keys::BAND_RINGS, current.width.into());
        report.set(&keys::LEAD_RANK, current.lead.into());
        report.set(&keys::RANKS_PATCHED, patched.len() as f64);
        report.set(&keys::BYTES_SENT, sent as f64);
        report.set(&keys::BYTES_RECEIVED, received as f64);
        let (band, hub) = work.map(|work| (work.band, work.hub)).unzip();
        let has_curves = !after.is_empty();
        self.band = band.filter(|_| has_curves);
        self.zone = zone.or(self.zone.take()).filter(|_| has_curves);
        self.zone.iter_mut().for_each(|zone| zone.is_stale = matches!(request, Request::Remove(_)));
        self.extra_rings = if has_curves { extra_rings } else { 0 };
        (self.curves, self.report, self.next_ids, self.history) =
            (after, report, next_ids, history);
        Ok(PartChange { lead, hub, history, ..self.piece.apply(patch, regions) })
    }

    /// Has the lead carry out the request, in a band that is renewed and widened as needed.
    fn attempt(&self, team: &Team, request: &Request, after: &Curves) -> Result<Attempt> {
        let options = self.curves.values().chain(after.values()).map(|placed| &placed.1);
        let reach = options.clone().map(reach_in_rings).max().unwrap_or(0) + GUARD_RINGS;
        let slack = options.map(|one| one.integer(&BAND_SLACK)).max().unwrap_or(0) as u32;
        let mut extra_rings = self.extra_rings;
        let ((), [has_room]) = team.settle_unnamed(|| {
            self.check_tags(request)?;
            Ok(((), [self.has_room(request, reach + extra_rings).into()]))
        })?;
        let mut is_renewed = has_room == 0;
        while extra_rings <= MAX_EXTRA_RINGS {
            let width = reach + extra_rings + slack;
            let renewal =
                is_renewed.then(|| self.renew(team, request, after, width)).transpose()?;
            let zone = renewal.as_ref().map(|renewal| &renewal.zone).or(self.zone.as_ref());
            let is_lead = zone.is_some_and(|zone| zone.lead == team.rank);
            let (work, [is_wide_enough]) = team.settle_unnamed(|| {
                let work = if is_lead { self.lead(request, renewal.as_ref())? } else { None };
                let is_wide_enough = !is_lead || work.is_some();
                Ok((work, [is_wide_enough.into()]))
            })?;
            if is_wide_enough == 1 {
                return Ok(Attempt { zone: renewal.map(|one| one.zone), extra_rings, work });
            }
            (is_renewed, extra_rings) = (true, 2 * extra_rings + 2);
        }
        Err(refusal!(Limit, "the changes reach over {MAX_EXTRA_RINGS} cells from the curves"))
    }

    fn has_room(&self, request: &Request, rings: u32) -> bool {
        let zone = self.zone.as_ref().filter(|zone| !zone.is_stale && rings <= zone.width);
        zone.is_some_and(|zone| {
            request.curves().iter().all(|entry| zone.has_room(&self.piece, entry.0, rings))
        })
    }

    /// Grows a zone around the old curves and the new, and sends its lead all that it needs.
    fn renew(&self, team: &Team, request: &Request, after: &Curves, width: u32) -> Result<Renewal> {
        let stay: Vec<&Curve> = after.values().map(|placed| &placed.0).collect();
        let named = request.tags().into_iter().filter_map(|tag| self.curves.get(&tag));
        let go: Vec<&Curve> = named.map(|placed| &placed.0).collect();
        let old_lead = self.zone.as_ref().map(|zone| zone.lead);
        let mut zone = Zone::grow(team, &self.piece, [&stay, &go], width, old_lead)?;
        let (extract, bequest) = team.settle(|| {
            let extract = Some(zone.extract(&self.piece)).filter(|one| !one.cells.is_empty());
            let bequest = self.band.as_ref().filter(|_| zone.lead != team.rank);
            Ok((
                extract.as_ref().map(encode).transpose()?,
                bequest.map(Band::to_message).transpose()?,
            ))
        })?;
        let to_lead =
            |bytes: Option<Vec<u8>>| bytes.map(|one| (zone.lead, one)).into_iter().collect();
        let extracts = team.deliver_unannounced(to_lead(extract))?;
        let bequest =
            team.deliver(to_lead(bequest), old_lead.filter(|_| zone.lead == team.rank).as_slice())?;
        Ok(Renewal { zone, extracts, bequest })
    }

    /// The lead's work. None if the band is too narrow for it.
    fn lead(&self, request: &Request, renewal: Option<&Renewal>) -> Result<Option<Work>> {
        let Some(renewal) = renewal else {
            return self.work(request, self.band.as_ref().ok_or_else(garbled)?);
        };
        let bequeathed =
            renewal.bequest.first().map(|one| Band::from_message(&one.1)).transpose()?;
        let mut bare = Band::assemble(&renewal.extracts)?;
        self.locks.iter().try_for_each(|lock| lock.put_on(&mut bare.mesh))?;
        let band = match bequeathed.as_ref().or(self.band.as_ref()) {
            Some(old) => bare.inherit(old)?,
            None => Some(bare),
        };
        band.map_or(Ok(None), |band| self.work(request, &band))
    }

    fn work(&self, request: &Request, old: &Band) -> Result<Option<Work>> {
        let mut next_ids = self.next_ids;
        let (band, change) = old.after(request, &mut next_ids)?;
        let Some(dispatches) = compare(old, &band, &change) else { return Ok(None) };
        let mut report = band.mesh.report().clone();
        report.set(&keys::BAND_TRIANGLES, band.mesh.store.background().triangle_count().into());
        let patched = dispatches.keys().copied().collect();
        let summary = encode(&Summary { report, next_ids, patched })?;
        let patches = dispatches.iter().map(|(&rank, (patch, _))| Ok((rank, encode(patch)?)));
        let patches = patches.collect::<Result<_>>()?;
        let routes = dispatches.into_iter().map(|(rank, (_, routes))| (rank, routes)).collect();
        Ok(Some(Work { band, hub: Hub { change, routes }, summary, patches }))
    }

    /// The band knows only the tags of the edges that it has.
    fn check_tags(&self, request: &Request) -> Result<()> {
        let mut tags = request.curves().iter().map(|entry| entry.1);
        tags.find(|tag| self.piece.given_tags.contains(tag)).map_or(Ok(()), |tag| {
            let error =
                refusal!(Argument, "tag {tag} is in use by edges of the mesh; choose another tag");
            Err(error.about(Entity::Tag(tag.into())))
        })
    }

    /// The request's options, or else those of its first curve.
    fn options_of(&self, request: &Request) -> Options {
        let own = || self.curves.get(request.tags().first()?).map(|placed| &placed.1);
        request.options().or_else(own).cloned().unwrap_or_default()
    }

    fn check_counts(&self, patch: &Patch, options: &Options) -> Result<()> {
        let counts = self.piece.counts_after(patch).into_iter().zip(["vertices", "triangles"]);
        for ((count, name), spec) in counts.zip(LIMITS) {
            let (key, limit) = (spec.key, options.integer(spec));
            if count > limit as usize {
                return Err(refusal!(
                    Limit,
                    "its part would have {count} {name}, but {key} is {limit}; raise it, or ask \
                     for a smaller min_angle or a wider spacing"
                ));
            }
        }
        Ok(())
    }
}
