//! Frames that follow each other at one page's addresses.

use is31fl::Led;
use is31fl_tests::{Hardware, Rig, take_writes};

mod framed {
    is31fl::device!("descriptions/frames_by_address.toml");
}

use framed::{Address, BrightnessIndex, ControlFrame, Display, EnableIndex};

const CHIP: Hardware = Hardware::Chip("descriptions/frames_by_address.toml");

#[test]
fn a_stored_frame_is_eight_addresses_after_the_one_before() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = Rig::new(CHIP, |bus| Display::new(bus, Address::Gnd)).start_from_garbage();
    assert_eq!(
        [0x10, 0x18, 0x20, 0x28].map(|address| chip.peek(None, address)),
        [0x77; 4]
    );
    bus.clear_log();
    display.fill(7);
    display.store_frame(BrightnessIndex::new::<3>()).unwrap();
    assert_eq!(take_writes(&bus), "29 07 07 07 07 07 07");
    assert!(chip.picture().is_dark());

    let driver = display.chip();
    driver
        .enable(EnableIndex::new::<3>())
        .fill_with(|led| led.cs == 2)
        .unwrap();
    driver
        .control()
        .modify(|r| r.set_frame(ControlFrame::new::<3>()))
        .unwrap();
    assert_eq!(take_writes(&bus), "28 22, 00 07");
    assert_eq!(chip.picture().lit(), [(1, 0), (1, 1)]);
    assert_eq!(
        driver
            .brightness(BrightnessIndex::new::<3>())
            .get(Led::new(2, 3)),
        Ok(7)
    );
    assert_eq!(bus.warnings(), []);
}

#[test]
fn double_buffering_draws_in_the_hidden_frame() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = Rig::new(CHIP, |bus| {
        Display::new(bus, Address::Gnd).double_buffered()
    })
    .start_from_garbage();
    for level in [9, 5] {
        let hidden = 1 - (chip.peek(None, 0x00) >> 1);
        bus.clear_log();
        display.fill(level);
        display.flush().unwrap();
        let first = 0x11 + 8 * hidden;
        let data = format!(" {level:02X}").repeat(6);
        assert_eq!(
            take_writes(&bus),
            format!("{first:02X}{data}, 00 {:02X}", hidden << 1 | 1)
        );
        assert_eq!(chip.brightness(2, 3), level);
    }
}
