//! The ranks of one call: how they agree, fail together and send each other messages.
//!
//! Whatever can fail on one rank alone runs inside [`Team::settle`] or one of its kin, which end
//! in a reduction of one fixed length. So no rank goes on to wait for another that has given up.

use crate::error::{Entity, Error, ErrorKind, Result, refusal};
use crate::mesh::{Reader, Stored, Writer};
use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The length of every reduction that settles something.
const WORDS: usize = 12;

/// What a rank with nothing to say puts into a minimum.
pub(super) const SILENT: i64 = i64::MAX;

/// What the host's message passing has to offer.
pub(crate) trait Communicator {
    fn rank(&self) -> u32;
    fn size(&self) -> u32;
    /// Replaces each value by its minimum over all ranks.
    fn minimum(&self, values: &mut [i64]) -> Result<()>;
    /// Sends one number to each rank, and receives one from each.
    fn all_to_all(&self, sent: &[i32], received: &mut [i32]) -> Result<()>;
    /// Sends some parcels, and fills in the bytes of others.
    fn exchange(&self, sent: &Parcels, received: &mut Parcels) -> Result<()>;
}

/// Messages to or from some other ranks, one after another. None is empty.
#[derive(Default)]
pub(crate) struct Parcels {
    pub ranks: Vec<i32>,
    pub sizes: Vec<i32>,
    pub bytes: Vec<u8>,
}

impl Parcels {
    fn of<'a>(messages: impl Iterator<Item = (u32, &'a [u8])>) -> Self {
        let mut parcels = Self::default();
        for (rank, bytes) in messages.filter(|message| !message.1.is_empty()) {
            parcels.ranks.push(rank as i32);
            parcels.sizes.push(bytes.len() as i32);
            parcels.bytes.extend_from_slice(bytes);
        }
        parcels
    }

    fn awaited(sizes: impl Iterator<Item = (u32, i32)>) -> Self {
        let (ranks, sizes): (_, Vec<i32>) =
            sizes.filter(|one| one.1 > 0).map(|(rank, size)| (rank as i32, size)).unzip();
        Self { bytes: vec![0; sizes.iter().map(|&size| size as usize).sum()], ranks, sizes }
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &[u8])> {
        let mut rest = &self.bytes[..];
        self.ranks.iter().zip(&self.sizes).map(move |(&rank, &size)| {
            let (bytes, later) = rest.split_at(size as usize);
            rest = later;
            (rank as u32, bytes)
        })
    }
}

/// Messages, each with the rank that it goes to or comes from, by rising rank.
pub(super) type Mail = Vec<(u32, Vec<u8>)>;

pub(super) fn encode(value: &impl Stored) -> Result<Vec<u8>> {
    let mut writer = Writer::default();
    writer.put(value);
    let bytes = writer.finish().ok().filter(|bytes| i32::try_from(bytes.len()).is_ok());
    bytes.ok_or_else(|| {
        refusal!(Limit, "a message does not fit in memory or in 2 GiB; try a smaller band_slack")
    })
}

pub(super) fn decode<T: Stored>(bytes: &[u8]) -> Result<T> {
    Reader(bytes).get().map_err(garbled_unless_limit)
}

/// A lack of memory is no fault of the message.
pub(super) fn garbled_unless_limit(error: Error) -> Error {
    if error.kind() == ErrorKind::Limit { error } else { garbled() }
}

pub(super) fn garbled() -> Error {
    refusal!(Callback, "a message is garbled; check the communicator's callbacks")
}

pub(super) fn digest(value: impl Hash) -> i64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish() as i64
}

pub(crate) struct Team<'a> {
    communicator: &'a dyn Communicator,
    pub(super) rank: u32,
    pub(super) size: u32,
    /// The bytes of the messages that this rank has sent to others, and received from them.
    pub(super) traffic: Cell<[usize; 2]>,
}

impl<'a> Team<'a> {
    pub fn new(communicator: &'a dyn Communicator) -> Self {
        let (rank, size) = (communicator.rank(), communicator.size());
        Self { communicator, rank, size, traffic: Cell::default() }
    }

