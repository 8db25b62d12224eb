//! The built-in chips, to compare a capture with.

use std::sync::LazyLock;

use is31fl_codegen::model::{Chip, Device, Location, Name, Plane, Register, RegisterId, Segment};
use is31fl_codegen::{Source, load};
use is31fl_devices::CHIPS;

/// Every built-in chip. A chip with both I2C and SPI is there once for each bus.
pub static BUILT_IN: LazyLock<Vec<Chip>> = LazyLock::new(|| {
    let loaded = CHIPS
        .iter()
        .map(|chip| load(&Source::BuiltIn(chip.name.to_owned())));
    let devices = loaded.map(|loaded| loaded.expect("built-in chips have no mistakes").device);
    let chips = devices.filter_map(|device| match device {
        Device::Chip(chip) => Some(*chip),
        Device::Board(_) => None,
    });
    let on_each_bus = |chip: Chip| {
        let on_spi = chip.on_spi();
        [chip].into_iter().chain(on_spi)
    };
    chips.flat_map(on_each_bus).collect()
});

/// The I2C addresses that a chip can have. A chip on SPI has none.
pub fn addresses(chip: &Chip) -> Vec<u8> {
    chip.straps().iter().map(|strap| strap.address).collect()
}

pub fn chips_at(address: u8) -> impl Iterator<Item = &'static Chip> {
    BUILT_IN
        .iter()
        .filter(move |chip| addresses(chip).contains(&address))
}

/// The later revisions of `chip` that have a register at `at`, each by its name and with that
/// register. A revision's name is the chip's with a suffix, as the IS31FL3741A's is.
pub fn in_later_revisions(
    chip: &Chip,
    at: Location,
) -> impl Iterator<Item = (&'static str, &'static Register)> {
    let is_later = |other: &&Chip| {
        let suffix = other.header.name.strip_prefix(&chip.header.name);
        suffix.is_some_and(|suffix| !suffix.is_empty())
    };
    BUILT_IN.iter().filter(is_later).filter_map(move |other| {
        let mut ids = other.register_ids();
        let id = ids.find(|&id| other.register_location(id, 0) == at)?;
        Some((other.header.name.as_str(), &other[id]))
    })
}

/// Finds a chip that is `chip` with more outputs and has something at `at`, and gives the names of
/// both. One driver often serves a whole such family, as Linux's drivers do.
pub fn in_larger_chip(chip: &Chip, at: Location) -> Option<(&'static str, &'static Name)> {
    let mut larger = BUILT_IN.iter().filter(|other| contains(other, chip));
    larger.find_map(|other| Some((other.header.name.as_str(), item_at(other, at)?)))
}

/// Whether `large` has every register of `small` in the same place, and an address in common.
fn contains(large: &Chip, small: &Chip) -> bool {
    let is_kept =
        |id| item_at(large, small.register_location(id, 0)) == Some(&small[id].about.name);
    let ours = addresses(small);
    addresses(large)
        .iter()
        .any(|address| ours.contains(address))
        && !small.registers.is_empty()
        && small.register_ids().all(is_kept)
}

/// The name of the register or the plane at `at`.
fn item_at(chip: &Chip, at: Location) -> Option<&Name> {
    let has_register = |&id: &RegisterId| {
        (0..chip.register_count(id)).any(|instance| chip.register_location(id, instance) == at)
    };
    let has_plane = |plane: &&Plane| {
        let on_page = |segment: &&Segment| chip.page_value(segment.page, 0) == at.page;
        let segments = plane.segments.iter().filter(on_page);
        segments
            .flat_map(Segment::addresses)
            .any(|address| address == at.address)
    };
    match chip.register_ids().find(has_register) {
        Some(id) => Some(&chip[id].about.name),
        None => Some(&chip.planes.iter().find(has_plane)?.about.name),
    }
}
