//! Sampling the state of the chips while a driver is at work.

use std::sync::{Arc, Mutex};
use std::{fmt, mem};

use crate::lock::lock;
use crate::observer::Observer;
use crate::{Bus, Every};

/// The samples that [`Bus::watch`] takes. Dropping this value ends the watch.
#[must_use = "dropping a watch ends it"]
pub struct Watch<T> {
    sampler: Arc<Mutex<Sampler<T>>>,
}

struct Sampler<T> {
    sample: Box<dyn FnMut() -> T + Send>,
    samples: Vec<T>,
}

impl<T: Send> Observer for Mutex<Sampler<T>> {
    fn observe(&self) {
        let mut sampler = lock(self);
        let sample = (sampler.sample)();
        sampler.samples.push(sample);
    }
}

impl<T> Watch<T> {
    /// Returns the samples so far, oldest first, and removes them.
    pub fn take(&self) -> Vec<T> {
        mem::take(&mut lock(&self.sampler).samples)
    }
}

impl<T> fmt::Debug for Watch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").finish_non_exhaustive()
    }
}

impl Bus {
    /// Calls `sample` after every byte or message, and keeps what it returns.
    ///
    /// `sample` may use any [`Chip`](crate::Chip) or [`Board`](crate::Board). It must not send
    /// messages itself.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use is31fl_sim::{Bus, Every};
    ///
    /// let mut bus = Bus::new();
    /// let chip = bus.attach("is31fl3731")?;
    /// let pages = bus.watch(Every::Byte, move || chip.page());
    /// bus.write(0x74, &[0xFD, 0x0B])?;
    /// assert_eq!(pages.take(), [Some(0), Some(0x0B)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn watch<T: Send + 'static>(
        &self,
        every: Every,
        sample: impl FnMut() -> T + Send + 'static,
    ) -> Watch<T> {
        let sampler = Arc::new(Mutex::new(Sampler {
            sample: Box::new(sample),
            samples: Vec::new(),
        }));
        let observer = Arc::downgrade(&sampler);
        self.world().observers.push((every, observer));
        Watch { sampler }
    }

    /// Lets the watches take their samples. The world is unlocked meanwhile, since they inspect it.
    pub(crate) fn notify(&self, moment: Every) {
        let observers = self.world().live_observers(moment);
        for observer in observers {
            observer.observe();
        }
    }
}
