//! Long mixes of calls, options and faults, which reach states that no single fault does.

use fastrand::Rng;
use is31fl::{Error, Gamma, Progress};
use is31fl_sim::{Applied, BusError, Chip};

use crate::driver::{Call, Flavor};
use crate::rig::{Rig, Traffic, changed};
use crate::subjects::{self, Subject};

/// Whenever a call says that it is done, the picture must be right.
fn use_at_random(subject: &'static Subject, flavor: Flavor, dropping: bool) -> Vec<Traffic> {
    let mut random = Rng::with_seed(13 + u64::from(dropping));
    let mut rig = Rig::new(subject, flavor);
    let mut log = vec![rig.run(Call::Init)];
    let (mut frame, mut earlier) = (rig.plain(0), rig.plain(0));
    let (mut gamma, mut max_write, mut starting) = (None, usize::MAX, false);
    for turn in 0..400 {
        rig.name_case((flavor, turn));
        let mut call = match random.bool() {
            true => Call::Flush,
            false => Call::Step(random.usize(subject.smallest_step()..40)),
        };
        match random.u8(..32) {
            0..14 => {
                let next = changed(&frame, random.u8(1..20), &mut random);
                earlier = std::mem::replace(&mut frame, next);
            }
            14..20 => std::mem::swap(&mut frame, &mut earlier),
            20 => rig.display.invalidate(),
            21 => {
                rig.chips.iter().for_each(Chip::power_cycle);
                call = Call::Restore;
            }
            24 => rig.select_another_page(),
            // Late, because either option changes how messages are planned for good.
            22 if turn > 200 => max_write = rig.display.set_max_write(random.usize(..40)),
            23 if turn > 200 => {
                gamma = random.bool().then_some(Gamma::STEPS_64);
                rig.display.set_gamma(gamma);
            }
            _ => {}
        }
        rig.draw(&frame);

        let mut polls = usize::MAX;
        match random.u8(..6) {
            0 if dropping => polls = random.usize(1..16),
            0 | 1 => rig
                .bus
                .fail_after(random.usize(..8), Applied::Bytes(random.usize(..5))),
            _ => {}
        }
        starting |= call == Call::Restore;
        let (outcome, traffic) = rig.attempt(call, polls);
        rig.bus.cancel_failures();

        assert!(traffic.longest() <= max_write, "{}", rig.case);
        if !starting {
            rig.assert_only_picture_written(&traffic);
        }
        let failed = traffic.messages.iter().any(|each| each.error.is_some());
        match outcome {
            Some(Ok(Progress::Done)) if !failed => {
                rig.assert_shows(&corrected(subject, &frame, gamma));
                starting = false;
            }
            Some(Ok(Progress::More)) if !failed => {}
            Some(Err(Error::Bus(BusError::Injected))) if failed => {}
            Some(Err(Error::StartupUnfinished)) if starting && matches!(call, Call::Step(_)) => {}
            None => {}
            outcome => panic!("{}: {call:?} gave {outcome:?}", rig.case),
        }
        log.push(traffic);
    }
    log
}

/// Gamma leaves on/off LEDs alone.
fn corrected(subject: &Subject, frame: &[u8], gamma: Option<Gamma>) -> Vec<u8> {
    let pixel = |(index, &value)| match (subject.place_of(index), gamma) {
        (Some(place), Some(gamma)) if place.bit.is_none() => gamma.apply(value),
        _ => value,
    };
    frame.iter().enumerate().map(pixel).collect()
}

#[test]
fn blocking_and_async_send_the_same_bytes_through_any_errors() {
    for subject in subjects::all() {
        let blocking = use_at_random(subject, Flavor::Blocking, false);
        let asynchronous = use_at_random(subject, Flavor::Async, false);
        for (turn, pair) in blocking.iter().zip(&asynchronous).enumerate() {
            assert_eq!(pair.0, pair.1, "{}, call {turn}", subject.name);
        }
    }
}

#[test]
fn errors_and_dropped_futures_may_follow_one_another() {
    for subject in subjects::all() {
        use_at_random(subject, Flavor::Async, true);
    }
}
