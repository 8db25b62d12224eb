//! A display's calls beside flushing.
#![allow(missing_docs)]

use super::plane_transfer::{Instance, write_many};
use super::{BusError, DelayNs, Flavor, Io, LedDisplay, PanelOutcome, flush, script};
use crate::link::{Chips, Target};
use crate::panel::{HasPanel, Panel};
use crate::screen::{Buffering, Startup};
use crate::spec::{Layout, byte_at, cells};
use crate::{Error, Progress};

io!(
    #[inline(always)]
    pub fn init<C: Chips<Target: Io, Copies = L::Copies>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        delay: &mut impl DelayNs,
    ) -> PanelOutcome<C> {
        flush::all_ready(panel.chips.target())?;
        panel.chips.set_copies(L::STARTUP);
        panel.screen.clear();
        wait!(restore(panel, delay))
    }
);

io!(
    #[inline(always)]
    pub fn restore<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        delay: &mut impl DelayNs,
    ) -> PanelOutcome<C> {
        wait_if!(flush::has_waits::<L>(), run_timed(panel, delay)).transpose()?;
        panel.screen.startup = Startup::Untimed;
        wait!(flush::flush(panel))
    }
);

io!(
    #[inline(always)]
    fn run_timed<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        delay: &mut impl DelayNs,
    ) -> PanelOutcome<C> {
        let target = panel.chips.target();
        flush::all_ready(target)?;
        panel.screen.startup = Startup::Timed;
        for (part, script) in flush::scripts::<L>() {
            target.focus(part);
            wait!(script::run_timed(target, script, delay)).map_err(Error::Bus)?;
        }
        Ok(())
    }
);

io!(
    pub fn set_white_balance<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        balance: [u8; 3],
    ) -> PanelOutcome<C> {
        let (target, screen) = (panel.chips.target(), &panel.screen);
        for (part, &plane) in L::SCALINGS.iter().enumerate() {
            target.focus(part);
            let full = plane
                .fill_slot
                .map_or(0, |slot| byte_at(target.copies(), slot.into()));
            let value = |_, led| {
                let share = byte_at(&balance, screen.channel_of(part, led)?);
                // Over 255, without a division.
                Some(((u16::from(full) * (u16::from(share) + 1)) >> 8) as u8)
            };
            wait!(write_many(
                target,
                Instance { plane, number: 0 },
                None,
                cells(plane.segments),
                value
            ))?;
        }
        Ok(())
    }
);

impl<T: HasPanel<Flavor = Flavor, Chips: Chips<Target: Io>>> LedDisplay for T {
    type BusError = BusError<<T::Chips as Chips>::Target>;

    io!(
        fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<Self::BusError>> {
            wait!(init(self.panel(), delay))
        }
    );

    io!(
        fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<Self::BusError>> {
            wait!(restore(self.panel(), delay))
        }
    );

    io!(
        fn flush(&mut self) -> Result<(), Error<Self::BusError>> {
            wait!(flush::flush(self.panel()))
        }
    );

    io!(
        fn flush_step(&mut self, max_bytes: usize) -> Result<Progress, Error<Self::BusError>> {
            wait!(flush::flush_step(self.panel(), max_bytes))
        }
    );
}
