//! A chip is never woken before it has been set up.

use is31fl::{Microamps, is31fl3731, is31fl3743a};
use is31fl_sim::{Bus, Every, Fault, block_on, cancel_after};
use is31fl_tests::{Rig, simulate};

use crate::checks::total_microamps;
use crate::{five_kinds, late_3761, split_3731, switched_outputs};

#[test]
fn a_half_that_is_plugged_into_a_sleeping_board_wakes_up_dark() {
    let mut rig = Rig::new(split_3731::BOARD, split_3731::Display::new);
    let right = rig.board.chips()[1].clone();
    right.unplug();
    rig.init().unwrap();
    rig.display.sleep().unwrap();
    right.plug_in();
    let chip = right.clone();
    let dark = rig
        .bus
        .watch(Every::Message, move || chip.picture().is_dark());
    // What is drawn on the other half waits for a flush.
    rig.display.set_pixel(0, 0, 255);
    rig.display.wake().unwrap();
    assert!(!dark.take().contains(&false) && rig.board.picture().is_dark());
    // The shutdown register is at 0Ah of the function page.
    assert_eq!(right.peek(0x0B, 0x0A), 1);
}

#[test]
fn a_refresh_after_a_power_loss_starts_over_although_an_earlier_one_has() {
    for steps in 0..90 {
        let (_, leds, i2c, mut delay) = simulate("is31fl3731");
        let mut display = is31fl3731::Display::new(i2c, is31fl3731::Address::Gnd);
        display.init(&mut delay).unwrap();
        for steps in [1, steps] {
            display.refresh();
            (0..steps).for_each(|_| _ = display.flush_step(32).unwrap());
        }
        leds.power_cycle();
        display.refresh();
        while !display.flush_step(32).unwrap().is_done() {
            assert!(leds.picture().is_dark(), "after {steps} steps");
        }
    }
}

#[test]
fn such_a_refresh_writes_nothing_behind_a_closed_gate() {
    for steps in 0..12 {
        let (bus, leds, i2c, mut delay) = simulate("is31fl3743a");
        let mut display = is31fl3743a::Display::new(i2c, is31fl3743a::Address::GndGnd);
        display.init(&mut delay).unwrap();
        for steps in [1, steps] {
            display.refresh();
            (0..steps).for_each(|_| _ = display.flush_step(9).unwrap());
        }
        leds.power_cycle();
        display.refresh();
        display.flush().unwrap();
        assert_eq!(bus.warnings(), [], "after {steps} steps");
    }
}

#[test]
fn a_refresh_before_every_step_still_brings_a_chip_back() {
    let (_, leds, i2c, mut delay) = simulate("is31fl3731");
    let mut display = is31fl3731::Display::new(i2c, is31fl3731::Address::Gnd);
    display.init(&mut delay).unwrap();
    display.fill(9);
    leds.power_cycle();
    for _ in 0..200 {
        display.refresh();
        display.flush_step(32).unwrap();
    }
    assert_eq!(leds.picture().lit().len(), 144);
}

#[test]
fn restore_resets_a_chip_that_a_flush_could_only_refresh() {
    let mut rig = Rig::new(late_3761::BOARD, late_3761::Display::new);
    let add_on = rig.board.chips()[1].clone();
    add_on.unplug();
    rig.init().unwrap();
    add_on.plug_in();
    add_on.scramble(1);
    rig.display.fill(200);
    rig.display.flush().unwrap();
    assert_eq!(rig.board.picture().lit().len(), 2);

    rig.display.restore(&mut rig.bus.delay()).unwrap();
    let mut whole = Rig::started(late_3761::BOARD, late_3761::Display::new);
    whole.display.fill(200);
    whole.display.flush().unwrap();
    for (page, address) in (0..3).flat_map(|page| (0..=0xF0).map(move |address| (page, address))) {
        let wanted = whole.board.chips()[1].peek(page, address);
        assert_eq!(add_on.peek(page, address), wanted, "{page}, {address:#X}");
    }
}

#[test]
fn the_current_does_not_rise_on_the_way_to_a_lower_cap() {
    const CAP: Microamps = Microamps::from_milliamps(25);
    for (lost, polls) in (0..5).flat_map(|lost| [0, 1, 9, 60, 300].map(|polls| (lost, polls))) {
        let bus = Bus::new();
        bus.set_yielding(true);
        let board = bus.attach_board(five_kinds::FILE).unwrap();
        let chips = board.chips().to_vec();
        let mut display = five_kinds::DisplayAsync::new(chips[0].i2c(), chips[3].i2c());
        block_on(display.init(&mut bus.delay())).unwrap();
        display.fill(255);
        block_on(display.flush()).unwrap();
        display.set_power_cap(five_kinds::RESISTORS, Some(CAP));
        chips[lost].power_cycle();

        let mut before = total_microamps(board.chips());
        let currents = bus.watch(Every::Message, move || total_microamps(board.chips()));
        if polls == 0 {
            block_on(display.restore(&mut bus.delay())).unwrap();
        } else {
            assert!(cancel_after(polls, display.init(&mut bus.delay())).is_none());
            display.fill(255);
            block_on(display.flush()).unwrap();
        }
        for now in currents.take() {
            assert!(now <= before.max(CAP.0.into()), "{lost}, {polls}: {now} µA");
            before = now;
        }
        assert!(before > 24_000.0);
    }
}

#[test]
fn an_led_test_before_init_switches_on_outputs_whose_switch_is_a_field() {
    let (_, leds, i2c, mut delay) = simulate(switched_outputs::FILE);
    leds.set_fault(1, 3, Fault::Open);
    let mut display = switched_outputs::Display::new(i2c, switched_outputs::Address::Gnd);
    assert_eq!(display.test_leds(&mut delay).unwrap().len(), 1);
    assert!((0x20..0x28).all(|address| leds.peek(None, address) == 0));
}
