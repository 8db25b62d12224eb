//! The visible frame, chosen by the program or by the passing of time.

use std::time::Duration;

use is31fl_codegen::model::{PlaneId, Playback, RegisterId, Role};

use super::Machine;
use super::fade::View;

/// The progress of an animation that the chip plays from its own frames.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Animation {
    frames_played: u128,
    nanos_into_frame: u128,
    /// The frame that the animation has stopped on, once it is over.
    end: Option<u16>,
}

impl Machine {
    /// Returns the frame that shows, which is 0 on a chip that has only one.
    pub fn visible_frame(&self) -> u16 {
        self.view().frame
    }

    /// Returns the brightness plane and the enable plane that show.
    pub fn visible_planes(&self) -> (Option<PlaneId>, Option<PlaneId>) {
        let chip = &self.map.chip;
        match &chip.stored_frames {
            Some(frames) if self.is_playing() || self.audio_frame().is_some() => {
                (Some(frames.brightness), frames.enable)
            }
            _ => (
                chip.plane_with(Role::Brightness),
                chip.plane_with(Role::Enable),
            ),
        }
    }

    /// Returns the frame whose brightness values `frame` shows. That is frame 0 while all frames
    /// share them.
    pub fn brightness_frame(&self, frame: u16) -> u16 {
        let frames = self.map.chip.frames.as_ref();
        let shared = frames.and_then(|frames| frames.shared);
        if shared.is_some_and(|field| self.applied.field(field) != 0) {
            0
        } else {
            frame
        }
    }

    pub(super) fn view(&self) -> View {
        let chosen = self.chosen_view();
        if self.is_playing() {
            chosen
        } else {
            self.fading_to(chosen.frame)
        }
    }

    /// Returns the view that the animation asks for, or else the audio level, or else the program.
    pub(super) fn chosen_view(&self) -> View {
        let frames = self.map.chip.frames.as_ref();
        let shown = frames.map_or(0, |frames| self.applied.field(frames.show) as u16);
        match (self.playback(), self.animation) {
            (Some(playback), Some(animation)) => self.animation_view(playback, animation),
            _ => View::full(self.audio_frame().unwrap_or(shown)),
        }
    }

    /// Returns what an animation shows. Each frame stays for its whole delay, and the fade to the
    /// next frame comes on top of that.
    fn animation_view(&self, playback: &Playback, animation: Animation) -> View {
        if let Some(end) = animation.end {
            return View::full(end);
        }
        let length = self.animation_length(playback);
        let played = animation.frames_played;
        let is_last = self
            .frames_to_play(playback)
            .is_some_and(|all| played + 1 >= all);
        // An animation ends on the frame after its last.
        let next = if is_last {
            length
        } else {
            (played + 1) % length
        };
        let from = self.frame_after_start(playback, played % length);
        let to = self.frame_after_start(playback, next);
        match animation
            .nanos_into_frame
            .checked_sub(self.delay_nanos(playback))
        {
            Some(nanos) => self.ramps().view(from, to, nanos),
            None => View::full(from),
        }
    }

    pub fn is_playing(&self) -> bool {
        self.animation.is_some()
    }

    /// Starts the animation again if the written register holds its start frame.
    pub(super) fn rewind_animation_for(&mut self, written: RegisterId) {
        if self
            .playback()
            .is_some_and(|playback| playback.start.register == written)
        {
            self.animation = None;
        }
    }

    pub(super) fn start_or_stop_animation(&mut self) {
        let playing = self
            .playback()
            .is_some_and(|playback| self.applied.holds(&playback.when));
        self.animation = playing.then(|| self.animation.unwrap_or_default());
    }

    /// Updates the fade to the chosen frame, and the status field that names the visible frame.
    pub(super) fn update_frames(&mut self) {
        self.update_fade();
        let frames = self.map.chip.frames.as_ref();
        if let Some(showing) = frames.and_then(|frames| frames.showing) {
            let frame = u32::from(self.visible_frame()) & self.map.chip[showing].max_code();
            self.set_status(|memory| memory.set_field(showing, frame));
        }
    }

    pub(super) fn advance_animation(&mut self, time: Duration) {
        let Some(mut animation) = self.running_animation() else {
            return;
        };
        let map = self.map.clone();
        let Some(playback) = map.chip.playback() else {
            return;
        };
        let period = self.frame_period_nanos(playback);
        let nanos = animation.nanos_into_frame + time.as_nanos();
        animation.frames_played += nanos / period;
        animation.nanos_into_frame = nanos % period;

        let to_play = self.frames_to_play(playback);
        if to_play.is_some_and(|all| animation.frames_played >= all) {
            animation.end = Some(self.frame_after_start(playback, self.animation_length(playback)));
            self.raise(playback.finished.as_ref());
        }
        self.animation = Some(animation);
    }

    fn running_animation(&self) -> Option<Animation> {
        self.animation.filter(|animation| animation.end.is_none())
    }

    pub(super) fn nanos_until_animation_ends(&self) -> Option<u128> {
        let animation = self.running_animation()?;
        let playback = self.playback()?;
        let left = self
            .frames_to_play(playback)?
            .saturating_sub(animation.frames_played);
        Some((left * self.frame_period_nanos(playback)).saturating_sub(animation.nanos_into_frame))
    }

    fn delay_nanos(&self, playback: &Playback) -> u128 {
        self.applied.duration(playback.delay, 0).as_nanos().max(1)
    }

    /// Returns the time from the start of one frame to the start of the next.
    fn frame_period_nanos(&self, playback: &Playback) -> u128 {
        self.delay_nanos(playback) + self.ramps().total()
    }

    /// Returns the number of frames in all loops together, or `None` if the animation is endless.
    fn frames_to_play(&self, playback: &Playback) -> Option<u128> {
        let loops = u128::from(self.applied.field(playback.loops?));
        (loops != 0).then(|| loops * self.animation_length(playback))
    }

    fn playback(&self) -> Option<&Playback> {
        self.map.chip.playback()
    }

    pub(super) fn frame_count(&self) -> u128 {
        let plane = self.map.chip.frame_plane();
        plane
            .map_or(1, |plane| self.map.chip.plane_count(plane))
            .into()
    }

    /// Returns the number of frames in one loop.
    fn animation_length(&self, playback: &Playback) -> u128 {
        match playback.length.map(|field| self.applied.field(field)) {
            None | Some(0) => self.frame_count(),
            Some(length) => length.into(),
        }
    }

    fn frame_after_start(&self, playback: &Playback, frames: u128) -> u16 {
        ((u128::from(self.applied.field(playback.start)) + frames) % self.frame_count()) as u16
    }
}
