//! The order of the chips.
//!
//! A *lap* gives a [round](super::round) to each chip that is due anything. What is drawn meanwhile
//! waits for the next lap, so a chip that keeps changing holds up no other.

/// Some chips of a display, with a bit for each.
pub(crate) type ChipSet = u16;

pub(crate) fn contains(chips: ChipSet, part: usize) -> bool {
    chips >> (part % 16) & 1 != 0
}

pub(super) struct Lap {
    /// The chips whose turn is still to come.
    ahead: ChipSet,
    /// The chips that get no more turns in this call.
    skipped: ChipSet,
    part: u8,
    /// The glitches since data last got through.
    glitches: u8,
}

impl Lap {
    pub const OVER: Self = Self {
        ahead: 0,
        skipped: 0,
        part: 0,
        glitches: 0,
    };

    /// The number of the chip whose turn it is.
    pub fn part(&self) -> usize {
        self.part.into()
    }

    /// Begins a lap in which these chips have a turn.
    pub fn begin(&mut self, chips: ChipSet) {
        self.ahead = chips;
    }

    /// Gives the turn to one of the `ready` chips that has one to come, those in `first` first.
    #[inline]
    pub fn advance(&mut self, ready: ChipSet, first: ChipSet) -> bool {
        let mut open = self.ahead & !self.skipped & ready;
        if open & first != 0 {
            open &= first;
        }
        if open == 0 {
            return false;
        }
        self.part = 0;
        while !contains(open, self.part()) {
            self.part += 1;
        }
        self.ahead &= !(1 << self.part);
        true
    }

    /// Counts a retry. Gives false if retries have led nowhere too often, as they do when
    /// page changes succeed and the message after them never does.
    pub fn may_retry(&mut self) -> bool {
        self.glitches = (self.glitches + 1) % 4;
        self.glitches != 0
    }

    pub fn note_progress(&mut self) {
        self.glitches = 0;
    }

    pub fn skipped(&self) -> ChipSet {
        self.skipped
    }

    pub fn set_skipped(&mut self, chips: ChipSet) {
        self.skipped = chips;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn turn(lap: &mut Lap, first: ChipSet) -> Option<usize> {
        lap.advance(0xFFFF, first).then(|| lap.part())
    }

    #[test]
    fn each_chip_has_one_turn_and_the_preferred_ones_come_first() {
        let mut lap = Lap::OVER;
        assert_eq!(turn(&mut lap, 0), None);
        lap.begin(0x8003);
        assert_eq!(turn(&mut lap, 0b10), Some(1));
        let rest = [(); 3].map(|()| turn(&mut lap, 0));
        assert_eq!(rest, [Some(0), Some(15), None]);
    }

    #[test]
    fn a_chip_stays_skipped_in_later_laps() {
        let mut lap = Lap::OVER;
        lap.set_skipped(0b01);
        lap.begin(0b11);
        let turns = [(); 2].map(|()| turn(&mut lap, 0));
        assert_eq!(turns, [Some(1), None]);
    }
}
