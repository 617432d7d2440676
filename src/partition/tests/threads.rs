//! Ranks as threads, which pass messages through channels.

use crate::error::Result;
use crate::partition::{Communicator, Parcels, Team};
use std::cell::Cell;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

/// A rank that has waited so long is in a deadlock.
const PATIENCE: Duration = Duration::from_secs(120);

/// Whether it is part of a collective, and its bytes.
type Message = (bool, Vec<u8>);

pub struct Rank {
    pub rank: u32,
    outboxes: Vec<Sender<Message>>,
    inboxes: Vec<Receiver<Message>>,
    /// The bytes that it has sent and received, apart from collectives.
    pub traffic: Cell<usize>,
}

impl Rank {
    pub fn team(&self) -> Team<'_> {
        Team::new(self)
    }

    fn receive(&self, rank: usize, is_collective: bool, size: usize) -> Vec<u8> {
        let (kind, bytes) = self.inboxes[rank].recv_timeout(PATIENCE).expect("a rank is missing");
        assert_eq!((kind, bytes.len()), (is_collective, size), "the ranks are out of step");
        bytes
    }

    fn swap(&self, message: impl Fn(usize) -> Vec<u8>) -> Vec<Vec<u8>> {
        for (rank, outbox) in self.outboxes.iter().enumerate() {
            outbox.send((true, message(rank))).unwrap();
        }
        (0..self.inboxes.len()).map(|rank| self.receive(rank, true, message(rank).len())).collect()
    }
}

impl Communicator for Rank {
    fn rank(&self) -> u32 {
        self.rank
    }

    fn size(&self) -> u32 {
        self.inboxes.len() as u32
    }

    fn minimum(&self, values: &mut [i64]) -> Result<()> {
        for bytes in self.swap(|_| values.iter().flat_map(|value| value.to_le_bytes()).collect()) {
            for (value, &word) in values.iter_mut().zip(bytes.as_chunks().0) {
                *value = i64::from_le_bytes(word).min(*value);
            }
        }
        Ok(())
    }

    fn all_to_all(&self, sent: &[i32], received: &mut [i32]) -> Result<()> {
        for (value, bytes) in received.iter_mut().zip(self.swap(|k| sent[k].to_le_bytes().into())) {
            *value = i32::from_le_bytes(bytes.try_into().unwrap());
        }
        Ok(())
    }

    fn exchange(&self, sent: &Parcels, received: &mut Parcels) -> Result<()> {
        for (rank, bytes) in sent.iter() {
            assert_ne!(rank, self.rank);
            self.outboxes[rank as usize].send((false, bytes.to_vec())).unwrap();
        }
        let receive = |(rank, room): (u32, &[u8])| self.receive(rank as usize, false, room.len());
        received.bytes = received.iter().flat_map(receive).collect();
        self.traffic.set(self.traffic.get() + sent.bytes.len() + received.bytes.len());
        Ok(())
    }
}

/// Runs a program on some ranks, and checks that it has left no message unread.
pub fn on_ranks<T: Send>(size: u32, program: impl Fn(&Rank) -> T + Sync) -> Vec<T> {
    let new = |rank| Rank { rank, outboxes: vec![], inboxes: vec![], traffic: Cell::new(0) };
    let mut ranks: Vec<Rank> = (0..size).map(new).collect();
    for pair in 0..(size * size) as usize {
        let (outbox, inbox) = channel();
        ranks[pair / size as usize].outboxes.push(outbox);
        ranks[pair % size as usize].inboxes.push(inbox);
    }
    let program = &program;
    let ended: Vec<(T, Rank)> = std::thread::scope(|scope| {
        let start = |rank: Rank| scope.spawn(move || (program(&rank), rank));
        let threads: Vec<_> = ranks.into_iter().map(start).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert!(ended.iter().flat_map(|one| &one.1.inboxes).all(|inbox| inbox.try_recv().is_err()));
    ended.into_iter().map(|one| one.0).collect()
}
