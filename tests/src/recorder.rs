//! An I2C bus, a delay and a pin that only take notes. They know nothing of any chip, so unlike
//! the simulator they cannot share a mistake with a description.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::convert::Infallible;
use std::fmt;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use embedded_hal::i2c::{ErrorKind, Operation};
use embedded_hal::{delay, digital, i2c};

/// One thing that a driver did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A write, shown as `FD 03`.
    Write {
        /// The chip's address, of seven bits.
        address: u8,
        /// The register, then the data.
        bytes: Vec<u8>,
    },
    /// A read, shown as `read F1`, or `read 18 x24` for several bytes.
    Read {
        /// The chip's address, of seven bits.
        address: u8,
        /// The first register.
        register: u8,
        /// How many bytes.
        count: usize,
    },
    /// A wait in nanoseconds, shown in microseconds as `wait 3264`.
    Wait(u64),
    /// A pin's new level, shown as `high` or `low`.
    Pin(bool),
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Write { bytes, .. } => f.write_str(&hex(bytes)),
            Self::Read {
                register, count: 1, ..
            } => write!(f, "read {register:02X}"),
            Self::Read {
                register, count, ..
            } => write!(f, "read {register:02X} x{count}"),
            Self::Wait(nanoseconds) => write!(f, "wait {}", nanoseconds / 1000),
            Self::Pin(high) => f.write_str(if *high { "high" } else { "low" }),
        }
    }
}

/// Bytes as a transcript shows them: `FD 03`.
pub fn hex(bytes: &[u8]) -> String {
    let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    bytes.join(" ")
}

/// The error of a message that [`Recorder::fail_after`] chose.
pub const FAILURE: ErrorKind = ErrorKind::ArbitrationLoss;

/// Blocking and async `I2c` and `DelayNs`, and an `OutputPin`. Clones share one log.
#[derive(Clone, Debug, Default)]
pub struct Recorder(Rc<RefCell<State>>);

#[derive(Debug, Default)]
struct State {
    events: Vec<Event>,
    replies: VecDeque<u8>,
    successes_left: Option<usize>,
}

impl Recorder {
    /// An empty log.
    pub fn new() -> Self {
        Self::default()
    }

    /// Queues bytes for the next reads. Beyond the queue, reads give zero.
    pub fn reply(&self, bytes: &[u8]) {
        self.0.borrow_mut().replies.extend(bytes);
    }

    /// Lets `successes` messages through and fails the next one, which is still logged.
    pub fn fail_after(&self, successes: usize) {
        self.0.borrow_mut().successes_left = Some(successes);
    }

    /// Empties the log.
    pub fn take_events(&self) -> Vec<Event> {
        std::mem::take(&mut self.0.borrow_mut().events)
    }

    /// Empties the log into a transcript such as `FE C5, FD 03, read 11, wait 10`.
    pub fn take(&self) -> String {
        let events: Vec<_> = self.take_events().iter().map(Event::to_string).collect();
        events.join(", ")
    }

    fn log(&self, event: Event) {
        self.0.borrow_mut().events.push(event);
    }

    fn message(&self, event: Event) -> Result<(), ErrorKind> {
        self.log(event);
        let left = &mut self.0.borrow_mut().successes_left;
        let fails = *left == Some(0);
        *left = left.and_then(|left| left.checked_sub(1));
        if fails { Err(FAILURE) } else { Ok(()) }
    }
}

impl i2c::ErrorType for Recorder {
    type Error = ErrorKind;
}

impl i2c::I2c for Recorder {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        let bytes = bytes.to_vec();
        self.message(Event::Write { address, bytes })
    }

    fn write_read(&mut self, address: u8, write: &[u8], read: &mut [u8]) -> Result<(), ErrorKind> {
        let &[register] = write else {
            panic!("a read names one register, not {write:02X?}");
        };
        let count = read.len();
        self.message(Event::Read {
            address,
            register,
            count,
        })?;
        read.fill_with(|| self.0.borrow_mut().replies.pop_front().unwrap_or(0));
        Ok(())
    }

    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        panic!("drivers use only write and write_read, which every HAL has: {operations:02X?}");
    }
}

impl embedded_hal_async::i2c::I2c for Recorder {
    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        suspend().await;
        i2c::I2c::write(self, address, bytes)
    }

    async fn write_read(
        &mut self,
        address: u8,
        write: &[u8],
        read: &mut [u8],
    ) -> Result<(), ErrorKind> {
        suspend().await;
        i2c::I2c::write_read(self, address, write, read)
    }

    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        i2c::I2c::transaction(self, address, operations)
    }
}

impl delay::DelayNs for Recorder {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.log(Event::Wait(nanoseconds.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Recorder {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        suspend().await;
        delay::DelayNs::delay_ns(self, nanoseconds);
    }
}

impl digital::ErrorType for Recorder {
    type Error = Infallible;
}

impl digital::OutputPin for Recorder {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.log(Event::Pin(false));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.log(Event::Pin(true));
        Ok(())
    }
}

/// A future that is pending once, as a real transfer is.
async fn suspend() {
    let mut polled = false;
    poll_fn(|context| {
        if std::mem::replace(&mut polled, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
