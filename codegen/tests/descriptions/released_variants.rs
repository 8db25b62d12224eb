//! A variant of a built-in chip keeps every key that it had in the release (see tests/compat).
//! There the chips below extended others, and so passed on those chips' keys too.

use is31fl_codegen::model::{ByField, Chip, Led, Register, Role};

use crate::from_text;

const RELEASED_KEYS: &str = include_str!("released_keys.txt");

fn variant_of(base: &str, text: &str) -> Chip {
    from_text(&format!("format = 1\nextends = '{base}'\n{text}"))
        .unwrap_or_else(|error| panic!("{base}: {error}"))
}

fn register<'a>(chip: &'a Chip, name: &str) -> Option<&'a Register> {
    let mut registers = chip.registers.iter();
    registers.find(|register| register.about.name.as_str() == name)
}

/// Each released key of `chip`, and then each table at the top of its file.
fn released_paths(chip: &str) -> Vec<String> {
    let mut paths = Vec::new();
    let mut top_tables = Vec::new();
    for line in RELEASED_KEYS.lines() {
        let words: Vec<_> = line.split_whitespace().collect();
        if let [name, table, keys @ ..] = &words[..]
            && *name == chip
        {
            paths.extend(keys.iter().map(|key| format!("{table}.{key}")));
            paths.push(table.to_string());
            top_tables.extend(table.split_once('.').map(|(top, _)| top.to_owned()));
        }
    }
    top_tables.sort();
    top_tables.dedup();
    [paths, top_tables].concat()
}

#[test]
fn every_released_key_can_still_be_removed() {
    for chip in ["is31fl3197", "is31fl3729", "is31fl3746a", "is31fl3763"] {
        let paths = released_paths(chip);
        assert!(paths.len() > 100, "{chip} has no list");
        // An unknown path is an error. Nothing is left of the chip, so the variant adds the least
        // that a chip needs.
        let least = "i2c.addresses.only = 0x10\nregister.only.address = 0";
        let emptied = variant_of(chip, &format!("remove = {paths:?}\n{least}"));
        assert_eq!(emptied.registers.len(), 1);
    }
}

#[test]
fn a_variant_of_the_3197_changes_keys_that_it_shares_with_the_3194() {
    let chip = variant_of(
        "is31fl3197",
        "remove = ['register.colors.reset', 'enum.curve.linear']
        register.breath_rise.address = 0x32
        register.second_color.byte_order = 'little'",
    );
    assert_eq!(register(&chip, "colors").unwrap().reset, 0);
    let rise = register(&chip, "breath_rise").unwrap();
    assert_eq!((rise.address, rise.fields.len()), (0x32, 2));
    let second_color = register(&chip, "second_color").unwrap();
    assert_eq!(second_color.to_bytes(0x010203), [3, 2, 1]);
}

#[test]
fn a_variant_of_the_3729_changes_straps_and_drops_a_value_with_its_figures() {
    let chip = variant_of(
        "is31fl3729",
        "remove = ['i2c.addresses.sda', 'enum.pwm_frequency.hz_250']
        i2c.addresses.vcc = 0x38",
    );
    let addresses: Vec<_> = chip.straps().iter().map(|strap| strap.address).collect();
    assert_eq!(addresses, [0x34, 0x35, 0x38]);
    let ByField::Table { entries, .. } = &chip.detections[0].wait_us else {
        panic!("one figure");
    };
    assert_eq!(entries, &[1000, 1000, 8000, 16000, 32000, 64000, 1000]);
}

#[test]
fn a_variant_of_the_3746a_moves_its_straps_and_brings_back_a_name_of_the_3743a() {
    let chip = variant_of(
        "is31fl3746a",
        "remove = ['register.thermal', 'sequence.set_thermal_limit']
        i2c.base = 0x20
        register.id = { address = 0xFC, access = 'ro', on_read = 'identity' }",
    );
    assert_eq!((chip.straps().len(), chip.straps()[15].address), (16, 0x2F));
    assert!(register(&chip, "thermal").is_none() && register(&chip, "id").is_some());
}

#[test]
fn a_variant_of_the_3763_moves_a_segment_that_it_shares_with_the_3761() {
    let chip = variant_of("is31fl3763", "plane.brightness.segment.left.address = 0x00");
    let brightness = &chip[chip.plane_with(Role::Brightness).unwrap()];
    let address = |cs| brightness.cell(Led { sw: 1, cs }).unwrap().address;
    assert_eq!([1, 2, 15].map(address), [0x00, 0x12, 0x01]);
}
