//! Limits on a step and on a message.

use is31fl::{Error, Led};
use is31fl_codegen::model::{Chip, PlaneId};
use is31fl_tests::payload;

use crate::fixed_programs::{WHITE, each_display, function};
use crate::random::calls::{Answer, Call, ChipCall, Draw, Mishap, PlaneCall};
use crate::random::subject::Subject;

fn any_chip(subject: &Subject, test: impl Fn(&Chip) -> bool) -> bool {
    subject.wiring().parts.iter().any(|part| test(&part.chip))
}

#[test]
fn steps_that_only_select_the_page_end_in_an_error_that_names_the_budget() {
    let sources = [
        "is31fl3733",
        "is31fl3741",
        "is31fl3731",
        "tests/displays/trio.toml",
    ];
    for mut checker in each_display(|subject| sources.contains(&subject.source)) {
        for budget in 0..12 {
            checker.play([Call::Init, WHITE]);
            let mut fruitless = 0;
            loop {
                checker.play([Call::LendBus(1)]);
                match checker.attempt(&Call::Step(budget), Mishap::None).unwrap() {
                    Ok(Answer::Finished(true)) => break,
                    Err(Error::OutOfRange(error)) => {
                        break assert!(error.reason().contains("step"), "{error}");
                    }
                    outcome => assert_eq!(outcome, Ok(Answer::Finished(false))),
                }
                let has_data = checker
                    .log
                    .iter()
                    .any(|message| matches!(payload(message), [..0xFD, _, ..]));
                fruitless = if has_data { 0 } else { fruitless + 1 };
                assert!(
                    fruitless <= 16,
                    "{}: steps of {budget} get nowhere",
                    checker.subject
                );
            }
            checker.play([Call::Flush]);
        }
    }
}

#[test]
fn the_smallest_steps_that_the_manual_names_finish() {
    for mut checker in each_display(|_| true) {
        let locks = any_chip(checker.subject, |chip| {
            chip.paging.is_some_and(|paging| paging.unlock.is_some())
        });
        let groups = checker.runner.parts.iter().map(|part| part.group_len());
        let one_value = 2 + groups.max().unwrap();
        let smallest = if locks { 6 } else { one_value };
        checker.sampling_budget = 0;
        checker.play([
            Call::Draw(Draw::Frame(1)),
            Call::LendBus(1),
            Call::Steps(smallest),
        ]);
        if !any_chip(checker.subject, |chip| chip.current.is_none()) {
            let has_two_pages = checker.runner.parts.iter().any(|part| {
                part.leds()
                    .iter()
                    .any(|slot| slot.cell.page != part.leds()[0].cell.page)
            });
            checker.play([Call::Draw(Draw::Frame(4))]);
            let cap = (checker.oracle.most_microamps(0.5) + 100.0) as u32;
            checker.play([
                Call::Cap(Some(cap)),
                Call::LendBus(1),
                Call::Steps(if has_two_pages {
                    6 + one_value
                } else {
                    smallest
                }),
            ]);
        }
    }
}

#[test]
fn reads_keep_to_the_limit_on_a_message() {
    let (bus, leds, i2c, _) = is31fl_tests::simulate("is31fl3742");
    let mut chip = is31fl::is31fl3742::Chip::new(i2c, is31fl::is31fl3742::Address::Gnd);
    (0..180).for_each(|address| leds.poke(2, address, address));
    chip.set_max_write(8);
    let mut scaling = [0; 180];
    chip.scaling().read(Led::new(1, 1), &mut scaling).unwrap();
    assert!(scaling.into_iter().eq(0..180));
    assert!(bus.messages().iter().all(|message| message.read.len() <= 8));

    // The checker measures every message, and compares what was read with the chip.
    for mut checker in each_display(|subject| subject.source.starts_with("is31fl")) {
        let part = &checker.runner.parts[0];
        let readable =
            |&id: &PlaneId| part.chip[id].access.readable() && !part.chip[id].is_windowed();
        checker.play([
            Call::Draw(Draw::Frame(2)),
            Call::Flush,
            function("sleep", &[]),
        ]);
        for limit in [2, 8] {
            checker.play([Call::MaxWrite(limit)]);
            checker.attempt(&Call::TestLeds, Mishap::None);
            for id in part.chip.plane_ids().filter(readable) {
                let slots = &part.slots[id.0];
                checker.play([Call::Chip(
                    0,
                    ChipCall::Plane(id, 0, PlaneCall::Read(slots[0].led, slots.len())),
                )]);
            }
        }
    }
}
