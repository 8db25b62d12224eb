//! Fixed programs on the random test's checker, which checks every call against the oracle.

use is31fl_sim::{Applied, Message};
use is31fl_tests::Flavor;

use crate::random::SUBJECTS;
use crate::random::calls::{Answer, Call, ChipCall, Draw, Mishap, Outcome};
use crate::random::checker::Checker;
use crate::random::subject::Subject;

pub const WHITE: Call = Call::Draw(Draw::Fill([255; 3]));

/// The single-buffered display of a chip in its power-on layout, or of a board.
pub fn subject(source: &str) -> &'static Subject {
    SUBJECTS
        .iter()
        .find(|subject| subject.source == source)
        .unwrap()
}

/// A call of one of the first chip's sequences.
pub fn function(name: &'static str, codes: &[u32]) -> Call {
    Call::Chip(0, ChipCall::Sequence(name, codes.to_vec()))
}

/// Each display that `wanted` picks, after `init`. There is at least one.
pub fn each_display(wanted: impl Fn(&Subject) -> bool) -> impl Iterator<Item = Checker> {
    let subjects: Vec<_> = SUBJECTS.iter().filter(|subject| wanted(subject)).collect();
    assert!(!subjects.is_empty());
    subjects.into_iter().map(Checker::started)
}

impl Checker {
    pub fn started(subject: &'static Subject) -> Self {
        let mut checker = Self::new(subject, Flavor::Async, 0);
        checker.play([Call::Init]);
        checker
    }

    #[track_caller]
    pub fn attempt(&mut self, call: &Call, mishap: Mishap) -> Outcome {
        match self.perform(call, mishap) {
            Ok(outcome) => outcome,
            Err(reason) => panic!("{}: {call:?} with {mishap:?}: {reason}", self.subject),
        }
    }

    /// Makes calls that must succeed, and gives their messages.
    #[track_caller]
    pub fn play(&mut self, calls: impl IntoIterator<Item = Call>) -> Vec<Message> {
        self.log.clear();
        for call in calls {
            let outcome = self.attempt(&call, Mishap::None);
            let succeeded = matches!(&outcome, Some(Ok(answer)) if *answer != Answer::Lacking);
            assert!(succeeded, "{}: {call:?} gave {outcome:?}", self.subject);
        }
        std::mem::take(&mut self.log)
    }

    /// Cuts `call` short at each of its messages, in each way, between `before` and `after`.
    #[track_caller]
    pub fn cut_short(&mut self, before: &[Call], call: &Call, after: impl Fn(&mut Self)) {
        let ways: [fn(usize) -> Mishap; 2] = [
            |n| Mishap::Dropped(n + 1),
            |n| Mishap::BusError(n / 2, [Applied::Bytes(1), Applied::Everything][n % 2]),
        ];
        for way in ways {
            for point in 0.. {
                self.play(before.iter().cloned());
                let outcome = self.attempt(call, way(point));
                after(self);
                if matches!(outcome, Some(Ok(_))) {
                    assert!(point > 0, "{}: {call:?} was never cut short", self.subject);
                    break;
                }
                assert!(point < 5000, "{}: {call:?} gives {outcome:?}", self.subject);
            }
        }
    }

    pub fn lit(&self) -> usize {
        self.runner.rig.board.picture().lit().len()
    }
}
