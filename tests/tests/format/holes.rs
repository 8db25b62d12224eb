//! A description may let bursts cross the holes within a segment, and no others.

use embedded_hal::i2c::I2c;
use is31fl_sim::WarningKind;
use is31fl_tests::{Hardware, Rig, take_writes};

mod grouped {
    is31fl::device!("descriptions/holes_within_segments.toml");
}

fn rig() -> Rig<grouped::Display<is31fl_sim::Bus>> {
    Rig::new(
        Hardware::Chip("descriptions/holes_within_segments.toml"),
        |bus| grouped::Display::new(bus, grouped::Address::Gnd),
    )
    .start_from_garbage()
}

#[test]
fn a_burst_ends_with_its_segment() {
    let mut rig = rig();
    assert_eq!(take_writes(&rig.bus), "00 00, 05 00 00 00, 11 00 00 00");
    rig.display.fill(9);
    rig.display.flush().unwrap();
    assert_eq!(take_writes(&rig.bus), "05 09 00 09, 11 09 00 09");
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn the_simulator_warns_of_a_zero_between_segments() {
    let Rig { mut bus, .. } = rig();
    bus.write(0x34, &[0x05, 1, 0, 1, 0]).unwrap();
    let kinds: Vec<_> = bus
        .warnings()
        .into_iter()
        .map(|warning| warning.kind)
        .collect();
    assert!(
        matches!(
            kinds[..],
            [WarningKind::ReservedAddress { address: 0x08, .. }]
        ),
        "{kinds:?}"
    );
}
