//! Starts a 3733, then forever sets one LED and flushes.
#![no_std]
#![no_main]

use is31fl::is31fl3733 as chip;

include!("../display_job.rs");
