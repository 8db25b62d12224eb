//! Finding open and shorted LEDs.
#![allow(missing_docs)]

use super::plane_transfer::{Instance, read_many};
use super::{DelayNs, Io, Outcome, PanelOutcome, steps};
use crate::link::{Chips, Target};
use crate::panel::Panel;
use crate::screen::{Buffering, Orientation, pixel_of};
use crate::spec::{Layout, LedTest, cells};
use crate::{FaultKind, Faults, Led};

io!(
    /// Tests every LED that the chip drives. `L` is its own display, which names the pixels.
    pub fn test_chip<T: Io, L: Layout, const BYTES: usize>(
        target: &mut T,
        test: &LedTest,
        delay: &mut impl DelayNs,
    ) -> Outcome<T, Faults<BYTES, L::Led>> {
        let mut faults = Faults::new::<L>(Orientation::UPRIGHT);
        wait!(run(target, test, delay, |kind, led| faults
            .insert::<L>(kind, 0, led)))?;
        Ok(faults)
    }
);

io!(
    /// Tests the fitted LEDs; the others would all be open.
    pub fn test_display<C: Chips<Target: Io>, L: Layout, F: Buffering, const BYTES: usize>(
        panel: &mut Panel<C, L, F>,
        delay: &mut impl DelayNs,
    ) -> PanelOutcome<C, Faults<BYTES, L::Led>> {
        let mut faults = Faults::new::<L>(panel.screen.orientation());
        for (part, test) in L::TESTS.iter().enumerate() {
            let Some(test) = test else { continue };
            panel.chips.target().focus(part);
            wait!(run(panel.chips.target(), test, delay, |kind, led| {
                if pixel_of::<L>(part, led).is_some() {
                    faults.insert::<L>(kind, part, led);
                }
            }))?;
        }
        Ok(faults)
    }
);

io!(
    fn run<T: Io>(
        target: &mut T,
        test: &LedTest,
        delay: &mut impl DelayNs,
        found: impl FnMut(FaultKind, Led),
    ) -> Outcome<T> {
        let loan = wait!(steps::lend(target, test.saved))?;
        let result = wait!(measure(loan.target, test, delay, found));
        wait!(steps::put_back(loan, result))
    }
);

io!(
    fn measure<T: Io>(
        target: &mut T,
        test: &LedTest,
        delay: &mut impl DelayNs,
        mut found: impl FnMut(FaultKind, Led),
    ) -> Outcome<T> {
        for pass in test.passes {
            for &edit in pass.needs {
                wait!(steps::set_any(target, edit))?;
            }
            let micros = wait!(steps::look_up(target, &pass.wait_us))?;
            let (first, last) = pass.lines.map_or((0, 0), |(_, first, last)| (first, last));
            for line in first..=last {
                let on_line = |led: Led| pass.lines.is_none() || led.sw == line;
                let results = pass.results.iter();
                let mut leds = results.clone().flat_map(|(_, plane)| cells(plane.segments));
                if !leds.any(|(led, _)| on_line(led) && test.drives(led, target.copies())) {
                    continue;
                }
                // The chip measures once, on the change from idle to start.
                for edit in [pass.idle, pass.start] {
                    let edit = pass
                        .lines
                        .map_or(edit, |(field, ..)| edit.and(field, line.into()));
                    wait!(steps::set_any(target, edit))?;
                }
                wait!(delay.delay_us(micros));
                for &(kind, plane) in results {
                    let leds = cells(plane.segments).filter(|&(led, _)| on_line(led));
                    wait!(read_many(
                        target,
                        Instance { plane, number: 0 },
                        leds,
                        |copies, _, led, code| {
                            if code != 0 && test.drives(led, copies) {
                                found(kind, led);
                            }
                        }
                    ))?;
                }
            }
        }
        Ok(())
    }
);
