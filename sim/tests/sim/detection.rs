//! A chip finds open and shorted LEDs only if its test is run as the datasheet says.

use embedded_hal::digital::OutputPin;
use is31fl_sim::Fault;

use crate::chip_on_bus::ChipOnBus;

/// Returns an IS31FL3737B whose SW1/CS1 is open and whose SW2/CS8 is shorted.
fn faulty_3737b() -> ChipOnBus {
    let sim = ChipOnBus::lit_3737b();
    sim.chip.set_fault(1, 1, Fault::Open);
    sim.chip.set_fault(2, 8, Fault::Short);
    sim
}

/// Reads the open bits and the short bits of the first two rows, and selects the function page
/// again.
fn results(sim: &ChipOnBus) -> [[u8; 4]; 2] {
    sim.send("FE C5, FD 00");
    let results = [sim.read(0x18), sim.read(0x30)];
    sim.send("FE C5, FD 03");
    results
}

const FOUND: [[u8; 4]; 2] = [[0x01, 0, 0, 0], [0, 0, 0, 0x02]];
const NOTHING: [[u8; 4]; 2] = [[0; 4]; 2];

#[test]
fn a_faulty_led_is_dark_until_mended() {
    let sim = faulty_3737b();
    assert_eq!(sim.chip.brightness(1, 1), 0);
    sim.chip.set_fault(1, 1, None);
    assert_eq!(sim.chip.brightness(1, 1), 200);
}

#[test]
fn results_come_after_the_wait() {
    let sim = faulty_3737b();
    sim.send("01 01, 00 05");
    sim.wait_us(3263);
    assert_eq!(results(&sim), NOTHING);
    sim.expect_warnings(&[
        "open was read 1µs before the test was over",
        "short was read 1µs before the test was over",
    ]);
    sim.wait_us(1);
    assert_eq!(results(&sim), FOUND);
    sim.expect_warnings(&[]);
}

#[test]
fn the_wait_follows_the_pwm_frequency() {
    let sim = faulty_3737b();
    sim.send("01 01, 00 0D");
    sim.wait_us(3264);
    assert_eq!(results(&sim), NOTHING);
    sim.wait_us(3264);
    assert_eq!(results(&sim), FOUND);
}

#[test]
fn preconditions_must_hold_from_start_to_end() {
    for steps in ["01 02, 00 05, 01 01", "01 01, 00 05, 01 02"] {
        let sim = faulty_3737b();
        sim.send(steps);
        sim.wait_us(5000);
        assert_eq!(results(&sim), NOTHING);
        sim.expect_warnings(&[
            "the test for open LEDs needs global_current.level = 1",
            "the test for shorted LEDs needs global_current.level = 1",
        ]);
    }
}

#[test]
fn hardware_shutdown_spoils_a_test() {
    let sim = faulty_3737b();
    sim.send("01 01, 00 05");
    sim.chip.sdb().set_low().unwrap();
    sim.wait_us(5000);
    assert_eq!(results(&sim), NOTHING);
    sim.expect_warnings(&[
        "the test for open LEDs needs SDB high",
        "the test for shorted LEDs needs SDB high",
    ]);
}

#[test]
fn a_second_test_needs_a_new_edge_and_skips_disabled_leds() {
    let sim = faulty_3737b();
    let run = |steps| {
        sim.send(steps);
        sim.wait_us(3264);
        results(&sim)
    };
    assert_eq!(run("01 01, 00 05"), FOUND);
    sim.chip.set_fault(1, 1, None);
    sim.chip.set_fault(2, 8, None);
    assert_eq!(run("00 05"), FOUND);
    sim.send("FE C5, FD 00, 03 00, FE C5, FD 03");
    assert_eq!(run("00 01, 00 05"), [NOTHING[0], FOUND[1]]);
}

#[test]
fn flags_follow_the_mask_and_clear_on_reading() {
    for (mask, status) in [("F0 00", 0b00), ("F0 01", 0b01), ("F0 03", 0b11)] {
        let sim = faulty_3737b();
        sim.send(mask);
        sim.send("01 01, 00 05");
        sim.wait_us(3264);
        assert_eq!((sim.read(0xF1), sim.read(0xF1)), ([status], [0]));
    }
}

#[test]
fn the_3742_keeps_the_last_test_in_rows_five_bytes_apart() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.chip.set_fault(2, 30, Fault::Open);
    sim.chip.set_fault(2, 1, Fault::Short);
    let run = |steps| {
        sim.send(steps);
        sim.wait_us(1000);
        sim.read(0x08)
    };
    sim.send("FE C5, FD 02, 1E FF, 3B FF");
    assert_eq!(run("FE C5, FD 04, 01 01, 00 33"), [0, 0, 0, 0x20]);
    assert_eq!(run("00 35"), [0, 0, 0, 0x20]);
    sim.expect_warnings(&["the test for shorted LEDs needs configuration.detect = off first"]);
    assert_eq!(run("00 31, 00 35"), [0x01, 0, 0, 0]);
    sim.expect_warnings(&[]);
}

#[test]
fn the_3719_shows_eight_leds_at_a_time() {
    let sim = ChipOnBus::new("is31fl3719");
    for (sw, cs) in [(3, 14), (3, 8), (4, 3), (9, 3)] {
        sim.chip.set_fault(sw, cs, Fault::Open);
    }
    let run = |start| {
        sim.send("B0 00");
        sim.send(start);
        sim.wait_us(738);
        sim.read::<1>(0xB1)[0]
    };
    sim.send("A0 11 0E, A4 00");
    assert_eq!(run("B0 23"), 0);
    sim.expect_warnings(&["the test for open LEDs needs global_current.level = 15 to 127"]);
    sim.send("A1 0F");
    assert_eq!(
        ["B0 23", "B0 33", "B0 24", "B0 43"].map(run),
        [0x20, 0x04, 0x01, 0]
    );
    assert_eq!(run("B0 29"), 0, "SW9 is not scanned");
    sim.send("A0 01");
    assert_eq!(run("B0 29"), 0x01);
    sim.expect_warnings(&[]);
}
