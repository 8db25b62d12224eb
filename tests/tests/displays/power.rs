//! The estimate of the supply current, and the cap on it.

use fastrand::Rng;
use is31fl::{Error, Gamma, Microamps};
use is31fl_sim::{Applied, Chip, Every, Watch};
use is31fl_tests::Flavor;

use crate::driver::{Call, Power};
use crate::interruption::Interruption;
use crate::steps::assert_rest_gets_through;
use crate::subjects::{self, FIVE, RESISTOR, Subject};
use crate::tester::Tester;

/// Each display that has a power cap, after `init`.
fn testers() -> impl Iterator<Item = Tester> {
    let mut testers: Vec<_> = subjects::all().map(Tester::started).collect();
    testers.retain_mut(|tester| tester.rig.display.power().is_some());
    testers.into_iter()
}

fn power(tester: &mut Tester) -> &mut dyn Power {
    tester.rig.display.power().unwrap()
}

fn drawn_by(chips: &[Chip]) -> f64 {
    let currents = chips
        .iter()
        .map(|chip| chip.supply_microamps(RESISTOR.get()));
    currents.map(Option::unwrap).sum()
}

/// A cap that is in force, and the current that the chips really draw after each byte.
struct Meter {
    cap: f64,
    samples: Watch<f64>,
}

impl Meter {
    /// Sets a cap that leaves the LEDs what `frame` needs.
    fn capping(tester: &mut Tester, frame: &[u8]) -> Self {
        tester.draw(frame);
        let cap = Microamps(power(tester).supply_current().0 + 1);
        power(tester).set_power_cap(Some(cap));
        let chips = tester.chips().to_vec();
        Self {
            cap: cap.0.into(),
            samples: tester.rig.bus.watch(Every::Byte, move || drawn_by(&chips)),
        }
    }

    #[track_caller]
    fn assert_held(&self, tester: &Tester) {
        let peak = self.samples.take().into_iter().fold(0.0, f64::max);
        assert!(peak <= self.cap, "{}: {peak} > {}", tester.case, self.cap);
    }
}

/// Three LEDs at full brightness: the first ones, or the last. Moving from the last to the first in
/// address order would light all six.
fn ends(tester: &Tester) -> [Vec<u8>; 2] {
    let mut first = tester.plain(0);
    first[..3].fill(255);
    [first.clone(), first.into_iter().rev().collect()]
}

/// A cap that leaves room for either picture. They differ in need if they are on different chips.
fn cap_for_either(tester: &mut Tester, frames: &[Vec<u8>; 2]) -> Meter {
    let dearer = frames.iter().max_by_key(|frame| {
        tester.draw(frame);
        power(tester).supply_current()
    });
    Meter::capping(tester, dearer.unwrap())
}

fn cap_for_ends(tester: &mut Tester) -> Meter {
    cap_for_either(tester, &ends(tester))
}

#[test]
fn the_estimate_is_what_the_chips_then_draw() {
    let mut random = Rng::with_seed(30);
    for mut tester in testers() {
        for gamma in [None, Some(Gamma::STEPS_256)] {
            tester.rig.display.set_gamma(gamma);
            for frame in [
                tester.plain(0),
                tester.plain(255),
                tester.noise(&mut random),
            ] {
                tester.draw(&frame);
                let estimate = f64::from(power(&mut tester).supply_current().0);
                tester.run(Call::Flush);
                let drawn = drawn_by(tester.chips());
                let close = (estimate - drawn).abs() <= 1.0;
                assert!(close, "{}: {estimate} for {drawn}", tester.case);
            }
        }
    }
}

#[test]
fn the_cap_holds_at_every_byte_while_the_light_moves() {
    for mut tester in testers() {
        let meter = cap_for_ends(&mut tester);
        let frames = ends(&tester);
        for call in [
            Call::Flush,
            Call::Step(smallest_step(tester.subject)),
            Call::Step(11),
        ] {
            for frame in frames.iter().cycle().take(3) {
                tester.name_case(call);
                tester.draw(frame);
                tester.run(call);
                meter.assert_held(&tester);
                // What fits is not dimmed.
                tester.assert_shows(frame);
            }
        }
    }
}

