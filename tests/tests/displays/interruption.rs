//! Every way in which a call can be cut short.

use is31fl::Error;
use is31fl_sim::{Applied, BusError, Message};
use is31fl_tests::Flavor;

use crate::driver::Call;
use crate::tester::{Tester, Traffic};

#[derive(Clone, Copy, Debug)]
pub enum Interruption {
    /// The message with this index fails.
    Fail(usize, Applied),
    /// The future is dropped at this await, counted from 0.
    Drop(usize),
}

impl Interruption {
    /// Every interruption of a call that sends `messages` when it is left alone.
    pub fn of(messages: &[Message]) -> Vec<Self> {
        let mut all = Vec::new();
        for (index, message) in messages.iter().enumerate() {
            let length = message.written.len();
            let half = (length > 2).then_some(Applied::Bytes(length / 2 + 1));
            let amounts = [Applied::Nothing, Applied::Bytes(1), Applied::Everything];
            let amounts = amounts.into_iter().chain(half);
            all.extend(amounts.map(|applied| Self::Fail(index, applied)));
            // The simulator awaits before a message takes effect, and after.
            all.extend([Self::Drop(2 * index), Self::Drop(2 * index + 1)]);
        }
        all
    }

    pub fn flavor(self) -> Flavor {
        match self {
            Self::Fail(..) => Flavor::Blocking,
            Self::Drop(_) => Flavor::Async,
        }
    }

    /// Repeats `call` until it is interrupted, and checks that the caller is told. After a failed
    /// message, a display of one chip must send no more.
    #[track_caller]
    pub fn inject(self, tester: &mut Tester, call: Call) -> Traffic {
        let (mut polls, expected) = match self {
            Self::Fail(index, applied) => {
                tester.rig.bus.fail_after(index, applied);
                (usize::MAX, Some(Err(Error::Bus(BusError::Injected))))
            }
            Self::Drop(index) => (index + 1, None),
        };
        let mut whole = Traffic::default();
        loop {
            let (outcome, traffic) = tester.attempt(call, polls);
            let sent = traffic.messages.len();
            whole.extend(traffic);
            if outcome != Some(Ok(is31fl::Progress::More)) {
                assert_eq!(outcome, expected, "{}", tester.case);
                break;
            }
            polls -= 2 * sent;
        }
        if let Self::Fail(index, _) = self {
            let (failed, later) = whole.messages[index..].split_first().unwrap();
            let is_left_alone = later.is_empty() || tester.chips().len() > 1;
            assert!(failed.error.is_some() && is_left_alone, "{}", tester.case);
        }
        whole
    }
}
