//! All the chips of the board, as one display that keeps to the supply limit.

use std::collections::BTreeMap;

use is31fl_codegen::Transfers;
use is31fl_codegen::model::{Board, Wire};
use is31fl_sim::Picture;
use is31fl_sim::machine::board_picture;

use super::driver::Driver;
use super::link::Link;

/// The LEDs to light, each with its level out of 255.
pub type Pattern = BTreeMap<Wire, u8>;

pub struct Panel {
    pub board: Board,
    /// A driver for each part. An absent part's driver is not connected.
    pub drivers: Vec<Driver>,
    /// Unconnected drivers, which get each pattern first to tell what current it would draw.
    /// A board without a supply limit has none.
    dry_run: Vec<Driver>,
    /// The positions of the parts, in the order in which they are started.
    start_order: Vec<usize>,
}

impl Panel {
    /// Sends nothing. `transfers` and `links` have an entry for each part.
    pub fn new(board: Board, transfers: Vec<Transfers>, links: Vec<Option<Box<dyn Link>>>) -> Self {
        let mut start_order: Vec<_> = (0..board.parts.len()).collect();
        start_order.sort_by_key(|&part| transfers[part].starts_last);
        let mut drivers = Vec::new();
        let mut dry_run = Vec::new();
        for ((part, transfers), link) in board.parts.iter().zip(transfers).zip(links) {
            if board.supply_limit_ua.is_some() {
                dry_run.push(Driver::new(part, transfers.clone(), None));
            }
            drivers.push(Driver::new(part, transfers, link));
        }
        Self {
            board,
            drivers,
            dry_run,
            start_order,
        }
    }

    pub fn start(&mut self) -> Result<(), String> {
        for driver in &mut self.dry_run {
            driver
                .start()
                .map_err(|error| error.explain(driver.address))?;
        }
        for &part in &self.start_order {
            let driver = &mut self.drivers[part];
            driver
                .start()
                .map_err(|error| error.explain(driver.address))?;
        }
        Ok(())
    }

    /// Shows the pattern, dimmed as far as the supply needs, and gives the picture that should be
    /// seen. Gives `None`, with the LEDs dark, if the pattern would draw too much however dim it
    /// is.
    pub fn show(&mut self, mut pattern: Pattern) -> Result<Option<Picture>, String> {
        pattern.retain(|wire, _| self.drivers[wire.part].is_connected());
        // Clear first, since half of one pattern and half of the next could draw more than either.
        show(&mut self.drivers, &Pattern::new())?;
        while !self.keeps_to_the_limit(&pattern)? {
            if pattern.values().all(|&level| level <= 1) {
                return Ok(None);
            }
            for level in pattern.values_mut() {
                *level = level.div_ceil(2);
            }
        }
        show(&mut self.drivers, &pattern)?;
        let simulators: Vec<_> = self
            .drivers
            .iter()
            .map(|driver| &driver.simulator)
            .collect();
        Ok(Some(board_picture(&self.board, &simulators)))
    }

    fn keeps_to_the_limit(&mut self, pattern: &Pattern) -> Result<bool, String> {
        let Some(limit) = self.board.supply_limit_ua else {
            return Ok(true);
        };
        show(&mut self.dry_run, pattern)?;
        let mut microamps = 0.0;
        for (driver, part) in self.dry_run.iter().zip(&self.board.parts) {
            let ohms = part.resistor_ohms.unwrap_or(1);
            microamps += driver.simulator.supply_microamps(ohms).unwrap_or(0.0);
        }
        Ok(microamps <= f64::from(limit))
    }

    /// Shuts every chip down and clears its picture, and says whether all of that was acknowledged.
    ///
    /// Either step would darken a chip that fits its description, but this chip may not fit. Each
    /// step is tried twice, and a failure does not stop the later steps.
    pub fn leave_dark(&mut self) -> bool {
        let mut is_dark = true;
        for driver in &mut self.drivers {
            let is_shut_down = driver.darken().or_else(|_| driver.darken()).is_ok();
            let is_cleared = driver.show(&[]).or_else(|_| driver.show(&[])).is_ok();
            is_dark &= is_shut_down && is_cleared;
        }
        is_dark
    }
}

/// Gives each driver its part's share of the pattern.
fn show(drivers: &mut [Driver], pattern: &Pattern) -> Result<(), String> {
    for (part, driver) in drivers.iter_mut().enumerate() {
        let own = pattern.iter().filter(|(wire, _)| wire.part == part);
        let levels: Vec<_> = own.map(|(wire, &level)| (wire.led, level)).collect();
        driver
            .show(&levels)
            .map_err(|error| error.explain(driver.address))?;
    }
    Ok(())
}
