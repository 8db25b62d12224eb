//! The visible frame, chosen by the program or by the passing of time.

use std::time::Duration;

use is31fl_codegen::model::{Playback, RegisterId, Role};

use super::Machine;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Movie {
    frames_played: u128,
    nanos_into_frame: u128,
    /// The frame that it has stopped on.
    end: Option<u16>,
}

impl Machine {
    /// Zero on a chip that has one frame.
    pub fn visible_frame(&self) -> u16 {
        let Some(frames) = &self.map.chip.frames else {
            return 0;
        };
        match (&frames.playback, self.movie) {
            (Some(playback), Some(movie)) => movie.end.unwrap_or_else(|| {
                self.frame_after_start(playback, movie.frames_played % self.movie_length(playback))
            }),
            _ => self.applied.field(frames.show) as u16,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.movie.is_some()
    }

    /// Writing the start frame plays the movie from its beginning.
    pub(super) fn rewind_movie_for(&mut self, written: RegisterId) {
        if self
            .playback()
            .is_some_and(|playback| playback.start.register == written)
        {
            self.movie = None;
        }
    }

    pub(super) fn follow_movie(&mut self) {
        let playing = self
            .playback()
            .is_some_and(|playback| self.applied.holds(&playback.when));
        self.movie = playing.then(|| self.movie.unwrap_or_default());
        if let Some(showing) = self
            .map
            .chip
            .frames
            .as_ref()
            .and_then(|frames| frames.showing)
        {
            let frame = u32::from(self.visible_frame()) & self.map.chip[showing].max_code();
            self.report(|memory| memory.set_field(showing, frame));
        }
    }

    pub(super) fn advance_movie(&mut self, time: Duration) {
        let running = self.movie.filter(|movie| movie.end.is_none());
        let (Some(mut movie), Some(playback)) = (running, self.playback().cloned()) else {
            return;
        };
        let delay = self.applied.duration(playback.delay, 0).as_nanos().max(1);
        let nanos = movie.nanos_into_frame + time.as_nanos();
        movie.frames_played += nanos / delay;
        movie.nanos_into_frame = nanos % delay;

        let length = self.movie_length(&playback);
        let loops = u128::from(self.applied.field(playback.loops));
        if loops != 0 && movie.frames_played >= loops * length {
            movie.end = Some(self.frame_after_start(&playback, length));
            self.raise(playback.finished.as_ref());
        }
        self.movie = Some(movie);
        self.follow_movie();
    }

    fn playback(&self) -> Option<&Playback> {
        self.map.chip.frames.as_ref()?.playback.as_ref()
    }

    fn frame_count(&self) -> u128 {
        let plane = self.map.chip.plane_with(Role::Brightness);
        plane
            .map_or(1, |plane| self.map.chip.plane_count(plane))
            .into()
    }

    fn movie_length(&self, playback: &Playback) -> u128 {
        match self.applied.field(playback.length) {
            0 => self.frame_count(),
            length => length.into(),
        }
    }

    fn frame_after_start(&self, playback: &Playback, frames: u128) -> u16 {
        ((u128::from(self.applied.field(playback.start)) + frames) % self.frame_count()) as u16
    }
}
