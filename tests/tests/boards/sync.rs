//! Clock roles that a board's file states.

use is31fl_sim::{Bus, Every};

mod board {
    is31fl::device!("descriptions/synchronized.toml");
}

#[test]
fn the_follower_has_its_role_before_the_leader() {
    let bus = Bus::new();
    let chips = [0x50, 0x5F].map(|address| bus.attach_at("is31fl3737b", address).unwrap());
    let [leader, follower] = chips.clone();
    // Table 13 of the IS31FL3737B: bits 7:6 of 00h are 1 for the master and 2 for a slave.
    let roles = bus.watch(Every::Byte, move || {
        chips.each_ref().map(|chip| chip.peek(3, 0x00) >> 6)
    });
    let mut display = board::Display::new(bus.clone());
    for start in [board::Display::init, board::Display::restore] {
        leader.power_cycle();
        follower.power_cycle();
        start(&mut display, &mut bus.delay()).unwrap();
        let mut seen = roles.take();
        seen.dedup();
        assert_eq!(seen, [[0, 0], [0, 2], [1, 2]]);
    }
    assert_eq!(bus.warnings(), []);
}
