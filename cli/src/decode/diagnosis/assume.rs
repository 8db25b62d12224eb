//! Fills in what a capture never shows, so that the picture is the one that the capture drew.

use is31fl_codegen::model::Role;
use is31fl_sim::machine::{LedByte, Machine, Slot, words};

use super::leds::first_drawn_frame;
use crate::decode::finding::Finding;
use crate::decode::target::Target;

/// Fills what is not known with what `init` leaves there. Those bytes stay marked as not known.
pub fn assume_initialized(machine: &mut Machine, target: &Target) {
    let known = machine.known.clone();
    let map = &target.map;
    for (offset, slot) in map.slots.iter().enumerate() {
        let value = match slot {
            _ if machine.known[offset] => continue,
            Slot::Register(byte)
            | Slot::Leds(LedByte {
                register: Some(byte),
                ..
            }) => {
                map.chip[byte.id].to_bytes(target.startup.register(&map.chip, byte.id))[byte.byte]
            }
            Slot::Leds(byte) => {
                let code = target.startup.fill(&map.chip, byte.plane);
                let shares = byte.leds.iter().flat_map(|(_, cell)| cell.shares());
                let shares = shares.filter(|share| share.address == byte.address);
                shares.fold(0, |bits, share| bits | share.of(code.into()))
            }
            Slot::Reserved | Slot::Hole(..) => continue,
        };
        machine.poke(offset, value);
    }
    machine.known = known;
}

/// If the capture never chooses the frame to show, shows the first frame that it draws in.
pub fn assume_drawn_frame_is_shown(machine: &mut Machine) -> Option<Finding> {
    let map = machine.map.clone();
    let show = map.chip.frames.as_ref()?.show;
    if machine.knows(show.register, 0) {
        return None;
    }
    let frame = first_drawn_frame(machine)?;
    machine.applied.set_field(show, frame.into());
    let name = words::plane(&map.chip, map.chip.plane_with(Role::Brightness)?, frame);
    (!machine.is_playing()).then(|| {
        Finding::note(format!(
            "the capture never sets {}; the picture is that of {name}",
            words::field(&map.chip, show)
        ))
    })
}
