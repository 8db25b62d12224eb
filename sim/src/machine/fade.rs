//! The fade from one frame to the next: the old frame ramps down, there is a dark pause, and the
//! new frame ramps up. The ramps are linear, since no datasheet gives their curve.

use std::mem;
use std::time::Duration;

use super::Machine;

/// A frame, and the share of its brightness that shows.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub frame: u16,
    /// The share of the brightness, out of 255.
    pub share: u8,
}

impl View {
    pub fn full(frame: u16) -> Self {
        Self {
            frame,
            share: u8::MAX,
        }
    }
}

/// The three times of a fade, in nanoseconds. All are zero while fading is off.
#[derive(Clone, Copy, Default)]
pub(super) struct Ramps {
    down: u128,
    pause: u128,
    up: u128,
}

impl Ramps {
    pub fn total(self) -> u128 {
        self.down + self.pause + self.up
    }

    /// Returns what shows `nanos` after a change of frame began.
    pub fn view(self, from: u16, to: u16, nanos: u128) -> View {
        let Self { down, pause, up } = self;
        let (frame, share) = match nanos.checked_sub(down + pause) {
            None if nanos < down => (from, 255 * (down - nanos) / down),
            None => (from, 0),
            Some(rising) if rising < up => (to, 255 * rising / up),
            Some(_) => (to, 255),
        };
        View {
            frame,
            share: share as u8,
        }
    }
}

/// A fade to the frame that the program chose.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    /// The frame that fades out.
    from: u16,
    /// The time since the fade began.
    nanos: u128,
}

impl Machine {
    pub(super) fn ramps(&self) -> Ramps {
        let mut fades = self.map.chip.frames.iter().flat_map(|frames| &frames.fade);
        let Some(fade) = fades.find(|fade| self.applied.holds(&fade.when)) else {
            return Ramps::default();
        };
        let [down, pause, up] = fade
            .phases
            .map(|field| self.applied.duration(field, 0).as_nanos());
        Ramps { down, pause, up }
    }

    /// Returns what shows on the way to the frame `chosen`.
    pub(super) fn fading_to(&self, chosen: u16) -> View {
        match self.transition {
            Some(transition) => self.ramps().view(transition.from, chosen, transition.nanos),
            None => View::full(chosen),
        }
    }

    /// Starts, reverses or ends the fade to the chosen frame. No such fade runs during an
    /// animation, which has ramps of its own, or while the audio level picks the frames.
    pub(super) fn update_fade(&mut self) {
        let chosen = self.chosen_view().frame;
        let ramps = self.ramps();
        let from = mem::replace(&mut self.chosen_frame, chosen);
        self.transition = self
            .transition
            .filter(|transition| transition.nanos < ramps.total());
        if ramps.total() == 0
            || !self.is_awake()
            || self.animation.is_some()
            || self.sample.is_some()
        {
            self.transition = None;
        } else if from != chosen {
            self.transition = Some(match self.transition {
                None => Transition { from, nanos: 0 },
                Some(transition) if transition.nanos < ramps.down + ramps.pause => transition,
                // The frame that was coming up goes down again from where it has got to.
                Some(transition) => {
                    let nanos = ramps.down * (ramps.total() - transition.nanos) / ramps.up;
                    Transition { from, nanos }
                }
            });
        }
    }

    pub(super) fn advance_fade(&mut self, time: Duration) {
        if let Some(transition) = &mut self.transition {
            transition.nanos += time.as_nanos();
        }
    }
}
