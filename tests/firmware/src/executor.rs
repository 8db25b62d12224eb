//! As much of an executor as one future needs.

use core::pin::pin;
use core::task::{Context, Poll, Waker};

/// Returns `Pending` once, so that every future of the driver really stops and resumes.
pub async fn suspend() {
    let mut polled = false;
    core::future::poll_fn(|context| {
        if core::mem::replace(&mut polled, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut context) {
            return value;
        }
    }
}
