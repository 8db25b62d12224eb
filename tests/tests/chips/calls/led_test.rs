//! The open and short test on the simulator, which answers only if its preconditions are met.

use is31fl::{Fault, FaultKind, Rotation};
use is31fl_sim::Fault::{Open, Short};
use is31fl_sim::{Applied, BusError, WarningKind};

use super::*;

/// A line of text for each fault, sorted.
pub fn listed(faults: impl Iterator<Item = Fault>) -> Vec<String> {
    let mut list: Vec<_> = faults
        .map(|fault| format!("{:?} {}", fault.kind, fault.led))
        .collect();
    list.sort();
    list
}

/// `$settings` are the page and the registers that the test has to change.
macro_rules! led_tests {
    ($($name:ident: $chip:ident, $display:ident, $width:literal x $height:literal, $settings:expr;)*) => {$(
        mod $name {
            use super::*;

            fn started() -> (is31fl_sim::Bus, is31fl_sim::Chip, $display<is31fl_sim::Bus>) {
                let (bus, leds) = simulated(stringify!($chip));
                let mut display = $display::new(bus.clone(), is31fl::$chip::Address::Gnd);
                display.init(&mut bus.delay()).run().unwrap();
                (bus, leds, display)
            }

            fn settings(leds: &is31fl_sim::Chip) -> Vec<u8> {
                let (page, addresses): (Option<u8>, &[u8]) = $settings;
                addresses.iter().map(|&address| leds.peek(page, address)).collect()
            }

            #[test]
            fn each_fault_of_each_led_is_found_alone() {
                let (bus, leds, mut display) = started();
                for (x, y) in (0..$height).flat_map(|y| (0..$width).map(move |x| (x, y))) {
                    for (injected, kind) in [(Open, FaultKind::Open), (Short, FaultKind::Short)] {
                        let led = Led::new(y as u8 + 1, x as u8 + 1);
                        leds.set_fault(led.sw, led.cs, injected);
                        let faults = display.test_leds(&mut bus.delay()).run().unwrap();
                        let found: Vec<_> = faults.iter().map(|f| (f.kind, f.led, f.pixel)).collect();
                        assert_eq!(found, [(kind, led, Some((x, y)))]);
                        leds.set_fault(led.sw, led.cs, None);
                    }
                }
                assert!(display.test_leds(&mut bus.delay()).run().unwrap().is_empty());
                assert_eq!(bus.warnings(), []);
            }

            #[test]
            fn a_sleeping_chip_is_tested_and_sleeps_on() {
                let (bus, leds, mut display) = started();
                leds.set_fault(2, 3, Open);
                leds.set_fault(5, 8, Short);
                display.chip().sleep().run().unwrap();
                let before = settings(&leds);
                let faults = display.chip().test_leds(&mut bus.delay()).run().unwrap();
                assert_eq!(listed(faults.iter()), ["Open SW2 CS3", "Short SW5 CS8"]);
                assert_eq!((faults.len(), settings(&leds), bus.warnings()), (2, before, vec![]));
            }

            #[test]
            fn settings_are_put_back_after_an_error_at_any_message() {
                let (bus, leds, mut display) = started();
                let before = settings(&leds);
                leds.set_fault(1, 1, Open);
                for applied in [Applied::Nothing, Applied::Bytes(1), Applied::Everything] {
                    for message in 0.. {
                        // Every round starts from an unknown page, and so has the same messages.
                        display.bus();
                        bus.clear_log();
                        bus.fail_after(message, applied);
                        let result = display.test_leds(&mut bus.delay()).run();
                        assert_eq!(settings(&leds), before, "message {message}, {applied:?}");
                        if bus.messages().len() <= message {
                            assert_eq!(listed(result.unwrap().iter()), ["Open SW1 CS1"]);
                            assert_eq!(bus.warnings(), []);
                            bus.cancel_failures();
                            break;
                        }
                        assert_eq!(result.err(), Some(Error::Bus(BusError::Injected)));
                        // A measurement that is given up half-way loses its preconditions.
                        for warning in bus.take_warnings() {
                            assert!(matches!(warning.kind, WarningKind::UnmetNeeds { .. }), "{warning}");
                        }
                    }
                }
            }

            #[test]
            fn after_an_outage_the_next_test_puts_the_settings_back() {
                let (bus, leds, mut display) = started();
                let before = settings(&leds);
                (8..100).for_each(|message| bus.fail_after(message, Applied::Nothing));
                display.test_leds(&mut bus.delay()).run().unwrap_err();
                assert_ne!(settings(&leds), before);
                bus.cancel_failures();
                display.test_leds(&mut bus.delay()).run().unwrap();
                assert_eq!(settings(&leds), before);
            }
        }
    )*};
}

led_tests! {
    is31fl3719: is31fl3719, Display3719, 16 x 8, (None, &[0xA0, 0xA1, 0xA4, 0xB0]);
    is31fl3719_15x9: is31fl3719, Display15x9, 15 x 9, (None, &[0xA0, 0xA1, 0xA4, 0xB0]);
    is31fl3737b: is31fl3737b, Display3737b, 12 x 12, (Some(3), &[0x00, 0x01]);
    is31fl3742: is31fl3742, Display3742, 30 x 6, (Some(4), &[0x00, 0x01]);
}

