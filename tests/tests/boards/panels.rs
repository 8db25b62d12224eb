//! Boards as parts of a board.

use is31fl_sim::Bus;

mod marquee {
    is31fl::device!("descriptions/marquee.toml");
}

#[test]
fn each_panel_shows_its_part_of_the_picture_turned() {
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/marquee.toml").unwrap();
    let mut display = marquee::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();

    // Each panel's own (0, 0) and (2, 1), whose PWM registers are 24h and 36h.
    let panels = [
        (0x74, [(0, 1), (2, 2)]),
        (0x75, [(24, 0), (23, 2)]),
        (0x76, [(40, 8), (38, 7)]),
        (0x77, [(41, 16), (42, 14)]),
    ];
    for (address, [origin, inner]) in panels {
        display.set_pixel(origin.0, origin.1, address);
        display.set_pixel(inner.0, inner.1, !address);
    }
    display.flush().unwrap();

    for (chip, (address, _)) in board.chips().iter().zip(panels) {
        assert_eq!(chip.address(), Some(address));
        assert_eq!(
            [0x24, 0x36].map(|register| chip.peek(0, register)),
            [address, !address]
        );
    }
    assert_eq!(board.picture().lit().len(), 8);
    assert_eq!(bus.warnings(), []);
}
