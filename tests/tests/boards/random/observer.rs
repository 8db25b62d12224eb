//! Plugs chips in and out, and checks what has to hold at every byte.

use is31fl_tests::SimulatedBoard;

use super::program::is_drawn;
use crate::hal_bus::HalBus;

/// Whether a chip is plugged in, and what its driver can know of that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Presence {
    /// Plugged in, and the driver has had the means to set it up.
    Healthy,
    /// Unplugged since this position in the bus's log. `is_missed` says that a whole call has
    /// failed on the chip.
    Absent { since: usize, is_missed: bool },
    /// The chip was back before the driver could notice, so only a refresh puts it right.
    Unnoticed,
    /// A refresh has been asked for since the chip came back unnoticed, but too late to prevent
    /// garbage.
    Healing,
}

pub struct Observer {
    pub board: SimulatedBoard,
    pub hal_bus: HalBus,
    pub presence: Vec<Presence>,
    /// A chip to plug in or out, and the bytes until then.
    pub replug: Option<(usize, usize)>,
    /// The cap in microamps, while a call runs that has to keep to it.
    pub cap: Option<f64>,
    /// What each chip draws, if its description says.
    pub microamps: Vec<Option<f64>>,
    /// The picture may have changed since it was last looked at.
    pub may_have_changed: bool,
    pub bytes_under_a_cap: usize,
    /// The first promise that was broken.
    pub complaint: Option<String>,
}

impl Observer {
    /// Whether each message to a chip has succeeded, from position `since` in the log on.
    pub fn answers(&self, part: usize, since: usize) -> Vec<bool> {
        let address = self.board.chips()[part].address();
        let shared = self.hal_bus.shared.lock().unwrap();
        let own = shared.log[since..]
            .iter()
            .filter(|&&(to, _)| Some(to) == address);
        own.map(|&(_, succeeded)| succeeded).collect()
    }

    /// Unplugs a chip, or plugs it back in.
    pub fn replug(&mut self, part: usize) {
        let chip = &self.board.chips()[part];
        if let Presence::Absent { since, is_missed } = self.presence[part] {
            chip.plug_in();
            let answers = self.answers(part, since);
            let is_noticed = is_missed || answers.ends_with(&[false; 2]);
            // On a bus that hides the absence, a glitch is all that can fail.
            self.presence[part] = if is_noticed && self.hal_bus.shows_absence() {
                Presence::Healthy
            } else {
                Presence::Unnoticed
            };
        } else {
            chip.unplug();
            self.presence[part] = Presence::Absent {
                since: self.hal_bus.shared.lock().unwrap().log.len(),
                is_missed: false,
            };
        }
        self.measure(None);
    }

    /// Measures the chip at `address`, or all of them, and gives the board's current.
    pub fn measure(&mut self, address: Option<u8>) -> f64 {
        for (chip, last) in self.board.chips().iter().zip(&mut self.microamps) {
            if address.is_none() || chip.address() == address {
                let now = chip.supply_microamps(20_000);
                self.may_have_changed |= now.is_none() || now != *last;
                *last = now;
            }
        }
        self.total()
    }

    fn total(&self) -> f64 {
        self.microamps.iter().flatten().sum()
    }

    fn measure_addressed(&mut self) -> f64 {
        let address = self.hal_bus.shared.lock().unwrap().address;
        self.measure(address)
    }

    /// Whether no chip has come back unnoticed. Nothing is promised while one has.
    fn is_healthy(&self) -> bool {
        let mut presence = self.presence.iter();
        presence.all(|presence| matches!(presence, Presence::Healthy | Presence::Absent { .. }))
    }

    pub fn after_byte(&mut self) {
        if let Some(cap) = self.cap.filter(|_| self.is_healthy()) {
            let before = self.total();
            let now = self.measure_addressed();
            if now > before.max(cap) + 1.0 {
                let complaint = format!("from {before:.0} to {now:.0} µA under a cap of {cap}");
                self.complaint.get_or_insert(complaint);
            }
            self.bytes_under_a_cap += 1;
        }
        match &mut self.replug {
            Some((part, 0)) => {
                let part = *part;
                self.replug = None;
                self.replug(part);
            }
            Some((_, bytes)) => *bytes -= 1,
            None => {}
        }
    }

    pub fn after_message(&mut self) {
        self.measure_addressed();
        if std::mem::take(&mut self.may_have_changed) && self.is_healthy() && self.shows_garbage() {
            self.complaint.get_or_insert("garbage is lit".into());
        }
    }

    fn shows_garbage(&self) -> bool {
        let lit = self.board.picture().lit();
        lit.into_iter().any(|(x, y)| !is_drawn(x, y))
    }
}
