//! Running a start-up script.

use super::{Bus, DelayNs, Io, Sent, wire};
use crate::Error;
use crate::link::{Link, Target, UNKNOWN_PAGE};
use crate::spec::{Description, Script, Step, byte_at, set_byte_at};

io!(
    // Its buffer stays off the stack of an ordinary flush.
    #[inline(never)]
    pub fn run<T: Io>(target: &mut T, steps: &[Step], spreads: &[u8]) -> Sent<T> {
        let mut skip = 0;
        for step in steps {
            match *step {
                _ if skip > 0 => skip -= 1,
                Step::Send(at, 0, _) => wait!(wire::select(target, at.page))?,
                Step::Send(at, len, source) => {
                    wait!(wire::send_burst(target, at, len.into(), |copies, index| {
                        source.byte(index, copies, spreads)
                    }))?;
                }
                Step::ReadToReset(at) => {
                    wait!(wire::fetch_byte(target, at))?;
                    target.port().page = UNKNOWN_PAGE;
                }
                Step::WriteToReset(at, key) => {
                    wait!(wire::send_byte(target, at, key))?;
                    target.port().page = UNKNOWN_PAGE;
                }
                Step::SkipIf { slot, holds, steps } => {
                    if byte_at(target.copies(), slot.into()) == holds {
                        skip = steps;
                    }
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

io!(
    #[inline(always)]
    pub fn prepare<T: Io>(target: &mut T, script: &Script) -> Sent<T> {
        // A power loss has changed the page without telling anyone.
        target.port().page = UNKNOWN_PAGE;
        target.port().picture_lost = true;
        for &(slot, reset) in script.forgotten {
            set_byte_at(target.copies_mut(), slot.into(), reset);
        }
        wait!(run(target, script.prepare, script.spreads))
    }
);

io!(
    #[inline(always)]
    pub fn start<T: Io>(target: &mut T, script: &Script) -> Sent<T> {
        wait!(run(target, script.start, script.spreads))?;
        target.port().loans = 0;
        Ok(())
    }
);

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
        wait!(prepare(link, script)).map_err(Error::Bus)?;
        wait!(run(link, dark, script.spreads)).map_err(Error::Bus)?;
        wait!(start(link, script)).map_err(Error::Bus)
    }
);
