//! Tests that use a bus. The parent module chooses blocking or async drivers.

mod animation;
mod breathing;
mod is31fl3719;
mod is31fl3728;
mod is31fl3731;
mod is31fl3737b;
mod is31fl3742;
mod led_test;
mod paging;
mod planes;
mod rules;
mod shutdown;
mod white_balance;

use std::fmt::Debug;
use std::time::Duration;

use embedded_hal::i2c::ErrorKind;
use is31fl::{Error, Led};
use is31fl_tests::recorder::{Event, Recorder};

use super::*;

/// Assertions on a call to a driver that is on a recorder.
trait Call: Run<Error = Error<ErrorKind>> {
    /// The call succeeds, with exactly this traffic.
    #[track_caller]
    fn sends(self, bus: &Recorder, transcript: &str) -> Self::Value {
        let value = self.run().unwrap();
        assert_eq!(bus.take(), transcript);
        value
    }

    /// The call succeeds. Its traffic is another test's business.
    #[track_caller]
    fn prepares(self, bus: &Recorder) {
        self.run().unwrap();
        bus.take();
    }

    /// The call fails after exactly this traffic.
    #[track_caller]
    fn fails(self, bus: &Recorder, transcript: &str) -> Error<ErrorKind> {
        let error = self.run().err().expect("the call should fail");
        assert_eq!(bus.take(), transcript);
        error
    }
}

impl<T: Run<Error = Error<ErrorKind>>> Call for T {}

/// What `call` sends for each of an enum's values, as `Name: bytes; Name: bytes`.
fn each<T: Copy + Debug>(
    bus: &Recorder,
    values: &[T],
    mut call: impl FnMut(T) -> Result<(), Error<ErrorKind>>,
) -> String {
    let line = |&value| {
        call(value).unwrap();
        format!("{value:?}: {}", bus.take())
    };
    values.iter().map(line).collect::<Vec<_>>().join("; ")
}

/// The one address that all messages in the log went to.
#[track_caller]
fn addressee(bus: &Recorder) -> u8 {
    let mut addresses = addressees(bus);
    addresses.dedup();
    assert_eq!(addresses.len(), 1, "{addresses:02X?}");
    addresses[0]
}

fn addressees(bus: &Recorder) -> Vec<u8> {
    let address = |event| match event {
        Event::Write { address, .. } | Event::Read { address, .. } => Some(address),
        Event::Wait(_) | Event::Pin(_) => None,
    };
    bus.take_events().into_iter().filter_map(address).collect()
}

/// The log with bursts joined and equal bytes counted, as `FD 00, 00 FF*180`. Where a long burst is
/// cut into messages is the driver's choice.
fn joined(bus: &Recorder) -> String {
    let mut bursts: Vec<Vec<u8>> = Vec::new();
    for event in bus.take_events() {
        let Event::Write { bytes, .. } = event else {
            panic!("expected only writes, not {event}");
        };
        match bursts.last_mut() {
            Some(last)
                if last.len() > 2
                    && usize::from(last[0]) + last.len() - 1 == usize::from(bytes[0]) =>
            {
                last.extend(&bytes[1..]);
            }
            _ => bursts.push(bytes),
        }
    }
    let show = |burst: &Vec<u8>| {
        let runs = burst[1..].chunk_by(u8::eq).map(|run| match run.len() {
            1 => format!(" {:02X}", run[0]),
            count => format!(" {:02X}*{count}", run[0]),
        });
        format!("{:02X}{}", burst[0], runs.collect::<String>())
    };
    bursts.iter().map(show).collect::<Vec<_>>().join(", ")
}

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

/// A simulated bus with one chip, at its first address.
fn simulated(name: &str) -> (is31fl_sim::Bus, is31fl_sim::Chip) {
    let bus = is31fl_sim::Bus::new();
    let chip = bus.attach(name).unwrap();
    (bus, chip)
}