    /// Checks a call's arguments, before it starts. If they are bad, this rank takes part in the
    /// call just so far as to make it fail on the others too.
    pub fn admit<T>(&self, check: impl FnOnce() -> Result<T>) -> Result<T> {
        caught(check).or_else(|error| self.settle(|| Err(error)))
    }

    /// Starts a call. `work` gives a digest of each thing that all ranks must have in common, with
    /// the words that say that they differ.
    pub(super) fn enter<T, const N: usize>(
        &self,
        work: impl FnOnce() -> Result<(T, [i64; N])>,
        faults: [&str; N],
    ) -> Result<T> {
        let ((value, own), least) = self.settle_least(|| {
            let (value, own) = work()?;
            let mut words = [0; WORDS - 1];
            words[..N].copy_from_slice(&own);
            words[WORDS / 2..][..N].copy_from_slice(&own.map(|word| !word));
            Ok(((value, own), words))
        })?;
        // The first digest is that of the call, so ranks that differ in N still stop together.
        let Some(k) = (0..N).find(|&k| least[k] != !least[WORDS / 2 + k]) else { return Ok(value) };
        let ranks = [own[k] == least[k], own[k] != least[k]].map(|is_in| self.rank_if(is_in));
        let [one, other] = self.least(ranks)?;
        Err(refusal!(Argument, "ranks {} and {} {}", one.min(other), one.max(other), faults[k]))
    }

