//! What the IS31FL3732 adds to the IS31FL3731, against Kiibohd's firmware.

use std::time::Duration;

use is31fl::is31fl3732::{Address, Chip, Frame, FrameCount, LoopCount};
use is31fl_sim::Bus;
use is31fl_tests::{Rig, take_writes};

use crate::rig;

#[test]
fn the_global_current_is_04h_of_the_function_page() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3732);
    display.fill(255);
    display.flush().unwrap();
    bus.clear_log();
    display.chip().set_global_current(0).unwrap();
    assert_eq!(take_writes(&bus), "FD 0B, 04 00");
    assert!(chip.picture().is_dark());
}

#[test]
fn the_leader_has_40h_and_a_follower_80h_also_while_it_plays() {
    let bus = Bus::new();
    let chips = [0x50, 0x51].map(|address| bus.attach_at("is31fl3732", address).unwrap());
    let [mut leader, mut follower] = [Address::GndGnd, Address::GndScl].map(|address| {
        let mut chip = Chip::new(bus.clone(), address);
        chip.init(&mut bus.delay()).unwrap();
        chip
    });
    leader.synchronize(&mut [&mut follower]).unwrap();
    assert_eq!(
        chips.each_ref().map(|chip| chip.peek(0x0B, 0x00)),
        [0x40, 0x80]
    );

    let time = Duration::from_millis(110);
    follower
        .start_animation(Frame::F2, FrameCount::Two, LoopCount::One, time)
        .unwrap();
    assert_eq!(chips[1].peek(0x0B, 0x00), 0x89);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn it_is_set_up_while_sdb_is_low() {
    let mut rig = rig!(is31fl3732);
    let mut sdb = is31fl::ShutdownPin::new(rig.chip.sdb());
    sdb.shut_down([&mut rig.display]).unwrap();
    rig.display.chip().set_global_current(9).unwrap();
    assert_eq!(rig.chip.peek(0x0B, 0x04), 9);
    assert_eq!(rig.bus.warnings(), []);
}
