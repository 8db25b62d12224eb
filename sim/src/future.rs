//! Running and cancelling futures with no executor.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use crate::Bus;

/// Runs a future to its end and returns its output. The future must await only simulated hardware.
pub fn block_on<F: IntoFuture>(future: F) -> F::Output {
    let mut future = pin!(future.into_future());
    loop {
        if let Some(output) = cancel_after(1, future.as_mut()) {
            return output;
        }
    }
}

/// Polls a future at most `polls` times, and then drops it. Returns its output if it finished.
///
/// To cancel a call at each of its awaits in turn, switch on [`Bus::set_yielding`] and count
/// `polls` up from 1.
pub fn cancel_after<F: IntoFuture>(polls: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future.into_future());
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

impl Bus {
    /// Runs `action`. If the bus is set to yield, this returns `Pending` once before and once
    /// after.
    pub(crate) async fn between_yields<T>(&self, action: impl FnOnce() -> T) -> T {
        self.maybe_yield().await;
        let output = action();
        self.maybe_yield().await;
        output
    }

    async fn maybe_yield(&self) {
        let mut pending = self.world().yielding;
        poll_fn(|context| {
            if !std::mem::take(&mut pending) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }
}
