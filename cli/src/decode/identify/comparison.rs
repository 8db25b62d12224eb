//! How chips are compared on a capture, and how the best are named.

use is31fl_codegen::model::Chip;

use crate::decode::capture::Message;
use crate::decode::replay::Replay;

/// Chips are compared on at most this many messages, so that a long capture takes little longer.
pub const MESSAGES_COMPARED: usize = 2000;
/// It takes this many messages on an unknown page to count against a chip. A few are normal in a
/// capture that begins mid-stream.
pub const PAGELESS_MESSAGES: usize = 3;

/// Plays a message without its time, since a wait that is too short is no sign of another chip.
pub fn play_untimed(replay: &mut Replay, message: &Message) {
    let untimed = Message {
        time: None,
        ..message.clone()
    };
    replay.play(&untimed, false);
}

/// Such as `A, B or C`.
pub fn any_of<'a>(chips: impl IntoIterator<Item = &'a Chip>) -> Option<String> {
    let names: Vec<_> = chips
        .into_iter()
        .map(|chip| chip.header.name.as_str())
        .collect();
    Some(match names.split_last()? {
        (only, []) => (*only).to_owned(),
        (last, others) => format!("{} or {last}", others.join(", ")),
    })
}
