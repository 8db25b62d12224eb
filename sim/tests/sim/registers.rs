//! Pages, the lock, and registers with effects.

use crate::chip_on_bus::{ChipOnBus, ODD_CHIP};

#[test]
fn the_key_is_good_for_one_page() {
    let sim = ChipOnBus::new("is31fl3737b");
    assert_eq!(sim.read(0xFE), [0x00]);
    sim.send("FE C5");
    assert_eq!(sim.read(0xFE), [0xC5]);
    sim.send("FD 03");
    assert_eq!(sim.read(0xFE), [0x00]);
    sim.expect_warnings(&[]);

    sim.send("FD 01, 01 40");
    sim.expect_warnings(&[
        "page 1 was selected without the unlock key, so the page did not change",
    ]);
    assert_eq!((sim.chip.peek(3, 0x01), sim.chip.peek(1, 0x01)), (0x40, 0));
}

#[test]
fn writing_zero_locks_the_selector_again() {
    let sim = ChipOnBus::new("is31fl3737b");
    sim.send("FE C5, FE 00");
    sim.expect_warnings(&[]);
    assert_eq!(sim.read(0xFE), [0x00]);
}

#[test]
fn a_chip_without_a_lock_keeps_its_page() {
    let sim = ChipOnBus::new("is31fl3731");
    sim.send("FD 07, 24 11 22, FD 02, 24 33, 25 44");
    assert_eq!(
        [0x24, 0x25].map(|address| sim.chip.peek(7, address)),
        [0x11, 0x22]
    );
    assert_eq!(sim.read(0x24), [0x33, 0x44]);
    sim.expect_warnings(&[]);
}

#[test]
fn shared_registers_are_reached_from_every_page() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("FE C5, FD 02, F0 13");
    assert_eq!(
        (sim.chip.peek(None, 0xF0), sim.chip.peek(4, 0xF0)),
        (0x13, 0x13)
    );
}

#[test]
fn the_identity_follows_the_address() {
    let bus = is31fl_sim::Bus::new();
    let chip = bus.attach_at("is31fl3742", 0x33).unwrap();
    assert_eq!(ChipOnBus { bus, chip }.read(0xFC), [0x66]);
}

#[test]
fn reading_11h_resets_the_3737b() {
    let sim = ChipOnBus::lit_3737b();
    assert_eq!(sim.read(0x11), [0]);
    assert_eq!(
        [
            sim.chip.peek(3, 0x00),
            sim.chip.peek(1, 0x00),
            sim.chip.peek(0, 0x00)
        ],
        [0; 3]
    );
    sim.expect_warnings(&[]);
}

#[test]
fn the_page_survives_a_software_reset_and_not_a_power_cycle() {
    let sim = ChipOnBus::lit_3737b();
    sim.read::<1>(0x11);
    assert_eq!(sim.chip.page(), Some(3));
    sim.chip.power_cycle();
    assert_eq!(sim.chip.page(), Some(0));
}

#[test]
fn only_the_key_resets_the_3719() {
    let sim = ChipOnBus::new("is31fl3719");
    sim.send("A0 01, A4 00, EF AF");
    sim.expect_warnings(&["software_reset takes the key 0xAE, not 0xAF"]);
    assert_eq!(sim.read(0xA0), [0x01]);
    sim.send("EF AE");
    assert_eq!(
        (sim.read(0xA0), sim.read(0xA4)),
        ([0x10, 0x00, 0x01], [0xA2])
    );
    assert_eq!(sim.chip.page(), None);
}

#[test]
fn test_registers_are_shut_outside_test_mode() {
    let sim = ChipOnBus::lit_3737b();
    sim.send("E1 05");
    sim.expect_warnings(&["test_scan needs test_mode.key = enabled"]);
    assert_eq!(sim.chip.peek(3, 0xE1), 0);
    sim.send("E0 F7, E1 05");
    sim.expect_warnings(&[]);
    assert_eq!(sim.chip.peek(3, 0xE1), 5);
}

#[test]
fn frames_read_as_garbage_while_running() {
    let sim = ChipOnBus::new("is31fl3731");
    sim.send("FD 00, 24 01 02 03 04, FD 0B, 0A 01, FD 00");
    assert_ne!(sim.read(0x24), [1, 2, 3, 4]);
    sim.expect_warnings(&["reading brightness needs shutdown.running = false"]);
    sim.send("FD 0B, 0A 00, FD 00");
    assert_eq!(sim.read(0x24), [1, 2, 3, 4]);
    sim.expect_warnings(&[]);
}

#[test]
fn reading_clears_the_flag_and_no_other_field() {
    let sim = ChipOnBus::new("is31fl3731");
    sim.send("FD 0B, 01 05");
    sim.chip.poke(0x0B, 0x07, 0x15);
    assert_eq!((sim.read(0x07), sim.read(0x07)), ([0x15], [0x05]));
}

#[test]
fn each_field_keeps_to_its_own_access() {
    let sim = ChipOnBus::new(ODD_CHIP);
    sim.chip.poke(None, 0x00, 0b1110_0000);
    sim.send("00 59");
    assert_eq!(sim.chip.peek(None, 0x00), 0b1011_1001);
    assert_eq!(sim.read(0x00), [0b1010_1001]);
    sim.send("00 40");
    assert_eq!(sim.read(0x00), [0b1010_0000]);
    sim.expect_warnings(&[]);
}

#[test]
fn a_wide_reset_value_follows_the_byte_order() {
    assert_eq!(ChipOnBus::new(ODD_CHIP).read(0x01), [0x00, 0x01]);
}

#[test]
#[should_panic(expected = "IS31FL3742 has no page 1")]
fn peeking_at_a_missing_page_says_so() {
    ChipOnBus::new("is31fl3742").chip.peek(1, 0x00);
}

#[test]
#[should_panic(expected = "IS31FL3728 has no pages; pass `None` as the page")]
fn peeking_at_a_page_of_a_chip_without_any_says_what_to_pass() {
    ChipOnBus::new("is31fl3728").chip.peek(0, 0x00);
}

#[test]
#[should_panic(expected = "address 0x00 of IS31FL3742 needs a page")]
fn peeking_with_no_page_says_so() {
    ChipOnBus::new("is31fl3742").chip.peek(None, 0x00);
}
