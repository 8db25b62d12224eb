//! The IS31FL3738, against znuh's driver and a demonstration program.

use std::time::Duration;

use is31fl::is31fl3738::{BreathPattern, Pattern};
use is31fl::{Led, PlaneCopy};
use is31fl_tests::take_writes;

use crate::rig;

#[test]
fn each_led_has_its_brightness_at_four_addresses() {
    let mut rig = rig!(is31fl3738);
    for (x, y) in (0..6).flat_map(|y| (0..8).map(move |x| (x, y))) {
        rig.bus.clear_log();
        rig.display.set_pixel(x, y, 0x40);
        rig.display.flush().unwrap();
        let first = 32 * y + 2 * x;
        let expected = format!("{first:02X} 40 40, {:02X} 40 40", first + 16);
        assert_eq!(take_writes(&rig.bus), expected);
        assert_eq!(rig.chip.brightness(y as u8 + 1, x as u8 + 1), 0x40);
    }
    assert_eq!((rig.chip.page(), rig.bus.warnings()), (Some(1), vec![]));
}

#[test]
fn each_led_has_four_enable_bits() {
    let mut rig = rig!(is31fl3738);
    let enables = |chip: &is31fl_sim::Chip| (0..24).map(|at| chip.peek(0, at)).collect::<Vec<_>>();
    assert_eq!(enables(&rig.chip), [0xFF; 24]);

    let five_by_five = |led: Led| led.sw <= 5 && led.cs <= 5;
    rig.display.chip().enable().fill_with(five_by_five).unwrap();
    assert_eq!(
        enables(&rig.chip),
        [[0xFF, 0x03].repeat(10), vec![0; 4]].concat()
    );

    let mut copy = PlaneCopy::filled(false);
    rig.bus.clear_log();
    let enable = rig.display.chip().enable();
    enable
        .with_copy(&mut copy)
        .set(Led::new(1, 1), true)
        .unwrap();
    assert_eq!(take_writes(&rig.bus), "00 03, 02 03");
}

#[test]
fn a_row_breathes_with_a_pattern_at_all_its_addresses() {
    let mut rig = rig!(is31fl3738);
    let chip = rig.display.chip();
    chip.breath()
        .write(Led::new(2, 1), &[BreathPattern::P1; 8])
        .unwrap();
    let (ramp, pause) = (Duration::from_millis(1680), Duration::from_millis(420));
    chip.set_breath_times(Pattern::P1, ramp, pause, ramp, pause)
        .unwrap();
    chip.start_breathing().unwrap();
    for address in 0..0xC0 {
        let expected = u8::from((0x20..0x40).contains(&address));
        assert_eq!(rig.chip.peek(2, address), expected, "{address:#X}");
    }
    assert_eq!([0, 2, 3].map(|at| rig.chip.peek(3, at)), [0x03, 0x64, 0x64]);
    rig.bus.advance(ramp + pause / 2);
    assert_eq!(rig.chip.picture().lit().len(), 8);
}
