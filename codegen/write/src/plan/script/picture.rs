//! The steps that send the picture, and those that trigger the latches.

use super::Builder;
use crate::model::{ByField, Chip, Darkness, Effect, RegisterId, Role};
use crate::plan::frame::FrameRegion;
use crate::plan::plane_map::Span;
use crate::plan::step::{Action, Due, NO_SLOT, ScriptStep, trigger};

impl Builder<'_> {
    /// Sends the picture, and latches it or flips to it.
    pub(super) fn send_picture(&mut self, region: &FrameRegion) {
        let chip = self.chip;
        // Any write of the caller's may be the one that changes how many bits an LED has.
        let when: &[_] = match region.plane.width {
            Some(ByField::Table { .. }) => &[Due::Picture, Due::Written],
            _ => &[Due::Picture],
        };
        let step = |action, span: &Span| ScriptStep {
            len: span.len,
            ..ScriptStep::new(when, action, span.first).with(region.offset(span.first), 0)
        };
        // The other pages are listed twice. The runtime takes the early step for the page that is
        // selected already, which saves a page change, and the late step for the rest.
        let first_page = region.spans[0].first.page;
        let (on_first_page, others): (Vec<_>, Vec<_>) = region
            .spans
            .iter()
            .partition(|span| span.first.page == first_page);
        let steps = &mut self.script.steps;
        steps.extend(others.iter().map(|span| step(Action::EarlyPicture, span)));
        steps.extend(on_first_page.iter().map(|span| step(Action::Picture, span)));
        steps.extend(others.iter().map(|span| step(Action::LatePicture, span)));

        // Every latch comes again at the end. This one is for a chip that would otherwise run or flip
        // with an old picture; one that powers up running may not have its shape back yet.
        if let Some(latch) = picture_latch(chip).filter(|&id| chip[id].needs.is_empty()) {
            let when: &[_] = if chip.frames.is_some() {
                &[Due::Latch]
            } else if region.plane.reset.is_some() && !wakes_under_a_cap(chip) {
                &[Due::Restart]
            } else {
                &[Due::Settings]
            };
            steps.extend(trigger(chip, latch, when));
        }
        if let Some(frames) = &chip.frames {
            let at = chip.register_location(frames.show.register, 0);
            steps.push(ScriptStep::new(&[Due::Picture], Action::Flip, at));
        }
    }

    /// Triggers the latches that the chip obeys in every state.
    pub(super) fn latch_ungated(&mut self) {
        let chip = self.chip;
        for id in latches(chip).filter(|&id| chip[id].needs.is_empty()) {
            // A chip with frames has latched its picture before the flip.
            let shows_picture = picture_latch(chip) == Some(id) && chip.frames.is_none();
            let is_hazardous = chip[id].hazard.is_some();
            let when: &[_] = match (shows_picture, is_hazardous) {
                (true, false) => &[Due::Settings, Due::Latch],
                (true, true) => &[Due::Latch],
                (false, false) => &[Due::Settings],
                (false, true) => continue,
            };
            let slot = self.slots.mark(id).map_or(NO_SLOT, |mark| mark + 1);
            let step = trigger(chip, id, when).map(|step| ScriptStep { slot, ..step });
            self.script.steps.extend(step);
        }
    }

    /// Triggers the latches that the chip ignores in some states, if their conditions hold.
    pub(super) fn latch_gated(&mut self) {
        let chip = self.chip;
        for (index, id) in gated_latches(chip).enumerate() {
            // Any write of the caller's may be the one that lets a plane be latched at last.
            let when: &[_] = match &chip[id].effect {
                Some(Effect::Latch { planes, .. }) if !planes.is_empty() => {
                    &[Due::Settings, Due::Latch, Due::Written]
                }
                _ if chip[id].hazard.is_some() => continue,
                _ => &[Due::Settings],
            };
            let step = trigger(chip, id, when).map(|step| ScriptStep {
                action: Action::GatedLatch,
                slot: index,
                ..step
            });
            self.script.steps.extend(step);
        }
    }
}

/// The latches that a chip ignores in some states. A `GatedLatch` step has an index into this list.
pub fn gated_latches(chip: &Chip) -> impl Iterator<Item = RegisterId> {
    latches(chip).filter(|&id| !chip[id].needs.is_empty())
}

fn latches(chip: &Chip) -> impl Iterator<Item = RegisterId> {
    let is_latch = |&id: &RegisterId| matches!(chip[id].effect, Some(Effect::Latch { .. }));
    chip.register_ids().filter(is_latch)
}

fn picture_latch(chip: &Chip) -> Option<RegisterId> {
    chip.latch_of(chip.plane_with(Role::Brightness)?)
}

/// Whether a refresh may wake the chip, with whatever was last latched, while a power cap is on.
fn wakes_under_a_cap(chip: &Chip) -> bool {
    let is_shutdown = |cause: &Darkness| matches!(cause, Darkness::Shutdown(_));
    chip.current.is_some() && chip.darkness_at_reset().iter().any(is_shutdown)
}
