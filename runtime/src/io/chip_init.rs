//! `Chip::init`.

use super::{Bus, DelayNs, Link, Outcome};
use crate::Error;
use crate::bus::OneChip;
use crate::spec::{Description, Due, Script, copy_bytes};

/// Starts the chip as its display would, with a dark picture. `own` is the script of a chip
/// that no display has lent out.
pub async fn init_chip<B: Bus<D::Protocol>, D: Description>(
    chip: &mut OneChip<B, D>,
    own: &'static Script,
    delay: &mut impl DelayNs,
) -> Outcome<(), B::Error> {
    let script = chip.script.unwrap_or(own);
    let mut link = Link::to::<D>(chip);
    link.state.port.ready(link.chip)?;
    link.state.port.restart();
    let (mut channel, copies) = link.split();
    copy_bytes(copies, script.startup);
    let started = channel.start::<D>(script, copies, delay).await;
    started.map_err(Error::Bus)?;
    link.state.port.due = Due::LOST.and(Due::WRITTEN);
    Ok(())
}
