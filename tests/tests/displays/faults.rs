//! A flush that fails or is dropped, anywhere, is put right by the next.

use fastrand::Rng;

use crate::driver::{Call, Flavor};
use crate::interruption::Interruption;
use crate::rig::{Rig, changed};
use crate::subjects::{self, Subject};

/// An old picture and a new one, which differ in a few runs spread over the display.
fn pictures(rig: &Rig) -> [Vec<u8>; 2] {
    let old = rig.noise(&mut Rng::with_seed(5));
    let (mut new, last) = (old.clone(), old.len() - 1);
    for index in [0, 1, 2, 4, last / 2, last / 2 + 1, last - 2, last - 1, last] {
        new[index] = !old[index];
    }
    [old, new]
}

/// Cuts `call` short everywhere. Then `recovery` must show the new picture, or the old one again.
fn recovers(subject: &'static Subject, call: Call, recovery: Call) {
    let mut rig = Rig::new(subject, Flavor::Blocking);
    let [old, new] = pictures(&rig);
    let earlier = changed(&old, 2, &mut Rng::with_seed(5));
    let prepare = |rig: &mut Rig| {
        // Two pictures, so that a hidden frame too starts each case the same.
        for frame in [&earlier, &old] {
            rig.draw(frame);
            rig.run(call);
        }
        rig.select_another_page();
        rig.draw(&new);
    };
    rig.run(Call::Init);
    prepare(&mut rig);
    let undisturbed = rig.run(call);

    for flavor in [Flavor::Blocking, Flavor::Async] {
        rig.replace_display(flavor, flavor);
        rig.run(Call::Init);
        let interruptions = Interruption::of(&undisturbed.messages).into_iter();
        for interruption in interruptions.filter(|each| each.flavor() == flavor) {
            for (name, wanted) in [("new", &new), ("old", &old)] {
                rig.name_case((interruption, name));
                prepare(&mut rig);
                let mut traffic = interruption.strike(&mut rig, call);
                rig.draw(wanted);
                traffic.extend(rig.run(recovery));

                rig.assert_only_picture_written(&traffic);
                rig.assert_shows(wanted);
                assert_eq!(rig.run(Call::Flush).messages, [], "{}", rig.case);
            }
        }
    }
}

#[test]
fn a_flush_is_mended_by_a_flush() {
    subjects::all().for_each(|subject| recovers(subject, Call::Flush, Call::Flush));
}

#[test]
fn steps_are_mended_by_steps() {
    subjects::all().for_each(|subject| recovers(subject, Call::Step(7), Call::Step(7)));
}

#[test]
fn flushes_and_steps_mend_each_other() {
    for subject in subjects::FIVE {
        recovers(subject, Call::Flush, Call::Step(subject.smallest_step()));
        recovers(subject, Call::Step(9), Call::Flush);
    }
}
