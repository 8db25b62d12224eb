//! The interrupt pin.

use std::convert::Infallible;
use std::future::poll_fn;
use std::task::Poll;

use embedded_hal::digital::{ErrorType, InputPin};
use embedded_hal_async::digital::Wait;

use crate::Chip;
use crate::machine::IntbLine;

/// After this many polls with no message and no delay, a wait assumes that every other task is
/// idle, and lets time pass.
const POLLS_UNTIL_IDLE: u32 = 4;
/// After this many polls with no message, no delay and no event to come, a wait panics.
const POLLS_UNTIL_DEADLOCK: u32 = 100_000;

/// An `InputPin` and an async `Wait` on a chip's INTB output, with a pull-up. [`Chip::intb`]
/// returns one.
///
/// Reading the pin takes no simulated time, so a loop that polls it needs a delay. A wait lets
/// simulated time pass up to the edge, once other tasks have stopped using the bus and its delay.
/// A delay returns at once, so a delay that races a wait as its timeout always wins.
///
/// # Panics
/// A wait panics if nothing is under way that could end it. Real firmware would hang there.
#[derive(Clone, Debug)]
pub struct IntbPin {
    chip: Chip,
}

impl Chip {
    /// Returns the input pin that is wired to this chip's INTB output.
    ///
    /// # Panics
    /// Panics if the chip's description has no `[intb]`.
    #[track_caller]
    pub fn intb(&self) -> IntbPin {
        let exists = self.with_machine(|machine| machine.map.chip.intb.is_some());
        assert!(exists, "{} has no INTB pin", self.name());
        IntbPin { chip: self.clone() }
    }
}

impl IntbPin {
    fn line(&self) -> IntbLine {
        self.chip.with_machine(|machine| machine.intb)
    }

    /// Waits until `is_over` returns true. Its arguments are the line at the start of the wait, and
    /// the line at present.
    async fn wait(&self, is_over: fn(IntbLine, IntbLine) -> bool) -> Result<(), Infallible> {
        let first = self.line();
        let mut last_activity = None;
        let mut quiet_polls = 0;
        poll_fn(|context| {
            if is_over(first, self.line()) {
                return Poll::Ready(Ok(()));
            }
            let mut world = self.chip.bus.world();
            let activity = Some((world.now, world.messages_begun));
            if activity == last_activity {
                quiet_polls += 1;
            } else {
                quiet_polls = 0;
                last_activity = activity;
            }
            if quiet_polls >= POLLS_UNTIL_IDLE {
                let events = world
                    .chips
                    .iter()
                    .filter_map(|chip| chip.machine.until_event());
                match events.min() {
                    Some(time) => world.advance(time),
                    None => assert!(
                        quiet_polls < POLLS_UNTIL_DEADLOCK,
                        "the wait on INTB would never end: nothing is under way that moves the pin"
                    ),
                }
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await
    }
}

impl ErrorType for IntbPin {
    type Error = Infallible;
}

impl InputPin for IntbPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(!self.line().is_low())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.line().is_low())
    }
}

impl Wait for IntbPin {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.wait(|first, now| !first.is_low() || now.rises > first.rises)
            .await
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.wait(|first, now| first.is_low() || now.falls > first.falls)
            .await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.wait(|first, now| now.rises > first.rises).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.wait(|first, now| now.falls > first.falls).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        self.wait(|first, now| now.rises + now.falls > first.rises + first.falls)
            .await
    }
}
