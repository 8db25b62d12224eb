//! The bytes of each chip's own functions.

use std::time::Duration;

use is31fl::{Error, Led, Microamps, Ohms};
use is31fl_tests::Rig;
use is31fl_tests::recorder::Recorder;

use crate::rig;

/// Makes the calls on a new driver of each chip, and compares what each of them sends. The chip's
/// module is in scope.
macro_rules! wire {
    ([$first:ident $(, $rest:ident)*] $calls:tt) => {
        wire!($first $calls);
        $(wire!($rest $calls);)*
    };
    ($chip:ident { $($call:ident($($argument:expr),*) => $expected:expr,)* }) => {{
        use is31fl::$chip::*;
        let bus = Recorder::new();
        let mut chip = Chip::new(bus.clone(), Address::custom(0x10).unwrap());
        $(
            chip.$call($($argument),*).unwrap();
            assert_eq!(bus.take(), $expected, "{}: {}", stringify!($chip), stringify!($call));
        )*
    }};
}

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[test]
fn the_3733_family() {
    wire!([is31fl3733, is31fl3733b, is31fl3736, is31fl3736b, is31fl3737] {
        wake() => "FE C5, FD 03, 00 01",
        set_global_current(200) => "01 C8",
        set_breath_times(Pattern::P2, ms(420), ms(0), ms(26_880), ms(107_520)) => "06 20, 07 F4",
        set_breath_loop(Pattern::P3, LoopStart::Fall, LoopEnd::Lit, BreathLoopCount::new::<0x123>()) => "0C 61 23",
        start_breathing() => "00 01, 00 03, 0E 00",
        stop_breathing() => "00 01",
        set_interrupts(true, false, true, true) => "F0 0D",
        take_interrupts() => "read F1",
        sleep() => "00 00",
        reset() => "read 11",
    });
    wire!([is31fl3733, is31fl3736, is31fl3737] {
        set_pulls(SwPull::Ohms1000, CsPull::Ohms4000) => "FE C5, FD 03, 0F 02, 10 04",
    });
    wire!([is31fl3733b, is31fl3736b] {
        set_pulls(SwPull::Ohms3000Always, CsPull::Ohms68000Always) => "FE C5, FD 03, 0F 03, 10 04",
        set_pwm_frequency(PwmFrequency::Hz26700) => "00 10",
        // Three times as fast as at 8.4 kHz.
        set_breath_times(Pattern::P1, ms(140), ms(70), ms(70), ms(0)) => "02 22, 03 00",
    });
    // QMK writes the code in bits 5:3.
    wire!(is31fl3736b {
        set_pwm_frequency(PwmFrequency::Hz4200) => "FE C5, FD 03, 00 08",
        set_pwm_frequency(PwmFrequency::Hz2100) => "00 18",
        set_pwm_frequency(PwmFrequency::Hz1050) => "00 20",
        set_pwm_frequency(PwmFrequency::Hz8400) => "00 00",
    });
}

#[test]
fn breathing_patterns_are_at_the_addresses_of_the_brightness() {
    macro_rules! check {
        ($($chip:ident: $led:expr => $address:expr),*) => {$(
            let mut rig = rig!($chip);
            rig.display.chip().breath().set($led, is31fl::$chip::BreathPattern::P3).unwrap();
            assert_eq!(rig.chip.peek(2, $address), 3, stringify!($chip));
        )*};
    }
    check!(is31fl3733: Led::new(12, 16) => 0xBF, is31fl3733b: Led::new(2, 9) => 0x18);
    check!(is31fl3736b: Led::new(2, 5) => 0x18);
    check!(is31fl3736: Led::new(12, 8) => 0xBE, is31fl3737: Led::new(12, 12) => 0xBD);
}

#[test]
fn the_3741_family() {
    wire!([is31fl3741, is31fl3741a, is31fl3742a] {
        set_global_current(200) => "FE C5, FD 04, 01 C8",
        set_pulls(SwPull::Ohms32000, CsPull::Ohms500) => "02 71",
        set_interrupts(false, true, true) => "F0 12",
        take_interrupts() => "read F1",
        reset() => "3F AE",
    });
    wire!([is31fl3741a, is31fl3742a] {
        set_pwm_frequency(PwmFrequency::Hz900) => "FE C5, FD 04, 36 0B",
        set_pwm_frequency(PwmFrequency::Hz1800) => "36 07",
        set_pwm_frequency(PwmFrequency::Hz3600) => "36 03",
    });

    let mut rig = rig!(is31fl3741);
    rig.display
        .chip()
        .set_scan_lines(is31fl::is31fl3741::ScanLines::Two)
        .unwrap();
    rig.display.chip().set_scaling(40).unwrap();
    assert_eq!(
        [(4, 0x00), (2, 0xB3), (3, 0xAA)].map(|(page, at)| rig.chip.peek(page, at)),
        [0x71, 40, 40]
    );
}

