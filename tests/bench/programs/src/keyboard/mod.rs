//! What the keyboard shows, and a hand-written driver for it. The host checks that this driver does
//! the same job as ours.

pub mod by_hand;
pub mod scene;
