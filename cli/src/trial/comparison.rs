//! Which bytes of a chip can be compared with its description, and how they compare.

use is31fl_codegen::model::Location;
use is31fl_sim::machine::{Machine, Slot};

use super::driver::Driver;
use super::link::LinkError;

/// A byte that can be read without harm, and that the chip does not change by itself.
pub struct ReadableByte {
    pub at: Location,
    pub slot: Slot,
    /// The name of the byte's register or plane.
    pub name: String,
    /// The bits for which the description promises a value.
    mask: u8,
}

/// The wanted bytes that can be read with the simulator's present settings, page by page.
pub fn readable_bytes(simulator: &Machine, is_wanted: impl Fn(&Slot) -> bool) -> Vec<ReadableByte> {
    let map = &simulator.map;
    // The map has 256 slots for the addresses outside any page, then 256 for each page.
    let pages = [None]
        .into_iter()
        .chain(map.pages.iter().copied().map(Some));
    let locations =
        pages.flat_map(|page| (0..=u8::MAX).map(move |address| Location { page, address }));
    locations
        .zip(&map.slots)
        .filter(|(_, slot)| is_wanted(slot))
        .filter_map(|(at, slot)| readable_byte(simulator, at, slot))
        .collect()
}

fn readable_byte(simulator: &Machine, at: Location, slot: &Slot) -> Option<ReadableByte> {
    let chip = &simulator.map.chip;
    let (about, mask, is_readable) = match slot {
        Slot::Register(byte) => {
            let register = &chip[byte.id];
            let unreadable = register
                .fields
                .iter()
                .filter(|field| !field.access.readable() || field.clears.is_some());
            let mask = unreadable.fold(u32::MAX, |mask, field| mask & !field.mask());
            let is_steady = !register.volatile && !register.read_has_effect();
            let is_allowed = register.hazard.is_none() && simulator.applied.holds(&register.needs);
            let is_readable = register.access.readable() && is_steady && is_allowed;
            let byte_mask = register.to_bytes(mask)[byte.byte];
            (&register.about, byte_mask, is_readable)
        }
        Slot::Leds(byte) => {
            // A read-only plane holds the results of a test, which depend on the LEDs.
            let plane = &chip[byte.plane];
            let is_steady = plane.access.writable();
            let is_readable = plane.access.readable() && simulator.applied.holds(&plane.read_needs);
            (&plane.about, byte.mask(), is_steady && is_readable)
        }
        Slot::Reserved | Slot::Hole(..) => return None,
    };
    (is_readable && mask != 0).then(|| ReadableByte {
        at,
        slot: slot.clone(),
        name: about.name.to_string(),
        mask,
    })
}

/// The outcome of reading some bytes from both a chip and its simulator.
#[derive(Default)]
pub struct Comparison {
    /// The registers and planes in which every byte was as expected.
    pub agreeing: Vec<String>,
    /// A sentence in Markdown for each register or plane that differed, about its first wrong byte.
    pub differences: Vec<String>,
}

impl Comparison {
    pub fn read(driver: &mut Driver, bytes: &[ReadableByte]) -> Result<Self, LinkError> {
        let mut names = Vec::new();
        let mut wrong = Vec::new();
        for byte in bytes {
            if !names.contains(&&byte.name) {
                names.push(&byte.name);
            }
            let reading = driver.read(byte.at, 1)?;
            let actual = reading.actual[0] & byte.mask;
            let expected = reading.expected[0] & byte.mask;
            if actual != expected {
                wrong.push((byte, actual, expected));
            }
        }
        let mut comparison = Self::default();
        for name in names {
            let mut own = wrong.iter().filter(|(byte, ..)| byte.name == *name);
            let Some((byte, actual, expected)) = own.next() else {
                comparison.agreeing.push(name.clone());
                continue;
            };
            let Location { page, address } = byte.at;
            let page = page.map_or(String::new(), |page| format!(" of page {page}"));
            let others = match own.count() {
                0 => String::new(),
                count => format!(", and {} of its bytes differ in all", count + 1),
            };
            comparison.differences.push(format!(
                "`{name}` at {address:#04X}{page} read {actual:#04X} in place of {expected:#04X}{others}"
            ));
        }
        Ok(comparison)
    }
}
