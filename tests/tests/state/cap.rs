//! The power cap holds at every byte, and takes away no more than it must.

use is31fl::is31fl3719::{Address, Display, ScanLines};
use is31fl::{Error, Microamps};
use is31fl_codegen::model::Matrix;
use is31fl_sim::Every;

use crate::fixed_programs::{WHITE, each_display, function};
use crate::random::calls::{Call, Draw, Mishap};
use crate::random::checker::Checker;
use crate::random::driver::RESISTOR;
use crate::random::subject::Subject;

fn has_a_cap(subject: &Subject) -> bool {
    subject
        .wiring()
        .parts
        .iter()
        .all(|part| part.chip.current.is_some())
}

#[test]
fn a_flip_that_was_due_before_the_cap_was_set_does_not_exceed_it() {
    for mut checker in each_display(|subject| subject.double_buffered && has_a_cap(subject)) {
        // The hidden frame may be partly written, whole, or whole with the flip under way.
        let budgets = if checker.subject.source == "is31fl3731" {
            140..160
        } else {
            150..151
        };
        for budget in budgets {
            checker.play([
                Call::Cap(None),
                Call::Init,
                WHITE,
                Call::Step(budget),
                Call::Cap(Some(50_000)),
            ]);
            let start = checker.runner.microamps();
            let chip = checker.runner.chips()[0].clone();
            let currents = checker.runner.rig.bus.watch(Every::Byte, move || {
                chip.supply_microamps(RESISTOR.get()).unwrap()
            });
            checker.sampling_budget = 0;
            checker.play([Call::Flush]);
            let peak = currents.take().into_iter().fold(0.0, f64::max);
            assert!(
                peak <= start.max(50_000.0),
                "{}, {budget}: {peak} µA",
                checker.subject
            );
            assert!(checker.lit() > 0);
        }
    }
    for mut checker in
        each_display(|subject| subject.double_buffered && subject.source == "pimoroni_rgb_5x5")
    {
        checker.cut_short(
            &[Call::Cap(None), Call::Init, WHITE],
            &Call::Flush,
            |checker| {
                checker.play([Call::Cap(Some(50_000)), Call::Flush]);
            },
        );
    }
}

#[test]
fn the_cap_holds_at_every_byte_while_the_light_moves_from_one_half_to_the_other() {
    // A display of one pixel has no halves.
    for mut checker in each_display(|subject| has_a_cap(subject) && subject.size != (1, 1)) {
        let [first, second] = [6, 7].map(|seed| Call::Draw(Draw::Frame(seed)));
        let need = |checker: &mut Checker, half: &Call| {
            checker.play([half.clone(), Call::Flush]);
            checker.oracle.most_microamps(1.0) as u32
        };
        let cap = need(&mut checker, &first).max(need(&mut checker, &second)) + 10;
        checker.play([
            Call::Cap(Some(cap)),
            first,
            Call::Flush,
            second,
            Call::Steps(60),
        ]);
        assert!(checker.tally.bytes_under_a_cap > 0, "{}", checker.subject);
    }
}

#[test]
fn a_picture_is_sent_again_without_a_blink_under_a_cap_that_cannot_be_exceeded() {
    for mut checker in each_display(has_a_cap) {
        let mut causes = vec![Call::Invalidate];
        if checker.runner.parts.len() == 1 && checker.runner.parts[0].chip.frames.is_some() {
            causes.push(Call::StoreFrame(3));
        }
        checker.sampling_budget = 0;
        checker.play([
            Call::Cap(Some(5_000_000)),
            Call::Draw(Draw::Fill([130; 3])),
            Call::Flush,
        ]);
        let board = checker.runner.rig.board.clone();
        let shown = board.picture();
        assert!(!shown.is_dark());
        let unchanged = checker
            .runner
            .rig
            .bus
            .watch(Every::Message, move || board.picture() == shown);
        for cause in causes {
            assert_ne!(checker.play([cause.clone(), Call::Flush]), []);
            assert!(
                !unchanged.take().contains(&false),
                "{}: {cause:?}",
                checker.subject
            );
        }
    }
}

#[test]
fn only_scanned_lines_count_and_lines_that_are_on_together_share_their_sinks() {
    // Each sink carries 17.5 mA for 32 of 32.82 µs, and the chip itself takes 1.29 mA.
    for (lines, milliamps) in [(ScanLines::Two, 273), (ScanLines::NoScan, 256)] {
        let (bus, leds, i2c, mut delay) = is31fl_tests::simulate("is31fl3719");
        let mut display = Display::new(i2c, Address::Gnd);
        display.init(&mut delay).unwrap();
        display.chip().set_scan_lines(lines).unwrap();
        display.fill(255);
        assert_eq!(
            display.supply_current(RESISTOR).0 / 1000,
            milliamps,
            "{lines:?}"
        );

        display.set_power_cap(RESISTOR, Some(Microamps::from_milliamps(400)));
        display.flush().unwrap();
        assert_eq!(leds.brightness(1, 3), 255);
        display.set_power_cap(RESISTOR, Some(Microamps::from_milliamps(100)));
        assert_eq!(
            display.flush(),
            Err(Error::OverBudget),
            "eight on/off columns take 136 mA"
        );
        assert_eq!(bus.warnings(), []);
    }

    // The checker holds each estimate between the simulator's current and the oracle's.
    let scans = |subject: &Subject| {
        let Matrix { scans, .. } = subject.wiring().parts[0].chip.matrix.as_ref().unwrap();
        let codes = scans.iter().map(|scan| scan.when[0].assignment().code);
        codes.collect::<Vec<_>>()
    };
    let chooses_lines = |subject: &Subject| {
        let mut sequences = subject.wiring().parts[0].chip.sequences.iter();
        has_a_cap(subject)
            && sequences.any(|sequence| sequence.about.name.as_str() == "set_scan_lines")
    };
    for mut checker in each_display(chooses_lines) {
        checker.sampling_budget = 0;
        for code in scans(checker.subject) {
            checker.play([
                function("set_scan_lines", &[code]),
                Call::Cap(None),
                Call::Draw(Draw::Frame(1)),
            ]);
            checker.play([Call::Flush, Call::SupplyCurrent]);
            let most = checker.runner.microamps() * 0.9 + 6000.0;
            checker.play([Call::Cap(Some(most as u32))]);
            checker.attempt(&Call::Flush, Mishap::None);
        }
    }
}
