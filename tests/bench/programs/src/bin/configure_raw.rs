//! The job of `configure_ours` with literal bytes.
#![no_std]
#![no_main]

use programs::configure::raw as job;

include!("../configure_job.rs");
