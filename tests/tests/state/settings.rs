//! Only a call that succeeds changes what is wanted.

use is31fl::Error;
use is31fl_codegen::model::PlaneId;
use is31fl_sim::{Applied, BusError};
use is31fl_tests::Flavor;

use crate::fixed_programs::{WHITE, each_display, function, subject};
use crate::random::SUBJECTS;
use crate::random::calls::{Call, ChipCall, Mishap, PlaneCall};
use crate::random::checker::Checker;
use crate::random::choose::Chooser;
use crate::random::subject::Subject;

/// Whether a display is that of a built-in chip in its power-on layout, single-buffered.
fn is_a_chip(candidate: &Subject) -> bool {
    candidate.source.starts_with("is31fl") && std::ptr::eq(candidate, subject(candidate.source))
}

#[test]
fn what_is_read_from_a_chip_that_lost_power_does_not_replace_the_settings() {
    let mut checker = Checker::started(subject("is31fl3742"));
    checker.play([WHITE, Call::PowerLoss(0), Call::TestLeds, Call::Restore]);
    assert_eq!(checker.lit(), 180);

    let tall = SUBJECTS
        .iter()
        .find(|subject| subject.to_string() == "is31fl3719 matrix_15x9");
    let mut checker = Checker::started(tall.unwrap());
    checker.play([
        WHITE,
        function("sleep", &[]),
        Call::PowerLoss(0),
        function("wake", &[]),
        Call::Restore,
    ]);
    assert_eq!(checker.lit(), 135);

    for mut checker in each_display(is_a_chip) {
        let wiring = checker.subject.wiring();
        let mut chooser = Chooser::new(wiring, 2);
        for number in 0..wiring.parts[0].chip.sequences.len() {
            checker.play([Call::Init, WHITE, Call::PowerLoss(0)]);
            checker.attempt(&Call::Chip(0, chooser.sequence(0, number)), Mishap::None);
            checker.play([Call::Restore]);
        }
    }
}

#[test]
fn a_setter_after_an_init_that_failed_builds_on_the_start_up_values() {
    let five_lines = function("set_scan_lines", &[4]);
    let mut checker = Checker::new(subject("is31fl3742"), Flavor::Async, 0);
    checker.cut_short(&[Call::PowerLoss(0)], &Call::Init, |checker| {
        checker.play([five_lines.clone(), WHITE, Call::Flush]);
        assert_eq!(checker.lit(), 150);
    });
}

#[test]
fn a_setter_that_fails_is_undone_by_the_next_flush() {
    for call in [
        function("set_global_current", &[7]),
        function("set_scaling", &[7]),
        function("reset", &[]),
    ] {
        let mut checker = Checker::started(subject("is31fl3742"));
        checker.play([WHITE, Call::Flush, Call::LendBus(0)]);
        let before = checker.runner.microamps();
        // The first two messages select the page.
        let outcome = checker.attempt(&call, Mishap::BusError(2, Applied::Everything));
        assert_eq!(outcome, Some(Err(Error::Bus(BusError::Injected))));
        assert!(
            checker.runner.microamps() < before,
            "{call:?} did not arrive"
        );
        checker.play([Call::Flush]);
        assert_eq!(checker.runner.microamps(), before, "{call:?}");
    }
}

#[test]
fn a_call_that_is_refused_changes_nothing() {
    let refused = [
        Call::Restore,
        Call::Init,
        Call::StoreFrame(3),
        Call::StreamFrame,
        Call::Chip(0, ChipCall::Init),
        Call::Chip(0, ChipCall::Plane(PlaneId(0), 0, PlaneCall::Fill(0))),
        function("reset", &[]),
        function("sleep", &[]),
    ];
    let is_deaf =
        |subject: &Subject| subject.source == "is31fl3731" || subject.source == "pimoroni_rgb_5x5";
    for mut checker in each_display(is_deaf) {
        checker.play([WHITE, Call::StoreFrame(3), Call::Flush]);
        for call in &refused {
            checker.play([Call::Sdb(false)]);
            assert_eq!(
                checker.attempt(call, Mishap::None),
                Some(Err(Error::ShutDown)),
                "{call:?}"
            );
            assert_eq!(checker.play([Call::Sdb(true), Call::Flush]), [], "{call:?}");
            let stored = checker
                .runner
                .plane(0, checker.runner.parts[0].brightness, 3);
            assert!(stored.contains(&255), "{call:?}");
        }
    }
}

#[test]
fn the_flush_after_an_led_test_that_was_cut_short_puts_the_settings_back() {
    let mut checker = Checker::started(subject("is31fl3743a"));
    checker.play([
        function("set_global_current", &[3]),
        Call::Cap(Some(5000)),
        WHITE,
    ]);
    checker.sampling_budget = 0;
    checker.cut_short(&[Call::Flush], &Call::TestLeds, |checker| {
        checker.play([Call::Flush]);
        assert_eq!(checker.runner.chips()[0].peek(2, 0x01), 3);
        assert!((4000.0..=5000.0).contains(&checker.runner.microamps()));
    });

    let tests_leds = |subject: &Subject| {
        is_a_chip(subject) && !subject.wiring().parts[0].chip.detections.is_empty()
    };
    for mut checker in each_display(tests_leds) {
        checker.cut_short(&[], &Call::TestLeds, |checker| {
            drop(checker.play([Call::Flush]))
        });
    }
}

#[test]
fn the_flush_after_a_function_that_was_cut_short_puts_its_saved_registers_back() {
    let mut checker = Checker::started(subject("descriptions/slow_start.toml"));
    checker.cut_short(&[WHITE], &function("wink", &[]), |checker| {
        checker.play([Call::Flush]);
        assert_eq!(checker.lit(), 36);
    });
}

#[test]
fn a_board_s_start_up_values_hold_however_its_chips_are_started() {
    let mut checker = Checker::started(subject("framework16_led_matrix_9x34"));
    let chip = checker.runner.chips()[0].clone();
    // Scaling, global current, and eight scan lines.
    let held = || [chip.peek(2, 0x00), chip.peek(4, 0x01), chip.peek(4, 0x00)];
    checker.play([function("reset", &[]), Call::Chip(0, ChipCall::Init)]);
    assert_eq!(held(), [50, 255, 0x11]);
    checker.play([Call::PowerLoss(0), Call::Restore]);
    assert_eq!(held(), [50, 255, 0x11]);

    for mut checker in each_display(|_| true) {
        let parts = 0..checker.runner.parts.len();
        let starts =
            parts.flat_map(|part| [Call::PowerLoss(part), Call::Chip(part, ChipCall::Init)]);
        checker.play(starts.chain([WHITE, Call::Flush, Call::Restore]));
    }
}
