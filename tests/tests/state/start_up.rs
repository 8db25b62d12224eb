//! Start-up in steps, and latches that have to wait.

use is31fl::Error;
use is31fl_sim::{Applied, Picture};
use is31fl_tests::simulate;

use crate::fixed_programs::{WHITE, each_display, subject};
use crate::random::calls::{Call, Draw, Mishap};
use crate::random::checker::Checker;
use crate::random::driver::generated::gated_latch;
use crate::random::subject::Part;

const SLOW: &str = "descriptions/slow_start.toml";

#[test]
fn steps_finish_a_start_up_that_was_cut_short() {
    for mut checker in each_display(|subject| !subject.wiring().parts.iter().any(Part::waits)) {
        for (call, messages) in [(Call::Init, 0), (Call::Restore, 2)] {
            checker.play((0..checker.runner.parts.len()).map(Call::PowerLoss));
            let outcome = checker.attempt(&call, Mishap::BusError(messages, Applied::Bytes(1)));
            assert!(
                matches!(outcome, Some(Err(Error::Bus(_)))),
                "{}",
                checker.subject
            );
            checker.play([Call::Draw(Draw::Frame(2)), Call::Steps(24)]);
            assert_ne!(checker.lit(), 0, "{}", checker.subject);
        }
    }
}

#[test]
fn only_a_wait_that_is_still_to_come_keeps_a_flush_from_finishing_the_start_up() {
    let mut checker = Checker::started(subject(SLOW));
    for flush in [Call::Flush, Call::Steps(8)] {
        // The wait follows the second message.
        for messages in 0..4 {
            checker.attempt(&Call::Init, Mishap::BusError(messages, Applied::Everything));
            checker.play([WHITE]);
            if messages < 2 {
                assert_eq!(
                    checker.attempt(&flush, Mishap::None),
                    Some(Err(Error::StartupUnfinished))
                );
                checker.play([Call::Restore]);
            }
            checker.play([flush.clone()]);
            assert_eq!(checker.lit(), 36);
        }
    }
    // A refresh has no reset, and so nothing to wait for.
    checker.play([Call::PowerLoss(0), Call::Refresh, Call::Steps(8)]);
    assert_eq!(checker.lit(), 36);
}

#[test]
fn a_latch_whose_needs_do_not_hold_is_sent_by_the_first_flush_after_they_do() {
    let (bus, leds, i2c, mut delay) = simulate("descriptions/gated_latch.toml");
    let mut display = gated_latch::Display::new(i2c, gated_latch::Address::Fixed);
    let only = |column| Picture::mono(3, 2, |x, y| if (x, y) == (column, 1) { 99 } else { 0 });
    display.init(&mut delay).unwrap();
    display.set_pixel(0, 1, 99);
    display.flush().unwrap();
    assert_eq!(leds.picture(), only(0));

    for (column, restoring) in [(1, false), (2, true)] {
        display.chip().sleep().unwrap();
        display.clear();
        display.set_pixel(column, 1, 99);
        if restoring {
            leds.power_cycle();
            display.restore(&mut delay).unwrap();
        }
        display.flush().unwrap();
        display.chip().wake().unwrap();
        display.flush().unwrap();
        assert_eq!(leds.picture(), only(column));
    }
    assert_eq!(bus.warnings(), []);
}

#[test]
fn a_start_up_a_picture_and_an_led_test_get_no_remark() {
    for mut checker in each_display(|subject| subject.source.starts_with("is31fl")) {
        checker.play([WHITE, Call::Flush]);
        checker.attempt(&Call::TestLeds, Mishap::None);
        assert_eq!(checker.runner.rig.bus.remarks(), [], "{}", checker.subject);
    }
}