#[test]
fn the_3743_family() {
    wire!(is31fl3745 {
        set_global_current(200) => "FE C5, FD 02, 01 C8",
        set_pulls(SwPull::Ohms8000Always, CsPull::Ohms500) => "02 71",
        set_phase_shift(true) => "02 F1",
        set_thermal_limit(ThermalThreshold::Celsius100, ThermalCurrent::Percent75) => "24 09",
        set_spread_spectrum(true, SpreadRange::Percent34, SpreadCycle::Us820) => "25 1E",
        reset() => "2F AE",
    });
    // This one can be read, so a new driver first asks for the fields that it keeps.
    wire!(is31fl3743a {
        set_global_current(200) => "FE C5, FD 02, 01 C8",
        set_pulls(SwPull::Ohms8000Always, CsPull::Ohms500) => "read 02, 02 71",
        set_phase_shift(true) => "02 F1",
        set_thermal_limit(ThermalThreshold::Celsius100, ThermalCurrent::Percent75) => "24 09",
        set_spread_spectrum(true, SpreadRange::Percent34, SpreadCycle::Us820) => "read 25, 25 1E",
        reset() => "2F AE",
    });
    wire!(is31fl3743a {
        set_scan_lines(ScanLines::Two) => "FE C5, FD 02, read 00, 00 90",
        set_pwm_frequency(PwmFrequency::Hz31250) => "E0 01, E2 E0, E0 00",
    });
    wire!(is31fl3746a {
        set_scan_lines(ScanLines::Two) => "FE C5, FD 01, 50 20",
        set_global_current(200) => "51 C8",
        set_pulls(SwPull::None, CsPull::Ohms1000Always) => "52 04",
        set_thermal_limit(ThermalThreshold::Celsius90, ThermalCurrent::Percent30) => "5F 0F",
        set_spread_spectrum(true, SpreadRange::Percent15, SpreadCycle::Us1980) => "60 14",
        set_pwm_frequency(PwmFrequency::Hz453) => "E0 01, E2 C0",
        reset() => "8F AE",
    });
}

#[test]
fn a_gated_pwm_frequency_comes_back_after_a_power_loss() {
    macro_rules! check {
        ($chip:ident, $frequency:ident, $page:expr, $expected:expr) => {
            let Rig {
                bus,
                chip,
                mut display,
                ..
            } = rig!($chip);
            display
                .chip()
                .set_pwm_frequency(is31fl::$chip::PwmFrequency::$frequency)
                .unwrap();
            chip.power_cycle();
            display.restore(&mut bus.delay()).unwrap();
            assert_eq!([chip.peek($page, 0xE0), chip.peek($page, 0xE2)], $expected);
            assert_eq!(bus.warnings(), []);
        };
    }
    check!(is31fl3743a, Hz977, 2, [0x00, 0xA0]);
    check!(is31fl3746a, Hz7250, 1, [0x01, 0x40]);
}

#[test]
fn the_3729() {
    wire!(is31fl3729 {
        set_global_current(GlobalCurrentLevel::new::<64>()) => "A1 40",
        set_scaling(0x11) => format!("90{}", " 11".repeat(16)),
        set_phase_shift(true) => "B0 B3",
        set_spread_spectrum(true, SpreadRange::Percent24, SpreadCycle::Us660) => "B1 1B",
        set_pwm_frequency(PwmFrequency::Hz80000) => "B2 07",
        reset() => "CF AE",
    });
    assert!(is31fl::is31fl3729::GlobalCurrentLevel::try_new(65).is_err());

    let mut rig = rig!(is31fl3729);
    rig.display
        .chip()
        .scaling()
        .set(Led::new(5, 3), 77)
        .unwrap();
    rig.display
        .chip()
        .set_scan_lines(is31fl::is31fl3729::ScanLines::Four)
        .unwrap();
    assert_eq!(
        [0x91, 0x92, 0x93, 0xA0].map(|at| rig.chip.peek(None, at)),
        [255, 77, 255, 0x51]
    );
}

#[test]
fn the_3730() {
    wire!(is31fl3730 {
        sleep() => "00 80",
        set_audio_modulation(true) => "00 84",
        wake() => "00 04",
        set_row_current(RowCurrent::Ma35) => "0D 0E",
        set_audio_gain(AudioGain::DbMinus6) => "0D 7E",
        set_global_pwm(GlobalPwmLevel::new::<127>()) => "19 7F",
        reset() => "FF 00",
    });
}

#[test]
fn chips_without_a_matrix() {
    wire!(is31fl3218 {
        wake() => "00 01",
        sleep() => "00 00",
        reset() => "17 00",
    });
    wire!([is31fl3236, is31fl3236a] {
        wake() => "00 01",
        set_output_current(OutputIndex::new::<35>(), OutputCurrent::Third) => "49 04, 25 00",
        reset() => "4F 00",
    });
    wire!(is31fl3236a {
        set_pwm_frequency(PwmFrequency::Hz22000) => "4B 01",
    });

    let mut rig = rig!(is31fl3236);
    rig.display
        .chip()
        .set_all_output_currents(is31fl::is31fl3236::OutputCurrent::Quarter)
        .unwrap();
    assert!((0x26..=0x49).all(|address| rig.chip.peek(None, address) == 0x07));
}

