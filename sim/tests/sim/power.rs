//! Power-up, scrambling and the SDB pin.

use std::collections::BTreeSet;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use is31fl_sim::{BusError, Chip};

use crate::chip_on_bus::ChipOnBus;

fn frame(chip: &Chip) -> Vec<u8> {
    (0x00..=0xB3).map(|address| chip.peek(0, address)).collect()
}

#[test]
fn undefined_memory_is_repeatable_garbage() {
    let sim = ChipOnBus::new("is31fl3731");
    let first = frame(&sim.chip);
    assert_eq!(first, frame(&ChipOnBus::new("is31fl3731").chip));
    assert!(sim.chip.picture().is_dark());
    sim.send("FD 0B, 0A 01");
    assert!(sim.chip.picture().lit().len() > 30);
    sim.chip.power_cycle();
    assert!(sim.chip.picture().is_dark());
    assert_ne!(frame(&sim.chip), first);
}

#[test]
fn a_power_cycle_brings_back_the_reset_values_and_the_lock() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("00 FF, FE C5, FD 04, 02 00, FE C5");
    sim.chip.power_cycle();
    assert_eq!(
        (
            sim.chip.peek(0, 0x00),
            sim.chip.peek(4, 0x02),
            sim.read(0xFE)
        ),
        (0, 0x55, [0])
    );
}

#[test]
fn scrambling_reaches_every_page_both_lock_states_and_lit_garbage() {
    let sim = ChipOnBus::new("is31fl3742");
    let states = (0..200).map(|seed| {
        sim.chip.scramble(seed);
        assert_eq!(sim.read(0xFC), [0x60]);
        (
            sim.chip.page(),
            sim.read::<1>(0xFE),
            sim.chip.picture().is_dark(),
        )
    });
    assert_eq!(states.collect::<BTreeSet<_>>().len(), 3 * 2 * 2);

    let frames = [1, 2, 1].map(|seed| {
        sim.chip.scramble(seed);
        frame(&sim.chip)
    });
    assert!(frames[0] != frames[1] && frames[0] == frames[2]);
    sim.expect_warnings(&[]);
}

#[test]
fn scrambling_leaves_other_garbage_behind_a_latch() {
    let sim = ChipOnBus::new("is31fl3728");
    sim.chip.scramble(3);
    sim.send("00 00, 0F 00");
    let shown = sim.chip.picture();
    sim.send("0C 00");
    assert_ne!(sim.chip.picture(), shown);
}

#[test]
fn no_traffic_upsets_a_scrambled_chip() {
    let mut random = fastrand::Rng::with_seed(31);
    for built_in in is31fl_devices::CHIPS {
        let ChipOnBus { mut bus, chip } = ChipOnBus::new(built_in.name);
        for seed in 0..20 {
            chip.scramble(seed);
            for _ in 0..20 {
                let bytes: Vec<u8> = (0..random.usize(..300)).map(|_| random.u8(..)).collect();
                let result = match chip.address() {
                    Some(address) => bus.write_read(address, &bytes, &mut [0; 9]),
                    None => embedded_hal::spi::SpiDevice::write(&mut chip.spi(), &bytes),
                };
                assert_eq!(result, Ok(()));
                bus.advance(std::time::Duration::from_millis(random.u64(..100_000)));
            }
            assert!(chip.picture().width() > 0);
            assert!(chip.supply_microamps(10_000).is_none_or(f64::is_finite));
        }
    }
}

#[test]
fn one_sdb_pin_darkens_two_chips_and_keeps_their_registers() {
    let ChipOnBus { mut bus, chip } = ChipOnBus::lit_3737b();
    let other = bus.attach("is31fl3728").unwrap();
    let mut pin = chip.sdb().shared_with(&other);
    pin.set_low().unwrap();
    bus.write(0x60, &[0x01, 0x01]).unwrap();
    bus.write(0x60, &[0x0C, 0x00]).unwrap();
    assert_eq!([&chip, &other].map(|chip| chip.brightness(1, 1)), [0, 0]);
    pin.set_high().unwrap();
    assert_eq!(
        [&chip, &other].map(|chip| chip.brightness(1, 1)),
        [200, 255]
    );
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_3731_is_deaf_while_sdb_is_low() {
    let mut sim = ChipOnBus::new("is31fl3731");
    sim.chip.sdb().set_low().unwrap();
    let result = sim.bus.write(0x74, &[0xFD, 0x0B]);
    assert_eq!(result, Err(BusError::NoAcknowledge { address: 0x74 }));
    assert_eq!(sim.chip.page(), Some(0));
    sim.expect_warnings(&["the chip ignores the bus while SDB is low"]);
}

#[test]
fn the_3719_needs_silence_on_both_sides_of_the_rising_edge() {
    let too_short =
        "the bus must be silent for 10µs on each side of SDB's rising edge, but was for 9µs";
    for (before, after, warnings) in [(10, 10, 0), (9, 10, 1), (10, 9, 1), (9, 9, 2)] {
        let sim = ChipOnBus::new("is31fl3719");
        let mut pin = sim.chip.sdb();
        sim.send("A1 01");
        pin.set_high().unwrap();
        pin.set_low().unwrap();
        sim.send("A1 02");
        sim.wait_us(before);
        pin.set_high().unwrap();
        sim.wait_us(after);
        sim.send("A1 03, A1 04");
        sim.expect_warnings(&vec![too_short; warnings]);
    }
}
