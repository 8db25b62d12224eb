//! Each mistake gets a warning, and a correct message that resembles it gets none.

use is31fl_sim::WarningKind;

use crate::chip_on_bus::{ChipOnBus, ODD_CHIP};

#[test]
fn warnings_are_typed_and_name_their_chip() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("FE C5, FD 01, 00 01");
    sim.bus.clear_log();
    let warnings = sim.bus.warnings();
    assert_eq!(
        (warnings[0].chip.as_str(), warnings[0].address),
        ("IS31FL3742", Some(0x30))
    );
    let kinds: Vec<_> = warnings.into_iter().map(|warning| warning.kind).collect();
    let lost_write = WarningKind::ReservedAddress {
        page: Some(1),
        address: 0x00,
    };
    assert_eq!(kinds, [WarningKind::UnknownPage { page: 1 }, lost_write]);
}

#[test]
fn a_wrong_unlock_key() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("FE 5C");
    sim.expect_warnings(&["the page lock takes the key 0xC5, not 0x5C"]);
    assert_eq!(sim.read(0xFE), [0]);
}

#[test]
fn a_burst_past_the_end_is_reported_once_in_each_message() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("B3 01 02 03 04, B5 00");
    sim.expect_warnings(&[
        "address 0xB4 of page 0 is reserved",
        "address 0xB5 of page 0 is reserved",
    ]);
    assert_eq!((sim.chip.peek(0, 0xB3), sim.chip.peek(0, 0xB4)), (1, 0));
}

#[test]
fn holes_take_zeros_where_the_description_says_so() {
    let sim = ChipOnBus::new("is31fl3737b");
    sim.send("FE C5, FD 01, 05 FF 00 00 FF");
    sim.expect_warnings(&[]);
    sim.send("05 FF 00 01 FF, BD FF 00, FE C5, FD 02, 05 01 00");
    sim.expect_warnings(&[
        "address 0x07 of page 1 is reserved",
        "address 0xBE of page 1 is reserved",
        "address 0x06 of page 2 is reserved",
    ]);
}

#[test]
fn reading_may_cross_the_holes_of_a_readable_plane() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("FE C5, FD 04");
    assert_eq!(sim.read(0x03), [0; 29]);
    sim.expect_warnings(&[]);
    sim.read::<1>(0x20);
    sim.expect_warnings(&["address 0x20 of page 4 is reserved"]);
}

#[test]
fn reserved_codes_of_enums_units_and_ranges() {
    let sim = ChipOnBus::lit_3737b();
    sim.send("00 21, 06 10, 08 40 00");
    sim.expect_warnings(&[]);
    sim.send("00 29, 06 12, 08 80 00");
    sim.expect_warnings(&[
        "code 5 of configuration.pwm_frequency is reserved",
        "code 9 of breath_rise[p2].hold is reserved",
        "code 2 of breath_loop[p2].end is reserved",
    ]);

    let sim = ChipOnBus::new("is31fl3719");
    // Line 0 does not exist, but is the reset value.
    sim.send("B0 00, B0 09, B0 0A");
    sim.expect_warnings(&["code 10 of detection.line is reserved"]);
}

#[test]
fn a_wide_field_is_judged_whole() {
    let sim = ChipOnBus::new(ODD_CHIP);
    // The values are -300, 300, 255 and 300. Some are out of range after their first byte alone.
    sim.send("01 D4 0E, 01 2C 01, 01 FF 00, 01 2C 01");
    sim.expect_warnings(&[]);
    sim.send("01 2D, 01 D3 0E");
    sim.expect_warnings(&[
        "code 301 of trim.offset is reserved",
        "code 3795 of trim.offset is reserved",
    ]);
}

#[test]
fn reserved_codes_of_repeated_fields_and_planes() {
    let sim = ChipOnBus::new(ODD_CHIP);
    sim.send("03 11, 22 02 02");
    sim.expect_warnings(&[]);
    sim.send("03 21, 22 04 06");
    sim.expect_warnings(&[
        "code 2 of lanes.speed is reserved",
        "code 2 of rate is reserved",
    ]);
}

#[test]
fn access_rights() {
    let sim = ChipOnBus::lit_3737b();
    assert_ne!([(); 4].map(|()| sim.read(0x01)), [[0xFF]; 4]);
    sim.expect_warnings(&["global_current is write-only but was read"; 4]);
    sim.send("F1 1F, 11 00, FE C5, FD 00, 18 3F 3F");
    sim.read::<2>(0x00);
    sim.read::<1>(0xFD);
    sim.expect_warnings(&[
        "interrupt_status is read-only but was written",
        "software_reset is read-only but was written",
        "open is read-only but was written",
        "enable is write-only but was read",
        "the page selector is write-only but was read",
    ]);
    assert_eq!((sim.read(0xF1), sim.read(0x18)), ([0], [0]));
    assert!(!sim.chip.picture().is_dark());
}

#[test]
fn a_burst_without_auto_increment() {
    let sim = ChipOnBus::new("is31fl3728");
    sim.send("01 11 22 33");
    sim.expect_warnings(&["the chip has no auto-increment, so a burst stays at address 0x01"]);
    assert_eq!(
        (sim.chip.peek(None, 0x01), sim.chip.peek(None, 0x02)),
        (0x33, 0)
    );
}

fn broken_rules(sim: &ChipOnBus, messages: &str) -> Vec<String> {
    sim.send(messages);
    let warnings = sim.bus.take_warnings().into_iter();
    let rules = warnings.map(|warning| match warning.kind {
        WarningKind::BrokenRule { rule, .. } => rule,
        other => panic!("{other}"),
    });
    rules.collect()
}

#[test]
fn rules_within_a_register_and_across_two() {
    let sim = ChipOnBus::new("is31fl3719");
    assert!(broken_rules(&sim, "A4 76, A4 67, A2 09, A0 18").is_empty());
    assert_eq!(broken_rules(&sim, "A4 77"), ["reverse_voltage"]);
    assert_eq!(broken_rules(&sim, "A2 01"), ["six_plus_two_frequency"]);
    assert!(broken_rules(&sim, "A1 10, A0 10").is_empty());
    assert_eq!(broken_rules(&sim, "A0 18"), ["six_plus_two_frequency"]);
}

#[test]
fn rules_over_repeated_registers() {
    let sim = ChipOnBus::lit_3737b();
    assert!(broken_rules(&sim, "00 11, 03 02, 07 02").is_empty());
    assert_eq!(broken_rules(&sim, "0B 00"), ["zero_off_time"]);
    assert_eq!(broken_rules(&sim, "00 13"), ["breathing_without_off_time"]);
    assert!(broken_rules(&sim, "0B 02, 00 13").is_empty());
}