#[test]
fn the_snled27351() {
    wire!(snled27351 {
        wake() => "FD 03, 00 01",
        set_scan_lines(ScanLines::Nine) => "14 03",
        set_scan_lines(ScanLines::One) => "14 0B",
        set_pulls(SwPull::Always, CsPull::Always) => "13 AA",
        set_pulls(SwPull::Latching, CsPull::Scanning) => "13 28",
        set_pulls(SwPull::Scanning, CsPull::Latching) => "13 82",
        set_pulls(SwPull::None, CsPull::None) => "13 00",
        set_phase_shift(true) => "15 04",
        set_scaling(0x80) => format!("FD 04, 00{}", " 80".repeat(12)),
        sleep() => "FD 03, 00 00",
    });
}

#[test]
fn followers_get_their_clock_role_before_the_leader() {
    macro_rules! check {
        ($($chip:ident),* => $expected:expr) => {$({
            use is31fl::$chip::{Address, Chip};
            let bus = Recorder::new();
            let [mut leader, mut follower] = [Address::GndGnd, Address::GndScl].map(|at| Chip::new(bus.clone(), at));
            leader.synchronize(&mut [&mut follower]).unwrap();
            assert_eq!(bus.take(), $expected, stringify!($chip));
        })*};
    }
    check!(is31fl3733, is31fl3733b, is31fl3736, is31fl3736b => "FE C5, FD 03, 00 80, FE C5, FD 03, 00 40");
    check!(is31fl3745 => "FE C5, FD 02, 25 80, FE C5, FD 02, 25 C0");
    check!(is31fl3743a => "FE C5, FD 02, read 25, 25 80, FE C5, FD 02, read 25, 25 C0");
}

#[test]
fn identity_is_the_shifted_address() {
    macro_rules! check {
        ($($chip:ident: $strap:ident => $id:expr),*) => {$(
            let bus = Recorder::new();
            let mut chip = is31fl::$chip::Chip::new(bus.clone(), is31fl::$chip::Address::$strap);
            bus.reply(&[$id]);
            assert_eq!(chip.check_identity(), Ok(()));
            assert_eq!(bus.take(), "read FC");
            bus.reply(&[$id >> 1]);
            assert!(matches!(chip.check_identity(), Err(Error::WrongIdentity { .. })));
        )*};
    }
    check!(is31fl3741: Gnd => 0x60, is31fl3741a: Vcc => 0x66, is31fl3742a: Scl => 0x62, is31fl3743a: GndGnd => 0x40);
}

#[test]
fn peak_currents_follow_the_formulas() {
    // Across 10 kΩ, with the global current at 128/256 and any scaling at 255/256.
    macro_rules! check {
        ($($chip:ident),* => $microamps:expr) => {$(
            let Microamps(peak) = rig!($chip).display.chip().peak_current(Ohms::new::<10_000>());
            assert!((f64::from(peak) - $microamps).abs() <= 1.0, "{}: {peak}", stringify!($chip));
        )*};
    }
    check!(is31fl3733, is31fl3733b, is31fl3736, is31fl3737 => 84_000.0 / 2.0);
    check!(is31fl3741, is31fl3741a, is31fl3742a => 38_300.0 / 2.0 * 255.0 / 256.0);
    check!(is31fl3743a, is31fl3743b => 34_300.0 / 2.0 * 255.0 / 256.0);
    assert_eq!(
        rig!(is31fl3730).display.chip().peak_current(),
        Microamps(40_000)
    );
}

/// Table 5 of its datasheet has R/W for both planes and for 00h to 02h, 24h and 25h.
#[test]
fn a_3743a_is_read_back() {
    use is31fl::Led;
    use is31fl::is31fl3743a::{Address, Chip};
    let bus = is31fl_sim::Bus::new();
    let leds = bus.attach("is31fl3743a").unwrap();
    for (page, address, value) in [(0, 0xC6, 7), (1, 0x13, 9), (2, 0x00, 0x31), (2, 0x01, 77)] {
        leds.poke(page, address, value);
    }
    let mut chip = Chip::new(bus.clone(), Address::GndGnd);
    assert_eq!(chip.brightness().get(Led::new(11, 18)), Ok(7));
    assert_eq!(chip.scaling().get(Led::new(2, 1)), Ok(9));
    assert_eq!(chip.global_current().read().unwrap().level(), 77);
    assert_eq!(chip.pull().read().unwrap().bits(), 0x33);
    // What an earlier program set is kept.
    chip.sleep().unwrap();
    assert_eq!((leds.peek(2, 0x00), bus.warnings()), (0x30, vec![]));
}
