//! Puts the data bytes of a message into words, by the registers and LEDs that they reach.
//!
//! ```text
//! write FD = 01     select page pwm
//! write 05 to 08    brightness: SW1/CS6 = 255, SW1/CS7 = 64
//! ```

mod codes;
mod leds;
mod register;
mod spare_bits;

use is31fl_codegen::model::{Effect, PlaneId, RegisterId, Unlock};
use is31fl_sim::machine::{Machine, Slot, words};

const UNKNOWN_PAGE: &str = "on a page chosen before the capture";
const LOST_PAGE: &str = "on a page that the capture has lost track of";

pub struct DataByte {
    pub address: u8,
    /// The byte's value, unless the capture lacks it.
    pub value: Option<u8>,
    pub destination: Destination,
}

/// What a byte reaches. Neighbouring bytes with the same destination are described together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    Selector,
    /// The page selector, written without its unlock key.
    LockedSelector,
    /// The register that takes the page selector's unlock key.
    Lock,
    /// A page that was selected before the capture began.
    UnknownPage,
    /// A page whose selection the capture has lost.
    LostPage,
    Reserved,
    /// A register and its instance.
    Register(RegisterId, u16),
    /// A plane, its instance, and the selected page.
    Plane(PlaneId, u16, Option<u8>),
}

impl Destination {
    pub fn of(machine: &Machine, address: u8, reading: bool) -> Self {
        let map = &machine.map;
        let slot = map
            .resolve(machine.page, address)
            .map(|offset| &map.slots[offset]);
        let is_lock = |unlock: Unlock| unlock.address == address && !reading;
        match (map.chip.paging, slot) {
            (Some(paging), _) if paging.select == address => Self::Selector,
            (Some(paging), _) if paging.unlock.is_some_and(is_lock) => Self::Lock,
            (_, Some(Slot::Register(byte))) => Self::Register(byte.id, byte.instance),
            (_, Some(Slot::Leds(byte))) => Self::Plane(byte.plane, byte.instance, machine.page),
            _ if machine.page.is_none() && !map.pages.is_empty() => Self::UnknownPage,
            (_, Some(Slot::Hole(plane, instance))) => Self::Plane(*plane, *instance, machine.page),
            _ => Self::Reserved,
        }
    }
}

/// A line for each register, and for each run of LEDs.
pub fn describe(machine: &Machine, bytes: &[DataByte], reading: bool) -> Vec<String> {
    let verb = if reading { "read " } else { "write" };
    let runs = bytes.chunk_by(|a, b| {
        let is_alike = a.destination == b.destination && a.value.is_some() == b.value.is_some();
        is_alike && a.address.checked_add(1) == Some(b.address)
    });
    let hex = |byte: &DataByte| {
        byte.value
            .map_or("??".to_owned(), |value| format!("{value:02X}"))
    };
    let lines = runs.map(|run| {
        let first = &run[0];
        let last = &run[run.len() - 1];
        let raw = match run {
            [_] => format!("{:02X} = {}", first.address, hex(first)),
            [_, _] => format!("{:02X} = {} {}", first.address, hex(first), hex(last)),
            _ => format!("{:02X} to {:02X}", first.address, last.address),
        };
        format!("{verb} {raw:<10}  {}", meaning(machine, run, reading))
    });
    lines.collect()
}

fn meaning(machine: &Machine, run: &[DataByte], reading: bool) -> String {
    let chip = &machine.map.chip;
    let Some(value) = run[0].value else {
        return unknown(machine, run[0].destination, reading);
    };
    let bytes: Vec<_> = run
        .iter()
        .filter_map(|byte| Some((byte.address, byte.value?)))
        .collect();
    let page = || words::page(chip, value).unwrap_or_else(|| value.to_string());
    let key = chip
        .paging
        .and_then(|paging| paging.unlock)
        .map(|unlock| unlock.value);
    match run[0].destination {
        Destination::Selector if reading => words::SELECTOR.to_owned(),
        Destination::Selector => format!("select page {}", page()),
        Destination::LockedSelector => format!("select page {} (ignored)", page()),
        Destination::Lock if key == Some(value) => format!("unlock {}", words::SELECTOR),
        Destination::Lock => format!("lock {}", words::SELECTOR),
        Destination::UnknownPage => UNKNOWN_PAGE.to_owned(),
        Destination::LostPage => LOST_PAGE.to_owned(),
        Destination::Reserved => "reserved".to_owned(),
        Destination::Register(id, instance) => {
            let name = words::register(chip, id, instance);
            let contents = register::describe(machine, id, instance, &bytes, reading);
            if contents.is_empty() {
                name
            } else {
                format!("{name}: {contents}")
            }
        }
        Destination::Plane(id, instance, page) => {
            format!(
                "{}: {}{}",
                words::plane(chip, id, instance),
                leds::describe(machine, id, page, &bytes),
                spare_bits::describe(machine, page, &bytes)
            )
        }
    }
}

/// Describes bytes whose values the capture lacks.
fn unknown(machine: &Machine, destination: Destination, reading: bool) -> String {
    let chip = &machine.map.chip;
    let name = match destination {
        Destination::Register(id, instance)
            if reading && chip[id].effect == Some(Effect::ResetOnRead) =>
        {
            return format!("{}: resets the chip", words::register(chip, id, instance));
        }
        Destination::Selector | Destination::LockedSelector => words::SELECTOR.to_owned(),
        Destination::Lock => words::LOCK.to_owned(),
        Destination::UnknownPage => UNKNOWN_PAGE.to_owned(),
        Destination::LostPage => LOST_PAGE.to_owned(),
        Destination::Reserved => "reserved".to_owned(),
        Destination::Register(id, instance) => words::register(chip, id, instance),
        Destination::Plane(id, instance, _) => words::plane(chip, id, instance),
    };
    format!("{name}: unknown, not in the capture")
}
