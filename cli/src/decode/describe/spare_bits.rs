//! The settings that travel in the spare bits of a brightness.

use std::collections::BTreeMap;

use is31fl_sim::machine::{Machine, words};

use crate::decode::plural::count;

/// Such as `; mode = off on 2 LEDs`, for each value other than the reset value. `bytes` are
/// addresses with their values.
pub fn describe(machine: &Machine, page: Option<u8>, bytes: &[(u8, u8)]) -> String {
    let map = &machine.map;
    let chip = &map.chip;
    let mut leds = BTreeMap::new();
    for &(address, value) in bytes {
        let offset = map.resolve(page, address);
        let Some(at) = offset.and_then(|offset| map.slots[offset].register()) else {
            continue;
        };
        let register = &chip[at.id];
        for field in &register.fields {
            // The brightness lies across the two bytes, so any other field is within one.
            let mask = register.to_bytes(field.mask() & !chip.brightness_bits(at.id))[at.byte];
            let reset = register.to_bytes(register.reset)[at.byte];
            if value & mask != reset & mask {
                let codes = field.offsets().map(|offset| {
                    let code = u32::from(value >> (offset % 8)) & field.max_code();
                    words::code(chip, field, code)
                });
                let codes = codes.collect::<Vec<_>>().join("/");
                *leds.entry((field.about.name.as_str(), codes)).or_insert(0) += 1;
            }
        }
    }
    leds.into_iter()
        .map(|((field, codes), leds)| format!("; {field} = {codes} on {}", count(leds, "LED")))
        .collect()
}
