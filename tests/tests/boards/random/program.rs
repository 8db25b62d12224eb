//! Random programs, and what goes wrong while they run.

use fastrand::Rng;
use is31fl_sim::Applied;
use is31fl_tests::up_to;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    /// Draws the picture with this number. See [`level`].
    Draw(u8),
    Flush,
    Step(usize),
    Init,
    Restore,
    Refresh,
    Sleep,
    Wake,
    Current(u8),
    /// Sets the power cap, in microamps.
    Cap(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Call(Call),
    /// The call's future is dropped after so many polls.
    Dropped(Call, usize),
    /// After `after` good messages, `len` in a row fail.
    Burst {
        after: usize,
        len: usize,
        applied: Applied,
    },
    /// A chip is unplugged or plugged in, now or after so many more bytes.
    Replug {
        part: usize,
        after: usize,
    },
    /// Steps of this size have to get done although one message in twenty fails.
    Persist(usize),
}

/// Whether a picture may light this pixel. Light on any other is garbage.
pub fn is_drawn(x: usize, y: usize) -> bool {
    (x + y) % 5 != 4
}

/// Pictures 0 and 1 are full on the left or the right half, and 2 everywhere. The rest are noise.
pub fn level(picture: u8, x: usize, y: usize, width: usize) -> u8 {
    match picture {
        _ if !is_drawn(x, y) => 0,
        0 | 1 => 255 * u8::from((x < width / 2) == (picture == 0)),
        2 => 255,
        _ => Rng::with_seed((usize::from(picture) << 16 | x << 8 | y) as u64).u8(..),
    }
}

/// A program of `len` actions for a board of `parts` chips. `limit` is the supply limit in the
/// board's file, in microamps.
pub fn program(random: &mut Rng, len: usize, parts: usize, limit: Option<u32>) -> Vec<Action> {
    let mut actions = Vec::new();
    if random.bool() {
        let part = random.usize(..parts);
        actions.push(Action::Replug { part, after: 0 });
    }
    actions.push(Action::Call(Call::Init));
    while actions.len() < len {
        let call = match random.u8(..100) {
            0..18 => Call::Draw(random.u8(..6)),
            18..33 => Call::Flush,
            33..55 => Call::Step(9 + up_to(random, 400)),
            55..57 => Call::Init,
            57..59 => Call::Restore,
            59..65 => Call::Refresh,
            65..67 => Call::Sleep,
            67..72 => Call::Wake,
            72..74 => Call::Current(random.u8(..)),
            74..77 => match limit {
                Some(limit) => Call::Cap(random.u32(limit / 2..=limit)),
                None => continue,
            },
            _ => {
                actions.push(mishap(random, parts));
                continue;
            }
        };
        let can_drop = matches!(
            call,
            Call::Flush | Call::Step(_) | Call::Init | Call::Restore
        );
        actions.push(if can_drop && random.u8(..10) == 0 {
            Action::Dropped(call, 1 + up_to(random, 300))
        } else {
            Action::Call(call)
        });
    }
    actions
}

fn mishap(random: &mut Rng, parts: usize) -> Action {
    let applied = [
        Applied::Nothing,
        Applied::Everything,
        Applied::Bytes(1 + up_to(random, 40)),
    ];
    match random.u8(..10) {
        0..4 => Action::Burst {
            after: up_to(random, 100),
            len: 1 + up_to(random, 10),
            applied: applied[random.usize(..3)],
        },
        4..9 => Action::Replug {
            part: random.usize(..parts),
            after: up_to(random, 1000),
        },
        _ => Action::Persist([9, 32, 200, usize::MAX][random.usize(..4)]),
    }
}