/// Random values on the dimmable LEDs, and at most two on/off LEDs lit.
fn bright(tester: &Tester, random: &mut Rng) -> Vec<u8> {
    let lucky = [(); 2].map(|()| random.usize(..tester.subject.pixels()));
    let pixel = |index| match tester.subject.place_of(index).and_then(|place| place.bit) {
        Some(_) => 255 * u8::from(lucky.contains(&index)),
        None => random.u8(..),
    };
    (0..tester.subject.pixels()).map(pixel).collect()
}

#[test]
fn a_picture_that_needs_too_much_is_dimmed_evenly_and_no_more_than_it_must() {
    for mut tester in testers().filter(|tester| !tester.subject.name.starts_with("3728")) {
        let frame = bright(&tester, &mut Rng::with_seed(31));
        let dimmable = |index| {
            tester
                .subject
                .place_of(index)
                .is_some_and(|at| at.bit.is_none())
        };
        let halved = (0..frame.len()).map(|index| frame[index] >> u8::from(dimmable(index)));
        let halved: Vec<_> = halved.collect();
        let meter = Meter::capping(&mut tester, &halved);
        tester.show(&frame);
        meter.assert_held(&tester);

        let picture = tester.picture();
        let width = tester.subject.width;
        for (index, &half) in halved.iter().enumerate() {
            let shown = picture.pixel(index % width, index / width);
            let wanted = tester.subject.level(index, half).unwrap_or(0);
            assert!(shown.abs_diff(wanted) <= 1, "{}: {index}", tester.case);
        }

        drop(meter);
        power(&mut tester).set_power_cap(None);
        tester.run(Call::Flush);
        tester.assert_shows(&frame);
    }
}

#[test]
fn too_many_on_off_leds_are_refused() {
    for subject in &FIVE[..2] {
        let mut tester = Tester::started(subject);
        let [first, _] = ends(&tester);
        let _meter = Meter::capping(&mut tester, &first);
        tester.run(Call::Flush);
        tester.rig.display.fill(255);
        for call in [Call::Flush, Call::Step(20)] {
            let (outcome, traffic) = tester.attempt(call, 1);
            assert_eq!(outcome, Some(Err(Error::OverBudget)));
            assert_eq!(traffic.messages, []);
        }
        tester.assert_shows(&first);
    }
}

/// Moves the light from the second picture to the first, and cuts that short everywhere.
fn assert_cap_holds_through_any_one_fault(tester: &mut Tester, frames: &[Vec<u8>; 2]) {
    tester.replace_display(Flavor::Async, "undisturbed");
    tester.run(Call::Init);
    let meter = cap_for_either(tester, frames);
    let prepare = |tester: &mut Tester| {
        tester.show(&tester.plain(0));
        tester.show(&frames[1]);
        tester.draw(&frames[0]);
    };
    prepare(tester);
    for interruption in Interruption::of(&tester.run(Call::Flush).messages) {
        for wanted in frames {
            tester.name_case(interruption);
            prepare(tester);
            interruption.inject(tester, Call::Flush);
            tester.show(wanted);
            meter.assert_held(tester);
            tester.assert_shows(wanted);
        }
    }
}

#[test]
fn the_cap_holds_through_any_one_fault() {
    for mut tester in testers() {
        let frames = ends(&tester);
        assert_cap_holds_through_any_one_fault(&mut tester, &frames);
    }
}

#[test]
fn a_chip_with_a_latch_goes_dark_before_another_lights_up() {
    let mut tester = Tester::started(&subjects::TRIO);
    let frames = [0, 2].map(|y| {
        let mut frame = tester.plain(0);
        frame[12 * y..][..2].fill(255);
        frame
    });
    assert_cap_holds_through_any_one_fault(&mut tester, &frames);
}

