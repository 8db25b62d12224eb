//! The IS31FL3743B: a command byte with the page, a register address, then data.

use is31fl::is31fl3743b::{Chip, ChipAsync, Display, DisplayAsync, ScanLines};
use is31fl_sim::{Applied, Bus, Fault, Picture, block_on};
use is31fl_tests::{Rig, level};

use crate::rig;

fn attach() -> (Bus, is31fl_sim::Chip) {
    let bus = Bus::new();
    let chip = bus.attach("is31fl3743b").unwrap();
    (bus, chip)
}

#[test]
fn registers_take_one_message_each_and_keep_bit_3_set() {
    let expected = [
        [0x52, 0x00, 0x09],
        [0x52, 0x00, 0x99],
        [0x52, 0x01, 0xC8],
        [0x52, 0x00, 0x98],
        [0x52, 0x2F, 0xAE],
        [0x52, 0x00, 0x09],
    ];
    macro_rules! check {
        ($driver:ident, $finish:expr) => {
            let (bus, simulated) = attach();
            let mut chip = $driver::new(simulated.spi());
            $finish(chip.wake()).unwrap();
            $finish(chip.set_scan_lines(ScanLines::Two)).unwrap();
            $finish(chip.set_global_current(200)).unwrap();
            $finish(chip.sleep()).unwrap();
            $finish(chip.reset()).unwrap();
            $finish(chip.configuration().write(|r| r.set_running(true))).unwrap();
            assert_eq!(bus.writes(), expected);
        };
    }
    check!(Chip, std::convert::identity);
    check!(ChipAsync, block_on);
}

#[test]
fn a_flush_needs_no_page_select() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3743b);
    bus.clear_log();
    display.chip().set_scaling(9).unwrap();
    assert_eq!(bus.writes()[0][..3], [0x51, 0x01, 9]);
    bus.clear_log();

    display.set_pixel(0, 0, 1);
    display.set_pixel(1, 0, 2);
    display.set_pixel(17, 10, 3);
    display.flush().unwrap();
    assert_eq!(bus.writes(), [&[0x50, 0x01, 1, 2][..], &[0x50, 0xC6, 3]]);
}

#[test]
fn results_follow_the_read_command_without_a_dummy_byte() {
    let (bus, simulated) = attach();
    let mut display = DisplayAsync::new(simulated.spi());
    block_on(display.init(&mut bus.delay())).unwrap();
    simulated.set_fault(1, 2, Fault::Open);
    let faults = block_on(display.test_leds(&mut bus.delay())).unwrap();
    assert_eq!(
        faults.iter().map(|fault| fault.pixel).collect::<Vec<_>>(),
        [Some((1, 0))]
    );

    let read = bus
        .messages()
        .into_iter()
        .find(|message| !message.read.is_empty())
        .unwrap();
    assert_eq!((&read.written[..], read.read[0]), (&[0xD2, 0x03][..], 0b10));
    assert_eq!(bus.warnings(), []);
}

#[test]
fn blocking_and_async_send_the_same_within_the_limit() {
    let frame: Vec<_> = (0..18 * 11).map(level).collect();
    macro_rules! session {
        ($driver:ident, $finish:expr) => {{
            let (bus, simulated) = attach();
            let mut display = $driver::new(simulated.spi());
            display.set_max_write(16);
            $finish(display.init(&mut bus.delay())).unwrap();
            display.set_frame(&frame).unwrap();
            while !$finish(display.flush_step(10)).unwrap().is_done() {}
            assert_eq!(
                simulated.picture(),
                Picture::mono(18, 11, |x, y| frame[18 * y + x])
            );
            assert_eq!(bus.warnings(), []);
            bus.writes()
        }};
    }
    let blocking = session!(Display, std::convert::identity);
    assert_eq!(blocking, session!(DisplayAsync, block_on));
    // Like an I2C address, the command byte goes before the write that the limit is for.
    assert_eq!(blocking.iter().map(Vec::len).max(), Some(1 + 16));
}

#[test]
fn a_flush_mends_a_message_that_broke_off() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3743b);
    display.fill(50);
    bus.fail_after(0, Applied::Bytes(40));
    assert!(display.flush().is_err());
    assert!(!chip.picture().is_dark());

    display.clear();
    display.flush().unwrap();
    assert!(chip.picture().is_dark());
}