#[test]
fn the_wait_grows_with_the_pwm_period() {
    use is31fl::is31fl3737b::{Address, PwmFrequency::*};
    // Two scans of twelve lines, at the slowest: 130 + 8.87 µs a line at 8.4 kHz, 520 + 35.5 at 2.1.
    for (frequency, micros) in [
        (Hz26700, 3333),
        (Hz4200, 6666),
        (Hz2100, 13_332),
        (Hz1050, 26_664),
    ] {
        let bus = Recorder::new();
        let mut chip = Chip3737b::new(bus.clone(), Address::Gnd);
        chip.set_pwm_frequency(frequency).prepares(&bus);
        chip.test_leds(&mut bus.clone()).run().unwrap();
        assert!(
            bus.take_events().contains(&Event::Wait(micros * 1000)),
            "{frequency:?}"
        );
    }

    use is31fl::is31fl3719 as small;
    // Two scans of up to nine lines, each at least one PWM period long.
    for &frequency in small::PwmFrequency::ALL {
        let (bus, _) = simulated("is31fl3719");
        let mut chip = Chip3719::new(bus, small::Address::Gnd);
        let mut delay = Recorder::new();
        chip.set_pwm_frequency(frequency).run().unwrap();
        chip.test_leds(&mut delay).run().unwrap();
        let least = 2 * 9 * 1_000_000_000 / u64::from(frequency.hertz());
        let waits = delay.take_events();
        assert_eq!(waits.len(), 2 * 2 * 8);
        assert!(
            waits
                .iter()
                .all(|wait| matches!(*wait, Event::Wait(nanos) if nanos >= least))
        );
    }
}

#[test]
fn a_fault_names_the_pixel_as_it_is_drawn() {
    let (bus, leds) = simulated("is31fl3742");
    let mut display = Display3742::new(bus.clone(), is31fl::is31fl3742::Address::Gnd);
    display.init(&mut bus.delay()).run().unwrap();
    display.set_rotation(Rotation::Deg90);
    display.set_pixel(1, 20, 255);
    display.flush().run().unwrap();
    let [(x, y)] = leds.picture().lit()[..] else {
        panic!("one LED is lit");
    };
    leds.set_fault(y as u8 + 1, x as u8 + 1, Open);
    let faults = display.test_leds(&mut bus.delay()).run().unwrap();
    assert_eq!(
        faults.iter().map(|fault| fault.pixel).collect::<Vec<_>>(),
        [Some((1, 20))]
    );
}

#[test]
fn a_fault_raises_an_enabled_interrupt_which_reading_clears() {
    let (bus, leds) = simulated("is31fl3742");
    let mut chip = Chip3742::new(bus.clone(), is31fl::is31fl3742::Address::Gnd);
    chip.init(&mut bus.delay()).run().unwrap();
    chip.set_interrupts(false, true, false).run().unwrap();
    leds.set_fault(1, 1, Open);
    leds.set_fault(2, 2, Short);
    chip.test_leds(&mut bus.delay()).run().unwrap();
    assert_eq!(chip.take_interrupts().run().unwrap().bits(), 0x02);
    assert_eq!(chip.take_interrupts().run().unwrap().bits(), 0x00);
}

#[test]
fn without_a_scan_the_3742_is_still_measured() {
    use is31fl::is31fl3742::{Address, ScanLines};
    let (bus, leds) = simulated("is31fl3742");
    let mut chip = Chip3742::new(bus.clone(), Address::Gnd);
    chip.init(&mut bus.delay()).run().unwrap();
    chip.set_scan_lines(ScanLines::NoScan).run().unwrap();
    leds.set_fault(1, 4, Open);
    let faults = chip.test_leds(&mut bus.delay()).run().unwrap();
    assert_eq!(listed(faults.iter()), ["Open SW1 CS4"]);
}

#[test]
fn a_test_with_no_scaling_is_refused_unless_the_chip_has_some() {
    use is31fl::is31fl3742::Address;
    let (bus, leds) = simulated("is31fl3742");
    leds.set_fault(1, 1, Open);
    let mut chip = Chip3742::new(bus.clone(), Address::Gnd);
    let is_refused = |error| matches!(error, Some(Error::Forbidden(_)));
    assert!(is_refused(chip.test_leds(&mut bus.delay()).run().err()));

    chip.init(&mut bus.delay()).run().unwrap();
    let mut later = Chip3742::new(bus.clone(), Address::Gnd);
    let faults = later.test_leds(&mut bus.delay()).run().unwrap();
    assert_eq!(listed(faults.iter()), ["Open SW1 CS1"]);

    later.set_scaling(0).run().unwrap();
    assert!(is_refused(later.test_leds(&mut bus.delay()).run().err()));
    assert_eq!((leds.peek(4, 0x01), bus.warnings()), (128, vec![]));
}
