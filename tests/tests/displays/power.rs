//! The estimate of the supply current, and the cap on it.

use fastrand::Rng;
use is31fl::{Error, Gamma, Microamps};
use is31fl_sim::{Applied, Chip, Every, Watch};

use crate::driver::{Call, Flavor, Power};
use crate::interruption::Interruption;
use crate::rig::Rig;
use crate::steps::assert_rest_gets_through;
use crate::subjects::{self, FIVE, RESISTOR, Subject};

fn rigs() -> impl Iterator<Item = Rig> {
    let rigs = subjects::all().map(Rig::started);
    rigs.filter_map(|mut rig| rig.display.power().is_some().then_some(rig))
}

fn power(rig: &mut Rig) -> &mut dyn Power {
    rig.display.power().unwrap()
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
    fn capping(rig: &mut Rig, frame: &[u8]) -> Self {
        rig.draw(frame);
        let cap = Microamps(power(rig).supply_current().0 + 1);
        power(rig).set_power_cap(Some(cap));
        let chips = rig.chips.clone();
        Self {
            cap: cap.0.into(),
            samples: rig.bus.watch(Every::Byte, move || drawn_by(&chips)),
        }
    }

    #[track_caller]
    fn assert_held(&self, rig: &Rig) {
        let peak = self.samples.take().into_iter().fold(0.0, f64::max);
        assert!(peak <= self.cap, "{}: {peak} > {}", rig.case, self.cap);
    }
}

/// Three LEDs at full brightness: the first ones, or the last. Moving from the last to the first in
/// address order would light all six.
fn ends(rig: &Rig) -> [Vec<u8>; 2] {
    let mut first = rig.plain(0);
    first[..3].fill(255);
    [first.clone(), first.into_iter().rev().collect()]
}

/// A cap that leaves room for either picture. They differ in need if they are on different chips.
fn cap_for_either(rig: &mut Rig, frames: &[Vec<u8>; 2]) -> Meter {
    let dearer = frames.iter().max_by_key(|frame| {
        rig.draw(frame);
        power(rig).supply_current()
    });
    Meter::capping(rig, dearer.unwrap())
}

fn cap_for_ends(rig: &mut Rig) -> Meter {
    cap_for_either(rig, &ends(rig))
}

#[test]
fn the_estimate_is_what_the_chips_then_draw() {
    let mut random = Rng::with_seed(30);
    for mut rig in rigs() {
        for gamma in [None, Some(Gamma::STEPS_256)] {
            rig.display.set_gamma(gamma);
            for frame in [rig.plain(0), rig.plain(255), rig.noise(&mut random)] {
                rig.draw(&frame);
                let estimate = f64::from(power(&mut rig).supply_current().0);
                rig.run(Call::Flush);
                let drawn = drawn_by(&rig.chips);
                let close = (estimate - drawn).abs() <= 1.0;
                assert!(close, "{}: {estimate} for {drawn}", rig.case);
            }
        }
    }
}

#[test]
fn the_cap_holds_at_every_byte_while_the_light_moves() {
    for mut rig in rigs() {
        let meter = cap_for_ends(&mut rig);
        let frames = ends(&rig);
        for call in [
            Call::Flush,
            Call::Step(smallest_step(rig.subject)),
            Call::Step(11),
        ] {
            for frame in frames.iter().cycle().take(3) {
                rig.name_case(call);
                rig.draw(frame);
                rig.run(call);
                meter.assert_held(&rig);
                // What fits is not dimmed.
                rig.assert_shows(frame);
            }
        }
    }
}

/// Random values on the dimmable LEDs, and at most two on/off LEDs lit.
fn bright(rig: &Rig, random: &mut Rng) -> Vec<u8> {
    let lucky = [(); 2].map(|()| random.usize(..rig.subject.pixels()));
    let pixel = |index| match rig.subject.place_of(index).and_then(|place| place.bit) {
        Some(_) => 255 * u8::from(lucky.contains(&index)),
        None => random.u8(..),
    };
    (0..rig.subject.pixels()).map(pixel).collect()
}

#[test]
fn a_picture_that_needs_too_much_is_dimmed_evenly_and_no_more_than_it_must() {
    for mut rig in rigs().filter(|rig| !rig.subject.name.starts_with("3728")) {
        let frame = bright(&rig, &mut Rng::with_seed(31));
        let dimmable = |index| {
            rig.subject
                .place_of(index)
                .is_some_and(|at| at.bit.is_none())
        };
        let halved = (0..frame.len()).map(|index| frame[index] >> u8::from(dimmable(index)));
        let halved: Vec<_> = halved.collect();
        let meter = Meter::capping(&mut rig, &halved);
        rig.show(&frame);
        meter.assert_held(&rig);

        let (picture, width) = (rig.picture(), rig.subject.width);
        for (index, &half) in halved.iter().enumerate() {
            let shown = picture.pixel(index % width, index / width);
            let wanted = rig.subject.level(index, half).unwrap_or(0);
            assert!(shown.abs_diff(wanted) <= 1, "{}: {index}", rig.case);
        }

        drop(meter);
        power(&mut rig).set_power_cap(None);
        rig.run(Call::Flush);
        rig.assert_shows(&frame);
    }
}

#[test]
fn too_many_on_off_leds_are_refused() {
    for subject in &FIVE[..2] {
        let mut rig = Rig::started(subject);
        let [first, _] = ends(&rig);
        let _meter = Meter::capping(&mut rig, &first);
        rig.run(Call::Flush);
        rig.display.fill(255);
        for call in [Call::Flush, Call::Step(20)] {
            let (outcome, traffic) = rig.attempt(call, 1);
            assert_eq!(outcome, Some(Err(Error::OverBudget)));
            assert_eq!(traffic.messages, []);
        }
        rig.assert_shows(&first);
    }
}