/// `frames` gives the pictures, which are drawn whether or not the last was finished.
fn assert_cap_holds_in_random_use(
    mut tester: Tester,
    turns: usize,
    frames: fn(&Tester, &mut Rng) -> Vec<u8>,
) {
    let mut random = Rng::with_seed(32);
    let meter = cap_for_ends(&mut tester);
    for turn in 0..turns {
        tester.name_case(turn);
        match random.u8(..24) {
            0..12 => tester.draw(&frames(&tester, &mut random)),
            12 => tester
                .rig
                .display
                .set_gamma(random.bool().then_some(Gamma::STEPS_32)),
            13 => _ = tester.rig.display.set_max_write(random.usize(..40)),
            _ => {}
        }
        if random.u8(..3) == 0 {
            let applied = Applied::Bytes(random.usize(..6));
            tester.rig.bus.fail_after(random.usize(..5), applied);
        }
        let call = match random.u8(..4) {
            0 => Call::Flush,
            _ => Call::Step(random.usize(smallest_step(tester.subject)..30)),
        };
        tester.attempt(call, usize::MAX);
        tester.rig.bus.cancel_failures();
        meter.assert_held(&tester);
    }
}

#[test]
fn the_cap_holds_while_a_few_leds_jump_about_through_steps_and_faults() {
    for tester in testers() {
        assert_cap_holds_in_random_use(tester, 300, |tester, random| {
            let mut frame = tester.plain(0);
            for _ in 0..3 {
                frame[random.usize(..tester.subject.pixels())] = 255;
            }
            frame
        });
    }
}

#[test]
fn the_cap_holds_while_dimmed_pictures_change_through_steps_and_faults() {
    testers().for_each(|tester| assert_cap_holds_in_random_use(tester, 40, bright));
}

#[test]
fn the_cap_holds_through_invalidate_and_restore() {
    for mut tester in testers() {
        let [first, last] = ends(&tester);
        let meter = cap_for_ends(&mut tester);
        for call in [Call::Flush, Call::Step(40), Call::Restore] {
            tester.name_case(call);
            tester.show(&last);
            tester.rig.display.invalidate();
            tester.draw(&first);
            tester.run(call);
            meter.assert_held(&tester);
            tester.assert_shows(&first);
        }
    }
}

/// A program that follows its supply sets the cap this often.
#[test]
fn setting_the_cap_before_each_step_does_not_restart_a_rewrite() {
    for cap in [Some(Microamps(u32::MAX)), None] {
        for mut tester in testers() {
            let frame = tester.plain(200);
            tester.draw(&frame);
            tester.rig.display.invalidate();
            let finishes = (0..tester.subject.pixels()).any(|_| {
                power(&mut tester).set_power_cap(cap);
                tester.advance(Call::Step(12)).0.is_done()
            });
            assert!(finishes, "{}: {cap:?}", tester.case);
            tester.assert_shows(&frame);
        }
    }
}

fn assert_no_starvation_under_a_cap(budget: impl Fn(&Subject) -> usize) {
    for mut tester in
        testers().filter(|tester| tester.subject.name != subjects::DOUBLE_BUFFERED.name)
    {
        let pixels = tester.subject.pixels();
        let dimmed = tester.plain(128);
        drop(Meter::capping(&mut tester, &dimmed));
        let budget = budget(tester.subject);
        // Darkening goes first, so a round takes several times as many steps as with no cap.
        assert_rest_gets_through(&mut tester, budget, 10 * pixels, |index| index < pixels / 2);
    }
}

#[test]
fn busy_leds_starve_no_others_under_a_cap() {
    for data_bytes in [1, 16] {
        assert_no_starvation_under_a_cap(|subject| subject.smallest_step() + 2 + data_bytes);
    }
}

/// Under a cap, a picture on two pages needs room for a page change and data in each step.
fn smallest_step(subject: &Subject) -> usize {
    let changes_page = subject
        .parts
        .iter()
        .any(|part| part.blocks.iter().any(|block| block.0 != part.blocks[0].0));
    subject.smallest_step()
        + if changes_page && subject.name != subjects::DOUBLE_BUFFERED.name {
            3
        } else {
            0
        }
}

#[test]
fn busy_leds_starve_no_others_under_a_cap_in_the_smallest_steps() {
    assert_no_starvation_under_a_cap(smallest_step);
}

#[test]
fn smaller_steps_are_refused_under_a_cap() {
    for mut tester in testers() {
        drop(cap_for_ends(&mut tester));
        let (outcome, traffic) = tester.attempt(Call::Step(smallest_step(tester.subject) - 1), 1);
        assert!(
            matches!(outcome, Some(Err(is31fl::Error::OutOfRange(_)))),
            "{}",
            tester.case
        );
        assert_eq!(traffic.messages, []);
    }
}
