//! The last picture that was lit, for programs that blank the LEDs as they exit.
//!
//! Blanking takes several messages, and what is left before the last of them is only a scrap of the
//! picture. So the capture is divided into passes over the LEDs, and a pass counts only from its
//! first message that lights something.

use std::collections::BTreeMap;
use std::io;

use is31fl_codegen::model::{Device, Effect, PageId, Role};
use is31fl_sim::Picture;
use is31fl_sim::machine::{Map, Slot};

use super::drawing::Drawing;
use super::listing::addressee;
use crate::decode::capture::{Capture, Event};
use crate::decode::diagnosis;
use crate::decode::replay::{Replay, WrittenByte};

pub struct LastLit {
    /// The line of the message that completed the picture.
    pub line: usize,
    pub drawing: Drawing,
}

/// Plays the capture again for `chips`, which are those of a board, or one chip.
pub fn find(
    device: &Device,
    chips: &[Replay],
    capture: &mut Capture,
) -> io::Result<Option<LastLit>> {
    let start_again = |chip: &Replay| {
        let mut replay = Replay::new(chip.target.clone(), chip.initial_state);
        diagnosis::assume_initialized(&mut replay.machine, &chip.target);
        replay
    };
    let mut replays: Vec<_> = chips.iter().map(start_again).collect();
    let mut pass = Pass::default();
    let mut previous = Drawing::of(device, &mut replays).map(|drawing| drawing.darkest);
    let mut last_lit = None;
    for event in capture.events()? {
        let Event::Message(message) = event? else {
            replays.iter_mut().for_each(Replay::lose_track);
            continue;
        };
        let Some(chip) = addressee(&replays, &message) else {
            continue;
        };
        let replay = &mut replays[chip];
        replay.play(&message, false);
        pass.add_message(chip, &replay.target.map, &replay.written);
        if !replay.written.iter().any(|byte| byte.has_effect) {
            continue;
        }
        let Some(drawing) = Drawing::of(device, &mut replays) else {
            break;
        };
        let before = previous.replace(drawing.darkest.clone());
        pass.has_lit |= before
            .as_ref()
            .is_none_or(|before| brightens(before, &drawing.darkest));
        if pass.has_lit && !drawing.darkest.is_dark() && before.as_ref() != Some(&drawing.darkest) {
            let line = message.line;
            last_lit = Some(LastLit { line, drawing });
        }
    }
    Ok(last_lit)
}

/// One pass over the LEDs: writes of brightness at rising addresses in each page.
#[derive(Default)]
struct Pass {
    /// The last address that was written, for each chip and page. A chip's frames count as one page.
    reached: BTreeMap<(usize, Option<PageId>), u8>,
    /// The pass has given an LED a brightness or made one brighter, and no setting has changed since.
    has_lit: bool,
}

impl Pass {
    /// Takes the bytes that one message wrote, and starts a new pass where an address falls.
    fn add_message(&mut self, chip: usize, map: &Map, written: &[WrittenByte]) {
        for byte in written {
            match &map.slots[byte.offset] {
                Slot::Leds(leds) if map.chip[leds.plane].role == Some(Role::Brightness) => {
                    let page = (chip, leds.leds[0].1.page);
                    if self
                        .reached
                        .get(&page)
                        .is_some_and(|&last| leds.address <= last)
                    {
                        *self = Self::default();
                    }
                    self.reached.insert(page, leds.address);
                    self.has_lit |= byte.value != 0;
                }
                slot if byte.has_effect && !shows_picture(map, slot) => self.has_lit = false,
                _ => {}
            }
        }
    }
}

/// Whether a write to `slot` shows what was drawn before it, as a latch or the choice of a frame does.
fn shows_picture(map: &Map, slot: &Slot) -> bool {
    let Slot::Register(byte) = slot else {
        return false;
    };
    let mut frames = map.chip.frames.iter();
    matches!(map.chip[byte.id].effect, Some(Effect::Latch { .. }))
        || frames.any(|frames| frames.show.register == byte.id)
}

/// Whether any LED is brighter than it was. A change of shape does not count.
fn brightens(before: &Picture, after: &Picture) -> bool {
    let is_brighter = |(x, y)| {
        let mut channels = after.rgb(x, y).into_iter().zip(before.rgb(x, y));
        channels.any(|(after, before)| after > before)
    };
    (before.width(), before.height()) == (after.width(), after.height())
        && after.lit().into_iter().any(is_brighter)
}
