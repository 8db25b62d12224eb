//! A flush that fails or is dropped, anywhere, is put right by the next.

use fastrand::Rng;
use is31fl_tests::Flavor;

use crate::driver::Call;
use crate::interruption::Interruption;
use crate::subjects::{self, Subject};
use crate::tester::{Tester, changed};

/// An old picture and a new one, which differ in a few runs spread over the display.
fn pictures(tester: &Tester) -> [Vec<u8>; 2] {
    let old = tester.noise(&mut Rng::with_seed(5));
    let mut new = old.clone();
    let last = old.len() - 1;
    for index in [0, 1, 2, 4, last / 2, last / 2 + 1, last - 2, last - 1, last] {
        new[index] = !old[index];
    }
    [old, new]
}

/// Cuts `call` short everywhere. Then `recovery` must show the new picture, or the old one again.
fn recovers(subject: &'static Subject, call: Call, recovery: Call) {
    let mut tester = Tester::new(subject, Flavor::Blocking);
    let [old, new] = pictures(&tester);
    let earlier = changed(&old, 2, &mut Rng::with_seed(5));
    let prepare = |tester: &mut Tester| {
        // Two pictures, so that a hidden frame too starts each case the same.
        for frame in [&earlier, &old] {
            tester.draw(frame);
            tester.run(call);
        }
        tester.select_another_page();
        tester.draw(&new);
    };
    tester.run(Call::Init);
    prepare(&mut tester);
    let undisturbed = tester.run(call);

    for flavor in [Flavor::Blocking, Flavor::Async] {
        tester.replace_display(flavor, flavor);
        tester.run(Call::Init);
        let interruptions = Interruption::of(&undisturbed.messages).into_iter();
        for interruption in interruptions.filter(|each| each.flavor() == flavor) {
            for (name, wanted) in [("new", &new), ("old", &old)] {
                tester.name_case((interruption, name));
                prepare(&mut tester);
                let mut traffic = interruption.inject(&mut tester, call);
                tester.draw(wanted);
                traffic.extend(tester.run(recovery));

                tester.assert_only_picture_written(&traffic);
                tester.assert_shows(wanted);
                assert_eq!(tester.run(Call::Flush).messages, [], "{}", tester.case);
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
