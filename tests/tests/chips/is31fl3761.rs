//! The IS31FL3761 and IS31FL3763, against the drivers of Wassasin, tabkb and NuPhy.

use is31fl::is31fl3761::{Address, Chip, FaultTestLine, FaultTestMode, Resolution};
use is31fl::{Led, is31fl3763};
use is31fl_tests::recorder::Recorder;
use is31fl_tests::take_writes;

use crate::rig;

/// The high bytes of SW1 to SW12 on the first CS line of a page.
const HIGH: [u8; 12] = [
    0x01, 0x02, 0x04, 0x05, 0x07, 0x08, 0x0A, 0x0B, 0x0D, 0x0E, 0x10, 0x11,
];

macro_rules! each_led {
    ($rig:expr, $columns:expr) => {{
        let mut rig = $rig;
        assert_eq!((rig.display.width(), rig.display.height()), ($columns, 12));
        let code = |x: usize, y: usize| (9 * (12 * x + y) + 1) as u16;
        let leds = || (0..$columns).flat_map(|x| (0..12).map(move |y| (x, y)));
        leds().for_each(|(x, y)| rig.display.set_pixel_16(x, y, code(x, y) << 4));
        rig.display.flush().unwrap();
        for (x, y) in leds() {
            let peek =
                |first: u8| u16::from(rig.chip.peek((x / 14) as u8, first + 18 * (x % 14) as u8));
            let low = peek(HIGH[y | 1] + 1) >> (4 * (y % 2)) & 0xF;
            assert_eq!(peek(HIGH[y]) << 4 | low, code(x, y), "({x}, {y})");
        }
        assert_eq!(rig.bus.warnings(), []);
    }};
}

#[test]
fn each_two_leds_of_a_column_share_three_bytes() {
    each_led!(rig!(is31fl3761), 33);
    each_led!(rig!(is31fl3761::spi), 33);
    each_led!(rig!(is31fl3763), 18);
}

#[test]
fn on_spi_the_page_is_in_the_command() {
    let mut rig = rig!(is31fl3761::spi);
    rig.display.flush().unwrap();
    rig.bus.clear_log();
    for cs in [2, 27] {
        rig.display.set_led_16(Led::new(3, cs), 0xBA80);
    }
    rig.display.flush().unwrap();
    assert_eq!(
        take_writes(&rig.bus),
        "30 16 BA 00 08, 31 DC BA 00 08, 30 FD 00"
    );
}

#[test]
fn eight_bits_are_the_high_byte() {
    let mut rig = rig!(is31fl3761);
    rig.display
        .chip()
        .set_resolution(Resolution::Bits6Plus2)
        .unwrap();
    rig.bus.clear_log();
    rig.display.set_pixel(28, 1, 0xC3);
    rig.display.flush().unwrap();
    assert_eq!(take_writes(&rig.bus), "01 00 C3 00, FD 00");
    assert_eq!(
        (rig.chip.peek(2, 0xA0), rig.chip.brightness(2, 29)),
        (0x01, 0xC3)
    );
}

#[test]
fn init_resets_and_sets_what_qmk_does() {
    let bus = Recorder::new();
    let mut chip = Chip::new(bus.clone(), Address::GndGnd);
    chip.init(&mut bus.clone()).unwrap();
    let sent = bus.take();
    assert!(sent.starts_with("FF C5, FE 02, A0 00, DF A5, "), "{sent}");
    assert!(
        sent.contains(", A0 09, FD 00") && sent.ends_with("wait 10000"),
        "{sent}"
    );

    let rig = rig!(is31fl3761);
    assert_eq!([0xA3, 0xA4].map(|at| rig.chip.peek(2, at)), [0x16, 0]);
    assert!((0x5B..0x5B + 66).all(|at| rig.chip.peek(2, at) == 0xFF));
}

#[test]
fn scaling_is_by_column_up_to_cs30_and_a_test_takes_a_line() {
    let mut rig = rig!(is31fl3761);
    let chip = rig.display.chip();
    chip.set_global_current(1).unwrap();
    rig.bus.clear_log();
    for (sw, cs) in [(7, 1), (1, 30), (1, 31), (12, 33)] {
        chip.scaling().set(Led::new(sw, cs), 9).unwrap();
    }
    let test = chip.fault_test().write(|r| {
        r.set_mode(FaultTestMode::Open);
        r.set_line(FaultTestLine::new::<12>());
    });
    test.unwrap();
    assert_eq!(take_writes(&rig.bus), "5B 09, 78 09, 79 09, 9C 09, A6 8C");
}

#[test]
fn the_3763_starts_as_in_nuphys_keyboards() {
    let rig = rig!(is31fl3763);
    let settings = [0x60, 0x61, 0x62, 0x63].map(|at| rig.chip.peek(1, at));
    assert_eq!(settings, [0x09, 0x80, 0x66, 0x00]);
    assert!((0x49..=0x5A).all(|at| rig.chip.peek(1, at) == 0xFF));

    use is31fl3763::Address::{GndVcc, VccGnd};
    for (strap, address) in [(VccGnd, 0x6C), (GndVcc, 0x63)] {
        let bus = is31fl_sim::Bus::new();
        bus.attach_at("is31fl3763", address).unwrap();
        let mut chip = is31fl3763::Chip::new(bus.clone(), strap);
        assert_eq!(chip.init(&mut bus.delay()), Ok(()));
    }
}
