//! The open and short test finds each LED, in the bit that the sources give for it.

use std::time::Duration;

use is31fl::{FaultKind, Led};
use is31fl_sim::Fault;
use is31fl_tests::Rig;

use crate::rig;

/// `$place` gives the address and bit for SW and CS, both counted from 0. The chip's last test is
/// for shorts, so that is the result it is left with.
macro_rules! check {
    ($($chip:ident),*; $page:expr, $place:expr) => {$(
        let Rig { bus, chip, mut display, .. } = rig!($chip);
        let name = stringify!($chip);
        let width = display.width();
        let height = display.height();
        display.fill(99);
        display.flush().unwrap();
        let picture = chip.picture();

        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let led = |x: usize| Led::new(y as u8 + 1, x as u8 + 1);
            let next = (x + 1) % width;
            let (short, open) = (led(x), led(next));
            chip.set_fault(short.sw, short.cs, Fault::Short);
            chip.set_fault(open.sw, open.cs, Fault::Open);

            let faults = display.test_leds(&mut bus.delay()).unwrap();
            let mut found: Vec<_> = faults.iter().map(|fault| (fault.kind, fault.led, fault.pixel)).collect();
            found.sort_by_key(|&(kind, ..)| kind == FaultKind::Short);
            let expected = [(FaultKind::Open, open, Some((next, y))), (FaultKind::Short, short, Some((x, y)))];
            assert_eq!(found, expected, "{name}");
            let (address, bit): (usize, usize) = $place(y, x);
            assert_eq!(chip.peek($page, address as u8), 1 << bit, "{name} {short:?}");

            chip.set_fault(short.sw, short.cs, None);
            chip.set_fault(open.sw, open.cs, None);
        }
        assert_eq!(chip.picture(), picture, "{name}");
        assert_eq!(bus.warnings(), [], "{name}");
    )*};
}

#[test]
fn the_3733_family() {
    let bit_of = |pwm: usize| (0x30 + pwm / 8, pwm % 8);
    check!(is31fl3733, is31fl3733b; 0, |sw, cs| bit_of(16 * sw + cs));
    check!(is31fl3736, is31fl3736b; 0, |sw, cs| bit_of(16 * sw + 2 * cs));
    check!(is31fl3737; 0, |sw, cs| (0x30 + 2 * sw + cs / 6, cs % 6));
}

/// The datasheet allows 140 µs for a line and 8.75 µs between lines, and asks for two scans of
/// twelve lines.
#[test]
fn the_test_of_the_3733_waits_for_the_slowest_chip() {
    let mut rig = rig!(is31fl3733);
    rig.bus.set_byte_time(Duration::ZERO);
    let start = rig.bus.now();
    rig.display.test_leds(&mut rig.bus.delay()).unwrap();
    assert_eq!(rig.bus.now() - start, 24 * Duration::from_nanos(148_750));
}

#[test]
fn the_3741_family() {
    check!(is31fl3741, is31fl3741a, is31fl3742a; 4, |sw, cs| (3 + 5 * sw + cs / 8, cs % 8));
}

#[test]
fn the_3743_family() {
    check!(is31fl3743a, is31fl3743b, is31fl3745; 2, |sw, cs| (3 + 3 * sw + cs / 6, cs % 6));
    check!(is31fl3746a; 1, |sw, cs| (0x53 + 3 * sw + cs / 6, cs % 6));
    check!(is31fl3729; None, |sw, cs| (0xB3 + 2 * sw + cs / 8, cs % 8));
}

#[test]
fn the_3743a_is_tested_at_low_current_without_pulls_and_gets_both_back() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3743a);
    let probe = chip.clone();
    let settings = move || [0, 1, 2].map(|address| probe.peek(2, address));
    let watch = bus.watch(is31fl_sim::Every::Message, settings.clone());
    display.test_leds(&mut bus.delay()).unwrap();

    let seen = watch.take();
    assert!(
        seen.contains(&[0x03, 0x0F, 0x00]) && seen.contains(&[0x05, 0x0F, 0x00]),
        "{seen:02X?}"
    );
    assert_eq!(settings(), [0x01, 0x80, 0x33]);
}

#[test]
fn code_3_has_a_meaning_only_where_a_source_gives_one() {
    use is31fl::{is31fl3741a, is31fl3743a};
    assert_eq!(
        is31fl3741a::FaultTest::from_bits(3),
        Ok(is31fl3741a::FaultTest::Open)
    );
    assert_eq!(
        is31fl3743a::FaultTest::from_bits(3),
        Ok(is31fl3743a::FaultTest::Off)
    );

    macro_rules! reserved {
        ($($chip:ident),*) => {$(
            use is31fl::$chip;
            assert_eq!($chip::FaultTest::from_bits(0), Ok($chip::FaultTest::Off));
            assert!($chip::FaultTest::from_bits(3).is_err(), stringify!($chip));
        )*};
    }
    reserved!(is31fl3729, is31fl3741, is31fl3745, is31fl3746a);
}

#[test]
fn a_3743a_is_not_tested_without_current() {
    use is31fl::Error;
    use is31fl::is31fl3743a::{Address, Chip, Configuration};

    let bus = is31fl_sim::Bus::new();
    bus.attach("is31fl3743a").unwrap();
    let mut chip = Chip::new(bus.clone(), Address::GndGnd);
    let refusal = |chip: &mut Chip<is31fl_sim::Bus>| match chip.test_leds(&mut bus.delay()) {
        Err(Error::Forbidden(refusal)) => refusal.reason(),
        other => panic!("{other:?}"),
    };
    chip.init(&mut bus.delay()).unwrap();
    chip.set_scaling(0).unwrap();
    assert_eq!(
        refusal(&mut chip),
        "the LED test needs a scaling above zero"
    );

    chip.set_scaling(1).unwrap();
    // A reserved code for the scan lines.
    chip.configuration()
        .write(|r| *r = Configuration::from_bits(0xF1))
        .unwrap();
    assert_eq!(
        refusal(&mut chip),
        "the LED test needs a line that is scanned"
    );
}
