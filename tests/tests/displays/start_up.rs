//! `init` and `restore`: from any state, through any fault, with no garbage on show.

use std::collections::BTreeSet;

use fastrand::Rng;
use is31fl_sim::{Chip, Every, Picture, RemarkKind};
use is31fl_tests::Flavor;

use crate::driver::Call;
use crate::interruption::Interruption;
use crate::subjects::{self, FIVE, Subject};
use crate::tester::{Landing, Tester, Traffic};

/// What the chips hold wherever `traffic` wrote.
fn contents(tester: &Tester, traffic: &Traffic) -> Vec<u8> {
    let held = |at: &Landing| tester.chips()[at.part].peek(at.page, at.address);
    traffic.landings.iter().map(held).collect()
}

fn pictures(chips: &[Chip]) -> Vec<Picture> {
    chips.iter().map(Chip::picture).collect()
}

/// Runs `call`, during which each chip may only go from its first picture, by darkness, to its
/// last.
fn run_showing_nothing_else(tester: &mut Tester, call: Call, every: Every) -> Traffic {
    let before = pictures(tester.chips());
    let chips = tester.chips().to_vec();
    let watch = tester.rig.bus.watch(every, move || pictures(&chips));
    let traffic = tester.run(call);
    let samples = watch.take();
    for (part, after) in pictures(tester.chips()).iter().enumerate() {
        let shown = samples.iter().map(|sample| &sample[part]);
        let stray = shown
            .skip_while(|&picture| *picture == before[part])
            .skip_while(|picture| picture.is_dark())
            .find(|&picture| picture != after);
        assert_eq!(stray, None, "{}: chip {part}", tester.case);
    }
    traffic
}

#[test]
fn init_takes_a_chip_from_any_page_and_contents_to_the_same_dark_state() {
    for subject in subjects::all() {
        let mut tester = Tester::new(subject, Flavor::Blocking);
        let traffic = run_showing_nothing_else(&mut tester, Call::Init, Every::Message);
        let started = contents(&tester, &traffic);
        let frame = tester.noise(&mut Rng::with_seed(6));
        let thorough = FIVE.iter().any(|each| each.name == subject.name);
        let mut pages = BTreeSet::new();
        for seed in 0..if thorough { 24 } else { 6 } {
            tester.replace_display(Flavor::Blocking, seed);
            tester.chips().iter().for_each(|chip| chip.scramble(seed));
            pages.insert(tester.chips()[0].page());
            let every = if thorough && seed < 2 {
                Every::Byte
            } else {
                Every::Message
            };
            run_showing_nothing_else(&mut tester, Call::Init, every);

            tester.assert_shows(&tester.plain(0));
            assert_eq!(contents(&tester, &traffic), started, "{}", tester.case);
            tester.show(&frame);
            tester.assert_shows(&frame);
        }
        // The seeds reach every page of the chips with a full datasheet.
        let page_count = match subject.name {
            "3731" => 9,
            "3737B" => 4,
            "3742" => 3,
            _ => continue,
        };
        assert_eq!(pages.len(), page_count, "{}", subject.name);
    }
}

#[test]
fn restore_shows_the_picture_at_once_whether_or_not_power_was_lost() {
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        let mut random = Rng::with_seed(7);
        for power_lost in [true, false, true] {
            let frame = tester.noise(&mut random);
            tester.show(&frame);
            if power_lost {
                tester.chips().iter().for_each(Chip::power_cycle);
            }
            run_showing_nothing_else(&mut tester, Call::Restore, Every::Message);
            tester.assert_shows(&frame);
        }
    }
}

/// Cuts `call` short everywhere, and follows it with `recovery`.
fn recovers(subject: &'static Subject, call: Call, recovery: Call) {
    let mut tester = Tester::new(subject, Flavor::Blocking);
    let noise = tester.noise(&mut Rng::with_seed(8));
    let prepare = |tester: &mut Tester| {
        if call == Call::Init {
            tester.chips().iter().for_each(|chip| chip.scramble(9));
        } else {
            tester.run(Call::Init);
            tester.draw(&noise);
            tester.chips().iter().for_each(Chip::power_cycle);
        }
    };
    prepare(&mut tester);
    let before = pictures(tester.chips());
    let undisturbed = tester.run(call);
    let after = pictures(tester.chips());
    let held = contents(&tester, &undisturbed);
    let two_frames = subject.name == subjects::DOUBLE_BUFFERED.name;
    let rightful: BTreeSet<_> = undisturbed.landings.iter().collect();

    for interruption in Interruption::of(&undisturbed.messages) {
        tester.replace_display(interruption.flavor(), (call, interruption, recovery));
        prepare(&mut tester);
        let mut traffic = interruption.inject(&mut tester, call);
        for (part, shown) in pictures(tester.chips()).iter().enumerate() {
            let fair = shown.is_dark() || [&before[part], &after[part]].contains(&shown);
            assert!(fair, "{}: {shown:?}", tester.case);
        }
        traffic.extend(tester.run(recovery));
        assert_eq!(pictures(tester.chips()), after, "{}", tester.case);

        // With two frames, either may end up on show.
        let either_frame = |at: &Landing| two_frames && subject.parts[0].shows(at.page, at.address);
        let mut landings = traffic.landings.iter();
        let stray = landings.find(|at| !rightful.contains(at) && !either_frame(at));
        assert_eq!(stray, None, "{}", tester.case);
        let now = contents(&tester, &undisturbed);
        let mut bytes = undisturbed.landings.iter().zip(now.iter().zip(&held));
        let wrong = bytes.find(|(at, (now, held))| now != held && !either_frame(at));
        assert_eq!(wrong, None, "{}", tester.case);
    }
}

#[test]
fn an_init_that_was_cut_short_is_finished_by_a_flush() {
    subjects::all().for_each(|subject| recovers(subject, Call::Init, Call::Flush));
}

#[test]
fn a_restore_that_was_cut_short_can_be_repeated() {
    subjects::all().for_each(|subject| recovers(subject, Call::Restore, Call::Restore));
}

#[test]
fn init_can_be_repeated_and_a_flush_finishes_a_restore() {
    for subject in FIVE {
        recovers(subject, Call::Init, Call::Init);
        recovers(subject, Call::Restore, Call::Flush);
    }
}

#[test]
fn steps_finish_a_start_up() {
    for subject in FIVE {
        recovers(subject, Call::Init, Call::Step(subject.smallest_step()));
        recovers(subject, Call::Restore, Call::Step(20));
    }
}

#[test]
fn the_simulator_remarks_on_a_flush_with_no_init() {
    macro_rules! check {
        ($($chip:ident),*) => {$(
            let (bus, _, i2c, mut delay) = is31fl_tests::simulate(stringify!($chip));
            let mut display = is31fl::$chip::Display::new(i2c, is31fl::$chip::Address::Gnd);
            display.fill(100);
            display.flush().unwrap();
            let remarks: Vec<_> = bus.remarks().into_iter().map(|remark| remark.kind).collect();
            assert_eq!(remarks, [RemarkKind::NeverStarted], stringify!($chip));
            display.init(&mut delay).unwrap();
            assert_eq!(bus.remarks(), []);
        )*};
    }
    check!(is31fl3236, is31fl3731, is31fl3737b, is31fl3741);
}
