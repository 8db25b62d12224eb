//! Finding open and shorted LEDs.

use super::{Bus, DelayNs, Instance, Link, Outcome};
use crate::picture::Orientation;
use crate::registers::window::EVERY_LED;
use crate::spec::{Bytes, Edit, Layout, LedTest, Protocol, Wiring};
use crate::{FaultKind, Faults, Forbidden, Led};

impl<B: Bus<P>, P: Protocol, C: Bytes> Link<'_, B, P, C> {
    /// Tests every LED that the chip drives. `L` is its own display, which names the pixels.
    pub async fn test_chip<L: Layout, const BYTES: usize>(
        &mut self,
        test: &LedTest,
        delay: &mut impl DelayNs,
    ) -> Outcome<Faults<BYTES, L::Led>, B::Error> {
        let mut faults = Faults::new::<L>(Orientation::UPRIGHT);
        self.test(test, delay, |kind, led| {
            if let Some((_, number)) = Wiring::any_led::<L>(0, led) {
                faults.insert(kind, number);
            }
        })
        .await?;
        Ok(faults)
    }

    pub(super) async fn test(
        &mut self,
        test: &LedTest,
        delay: &mut impl DelayNs,
        found: impl FnMut(FaultKind, Led),
    ) -> Outcome<(), B::Error> {
        self.check_current(test).await?;
        let saved = self.save(test.saved).await?;
        let result = saved.link.measure(test, delay, found).await;
        let result = result.and(saved.link.set_enables(test, false).await);
        saved.put_back(result).await
    }

    /// Refuses a test that could find nothing, which would pass for a healthy board.
    async fn check_current(&mut self, test: &LedTest) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        if self.state.port.sdb_low {
            return Err(Forbidden::__new(&"the LED test needs SDB high").into());
        }
        let copies = self.state.copies.as_ref();
        if !test.drives_any(copies) {
            return Err(Forbidden::__new(&"the LED test needs a line that is scanned").into());
        }
        let Some(plane) = test.unscaled(copies) else {
            return Ok(());
        };
        // An earlier program may have set the scaling.
        let mut is_scaled = false;
        if plane.always_readable {
            let instance = Instance { plane, number: 0 };
            self.read_many(instance, EVERY_LED, |_, _, code: u8| is_scaled |= code != 0)
                .await?;
        }
        if !is_scaled {
            return Err(Forbidden::__new(&"the LED test needs a scaling above zero").into());
        }
        Ok(())
    }

    /// Enables every LED for the test, or disables it again, if the caller has enabled none. What is
    /// wanted stays as it is, so a flush puts it back if the test is cut short.
    async fn set_enables(&mut self, test: &LedTest, on: bool) -> Outcome<(), B::Error> {
        if let Some(((plane, _), edit)) = test.enable.zip(test.enable_edit) {
            // The plane has one byte for each instance of its register.
            let count = plane.spans.last().map_or(0, |span| span.end);
            return self.set_enable_fields(edit, count, on).await;
        }
        let Some((plane, code)) = test.disabled(self.state.copies.as_ref()) else {
            return Ok(());
        };
        let instance = Instance { plane, number: 0 };
        let code = if on { code } else { 0 };
        self.write_many(instance, None, EVERY_LED, |_| Some(code))
            .await
    }

    async fn set_enable_fields(
        &mut self,
        edit: Edit,
        count: u16,
        on: bool,
    ) -> Outcome<(), B::Error> {
        let instances = || (0..count).map(|instance| instance as u8);
        for instance in instances() {
            let value = self.current_value(edit.register, instance).await?;
            let copies = self.state.copies.as_mut();
            edit.register.remember(copies, instance, value);
            if value & edit.mask != 0 {
                return Ok(());
            }
        }
        for instance in instances() {
            let wanted = edit.register.copy(self.state.copies.as_ref(), instance);
            let value = if on { edit.apply(wanted) } else { wanted };
            self.write_byte(edit.register.location(instance), value as u8)
                .await?;
        }
        Ok(())
    }

    async fn measure(
        &mut self,
        test: &LedTest,
        delay: &mut impl DelayNs,
        mut found: impl FnMut(FaultKind, Led),
    ) -> Outcome<(), B::Error> {
        for pass in test.passes {
            for &edit in pass.needs {
                self.set_any(edit).await?;
            }
            self.set_enables(test, true).await?;
            let micros = self.look_up(&pass.wait_us).await?;
            let (first, last) = pass.lines.map_or((0, 0), |(_, first, last)| (first, last));
            for line in first..=last {
                let on_line = Led::new(line, 0)..=Led::new(line, u8::MAX);
                let leds = pass.lines.map_or(EVERY_LED, |_| on_line);
                let mut is_driven = false;
                for segment in pass.results.iter().flat_map(|(_, plane)| plane.segments) {
                    segment.visit(&leds, &(0..usize::MAX), |led, _| {
                        is_driven = is_driven || test.drives(led, self.state.copies.as_ref())
                    });
                }
                if !is_driven {
                    continue;
                }
                // The chip measures once, on the change from idle to start.
                for edit in [pass.idle, pass.start] {
                    let edit = pass
                        .lines
                        .map_or(edit, |(field, ..)| edit.and(field, line.into()));
                    self.set_any(edit).await?;
                }
                delay.delay_us(micros).await;
                for &(kind, plane) in pass.results {
                    let instance = Instance { plane, number: 0 };
                    self.read_many(instance, leds.clone(), |copies, led, code: u8| {
                        if code != 0 && test.drives(led, copies) {
                            found(kind, led);
                        }
                    })
                    .await?;
                }
            }
        }
        Ok(())
    }
}
