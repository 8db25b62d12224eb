//! I2C framing, the log, time and watches.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource, Operation};
use is31fl_sim::{Bus, BusError, Every, block_on};

use crate::chip_on_bus::ChipOnBus;

#[test]
fn adjacent_writes_are_one_burst() {
    let ChipOnBus { mut bus, chip } = ChipOnBus::new("is31fl3742");
    let mut parts = [
        Operation::Write(&[0x10]),
        Operation::Write(&[7, 8]),
        Operation::Write(&[9]),
    ];
    bus.transaction(0x30, &mut parts).unwrap();
    assert_eq!(
        [0x10, 0x11, 0x12].map(|address| chip.peek(0, address)),
        [7, 8, 9]
    );
    assert_eq!(bus.writes(), [[0x10, 7, 8, 9]]);
    assert_eq!(bus.bus_bytes(), 5);
}

#[test]
fn each_change_of_direction_is_a_repeated_start() {
    let ChipOnBus { mut bus, chip } = ChipOnBus::new("is31fl3742");
    bus.write(0x30, &[0x00, 1, 2, 3, 4]).unwrap();
    bus.clear_log();
    let (mut first, mut second) = ([0], [0; 2]);
    let mut parts = [
        Operation::Write(&[0x00]),
        Operation::Read(&mut first),
        Operation::Read(&mut second),
        Operation::Write(&[0x20, 9]),
    ];
    bus.transaction(0x30, &mut parts).unwrap();
    assert_eq!((first, second, chip.peek(0, 0x20)), ([1], [2, 3], 9));
    assert_eq!(bus.messages()[0].read, [1, 2, 3]);
    assert_eq!(bus.bus_bytes(), 6 + 3);
}

#[test]
fn the_pointer_survives_a_stop() {
    let ChipOnBus { mut bus, .. } = ChipOnBus::new("is31fl3742");
    bus.write(0x30, &[0x05, 11, 12]).unwrap();
    bus.write(0x30, &[0x05]).unwrap();
    for expected in [11, 12] {
        let mut byte = [0];
        bus.read(0x30, &mut byte).unwrap();
        assert_eq!(byte, [expected]);
    }
}

#[test]
fn an_absent_address_is_not_acknowledged() {
    let ChipOnBus { mut bus, chip } = ChipOnBus::new("is31fl3742");
    let error = bus.write(0x31, &[0x00, 1]).unwrap_err();
    assert_eq!(
        error.kind(),
        ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)
    );
    assert_eq!(error.to_string(), "no chip answers at 0x31");
    assert_eq!(
        bus.messages()[0].error,
        Some(BusError::NoAcknowledge { address: 0x31 })
    );
    assert_eq!((bus.bus_bytes(), chip.peek(0, 0x00)), (1, 0));
    // A bus scanner probes with an empty write.
    assert_eq!(bus.write(0x30, &[]), Ok(()));
    assert_eq!(bus.write(0x31, &[]), Err(error));
}

#[test]
fn chips_on_one_bus_keep_their_own_state() {
    let mut bus = Bus::new();
    let chips = [0x74, 0x77].map(|address| bus.attach_at("is31fl3731", address).unwrap());
    bus.write(0x77, &[0xFD, 0x0B]).unwrap();
    bus.write(0x74, &[0xFD, 0x09]).unwrap();
    assert_eq!(chips.map(|chip| chip.page()), [Some(0x09), Some(0x0B)]);
    assert_eq!(
        bus.warnings()[0].to_string(),
        "IS31FL3731 at 0x74: there is no page 9"
    );
}

#[test]
fn async_does_what_blocking_does() {
    use embedded_hal_async::delay::DelayNs as AsyncDelay;
    use embedded_hal_async::i2c::I2c as AsyncI2c;

    let ChipOnBus { mut bus, .. } = ChipOnBus::new("is31fl3742");
    let mut id = [0];
    block_on(AsyncDelay::delay_ms(&mut bus.delay(), 3));
    block_on(AsyncI2c::write_read(&mut bus, 0x30, &[0xFC], &mut id)).unwrap();
    assert_eq!(id, [0x60]);
    assert_eq!(bus.bus_bytes(), 4);
    assert_eq!(bus.messages()[0].time, Duration::from_millis(3));
}

#[test]
fn only_delays_take_time_unless_bytes_are_told_to() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("00 01");
    sim.bus.delay().delay_ms(5000);
    assert_eq!(sim.bus.now(), Duration::from_secs(5));
    sim.bus.set_byte_time(Duration::from_micros(10));
    sim.send("00 01");
    assert_eq!(sim.bus.now(), Duration::from_micros(5_000_030));
}

#[test]
fn watches_see_every_byte_or_message_until_dropped() {
    let sim = ChipOnBus::lit_3737b();
    sim.send("FE C5, FD 01");
    let watch = |every| {
        let chip = sim.chip.clone();
        sim.bus.watch(every, move || chip.picture().lit().len())
    };
    let (bytes, messages) = (watch(Every::Byte), watch(Every::Message));
    sim.send("01 10 10 10, 00 00");
    assert_eq!(bytes.take(), [2, 3, 4, 5, 5, 4]);
    assert_eq!(messages.take(), [5, 4]);
    assert!(bytes.take().is_empty());

    drop(
        sim.bus
            .watch(Every::Byte, || panic!("this watch has ended")),
    );
    sim.send("00 01");
}

#[test]
fn a_bus_can_go_to_another_thread() {
    let ChipOnBus { mut bus, chip } = ChipOnBus::new("is31fl3742");
    std::thread::spawn(move || bus.write(0x30, &[0x00, 5]))
        .join()
        .unwrap()
        .unwrap();
    assert_eq!(chip.peek(0, 0x00), 5);
}