/// Moves the light from the second picture to the first, and cuts that short everywhere.
fn assert_cap_holds_through_any_one_fault(rig: &mut Rig, frames: &[Vec<u8>; 2]) {
    rig.replace_display(Flavor::Async, "undisturbed");
    rig.run(Call::Init);
    let meter = cap_for_either(rig, frames);
    let prepare = |rig: &mut Rig| {
        rig.show(&rig.plain(0));
        rig.show(&frames[1]);
        rig.draw(&frames[0]);
    };
    prepare(rig);
    for interruption in Interruption::of(&rig.run(Call::Flush).messages) {
        for wanted in frames {
            rig.name_case(interruption);
            prepare(rig);
            interruption.strike(rig, Call::Flush);
            rig.show(wanted);
            meter.assert_held(rig);
            rig.assert_shows(wanted);
        }
    }
}

#[test]
fn the_cap_holds_through_any_one_fault() {
    for mut rig in rigs() {
        let frames = ends(&rig);
        assert_cap_holds_through_any_one_fault(&mut rig, &frames);
    }
}

#[test]
fn a_chip_with_a_latch_goes_dark_before_another_lights_up() {
    let mut rig = Rig::started(&subjects::TRIO);
    let frames = [0, 2].map(|y| {
        let mut frame = rig.plain(0);
        frame[12 * y..][..2].fill(255);
        frame
    });
    assert_cap_holds_through_any_one_fault(&mut rig, &frames);
}

/// `frames` gives the pictures, which are drawn whether or not the last was finished.
fn assert_cap_holds_in_random_use(
    mut rig: Rig,
    turns: usize,
    frames: fn(&Rig, &mut Rng) -> Vec<u8>,
) {
    let mut random = Rng::with_seed(32);
    let meter = cap_for_ends(&mut rig);
    for turn in 0..turns {
        rig.name_case(turn);
        match random.u8(..24) {
            0..12 => rig.draw(&frames(&rig, &mut random)),
            12 => rig
                .display
                .set_gamma(random.bool().then_some(Gamma::STEPS_32)),
            13 => _ = rig.display.set_max_write(random.usize(..40)),
            _ => {}
        }
        if random.u8(..3) == 0 {
            let applied = Applied::Bytes(random.usize(..6));
            rig.bus.fail_after(random.usize(..5), applied);
        }
        let call = match random.u8(..4) {
            0 => Call::Flush,
            _ => Call::Step(random.usize(smallest_step(rig.subject)..30)),
        };
        rig.attempt(call, usize::MAX);
        rig.bus.cancel_failures();
        meter.assert_held(&rig);
    }
}

#[test]
fn the_cap_holds_while_a_few_leds_jump_about_through_steps_and_faults() {
    for rig in rigs() {
        assert_cap_holds_in_random_use(rig, 300, |rig, random| {
            let mut frame = rig.plain(0);
            for _ in 0..3 {
                frame[random.usize(..rig.subject.pixels())] = 255;
            }
            frame
        });
    }
}

#[test]
fn the_cap_holds_while_dimmed_pictures_change_through_steps_and_faults() {
    rigs().for_each(|rig| assert_cap_holds_in_random_use(rig, 40, bright));
}

#[test]
fn the_cap_holds_through_invalidate_and_restore() {
    for mut rig in rigs() {
        let [first, last] = ends(&rig);
        let meter = cap_for_ends(&mut rig);
        for call in [Call::Flush, Call::Step(40), Call::Restore] {
            rig.name_case(call);
            rig.show(&last);
            rig.display.invalidate();
            rig.draw(&first);
            rig.run(call);
            meter.assert_held(&rig);
            rig.assert_shows(&first);
        }
    }
}

/// As a program does that follows its supply.
#[test]
fn setting_the_cap_before_each_step_does_not_restart_a_rewrite() {
    for cap in [Some(Microamps(u32::MAX)), None] {
        for mut rig in rigs() {
            let frame = rig.plain(200);
            rig.draw(&frame);
            rig.display.invalidate();
            let finishes = (0..rig.subject.pixels()).any(|_| {
                power(&mut rig).set_power_cap(cap);
                rig.advance(Call::Step(12)).0.is_done()
            });
            assert!(finishes, "{}: {cap:?}", rig.case);
            rig.assert_shows(&frame);
        }
    }
}

fn assert_no_starvation_under_a_cap(budget: impl Fn(&Subject) -> usize) {
    for mut rig in rigs().filter(|rig| rig.subject.name != subjects::DOUBLE_BUFFERED.name) {
        let (pixels, dimmed) = (rig.subject.pixels(), rig.plain(128));
        drop(Meter::capping(&mut rig, &dimmed));
        let budget = budget(rig.subject);
        // Darkening goes first, so a round takes several times as many steps as with no cap.
        assert_rest_gets_through(&mut rig, budget, 10 * pixels, |index| index < pixels / 2);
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
    for mut rig in rigs() {
        drop(cap_for_ends(&mut rig));
        let (outcome, traffic) = rig.attempt(Call::Step(smallest_step(rig.subject) - 1), 1);
        assert!(
            matches!(outcome, Some(Err(is31fl::Error::OutOfRange(_)))),
            "{}",
            rig.case
        );
        assert_eq!(traffic.messages, []);
    }
}
