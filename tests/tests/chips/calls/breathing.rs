//! Breathing on the IS31FL3737B. Table numbers are its datasheet's.

use is31fl::is31fl3737b::*;

use super::is31fl3737b::chip;
use super::*;

#[test]
fn table_11_a_pattern_for_each_led() {
    let (bus, mut chip) = chip();
    chip.breath()
        .set(Led::new(1, 1), BreathPattern::P1)
        .sends(&bus, "FE C5, FD 02, 00 01");
    assert_eq!(
        each(&bus, BreathPattern::ALL, |v| chip
            .breath()
            .set(Led::new(12, 12), v)
            .run()),
        "Steady: BD 00; P1: BD 01; P2: BD 02; P3: BD 03"
    );
}

#[test]
fn tables_15_and_16_times() {
    let (bus, mut chip) = chip();
    // T1 = 2, T2 = 1, T3 = 3, T4 = 4.
    assert_eq!(
        each(&bus, Pattern::ALL, |v| chip
            .set_breath_times(v, ms(840), ms(210), ms(1680), ms(1680))
            .run()),
        "P1: 02 42, 03 68; P2: 06 42, 07 68; P3: 0A 42, 0B 68"
    );
    chip.set_breath_times(Pattern::P1, ms(26_880), ms(26_880), ms(26_880), ms(107_520))
        .sends(&bus, "02 F0, 03 F4");
    chip.set_breath_times(Pattern::P1, ms(210), ms(0), ms(210), ms(0))
        .sends(&bus, "02 00, 03 00");
}

#[test]
fn times_follow_the_pwm_frequency() {
    let (bus, mut chip) = chip();
    let time = ms(1680);
    assert_eq!(
        each(&bus, PwmFrequency::ALL, |v| {
            chip.set_pwm_frequency(v).prepares(&bus);
            chip.set_breath_times(Pattern::P1, time, time, time, time)
                .run()
        }),
        // At 26.7 kHz, 1.68 s is half-way between 1.12 s and 2.24 s, and a tie goes to the longer.
        "Hz8400: 02 68, 03 68; Hz4200: 02 46, 03 46; Hz26700: 02 AC, 03 AC; \
         Hz2100: 02 24, 03 24; Hz1050: 02 02, 03 02"
    );
    // 0.21 s exists at 8.4 kHz, but not at 1.05 kHz.
    let error = chip
        .set_breath_times(Pattern::P1, time, time, ms(210), time)
        .fails(&bus, "");
    assert!(matches!(error, Error::OutOfRange(_)), "{error}");
}

#[test]
fn tables_17_and_18_loops() {
    let (bus, mut chip) = chip();
    let count = BreathLoopCount::new::<612>();
    assert_eq!(
        each(&bus, LoopStart::ALL, |v| chip
            .set_breath_loop(Pattern::P1, v, LoopEnd::Dark, count)
            .run()),
        "Rise: 04 02 64; Hold: 04 12 64; Fall: 04 22 64; Off: 04 32 64"
    );
    let most = BreathLoopCount::MAX;
    assert_eq!(
        each(&bus, LoopEnd::ALL, |v| chip
            .set_breath_loop(Pattern::P3, LoopStart::Rise, v, most)
            .run()),
        "Dark: 0C 0F FF; Lit: 0C 4F FF"
    );
    chip.set_max_write(2);
    chip.breath_loop(Pattern::P3)
        .modify(|r| r.set_count(count))
        .sends(&bus, "0C 42, 0D 64");
}

#[test]
fn starting_clears_the_enable_bit_sets_it_and_updates_last() {
    let (bus, mut chip) = chip();
    chip.wake().prepares(&bus);
    for _ in 0..2 {
        chip.start_breathing().sends(&bus, "00 01, 00 03, 0E 00");
    }
    chip.stop_breathing().sends(&bus, "00 01");
}

#[test]
fn a_pattern_plays_out_on_the_simulator_and_interrupts_once() {
    let (bus, leds) = simulated("is31fl3737b");
    let mut chip = Chip3737b::new(bus.clone(), Address::Gnd);
    let time = ms(420);
    let twice = BreathLoopCount::new::<2>();
    chip.init(&mut bus.delay()).run().unwrap();
    chip.set_interrupts(false, false, true, false)
        .run()
        .unwrap();
    chip.set_breath_times(Pattern::P2, time, time, time, time)
        .run()
        .unwrap();
    chip.set_breath_loop(Pattern::P2, LoopStart::Rise, LoopEnd::Dark, twice)
        .run()
        .unwrap();
    chip.breath()
        .set(Led::new(3, 8), BreathPattern::P2)
        .run()
        .unwrap();
    chip.start_breathing().run().unwrap();

    bus.advance(ms(630));
    assert_eq!(leds.picture().lit(), [(7, 2)]);
    bus.advance(ms(840));
    assert!(leds.picture().is_dark());
    assert!(!chip.take_interrupts().run().unwrap().pattern_2());
    bus.advance(ms(2000));
    assert!(chip.take_interrupts().run().unwrap().pattern_2());
    assert!(!chip.take_interrupts().run().unwrap().pattern_2());
    assert_eq!(bus.warnings(), []);
}
