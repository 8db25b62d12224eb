//! Frame playback and breathing, over simulated time.

use crate::rig::Rig;

fn playing(settings: &str) -> Rig {
    let rig = Rig::new("is31fl3731");
    rig.send("FD 0B, 0A 01");
    rig.send(settings);
    rig
}

fn frames(rig: &Rig, count: usize, step_ms: u64) -> Vec<usize> {
    let sample = |_| {
        let frame = rig.chip.visible_frame();
        rig.wait_us(step_ms * 1000);
        frame
    };
    (0..count).map(sample).collect()
}

#[test]
fn the_datasheets_movie_plays_frames_4_to_6_three_times_and_stops_on_7() {
    let rig = playing("02 33 17, 00 0B");
    assert_eq!(frames(&rig, 8, 253), [3, 4, 5, 3, 4, 5, 3, 4]);
    rig.wait_us(252_999);
    assert_eq!(rig.read(0x07), [0x05]);
    rig.wait_us(1);
    assert_eq!(rig.read(0x07), [0x16]);
    rig.wait_us(10_000_000);
    assert_eq!(rig.read(0x07), [0x06]);
    rig.expect(&[]);
}

#[test]
fn zeros_mean_every_frame_for_ever_at_704_ms() {
    let rig = playing("00 0E");
    assert_eq!(frames(&rig, 10, 704), [6, 7, 0, 1, 2, 3, 4, 5, 6, 7]);
    rig.wait_us(8 * 704_000 * 1_000_000);
    assert_eq!(rig.read(0x07), [0x00]);
}

#[test]
fn a_movie_starts_again_stands_still_in_shutdown_and_gives_way_to_a_picture() {
    let rig = playing("01 07, 02 14 01, 00 08");
    assert_eq!(frames(&rig, 6, 11), [0, 1, 2, 3, 4, 4]);
    rig.send("00 0C");
    assert_eq!(frames(&rig, 2, 11), [4, 5]);
    rig.send("0A 00");
    assert_eq!(frames(&rig, 2, 11), [6, 6]);
    rig.send("0A 01");
    assert_eq!(frames(&rig, 4, 11), [6, 7, 0, 0]);
    rig.send("00 00");
    assert_eq!(frames(&rig, 2, 11), [7, 7]);
}

/// SW1/CS1 follows pattern 2: 0.42 s up, 0.21 s lit, 0.21 s down and 0.42 s dark.
fn breathing(loop_registers: &str) -> Rig {
    let rig = Rig::lit_3737b();
    rig.send("FE C5, FD 02, 00 02, FE C5, FD 03, F0 04, 06 22 04");
    rig.send(loop_registers);
    rig.send("00 01, 00 03, 0E 00");
    rig
}

/// The brightness every 0.21 s.
fn levels<const N: usize>(rig: &Rig) -> [u8; N] {
    [(); N].map(|()| {
        let level = rig.chip.brightness(1, 1);
        rig.wait_us(210_000);
        level
    })
}

#[test]
fn an_endless_pattern_moves_only_its_own_leds() {
    let rig = breathing("08 00 00");
    assert_eq!(levels(&rig), [0, 127, 255, 255, 0, 0, 0, 127, 255]);
    rig.wait_us(105_000);
    assert_eq!(
        (rig.chip.brightness(1, 1), rig.chip.brightness(2, 7)),
        (127, 50)
    );
    assert_eq!(rig.read(0xF1), [0]);
    rig.send("00 01");
    assert_eq!(rig.chip.brightness(1, 1), 200);
    rig.expect(&[]);
}

#[test]
fn loops_are_counted_at_the_end_of_each_fall() {
    // Start at T1, T3 and T4; end dark, and lit after an extra T4 and T1.
    for (registers, steps, last) in [
        ("08 00 02", 10, 0),
        ("08 20 01", 1, 0),
        ("08 30 01", 6, 0),
        ("08 40 01", 8, 255),
        ("08 02 64", 611 * 6 + 4, 0),
    ] {
        let rig = breathing(registers);
        rig.wait_us(steps * 210_000 - 1);
        assert_eq!(rig.read(0xF1), [0], "{registers}");
        rig.wait_us(1);
        assert_eq!(rig.read(0xF1), [0x08], "{registers}");
        assert_eq!(levels(&rig), [last; 7], "{registers}");
        assert_eq!(rig.read(0xF1), [0], "{registers}");
    }
}

#[test]
fn new_times_wait_for_the_update_register() {
    let rig = breathing("08 00 00");
    rig.send("06 02");
    assert_eq!(levels(&rig), [0, 127, 255]);
    rig.send("0E 00");
    assert_eq!(levels(&rig), [0, 255, 255, 0]);
}

#[test]
fn times_stretch_with_the_pwm_period() {
    let rig = breathing("08 00 00");
    rig.send("00 0B");
    assert_eq!(levels(&rig), [0, 63, 127, 191, 255]);
}
