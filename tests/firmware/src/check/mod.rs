//! The host's check of the simulated scenarios. It sees only their log, and uses no driver.

mod event;
mod expected;
mod flaws;
mod judge;
mod replay;

use anyhow::{Context, Result};
use embedded_hal::i2c::I2c;

use expected::{CHIPS, Datasheet};
use replay::Replay;

/// Checks each chip's runs, and then that the check would catch a flaw in them.
pub fn all_chips(log: &str) -> Result<()> {
    let runs = event::parse(log)?;
    for sheet in &CHIPS {
        let bytes = judge::chip(sheet, &runs).context(sheet.name)?;
        let flaws = flaws::chip(sheet, &runs).context(sheet.name)?;
        eprintln!(
            "{}: {} right pictures from the same {bytes} bus bytes in both drivers; {flaws} planted flaws caught",
            sheet.name,
            sheet.scenes().len(),
        );
    }
    Ok(())
}

/// Plays the last run of `log` to a simulated chip, and then reads `bytes` from that chip.
pub fn read_after(log: &str, address: u8, register: u8, bytes: &mut [u8]) -> Result<()> {
    let run = event::parse(log)?.pop().context("no run has started")?;
    let mut replay = Replay::of(Datasheet::named(&run.chip)?, &run.events)?;
    Ok(replay.bus.write_read(address, &[register], bytes)?)
}
