//! Locking that survives a failed test.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks `mutex` even if an assertion failed while it was held.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
