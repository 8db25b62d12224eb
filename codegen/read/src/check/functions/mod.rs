//! What a chip does by itself: LED tests, clock sync, frames, breathing, blinking, audio and the
//! interrupt pin.

mod audio;
mod blink;
mod breathing;
mod detections;
mod frames;
mod intb;
mod stored_frames;
mod sync;
