//! A glitch is not an absence, and `Ok` is true.

use is31fl::is31fl3733::{self, Address};
use is31fl::{Canvas, LedDisplay};
use is31fl_sim::{Applied, Board, Bus, Every, Fault, Picture};
use is31fl_tests::Rig;

use crate::checks::{is_bus_error, total_microamps};
use crate::hal_bus::{HalBus, Noise, Report, every, one_in};
use crate::{wide_capped, wide_pair, wide_split};

/// Lights the chip with this number, and darkens the other.
fn light(display: &mut impl Canvas<Pixel = u8>, part: usize) {
    display.clear();
    for y in 0..12 {
        (0..16).for_each(|x| display.set_pixel(16 * part + x, y, 255));
    }
}

fn optional_half_lit() -> Rig<wide_split::Display<Bus>> {
    let mut rig = Rig::started(wide_split::BOARD, wide_split::Display::new);
    light(&mut rig.display, 1);
    rig.display.flush().unwrap();
    rig
}

#[test]
fn sleep_reaches_an_optional_chip_in_spite_of_a_glitch() {
    // Each chip takes a page change and one write.
    for message in 0..6 {
        let mut rig = optional_half_lit();
        rig.bus.fail_after(message, Applied::Nothing);
        assert_eq!(rig.display.sleep().is_ok(), message >= 3);
        assert!(rig.board.picture().is_dark(), "message {message}");
        assert!(rig.display.answering().all());
    }
}

#[test]
fn an_led_test_with_a_glitch_finds_the_fault_or_fails() {
    let mut errors = 0;
    for message in 0..60 {
        let mut rig = optional_half_lit();
        rig.board.chips()[1].set_fault(2, 3, Fault::Open);
        rig.bus.fail_after(message, Applied::Nothing);
        match rig.display.test_leds(&mut rig.bus.delay()) {
            Ok(faults) => assert_eq!(faults.len(), 1, "message {message}"),
            Err(_) => errors += 1,
        }
    }
    assert!((1..60).contains(&errors));
}

#[test]
fn the_cap_holds_through_a_burst_of_any_length_while_the_light_leaves_an_optional_chip() {
    for (first, burst) in (0..5).flat_map(|first| (1..12).map(move |burst| (first, burst))) {
        let mut rig = optional_half_lit();
        let board = rig.board.clone();
        let currents = rig
            .bus
            .watch(Every::Message, move || total_microamps(board.chips()));
        light(&mut rig.display, 0);
        (first..first + burst).for_each(|message| rig.bus.fail_after(message, Applied::Nothing));
        let flushes =
            (0..12).position(|_| rig.display.flush().is_ok() && rig.display.answering().all());
        assert!(
            flushes.is_some_and(|failed| failed <= burst),
            "{first}, {burst}"
        );
        let lit = rig.board.picture().lit();
        assert!(lit.len() == 192 && lit.iter().all(|&(x, _)| x < 16));
        let most = currents.take().into_iter().fold(0.0, f64::max);
        assert!(most <= 100_000.0, "{first}, {burst}: {most} µA");
    }
}

#[test]
fn a_glitch_in_a_refresh_costs_one_message_and_a_page_change() {
    for budget in [None, Some(32)] {
        let messages = |glitch: Option<usize>| {
            let mut rig = Rig::started(wide_pair::BOARD, wide_pair::Display::new);
            rig.display.refresh();
            if let Some(message) = glitch {
                rig.bus.fail_after(message, Applied::Nothing);
            }
            assert_eq!(is_bus_error(rig.flush(budget)), glitch.is_some());
            rig.flush(budget).unwrap();
            rig.bus.messages().len()
        };
        let undisturbed = messages(None);
        // Steps may cut the rest into one more piece on each chip.
        let most = undisturbed + 3 + budget.map_or(0, |_| 2);
        for glitch in 0..undisturbed {
            assert!(messages(Some(glitch)) <= most, "{budget:?}: {glitch}");
        }
    }
}

