//! Frame playback and breathing, over simulated time.

use crate::chip_on_bus::ChipOnBus;

/// Returns a running IS31FL3731 that has been sent these settings on its function page.
fn playing(settings: &str) -> ChipOnBus {
    let sim = ChipOnBus::new("is31fl3731");
    sim.send("FD 0B, 0A 01");
    sim.send(settings);
    sim
}

/// Returns the visible frame at `count` moments, `step_ms` apart.
fn frames(sim: &ChipOnBus, count: usize, step_ms: u64) -> Vec<usize> {
    let sample = |_| {
        let frame = sim.chip.visible_frame();
        sim.wait_us(step_ms * 1000);
        frame
    };
    (0..count).map(sample).collect()
}

#[test]
fn the_datasheets_animation_plays_frames_4_to_6_three_times_and_stops_on_7() {
    let sim = playing("02 33 17, 00 0B");
    assert_eq!(frames(&sim, 8, 253), [3, 4, 5, 3, 4, 5, 3, 4]);
    sim.wait_us(252_999);
    assert_eq!(sim.read(0x07), [0x05]);
    sim.wait_us(1);
    assert_eq!(sim.read(0x07), [0x16]);
    sim.wait_us(10_000_000);
    assert_eq!(sim.read(0x07), [0x06]);
    sim.expect_warnings(&[]);
}

#[test]
fn zeros_mean_every_frame_for_ever_at_704_ms() {
    let sim = playing("00 0E");
    assert_eq!(frames(&sim, 10, 704), [6, 7, 0, 1, 2, 3, 4, 5, 6, 7]);
    sim.wait_us(8 * 704_000 * 1_000_000);
    assert_eq!(sim.read(0x07), [0x00]);
}

#[test]
fn an_animation_starts_again_stands_still_in_shutdown_and_gives_way_to_a_picture() {
    let sim = playing("01 07, 02 14 01, 00 08");
    assert_eq!(frames(&sim, 6, 11), [0, 1, 2, 3, 4, 4]);
    sim.send("00 0C");
    assert_eq!(frames(&sim, 2, 11), [4, 5]);
    sim.send("0A 00");
    assert_eq!(frames(&sim, 2, 11), [6, 6]);
    sim.send("0A 01");
    assert_eq!(frames(&sim, 4, 11), [6, 7, 0, 0]);
    sim.send("00 00");
    assert_eq!(frames(&sim, 2, 11), [7, 7]);
}

/// Returns an IS31FL3737B whose SW1/CS1 follows pattern 2: 0.42 s up, 0.21 s lit, 0.21 s down and
/// 0.42 s dark.
fn breathing(loop_registers: &str) -> ChipOnBus {
    let sim = ChipOnBus::lit_3737b();
    sim.send("FE C5, FD 02, 00 02, FE C5, FD 03, F0 04, 06 22 04");
    sim.send(loop_registers);
    sim.send("00 01, 00 03, 0E 00");
    sim
}

/// Returns the brightness of SW1/CS1 at moments 0.21 s apart.
fn levels<const N: usize>(sim: &ChipOnBus) -> [u8; N] {
    [(); N].map(|()| {
        let level = sim.chip.brightness(1, 1);
        sim.wait_us(210_000);
        level
    })
}

#[test]
fn an_endless_pattern_moves_only_its_own_leds() {
    let sim = breathing("08 00 00");
    assert_eq!(levels(&sim), [0, 127, 255, 255, 0, 0, 0, 127, 255]);
    sim.wait_us(105_000);
    assert_eq!(
        (sim.chip.brightness(1, 1), sim.chip.brightness(2, 7)),
        (127, 50)
    );
    assert_eq!(sim.read(0xF1), [0]);
    sim.send("00 01");
    assert_eq!(sim.chip.brightness(1, 1), 200);
    sim.expect_warnings(&[]);
}

#[test]
fn loops_are_counted_at_the_end_of_each_fall() {
    // The patterns start at T1, T3 or T4. The fourth ends lit, which takes an extra T4 and T1.
    for (registers, steps, last) in [
        ("08 00 02", 10, 0),
        ("08 20 01", 1, 0),
        ("08 30 01", 6, 0),
        ("08 40 01", 8, 255),
        ("08 02 64", 611 * 6 + 4, 0),
    ] {
        let sim = breathing(registers);
        sim.wait_us(steps * 210_000 - 1);
        assert_eq!(sim.read(0xF1), [0], "{registers}");
        sim.wait_us(1);
        assert_eq!(sim.read(0xF1), [0x08], "{registers}");
        assert_eq!(levels(&sim), [last; 7], "{registers}");
        assert_eq!(sim.read(0xF1), [0], "{registers}");
    }
}

#[test]
fn new_times_wait_for_the_update_register() {
    let sim = breathing("08 00 00");
    sim.send("06 02");
    assert_eq!(levels(&sim), [0, 127, 255]);
    sim.send("0E 00");
    assert_eq!(levels(&sim), [0, 255, 255, 0]);
}

#[test]
fn times_stretch_with_the_pwm_period() {
    let sim = breathing("08 00 00");
    sim.send("00 0B");
    assert_eq!(levels(&sim), [0, 63, 127, 191, 255]);
}
