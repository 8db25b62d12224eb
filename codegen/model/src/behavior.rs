//! What a chip does by itself (LED tests, frames, breathing), and the fields that control each.

use super::{Assignment, ByField, Condition, Fade, FieldRef, PlaneId};

/// A test for one kind of LED fault. Two tests that differ only in `kind`, `plane` and `flag` run
/// as one.
#[derive(Clone, Debug, PartialEq)]
pub struct Detection {
    pub kind: FaultKind,
    /// The plane that holds the result. It is read-only, has 1 bit for each LED, and does not
    /// repeat.
    pub plane: PlaneId,
    /// The field of a setting that starts the test by going from `idle` to `start`. Neither the
    /// field nor its register repeats.
    pub field: FieldRef,
    pub idle: u32,
    pub start: u32,
    /// The conditions that must hold from the start of the test to its end.
    pub needs: Vec<Condition>,
    /// The time that the slowest chip takes for the test.
    pub wait_us: ByField<u32>,
    /// The time that a typical chip takes, which is never more than `wait_us`.
    pub typical_us: ByField<u32>,
    /// Whether the test skips the LEDs that the enable plane switches off.
    pub skips_disabled: bool,
    /// The status bit that the chip sets when it finds a fault.
    pub flag: Option<Flag>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Open,
    Short,
}

/// A one-bit status field that the chip sets while `when` holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Flag {
    pub field: FieldRef,
    pub when: Vec<Condition>,
}

/// The hardware shutdown pin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sdb {
    /// The time for which the bus must be silent before and after the rising edge.
    pub quiet_us: u32,
    /// Whether the chip ignores the bus while the pin is low.
    pub ignores_bus: bool,
}

/// The values that make one chip's clock drive others. Both are for one field of a setting, and
/// neither that field nor its register repeats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClockSync {
    pub leader: Assignment,
    pub follower: Assignment,
}

/// Frames that are the instances of a repeated brightness plane, of which there are at least two. A
/// code in `show`, `showing` or the playback's `start` is an instance's number. No field here
/// repeats, nor does its register.
#[derive(Clone, Debug, PartialEq)]
pub struct Frames {
    /// The field that picks the visible frame. It is in a setting of one byte.
    pub show: FieldRef,
    /// The field that reports the visible frame.
    pub showing: Option<FieldRef>,
    pub playback: Option<Playback>,
    /// The field that, when it is not zero, gives every frame the brightness of the first.
    pub shared: Option<FieldRef>,
    pub fade: Option<Fade>,
}

/// Frames beside the picture, which show only while the chip plays them or the audio level picks one.
#[derive(Clone, Debug, PartialEq)]
pub struct StoredFrames {
    /// The plane with the frames' brightness. It is writable, has no role, has 8 bits for an LED as
    /// the picture does, and has at least two instances.
    pub brightness: PlaneId,
    /// The plane with the frames' enable bits. It is writable, has no role, has 1 bit for an LED,
    /// and has as many instances as `brightness`.
    pub enable: Option<PlaneId>,
    pub playback: Option<Playback>,
}

/// How the chip steps through its frames by itself. It stops on the frame after the last.
#[derive(Clone, Debug, PartialEq)]
pub struct Playback {
    pub when: Vec<Condition>,
    /// The field with the number of the first frame.
    pub start: FieldRef,
    /// The field with the number of frames. Without the field, or with zero in it, all frames play.
    pub length: Option<FieldRef>,
    /// The field with the number of loops. Without the field, or with zero in it, the chip plays
    /// for ever.
    pub loops: Option<FieldRef>,
    /// The field with the time for each frame. It has a unit.
    pub delay: FieldRef,
    pub finished: Option<Flag>,
}

/// LEDs that fade by themselves. An LED with code `n` above zero in `plane` follows pattern `n -
/// 1`, which is that instance of each field here.
#[derive(Clone, Debug, PartialEq)]
pub struct Breathing {
    pub when: Vec<Condition>,
    pub plane: PlaneId,
    /// The fields with the rise, hold, fall and off time. Each has a unit.
    pub phases: [FieldRef; 4],
    /// The field with the phase to begin with, as a position in `phases`.
    pub first_phase: Option<FieldRef>,
    /// The field that, when it is not zero, keeps the LED lit at the end.
    pub ends_lit: Option<FieldRef>,
    /// The field with the number of loops, in which zero means for ever.
    pub loops: FieldRef,
    /// The flag that each pattern sets at its end. The list is empty on a chip without such flags.
    pub finished: Vec<Flag>,
}
