//! A supply limit in the board's file.

use is31fl::{Microamps, Ohms};
use is31fl_sim::{Bus, Every};
use is31fl_tests::Rig;

use crate::checks::halves_microamps;
use crate::{capped, halves};

#[test]
fn the_cap_holds_at_every_byte_without_a_call() {
    let mut rig = Rig::new(capped::BOARD, capped::Display::new);
    let board = rig.board.clone();
    let currents = rig
        .bus
        .watch(Every::Byte, move || halves_microamps(board.chips()));
    for _ in 0..2 {
        rig.init().unwrap();
        rig.display.fill([255; 3]);
        rig.steps(32).unwrap();
        // All LEDs would take 203 mA, so one step of dimming is 0.8 mA. Rounding may lose two.
        assert!(halves_microamps(rig.board.chips()) > 28_400.0);
        rig.display.restore(&mut rig.bus.delay()).unwrap();
    }
    assert!(
        currents
            .take()
            .into_iter()
            .all(|current| current <= 30_000.0)
    );
}

#[test]
fn it_is_the_cap_that_the_call_gives_and_the_call_can_lift_it() {
    let mut stated = Rig::started(capped::BOARD, capped::Display::new);
    let mut called = Rig::started(halves::BOARD, halves::Display::new);
    for cap in [Some(capped::SUPPLY_LIMIT), None] {
        called.display.set_power_cap(halves::RESISTORS, cap);
        if cap.is_none() {
            stated.display.set_power_cap(capped::RESISTORS, None);
        }
        stated.draw(1);
        called.draw(1);
        stated.display.flush().unwrap();
        called.display.flush().unwrap();
        assert_eq!(stated.board.picture(), called.board.picture());
        assert_eq!(
            halves_microamps(stated.board.chips()) > 30_000.0,
            cap.is_none()
        );
    }
}

#[test]
fn the_files_figures_are_constants_and_new_is_still_const() {
    const fn new(bus: Bus) -> capped::Display<Bus> {
        capped::Display::new(bus)
    }
    assert_eq!(new(Bus::new()).width(), 8);
    assert_eq!(capped::SUPPLY_LIMIT, Microamps::from_milliamps(30));
    assert_eq!(capped::RESISTORS.map(Ohms::get), [20_000, 10_000]);
}
