//! Settings in the spare bits of a deep LED's two bytes.
//!
//! They are wanted in the copies, like any setting, and a write of the caller's takes them to the
//! chip. But each message of the picture overwrites them, so it has to carry them too. Messages go
//! out straight from `held`, which therefore has the spare bits except while the stages compare it.

use super::{Planner, States};
use crate::spec::{Array, Layout, Step, depth_of};

/// The bits of a held word of chip number `part` that are no setting.
pub(super) fn brightness_bits<L: Layout>(part: usize) -> u16 {
    let register = depth_of::<L>(part).and_then(|depth| depth.register);
    register.map_or(u16::MAX, |register| register.brightness as u16)
}

impl<L: Layout> Planner<L> {
    /// Gives the LEDs of a picture step, in `held`, the spare bits that `states` want, or else none.
    #[inline(always)]
    pub(super) fn set_spare_bits(&mut self, step: &Step, states: Option<&States<L>>) {
        let number = self.part();
        if let Some(depth) = depth_of::<L>(number)
            && let Some(register) = depth.register
        {
            let copies = states.map(|states| states.at(number).copies.as_ref());
            let held = self.held.as_mut();
            for done in (0..step.len()).step_by(2) {
                let at = L::part(number).offset_of(step) + done;
                let distance = step.at.plus(done).address.wrapping_sub(register.at.address);
                let instance = distance.checked_div(register.stride.address).unwrap_or(0);
                let spare = copies.map_or(0, |copies| register.spare_bits(copies, instance));
                let [word, _] = depth.packing.read(held, at).unwrap_or_default();
                let word = word & register.brightness as u16 | spare as u16;
                depth.packing.write(held, at, [word, 0]);
            }
        }
    }
}
