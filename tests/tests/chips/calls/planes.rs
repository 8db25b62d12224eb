//! The first and last address of each block of LED registers, and what reading them needs.

use is31fl::PlaneCopy;
use is31fl::is31fl3731::Frame;

use super::*;

#[test]
fn is31fl3719_pwm_and_on_off() {
    let bus = Recorder::new();
    let mut chip = Chip3719::new(bus.clone(), is31fl::is31fl3719::Address::Gnd);
    chip.brightness()
        .set(Led::new(1, 3), 0xB5)
        .sends(&bus, "10 B5");
    chip.brightness()
        .set(Led::new(9, 15), 0x94)
        .sends(&bus, "56 94");
    bus.reply(&[0x80, 0x01]);
    chip.brightness()
        .set(Led::new(1, 1), 255)
        .sends(&bus, "read 61, 61 81");
    chip.brightness()
        .set(Led::new(9, 13), 255)
        .sends(&bus, "read 69, 69 81");
    // SW9 and CS16 are one pin.
    let error = chip.brightness().set(Led::new(9, 16), 1).fails(&bus, "");
    assert_eq!(error, Error::NoSuchLed(Led::new(9, 16)));
}

#[test]
fn is31fl3728_columns_are_latched() {
    let bus = Recorder::new();
    let mut chip = Chip3728::new(bus.clone(), is31fl::is31fl3728::Address::Gnd);
    let mut copy = PlaneCopy::filled(0);
    for (sw, cs, bytes) in [
        (1, 1, "01 01, 0C 00"),
        (8, 1, "01 81, 0C 00"),
        (5, 11, "0B 10, 0C 00"),
    ] {
        chip.brightness()
            .with_copy(&mut copy)
            .set(Led::new(sw, cs), 255)
            .sends(&bus, bytes);
    }
}

#[test]
fn is31fl3731_on_off_blink_and_pwm() {
    let bus = Recorder::new();
    let mut chip = Chip3731::new(bus.clone(), is31fl::is31fl3731::Address::Gnd);
    let (first, last) = (Led::new(1, 1), Led::new(9, 16));
    let (mut enabled, mut blinking) = (PlaneCopy::filled(false), PlaneCopy::filled(false));
    chip.enable(Frame::F4)
        .with_copy(&mut enabled)
        .set(first, true)
        .sends(&bus, "FD 03, 00 01");
    chip.enable(Frame::F4)
        .with_copy(&mut enabled)
        .set(last, true)
        .sends(&bus, "11 80");
    chip.blink(Frame::F4)
        .with_copy(&mut blinking)
        .set(first, true)
        .sends(&bus, "12 01");
    chip.blink(Frame::F4)
        .with_copy(&mut blinking)
        .set(last, true)
        .sends(&bus, "23 80");
    chip.brightness(Frame::F4)
        .set(Led::new(1, 9), 1)
        .sends(&bus, "2C 01");
    chip.brightness(Frame::F4).set(last, 2).sends(&bus, "B3 02");
}

#[test]
fn is31fl3731_frames_are_read_only_in_shutdown() {
    let bus = Recorder::new();
    let mut chip = Chip3731::new(bus.clone(), is31fl::is31fl3731::Address::Gnd);
    let led = Led::new(2, 1);
    // The chip is asked, since a new driver cannot know that it was left running.
    bus.reply(&[0x01, 0x01, 0x01]);
    let errors = [
        chip.brightness(Frame::F2)
            .get(led)
            .fails(&bus, "FD 0B, read 0A"),
        chip.enable(Frame::F2).get(led).fails(&bus, "read 0A"),
        chip.blink(Frame::F2).get(led).fails(&bus, "read 0A"),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Error::Forbidden(_))),
        "{errors:?}"
    );

    bus.reply(&[0x00, 0xB5]);
    assert_eq!(
        chip.brightness(Frame::F2)
            .get(led)
            .sends(&bus, "read 0A, FD 01, read 34"),
        0xB5
    );
}

#[test]
fn is31fl3737b_on_off_open_short_and_pwm() {
    let bus = Recorder::new();
    let mut chip = Chip3737b::new(bus.clone(), is31fl::is31fl3737b::Address::Gnd);
    let (first, last) = (Led::new(1, 1), Led::new(12, 12));
    chip.enable().fill(true).run().unwrap();
    assert_eq!(joined(&bus), "FE C5, FD 00, 00 3F*24");
    chip.enable()
        .with_copy(&mut PlaneCopy::filled(true))
        .set(last, false)
        .sends(&bus, "17 1F");
    bus.reply(&[0x01, 0x1F, 0x3E, 0x20]);
    assert!(chip.open().get(first).sends(&bus, "read 18"));
    assert!(!chip.open().get(last).sends(&bus, "read 2F"));
    assert!(!chip.short().get(first).sends(&bus, "read 30"));
    assert!(chip.short().get(last).sends(&bus, "read 47"));
    chip.brightness()
        .set(first, 0xB5)
        .sends(&bus, "FE C5, FD 01, 00 B5");
    chip.brightness().set(last, 0xFF).sends(&bus, "BD FF");
}

#[test]
fn is31fl3742_pwm_scaling_and_faults() {
    let bus = Recorder::new();
    let mut chip = Chip3742::new(bus.clone(), is31fl::is31fl3742::Address::Gnd);
    let (first, last) = (Led::new(1, 1), Led::new(6, 30));
    chip.brightness()
        .set(first, 0xB5)
        .sends(&bus, "FE C5, FD 00, 00 B5");
    chip.brightness().set(last, 0xFF).sends(&bus, "B3 FF");
    chip.scaling()
        .write(first, &[255, 200, 150])
        .sends(&bus, "FE C5, FD 02, 00 FF C8 96");
    bus.reply(&[0x7F, 0x01]);
    assert_eq!(chip.scaling().get(last).sends(&bus, "read B3"), 0x7F);
    assert!(
        chip.faults()
            .get(Led::new(2, 1))
            .sends(&bus, "FE C5, FD 04, read 08")
    );
}
