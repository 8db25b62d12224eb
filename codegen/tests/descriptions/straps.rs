//! Addresses as a base plus pins.

use crate::{from_text, variant};

const TWO_PINS: &str = "i2c.base = 0x30\ni2c.pins = [{ gnd = 0, vcc = 4 }, { gnd = 0, open = 1 }]";

fn straps(chip: &is31fl_codegen::model::Chip) -> Vec<String> {
    let straps = chip.straps().iter();
    let straps = straps.map(|strap| format!("{} {:02X}", strap.name, strap.address));
    straps.collect()
}

fn of_3733(text: &str) -> Vec<String> {
    straps(&from_text(&format!("format = 1\nextends = \"is31fl3733\"\n{text}")).unwrap())
}

#[test]
fn pins_add_to_the_base_and_replace_inherited_straps() {
    assert_eq!(
        straps(&variant(TWO_PINS).unwrap()),
        ["gnd_gnd 30", "gnd_open 31", "vcc_gnd 34", "vcc_open 35"]
    );
}

#[test]
fn straps_with_a_reserved_address_are_left_out() {
    let addresses = |base: u8, pin_count: u32| {
        let pins = (0..pin_count)
            .rev()
            .map(|bit| format!("{{ l = 0, h = {} }}", 1 << bit));
        let pins = pins.collect::<Vec<_>>().join(", ");
        let chip = variant(&format!("i2c = {{ base = {base}, pins = [{pins}] }}")).unwrap();
        chip.straps()
            .iter()
            .map(|strap| strap.address)
            .collect::<Vec<_>>()
    };
    assert_eq!(addresses(0x40, 6), Vec::from_iter(0x40..=0x77));
    assert_eq!(addresses(0x00, 7), Vec::from_iter(0x08..=0x77));
}

#[test]
fn listed_addresses_go_on_top_of_the_rule() {
    let text = format!("{TWO_PINS}\ni2c.addresses = {{ all = 0x70, gnd_open = 0x32 }}");
    assert_eq!(
        straps(&variant(&text).unwrap()),
        [
            "gnd_gnd 30",
            "gnd_open 32",
            "vcc_gnd 34",
            "vcc_open 35",
            "all 70"
        ]
    );
}

#[test]
fn a_variant_inherits_the_half_of_the_rule_that_it_leaves_out() {
    let moved = of_3733("i2c.base = 0x10");
    assert_eq!((moved.len(), &*moved[9]), (16, "sda_scl 19"));
    assert_eq!(
        of_3733("i2c.pins = [{ low = 0, high = 2 }]"),
        ["low 50", "high 52"]
    );
}

#[test]
fn a_variant_changes_and_removes_straps_as_if_they_were_listed() {
    let changed = of_3733("remove = [\"i2c.addresses.gnd_gnd\"]\ni2c.addresses.gnd_scl = 0x40");
    assert_eq!(changed.len(), 15);
    assert_eq!(changed[..2], ["gnd_scl 40", "gnd_sda 52"]);
    let replaced = of_3733("remove = [\"i2c.addresses\"]\ni2c.addresses.only = 0x40");
    assert_eq!(replaced, ["only 40"]);
}
