//! Chips that share a clock. The SYNC pins of all chips on a bus are taken to be joined.

use crate::RemarkKind;
use crate::world::World;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SyncRole {
    Leader,
    Follower,
}

impl World {
    pub fn sync_role(&self, chip: usize) -> Option<SyncRole> {
        let machine = &self.chips[chip].machine;
        let sync = machine.map.chip.sync.filter(|_| machine.is_plugged)?;
        match machine.applied.field(sync.leader.field) {
            code if code == sync.leader.code => Some(SyncRole::Leader),
            code if code == sync.follower.code => Some(SyncRole::Follower),
            _ => None,
        }
    }

    /// Makes a remark if a message has given `chip` a new role while another chip leads the clock.
    /// `before` is the role that it had before the message.
    pub fn check_sync(&mut self, chip: usize, before: Option<SyncRole>) {
        let remark = match self.sync_role(chip) {
            role if role == before || !self.has_leader_besides(chip) => return,
            Some(SyncRole::Leader) => RemarkKind::TwoLeaders,
            Some(SyncRole::Follower) => RemarkKind::LeaderFirst,
            None => return,
        };
        self.chips[chip].machine.remark(remark);
    }

    pub fn lacks_leader(&self, chip: usize) -> bool {
        self.sync_role(chip) == Some(SyncRole::Follower) && !self.has_leader_besides(chip)
    }

    fn has_leader_besides(&self, chip: usize) -> bool {
        let mut others = (0..self.chips.len()).filter(|&other| other != chip);
        others.any(|other| self.sync_role(other) == Some(SyncRole::Leader))
    }
}
