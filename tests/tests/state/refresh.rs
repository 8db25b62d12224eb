//! `refresh` heals a chip that lost power, and does not show on a healthy one.

use is31fl::Led;
use is31fl::is31fl3731::{self, Frame};
use is31fl::is31fl3742::{Address, Display};
use is31fl_sim::{Every, Picture};
use is31fl_tests::simulate;

use crate::fixed_programs::{each_display, function, subject};
use crate::random::calls::{Call, ChipCall, Draw};
use crate::random::checker::Checker;

#[test]
fn a_healthy_display_shows_no_change() {
    // The checker compares the picture and the current after every message.
    for mut checker in each_display(|_| true) {
        checker.play([Call::Draw(Draw::Frame(2)), Call::Flush]);
        for flush in [Call::Flush, Call::Steps(64)] {
            let before = checker.tally.messages_unseen;
            let messages = checker.play([Call::Refresh, flush]);
            assert!(!messages.is_empty(), "{}", checker.subject);
            assert_eq!(checker.tally.messages_unseen - before, messages.len());
        }
    }
}

#[test]
fn a_display_that_lost_power_comes_back_without_showing_garbage() {
    for mut checker in each_display(|_| true) {
        checker.play([Call::Draw(Draw::Frame(1)), Call::Flush]);
        let shown = checker.runner.rig.board.picture();
        for flush in [Call::Flush, Call::Steps(64)] {
            checker.play((0..checker.runner.parts.len()).map(Call::PowerLoss));
            let board = checker.runner.rig.board.clone();
            let pictures = checker
                .runner
                .rig
                .bus
                .watch(Every::Message, move || board.picture());
            checker.play([Call::Refresh, flush]);
            for picture in pictures.take() {
                assert!(
                    is_part_of(&picture, &shown),
                    "{}:\n{picture:#}",
                    checker.subject
                );
            }
            assert_eq!(checker.runner.rig.board.picture(), shown);
        }
    }
}

/// Each LED is dark, or as in `whole`.
fn is_part_of(picture: &Picture, whole: &Picture) -> bool {
    picture.lit().into_iter().all(|(x, y)| {
        let mut channels = picture.rgb(x, y).into_iter().zip(whole.rgb(x, y));
        channels.all(|(lit, wanted)| lit == 0 || lit == wanted)
    })
}

#[test]
fn a_sleeping_display_stays_asleep() {
    for mut checker in each_display(|subject| subject.source.starts_with("is31fl")) {
        checker.play([
            Call::Draw(Draw::Frame(2)),
            function("sleep", &[]),
            Call::Flush,
        ]);
        checker.play([
            Call::Refresh,
            Call::Flush,
            Call::PowerLoss(0),
            Call::Refresh,
            Call::Flush,
        ]);
        assert_eq!(checker.lit(), 0);
        checker.play([function("wake", &[])]);
        assert_ne!(checker.lit(), 0, "{}", checker.subject);
    }
}

#[test]
fn single_leds_of_a_plane_are_left_alone_until_it_is_filled() {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3742");
    let mut display = Display::new(i2c, Address::Gnd);
    let scaling = || [leds.peek(2, 0), leds.peek(2, 1)];
    display.init(&mut delay).unwrap();
    display.chip().scaling().fill(100).unwrap();
    display.chip().scaling().set(Led::new(1, 1), 30).unwrap();
    display.refresh();
    display.flush().unwrap();
    assert_eq!(scaling(), [30, 100]);

    display.chip().scaling().fill(60).unwrap();
    leds.power_cycle();
    display.refresh();
    display.flush().unwrap();
    assert_eq!(scaling(), [60, 60]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn stored_frames_are_left_alone_and_the_others_cleared() {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    let mut display = is31fl3731::Display::new(i2c, is31fl3731::Address::Gnd);
    display.init(&mut delay).unwrap();
    display.fill(70);
    display.store_frame(Frame::F3).unwrap();
    display.fill(20);
    leds.poke(5, 0x24, 99);
    display.refresh();
    display.flush().unwrap();
    assert_eq!([0, 2, 5].map(|frame| leds.peek(frame, 0x24)), [20, 70, 0]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn hazardous_registers_are_never_written_again() {
    let (_, leds, i2c, mut delay) = simulate("is31fl3731");
    let mut display = is31fl3731::Display::new(i2c, is31fl3731::Address::Gnd);
    display.init(&mut delay).unwrap();
    display
        .chip()
        .hazardous()
        .de_ghost()
        .write(|r| r.set_enabled(true))
        .unwrap();
    assert_eq!(leds.peek(0x0B, 0xC2), 0x10);
    leds.power_cycle();
    display.refresh();
    display.flush().unwrap();
    assert_eq!([0x0A, 0xC2].map(|address| leds.peek(0x0B, address)), [1, 0]);
}

#[test]
fn a_refresh_in_steps_opens_a_gate_again_that_the_chips_init_has_closed() {
    // The checker fails on the simulator's warning about a write behind a closed gate.
    for steps in 1..6 {
        let mut checker = Checker::started(subject("is31fl3743a"));
        checker.play([Call::Refresh]);
        checker.play(vec![Call::Step(9); steps]);
        assert!(
            !checker
                .play([Call::Chip(0, ChipCall::Init), Call::Flush])
                .is_empty()
        );
    }
}
