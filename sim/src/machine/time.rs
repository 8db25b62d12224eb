//! The passing of time, from one event to the next.

use std::time::Duration;

use super::Machine;

impl Machine {
    /// Lets time pass.
    pub fn advance(&mut self, mut time: Duration) {
        // What an event sets off, such as a pulse on INTB, is timed from that event.
        while let Some(step) = self.until_event().filter(|&step| step < time) {
            self.step(step);
            time -= step;
        }
        self.step(time);
    }

    /// Returns the time until the next event that may move INTB, or `None` if none is coming.
    pub(crate) fn until_event(&self) -> Option<Duration> {
        let nanos = [
            self.nanos_until_animation_ends(),
            self.nanos_until_a_pattern_ends(),
        ];
        // Animations and breathing stand still in shutdown.
        let nanos = nanos.into_iter().flatten().filter(|_| self.is_awake());
        let second = Duration::from_secs(1).as_nanos();
        nanos
            .map(|nanos| Duration::new((nanos / second) as u64, (nanos % second) as u32))
            .chain(self.until_a_test_ends())
            .chain(self.until_release())
            .min()
    }

    /// Lets time pass in which there is no event, except at its very end.
    fn step(&mut self, time: Duration) {
        self.advance_interrupt(time);
        self.advance_tests(time);
        if self.is_awake() {
            self.advance_animation(time);
            self.advance_breath(time);
            self.advance_blink(time);
            self.advance_audio(time);
            self.advance_fade(time);
            self.update_frames();
        }
    }

    /// Ends a fade to a chosen frame and lights the LEDs that blink, for a still picture.
    pub fn hold_still(&mut self) {
        self.transition = None;
        self.blink_nanos = 0;
    }
}
