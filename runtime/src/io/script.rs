//! Running a start-up script.

use super::{Bus, DelayNs, Io, Sent, wire};
use crate::Error;
use crate::link::{Link, Target, UNKNOWN_PAGE};
use crate::spec::{Action, Description, Script, Step, set_byte_at};

io!(
    pub fn run<T: Io>(target: &mut T, steps: &[Step], spreads: &[u8]) -> Sent<T> {
        let mut steps = steps.iter();
        while let Some(step) = steps.next() {
            if step.action == Action::Skip {
                if step.skips_next(target.copies()) {
                    steps.next();
                }
            } else {
                let byte = |copies: &[u8], index| step.byte(index, copies, spreads);
                wait!(wire::send_burst(target, step.at, step.len.into(), byte))?;
                if step.action >= Action::WriteToReset {
                    target.port().page = UNKNOWN_PAGE;
                }
                if step.action == Action::ReadToReset {
                    wait!(wire::fetch_here(target, step.at))?;
                }
            }
        }
        Ok(())
    }
);

io!(
    /// The part of a script that needs a delay.
    #[inline(always)]
    pub fn run_timed<T: Io>(target: &mut T, script: &Script, delay: &mut impl DelayNs) -> Sent<T> {
        for &(steps, micros) in script.timed {
            target.port().page = UNKNOWN_PAGE;
            wait!(run(target, steps, script.spreads))?;
            wait!(delay.delay_us(micros));
        }
        Ok(())
    }
);

/// Comes before a script's `prepare` steps.
#[inline(always)]
pub fn forget(target: &mut impl Target, script: &Script) {
    // A power loss has changed the page without telling anyone.
    target.port().page = UNKNOWN_PAGE;
    target.port().picture_lost = true;
    for &(slot, reset) in script.forgotten {
        set_byte_at(target.copies_mut(), slot.into(), reset);
    }
}

io!(
    /// Starts a chip that has no display. `dark` stands in for the picture.
    pub fn init_chip<B: Bus<D::Protocol>, D: Description>(
        link: &mut Link<B, D>,
        startup: D::Copies,
        script: &Script,
        dark: &[Step],
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        link.ready()?;
        link.copies = startup;
        link.port.picture_lost = true;
        wait!(run_timed(link, script, delay)).map_err(Error::Bus)?;
        forget(link, script);
        for steps in [script.prepare, dark, script.start] {
            wait!(run(link, steps, script.spreads)).map_err(Error::Bus)?;
        }
        link.port.loans = 0;
        Ok(())
    }
);
