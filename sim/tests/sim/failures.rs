//! Injected failures and cancelled futures.

use embedded_hal::i2c::I2c;
use is31fl_sim::{Applied, BusError, cancel_after};

use crate::chip_on_bus::ChipOnBus;

#[test]
fn a_failed_write_applies_what_was_asked() {
    for (applied, stored, cost) in [
        (Applied::Nothing, [0, 0], 1),
        (Applied::Bytes(1), [0, 0], 2),
        (Applied::Bytes(2), [7, 0], 3),
        (Applied::Bytes(99), [7, 8], 4),
        (Applied::Everything, [7, 8], 4),
    ] {
        let ChipOnBus { mut bus, chip } = ChipOnBus::new("is31fl3742");
        bus.fail_after(0, applied);
        assert_eq!(bus.write(0x30, &[0x00, 7, 8]), Err(BusError::Injected));
        assert_eq!([chip.peek(0, 0), chip.peek(0, 1)], stored, "{applied:?}");
        assert_eq!(bus.bus_bytes(), cost, "{applied:?}");
        assert_eq!(bus.write(0x30, &[0x00, 1]), Ok(()));
    }
}

#[test]
fn failures_count_from_now_and_happen_once() {
    let ChipOnBus { mut bus, .. } = ChipOnBus::new("is31fl3742");
    bus.write(0x30, &[0x00]).unwrap();
    bus.fail_after(1, Applied::Nothing);
    bus.fail_after(3, Applied::Everything);
    bus.fail_after(5, Applied::Nothing);
    bus.clear_log();
    let passed = [(); 5].map(|()| bus.write(0x30, &[0x00]).is_ok());
    assert_eq!(passed, [true, false, true, false, true]);
    bus.cancel_failures();
    assert_eq!(bus.write(0x30, &[0x00]), Ok(()));
}

#[test]
fn a_failed_read_has_its_effect_only_if_the_byte_was_read() {
    for (applied, current) in [(Applied::Bytes(1), 0xFF), (Applied::Everything, 0x00)] {
        let ChipOnBus { mut bus, chip } = ChipOnBus::lit_3737b();
        bus.fail_after(0, applied);
        assert_eq!(
            bus.write_read(0x50, &[0x11], &mut [0]),
            Err(BusError::Injected)
        );
        assert_eq!(chip.peek(3, 0x01), current);
    }
}

#[test]
fn a_future_can_be_dropped_before_and_after_each_message() {
    use embedded_hal_async::i2c::I2c as AsyncI2c;

    let outcomes = [1, 2, 3, 4, 5].map(|polls| {
        let ChipOnBus { mut bus, chip } = ChipOnBus::new("is31fl3742");
        bus.set_yielding(true);
        let finished = cancel_after(polls, async {
            AsyncI2c::write(&mut bus, 0x30, &[0x00, 1]).await.unwrap();
            AsyncI2c::write(&mut bus, 0x30, &[0x00, 2]).await.unwrap();
        });
        (chip.peek(0, 0x00), finished.is_some())
    });
    assert_eq!(
        outcomes,
        [(0, false), (1, false), (1, false), (2, false), (2, true)]
    );
}

#[test]
fn a_delay_yields_only_when_told_to() {
    use embedded_hal_async::delay::DelayNs;

    let ChipOnBus { bus, .. } = ChipOnBus::new("is31fl3742");
    assert_eq!(cancel_after(1, bus.delay().delay_ns(5)), Some(()));
    bus.set_yielding(true);
    assert_eq!(cancel_after(1, bus.delay().delay_ns(5)), None);
    assert_eq!(bus.now().as_nanos(), 5);
}
