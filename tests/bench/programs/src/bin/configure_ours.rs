//! Configures a 3737B through `Chip`, then forever follows an input.
#![no_std]
#![no_main]

use programs::configure::typed as job;

include!("../configure_job.rs");