fn behind_hal(file: &str, report: Report) -> (Bus, Board, HalBus) {
    let bus = Bus::new();
    let board = bus.attach_board(file).unwrap();
    let hal_bus = HalBus::new(&bus, report);
    (bus, board, hal_bus)
}

/// How many of 200 frames are right after one flush: on a board, or on a display for each chip.
fn right_frames(is_board: bool, noise: Option<Noise>) -> usize {
    let (bus, board, hal_bus) = behind_hal(wide_pair::FILE, Report::Rightly);
    let mut displays: Vec<Box<dyn FnMut(u8)>> = Vec::new();
    fn started(mut display: impl LedDisplay<Pixel = u8>, bus: &Bus) -> impl FnMut(u8) {
        assert!(display.init(&mut bus.delay()).is_ok());
        move |level| {
            display.fill(level);
            _ = display.flush();
        }
    }
    if is_board {
        displays.push(Box::new(started(
            wide_pair::Display::new(hal_bus.clone()),
            &bus,
        )));
    } else {
        for address in [Address::GndGnd, Address::GndVcc] {
            let display = is31fl3733::Display::new(hal_bus.clone(), address);
            displays.push(Box::new(started(display, &bus)));
        }
    }
    hal_bus.set_noise(noise);
    let is_right = |&level: &u8| {
        displays.iter_mut().for_each(|show| show(level));
        board.picture() == Picture::mono(32, 12, |_, _| level)
    };
    (1..=200).filter(is_right).count()
}

#[test]
fn on_a_bus_that_drops_messages_a_board_shows_as_many_right_frames_as_separate_displays() {
    for seed in 0..10 {
        let [board, apart] = [true, false].map(|is_board| right_frames(is_board, one_in(20, seed)));
        println!("{board} right frames on the board, and {apart} apart");
        assert!(board >= apart && apart < 200, "{board} against {apart}");
    }
    assert_eq!(right_frames(true, every(30)), 200);
}

#[test]
fn a_start_up_and_a_refresh_get_through_although_every_thirtieth_message_fails() {
    for budget in [9, 32, usize::MAX] {
        let (bus, board, hal_bus) = behind_hal(wide_pair::FILE, Report::AsOther);
        let mut display = wide_pair::Display::new(hal_bus.clone());
        hal_bus.set_noise(every(30));
        assert!(display.init(&mut bus.delay()).is_err());
        display.fill(9);
        display.refresh();
        assert!((0..2000).any(|_| {
            display
                .flush_step(budget)
                .is_ok_and(|progress| progress.is_done())
        }));
        assert_eq!(board.picture(), Picture::mono(32, 12, |_, _| 9));
    }
}

#[test]
fn a_call_ends_although_only_page_changes_seem_to_reach_a_chip() {
    // The IS31FL3733 is reset by a read, which is all that can fail on this bus.
    let (bus, board, hal_bus) = behind_hal(wide_capped::FILE, Report::NotAtAll);
    board.chips()[1].unplug();
    let mut display = wide_capped::Display::new(hal_bus);
    assert!(display.init(&mut bus.delay()).is_err());
    light(&mut display, 0);
    assert!(display.flush().is_err());
    assert_eq!(board.picture().lit().len(), 192);
}

#[test]
fn an_absent_chip_blacks_out_no_other_on_a_bus_that_does_not_name_the_error() {
    for was_lit in [false, true] {
        let (bus, board, hal_bus) = behind_hal(wide_capped::FILE, Report::AsOther);
        let mut display = wide_capped::Display::new(hal_bus);
        if was_lit {
            display.init(&mut bus.delay()).unwrap();
            light(&mut display, 1);
            display.flush().unwrap();
            board.chips()[1].unplug();
        } else {
            board.chips()[1].unplug();
            assert!(display.init(&mut bus.delay()).is_err());
        }
        light(&mut display, 0);
        assert!(display.flush().is_err());
        assert!((98_000.0..=100_000.0).contains(&(total_microamps(board.chips()) + 2000.0)));
        assert_eq!(board.picture().lit().len(), 192);
    }
}
