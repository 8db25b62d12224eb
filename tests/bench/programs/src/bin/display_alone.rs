//! The job of `display_ours`, with no other chip, board or function in the build.
#![no_std]
#![no_main]

mod chip {
    is31fl_macros::device!(is31fl_runtime, "without_functions.toml");
}

include!("../display_job.rs");
