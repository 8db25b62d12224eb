//! The `init` of `Registers` and of `Chip`, which have no picture and no planner.

use super::registers_transfer::channel;
use super::{Bus, Channel, DelayNs, Link, Outcome};
use crate::Error;
use crate::bus::OneChip;
use crate::registers::Device;
use crate::spec::{
    Action, AnyAction, Array, Description, Due, Packing, Script, Target, UNKNOWN_PAGE, copy_bytes,
};

/// The work of a start-up: the reset, the settings, a dark picture and the latch.
const STARTUP: Due = Due::RESTART
    .and(Due::LOST)
    .and(Due::WRITTEN)
    .and(Due::LATCH);

pub async fn init_registers<B: Bus<D::Protocol>, D: Description>(
    device: &mut Device<B>,
    script: &Script,
    delay: &mut impl DelayNs,
) -> Result<(), B::Error> {
    let mut copies = D::Copies::ZERO;
    copy_bytes(copies.as_mut(), script.startup);
    let mut channel = channel::<B, D>(device);
    channel.start::<D>(script, copies.as_ref(), delay).await
}

/// Starts the chip as its display would, with a dark picture. `own` is the script of a chip
/// that no display has lent out.
pub async fn init_chip<B: Bus<D::Protocol>, D: Description>(
    chip: &mut OneChip<B, D>,
    own: &'static Script,
    delay: &mut impl DelayNs,
) -> Outcome<(), B::Error> {
    let script = chip.script.unwrap_or(own);
    let mut link = Link::to::<D>(chip);
    link.state.port.ready(link.chip)?;
    link.state.port.restart();
    let (mut channel, copies) = link.split();
    copy_bytes(copies, script.startup);
    let started = channel.start::<D>(script, copies, delay).await;
    started.map_err(Error::Bus)?;
    link.state.port.due = Due::LOST.and(Due::WRITTEN);
    Ok(())
}

impl<B: Bus<T::Protocol>, T: Target> Channel<'_, B, T> {
    /// Takes each start-up step of `script` at once, with the settings in `copies`. A display's
    /// planner takes the same steps one message at a time.
    async fn start<D: Description>(
        &mut self,
        script: &Script,
        copies: &[u8],
        delay: &mut impl DelayNs,
    ) -> Result<(), B::Error> {
        // A power loss has changed the page without telling anyone.
        self.endpoint.forget_page();
        for step in script.steps {
            if !step.applies::<AnyAction>(STARTUP, UNKNOWN_PAGE, script, copies) {
                continue;
            }
            match step.action {
                // Only double buffering flips frames.
                Action::Flip => {}
                Action::Wait => delay.delay_us(step.micros()).await,
                Action::Select => self.select(step.at.page).await?,
                Action::ReadToReset => _ = self.read_byte(step.at).await?,
                _ => {
                    let packing = if step.is_picture() {
                        D::PACKING
                    } else {
                        Packing::Byte
                    };
                    let mut done = 0;
                    while done < step.len() {
                        let len = packing.piece(step.len() - done, self.window_limit());
                        let byte = |index| match D::LED_REGISTER {
                            // At start-up, all LEDs have the same spare bits.
                            Some(led) if step.is_picture() => {
                                led.byte(led.spare_bits(copies, 0), (done + index) % 2)
                            }
                            _ => step.byte::<AnyAction>(done + index, script, copies),
                        };
                        self.write_run(step.at.plus(done), len, byte).await?;
                        done += len;
                    }
                }
            }
            // A reset selects a page of the chip's own choosing.
            if step.resets::<AnyAction>() {
                self.endpoint.forget_page();
            }
        }
        Ok(())
    }
}
