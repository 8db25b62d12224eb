//! docs/several-chips.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings};

#[test]
fn an_absent_half_is_served_once_it_is_plugged_in() -> Outcome {
    let bus = is31fl_sim::Bus::new();
    let board = bus.attach_board("keyboard.toml")?;
    let i2c = bus.clone();
    let mut delay = bus.delay();
    let right = &board.chips()[1];

    right.unplug();
    snippet!("several-chips.md#a-chip-that-does-not-answer");
    assert!(display.answering().left && !right_is_there);
    assert_eq!(board.picture().lit().len(), 21);

    right.plug_in();
    snippet!("several-chips.md#a-chip-that-does-not-answer 2");
    assert!(display.answering().all());
    assert_eq!(board.picture().lit().len(), 42);
    no_warnings(&bus)
}

#[test]
fn an_error_names_its_bus() -> Outcome {
    let bus = is31fl_sim::Bus::new();
    let board = bus.attach_board("desk_light.toml")?;
    let [near, far, logo] = board.chips() else {
        panic!("the board has three chips");
    };
    let i2c = near.i2c();
    let cable_i2c = far.i2c();
    let spi = logo.spi();
    let mut delay = bus.delay();

    // Pull the cable out once the flush has begun to light the near chip.
    let near = near.clone();
    let far = far.clone();
    let _watch = bus.watch(is31fl_sim::Every::Message, move || {
        if !near.picture().is_dark() {
            far.unplug();
        }
    });
    snippet!("several-chips.md#several-buses");
    assert!(cable_failed);
    assert_eq!(board.picture().lit(), [(0, 0), (2, 0)]);
    let desk::Buses {
        i2c: _,
        cable: _,
        logo: _,
        ..
    } = display.release();
    no_warnings(&bus)
}
