//! `flush_step`. The tester itself checks every step against its budget.

use fastrand::Rng;
use is31fl::{Error, Progress};

use crate::driver::Call;
use crate::subjects::{self, DOUBLE_BUFFERED};
use crate::tester::{Tester, changed};

#[test]
fn steps_of_any_size_reach_the_picture_and_say_when() {
    let mut random = Rng::with_seed(4);
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        let mut frame = tester.plain(0);
        for budget in (subject.smallest_step()..=14).chain([20, 33, 100]) {
            tester.name_case(budget);
            frame = changed(&frame, random.u8(5..=100), &mut random);
            tester.draw(&frame);
            let traffic = tester.run(Call::Step(budget));
            tester.assert_only_picture_written(&traffic);
            tester.assert_shows(&frame);
            assert_eq!(tester.run(Call::Flush).messages, [], "{}", tester.case);
        }
    }
}

#[test]
fn a_step_fills_its_budget() {
    let mut tester = Tester::started(&subjects::IS31FL3731);
    tester.select_another_page();
    tester.draw(&tester.plain(9));
    // A page change and 144 LEDs: 27, then 30 at a time, then the last 27.
    for (progress, bytes) in [(Progress::More, 32); 4]
        .into_iter()
        .chain([(Progress::Done, 29)])
    {
        let (reported, traffic) = tester.advance(Call::Step(32));
        assert_eq!((reported, traffic.bus_bytes()), (progress, bytes));
    }
}

#[test]
fn a_budget_that_could_never_get_on_is_refused() {
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        tester.rig.display.fill(255);
        for budget in 0..subject.smallest_step() {
            let (outcome, traffic) = tester.attempt(Call::Step(budget), 1);
            let refused = matches!(outcome, Some(Err(Error::OutOfRange(_))));
            assert!(refused, "{}: {budget}", tester.case);
            assert_eq!(traffic.messages, []);
        }
    }
}

/// Flickers the `busy` pixels at every step, and requires the others to light within `steps`.
pub fn assert_rest_gets_through(
    tester: &mut Tester,
    budget: usize,
    steps: usize,
    busy: impl Fn(usize) -> bool,
) {
    let subject = tester.subject;
    tester.show(&tester.plain(0));
    let mut frame = tester.plain(255);
    let mut waiting: Vec<_> = (0..subject.pixels())
        .filter(|&index| !busy(index) && subject.place_of(index).is_some())
        .map(|index| (index % subject.width, index / subject.width))
        .collect();
    for step in 1..=steps {
        for index in (0..frame.len()).filter(|&index| busy(index)) {
            // Never the same twice running, even on an LED that is only on or off.
            frame[index] = (step % 2 * 128 + step % 127) as u8;
        }
        tester.draw(&frame);
        tester.advance(Call::Step(budget));
        if step % 16 == 0 || step == steps {
            let picture = tester.picture();
            waiting.retain(|&(x, y)| picture.pixel(x, y) == 0);
            if waiting.is_empty() {
                return;
            }
        }
    }
    panic!(
        "{}: {waiting:?} starve at a budget of {budget}",
        tester.case
    );
}

#[test]
fn leds_that_change_at_every_step_starve_no_others() {
    for subject in subjects::single_buffered() {
        let mut tester = Tester::started(subject);
        let pixels = subject.pixels();
        for budget in [subject.smallest_step(), 8, 24] {
            // One round at one LED a step, with its page changes and latches.
            let steps = pixels + 16;
            assert_rest_gets_through(&mut tester, budget, steps, |index| index < pixels / 2);
            assert_rest_gets_through(&mut tester, budget, steps, |index| index % 7 != 3);
        }
    }
}

#[test]
fn a_hidden_frame_is_shown_although_one_led_keeps_changing() {
    let mut tester = Tester::started(&DOUBLE_BUFFERED);
    for budget in [3, 6, 8, 24] {
        assert_rest_gets_through(&mut tester, budget, 320, |index| index == 0);
    }
}
