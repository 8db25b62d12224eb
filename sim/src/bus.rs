//! The handle that a test keeps: the log, the clock and injected failures.

use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;
use std::{fmt, mem};

use crate::lock::lock;
use crate::world::World;
use crate::{Applied, Message, Remark, Warning};

/// A simulated bus with its chips and its clock. It implements the blocking and the async `I2c`.
///
/// All clones share one state, so give one clone to the driver and keep another for the test.
#[derive(Clone, Default)]
pub struct Bus {
    world: Arc<Mutex<World>>,
    /// Which I2C bus of the world this handle sends on. A board with several buses adds numbers
    /// above 0.
    pub(crate) number: usize,
}

impl Bus {
    /// Creates a bus with no chips, and with its clock at zero.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn world(&self) -> MutexGuard<'_, World> {
        lock(&self.world)
    }

    /// Returns a handle to another I2C bus of the same world.
    pub(crate) fn with_number(&self, number: usize) -> Self {
        let world = self.world.clone();
        Self { world, number }
    }

    /// Returns the log of messages, oldest first.
    pub fn messages(&self) -> Vec<Message> {
        self.world().log.clone()
    }

    /// Returns the bytes that each message in the log wrote, in a form to compare with literals.
    pub fn writes(&self) -> Vec<Vec<u8>> {
        self.world()
            .log
            .iter()
            .map(|message| message.written.clone())
            .collect()
    }

    /// Returns how many bytes the messages in the log put on the wire, I2C address bytes included.
    pub fn bus_bytes(&self) -> usize {
        self.world()
            .log
            .iter()
            .map(|message| message.bus_bytes)
            .sum()
    }

    /// Empties the log of messages. The warnings and remarks are kept.
    pub fn clear_log(&self) {
        self.world().log.clear();
    }

    /// Returns the warnings of every chip, oldest first.
    pub fn warnings(&self) -> Vec<Warning> {
        self.world().warnings.clone()
    }

    /// Returns the warnings of every chip, oldest first, and removes them.
    pub fn take_warnings(&self) -> Vec<Warning> {
        mem::take(&mut self.world().warnings)
    }

    /// Returns the remarks of every chip, oldest first and without duplicates.
    ///
    /// A remark says where a real chip may differ from the simulator. So a test that relies on the
    /// picture should check that there are only remarks that it expects.
    pub fn remarks(&self) -> Vec<Remark> {
        self.world().all_remarks()
    }

    /// Returns the remarks of every chip, and removes them.
    ///
    /// A remark that a clock has no leader, or that a chip was never started, stays for as long as
    /// it is true.
    pub fn take_remarks(&self) -> Vec<Remark> {
        let mut world = self.world();
        let remarks = world.all_remarks();
        world.remarks.clear();
        remarks
    }

    /// Returns the simulated time since the bus was created.
    pub fn now(&self) -> Duration {
        self.world().now
    }

    /// Lets simulated time pass.
    pub fn advance(&self, time: Duration) {
        self.world().advance(time);
    }

    /// Makes each byte on the wire take `time`, for firmware that polls a chip without a delay.
    ///
    /// By default bytes take no time, so that they cannot hide a missing wait.
    pub fn set_byte_time(&self, time: Duration) {
        self.world().byte_time = time;
    }

    /// Lets `messages` messages pass, and then fails one with [`BusError::Injected`].
    ///
    /// Zero fails the next message. `applied` says how much of the failing message reaches the
    /// chip. Several failures can be planned at once.
    ///
    /// [`BusError::Injected`]: crate::BusError::Injected
    pub fn fail_after(&self, messages: usize, applied: Applied) {
        let mut world = self.world();
        let failing_message = world.messages_begun.saturating_add(messages);
        world.failures.insert(failing_message, applied);
    }

    /// Cancels the planned failures that have not happened yet.
    pub fn cancel_failures(&self) {
        self.world().failures.clear();
    }

    /// Makes each async message and delay return `Pending` twice: once before it takes effect, and
    /// once after.
    ///
    /// That lets [`cancel_after`](crate::cancel_after) drop a future at either point. Yielding is
    /// off by default.
    pub fn set_yielding(&self, yielding: bool) {
        self.world().yielding = yielding;
    }
}

impl fmt::Debug for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bus").finish_non_exhaustive()
    }
}