    /// Runs this rank's own work. If that fails anywhere, all get the error of the lowest rank.
    pub(super) fn settle<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.settle_least(|| Ok((work()?, []))).map(|settled| settled.0)
    }

    /// As `settle`, and gives the minimum of each of some numbers as well.
    pub(super) fn settle_least<T, const N: usize>(
        &self,
        work: impl FnOnce() -> Result<(T, [i64; N])>,
    ) -> Result<(T, [i64; N])> {
        let named = |error: Error| error.within(format_args!("rank {}", self.rank));
        self.settle_unnamed(|| caught(work).map_err(named))
    }

    /// As `settle_least`, for work whose errors are no rank's fault.
    pub(super) fn settle_unnamed<T, const N: usize>(
        &self,
        work: impl FnOnce() -> Result<(T, [i64; N])>,
    ) -> Result<(T, [i64; N])> {
        let (outcome, mut words) = (caught(work), [SILENT; WORDS]);
        match &outcome {
            Ok((_, numbers)) => words[1..=N].copy_from_slice(numbers),
            Err(_) => words[0] = self.rank.into(),
        }
        self.minimum(&mut words)?;
        if words[0] == SILENT {
            return outcome.map(|(value, _)| (value, std::array::from_fn(|k| words[1 + k])));
        }
        let own = outcome.err().filter(|_| words[0] == i64::from(self.rank));
        Err(decode(&self.broadcast(own.and_then(|error| encode(&error).ok()).as_deref())?)?)
    }

    /// The minimum of each number over all ranks.
    pub(super) fn least<const N: usize>(&self, mut numbers: [i64; N]) -> Result<[i64; N]> {
        self.minimum(&mut numbers).map(|()| numbers)
    }

    pub(super) fn rank_if(&self, condition: bool) -> i64 {
        if condition { self.rank.into() } else { SILENT }
    }

    fn minimum(&self, values: &mut [i64]) -> Result<()> {
        if self.size == 1 { Ok(()) } else { self.communicator.minimum(values) }
    }

    /// Gives every rank the short message that one of them has.
    pub(super) fn broadcast(&self, message: Option<&[u8]>) -> Result<Vec<u8>> {
        let [size] = self.least([message.map_or(SILENT, |bytes| bytes.len() as i64)])?;
        let size = u32::try_from(size).map_err(|_| garbled())? as usize;
        let mut words = vec![SILENT; size.div_ceil(8)];
        for (word, chunk) in words.iter_mut().zip(message.unwrap_or_default().chunks(8)) {
            *word = i64::from_le_bytes(std::array::from_fn(|k| chunk.get(k).map_or(0, |&b| b)));
        }
        self.minimum(&mut words)?;
        Ok(words.into_iter().flat_map(i64::to_le_bytes).take(size).collect())
    }

    /// Sends `mail`, and receives that of `senders`, each of which has a message for this rank.
    /// Only those ranks take part. Empty messages are dropped.
    pub(super) fn deliver(&self, mail: Mail, senders: &[u32]) -> Result<Mail> {
        let others = mail.iter().filter(|message| message.0 != self.rank);
        let sizes: Vec<_> = others.map(|one| (one.0, (one.1.len() as i32).to_le_bytes())).collect();
        let sent = Parcels::of(sizes.iter().map(|(rank, size)| (*rank, &size[..])));
        let senders = senders.iter().filter(|&&rank| rank != self.rank);
        let sizes = self.exchange(&sent, Parcels::awaited(senders.map(|&rank| (rank, 4))))?;
        let size = |bytes: &[u8]| i32::from_le_bytes(std::array::from_fn(|k| bytes[k]));
        self.carry(mail, Parcels::awaited(sizes.iter().map(|(rank, bytes)| (rank, size(bytes)))))
    }

    /// As `deliver`, where ranks do not know whom to expect. All take part.
    pub(super) fn deliver_unannounced(&self, mail: Mail) -> Result<Mail> {
        let (mut sent, mut sizes) = (vec![0; self.size as usize], vec![0; self.size as usize]);
        for (rank, bytes) in mail.iter().filter(|message| message.0 != self.rank) {
            sent[*rank as usize] = bytes.len() as i32;
        }
        if self.size > 1 {
            self.communicator.all_to_all(&sent, &mut sizes)?;
        }
        self.carry(mail, Parcels::awaited((0..).zip(sizes)))
    }

    fn carry(&self, mut mail: Mail, awaited: Parcels) -> Result<Mail> {
        let others = mail.iter().filter(|message| message.0 != self.rank);
        let sent = Parcels::of(others.map(|(rank, bytes)| (*rank, &bytes[..])));
        mail.retain(|(rank, bytes)| *rank == self.rank && !bytes.is_empty());
        let received = self.exchange(&sent, awaited)?;
        mail.extend(received.iter().map(|(rank, bytes)| (rank, bytes.to_vec())));
        mail.sort_by_key(|message| message.0);
        Ok(mail)
    }

    fn exchange(&self, sent: &Parcels, mut received: Parcels) -> Result<Parcels> {
        if sent.ranks.len() + received.ranks.len() > 0 {
            self.communicator.exchange(sent, &mut received)?;
        }
        let [out, back] = self.traffic.get();
        self.traffic.set([out + sent.bytes.len(), back + received.bytes.len()]);
        Ok(received)
    }
}

fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|cause| Err(Error::from_panic(&*cause)))
}

const ENTITIES: [fn(i64) -> Entity; 6] =
    [Entity::Vertex, Entity::Triangle, Entity::Edge, Entity::Item, Entity::Tag, Entity::Line];

impl Stored for Error {
    fn write(&self, writer: &mut Writer) {
        use Entity::*;
        let entity = self.entity().and_then(|entity| {
            let (Vertex(n) | Triangle(n) | Edge(n) | Item(n) | Tag(n) | Line(n)) = entity;
            Some((ENTITIES.iter().position(|make| make(n) == entity)?, n as u64))
        });
        writer.put(&((self.kind() as i32, self.to_string()), (entity, self.place())));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let (number, message): (i32, String) = reader.get()?;
        let mut error = Self::new(ErrorKind::of_status(number)?, message);
        if let Some((kind, n)) = reader.get::<Option<(usize, u64)>>()? {
            error = error.about(ENTITIES.get(kind).ok_or_else(garbled)?(n as i64));
        }
        Ok(reader.get::<Option<[f64; 2]>>()?.into_iter().fold(error, Self::at))
    }
}
