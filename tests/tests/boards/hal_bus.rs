//! An I2C bus that reports errors as one of the common HALs does, and may drop messages.

use std::sync::{Arc, Mutex};

use embedded_hal::i2c::{Error, ErrorKind, ErrorType, I2c, Operation};
use is31fl_sim::{Applied, Bus, BusError};

/// How a HAL reports a missing acknowledge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Report {
    /// As `NoAcknowledge`.
    Rightly,
    /// As `Other`, like every other error on a Raspberry Pi.
    AsOther,
    /// A write seems to succeed, like with rp2040-hal.
    NotAtAll,
}

/// Says for each message whether it is lost.
pub type Noise = Box<dyn FnMut() -> bool + Send>;

/// What the buses of one board share.
#[derive(Default)]
pub struct Shared {
    pub noise: Option<Noise>,
    /// The address of the message that is under way.
    pub address: Option<u8>,
    /// The address of each message, and whether the driver saw it succeed.
    pub log: Vec<(u8, bool)>,
}

#[derive(Clone)]
pub struct HalBus {
    bus: Bus,
    report: Report,
    pub shared: Arc<Mutex<Shared>>,
}

impl HalBus {
    pub fn new(bus: &Bus, report: Report) -> Self {
        Self {
            bus: bus.clone(),
            report,
            shared: Arc::default(),
        }
    }

    /// A bus with the same log and noise, to the chips that `bus` reaches.
    pub fn to(&self, bus: Bus) -> Self {
        Self {
            bus,
            ..self.clone()
        }
    }

    /// Whether a write to an absent chip fails.
    pub fn shows_absence(&self) -> bool {
        self.report != Report::NotAtAll
    }

    pub fn set_noise(&self, noise: Option<Noise>) {
        self.shared.lock().unwrap().noise = noise;
    }

    fn begin(&self, address: u8) {
        let mut shared = self.shared.lock().unwrap();
        shared.address = Some(address);
        if shared.noise.as_mut().is_some_and(|is_lost| is_lost()) {
            self.bus.fail_after(0, Applied::Nothing);
        }
    }

    fn end(
        &self,
        address: u8,
        operations: &[Operation<'_>],
        result: Result<(), BusError>,
    ) -> Result<(), ErrorKind> {
        let is_write = matches!(operations, [Operation::Write(_)]);
        let result = match (result, self.report) {
            (Err(BusError::NoAcknowledge { .. }), Report::NotAtAll) if is_write => Ok(()),
            (Err(_), Report::AsOther) => Err(ErrorKind::Other),
            _ => result.map_err(|error| error.kind()),
        };
        let mut shared = self.shared.lock().unwrap();
        shared.address = None;
        shared.log.push((address, result.is_ok()));
        result
    }
}

/// Loses every `period`th message.
pub fn every(period: usize) -> Option<Noise> {
    let mut numbers = 1..;
    Some(Box::new(move || numbers.next().unwrap() % period == 0))
}

/// Loses one message in `period`, at random.
pub fn one_in(period: usize, seed: u64) -> Option<Noise> {
    let mut random = fastrand::Rng::with_seed(seed);
    Some(Box::new(move || random.usize(..period) == 0))
}

impl ErrorType for HalBus {
    type Error = ErrorKind;
}

impl I2c for HalBus {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        self.begin(address);
        let result = self.bus.transaction(address, parts);
        self.end(address, parts, result)
    }
}

impl embedded_hal_async::i2c::I2c for HalBus {
    async fn transaction(
        &mut self,
        address: u8,
        parts: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        self.begin(address);
        let sent = embedded_hal_async::i2c::I2c::transaction(&mut self.bus, address, parts);
        let result = sent.await;
        self.end(address, parts, result)
    }
}
