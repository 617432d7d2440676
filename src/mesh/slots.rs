//! Gives slots in the host's dense arrays to the entities that a call made or displaced.

use super::NONE;
use super::slot_map::SlotMap;

/// Whether the background's entities take their own slots back from whatever is in them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Homing {
    /// Only if they are empty: a call that just adds renumbers nothing that it need not.
    IfEmpty,
    Always,
}

/// An entity in need of a slot. The slots that it would like are none where it has no such slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claim {
    pub id: u32,
    /// Where the host last saw this very entity.
    pub from: u32,
    /// Its slot in the background.
    pub own: u32,
    /// The slot of something nearby that is gone.
    pub hint: u32,
    /// The answer.
    pub to: u32,
}

impl Claim {
    pub fn new(id: u32, from: u32, own: u32, hint: u32) -> Self {
        Self { id, from, own, hint, to: NONE }
    }
}

/// Answers the claims. `empty` has the slots that their entities and the dead have left.
/// `evict` gives a claim for the entity in a slot that is needed, or that lies beyond the count.
pub(crate) fn assign(
    claims: &mut Vec<Claim>,
    empty: &[u32],
    [old_count, count]: [u32; 2],
    homing: Homing,
    mut evict: impl FnMut(u32) -> Claim,
) {
    let all = empty.iter().copied().chain(old_count..count);
    let mut is_free: SlotMap<bool> = all.clone().map(|slot| (slot, true)).collect();
    let mut take = |slot: u32| is_free.get_mut(slot).is_some_and(std::mem::take);
    claims.extend((count..old_count).filter(|&slot| !take(slot)).map(&mut evict));
    if homing == Homing::Always {
        let mut next = 0;
        while let Some(&Claim { own, .. }) = claims.get(next) {
            if own < count {
                claims[next].to = own;
                if !take(own) {
                    claims.push(evict(own));
                }
            }
            next += 1;
        }
    }
    for rank in 0..3 {
        for claim in claims.iter_mut().filter(|claim| claim.to == NONE) {
            let wish = [claim.from, claim.own, claim.hint][rank];
            if wish != NONE && take(wish) {
                claim.to = wish;
            }
        }
    }
    let mut rest = all.filter(|&slot| take(slot));
    for claim in claims.iter_mut().filter(|claim| claim.to == NONE) {
        claim.to = rest.next().expect("there are as many slots as entities");
    }
}
