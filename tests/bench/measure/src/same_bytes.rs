//! Checks on the host that the programs of a register job all put the same bytes on the bus.
//!
//! Each macro takes the module of one program, runs its job and gives the bytes.

use std::convert::identity;

use anyhow::{Result, anyhow, ensure};
use is31fl_sim::block_on;

use crate::planes;
use crate::recording_bus::{NoDelay, RecordingBus};
use crate::register_jobs::{asynch, by_hand, chip, peer, registers};

macro_rules! straight {
    ($job:path) => {{
        use $job as job;
        let bus = RecordingBus::default();
        let mut chip = job::new(bus.clone());
        job::set_up(&mut chip)?;
        job::adjust(&mut chip, 7, false)?;
        job::adjust(&mut chip, 200, true)?;
        bus.take()
    }};
}

macro_rules! six {
    ($job:path) => {{
        use $job as job;
        let bus = RecordingBus::default();
        let mut chip = job::new(bus.clone());
        for (level, on) in [(200, true), (7, false)] {
            job::watch_breathing(&mut chip, on)?;
            job::set_current(&mut chip, level)?;
            job::set_running(&mut chip, on)?;
            job::silence(&mut chip)?;
            job::pull_up(&mut chip)?;
            job::pull_down(&mut chip)?;
        }
        bus.take()
    }};
}

/// `$run` gives the result of a call, which may be a future.
macro_rules! thirty {
    ($job:path, $run:expr) => {{
        use $job as job;
        let bus = RecordingBus::default();
        let mut chip = job::new(bus.clone());
        for (level, on) in [(200, true), (7, false)] {
            $run(job::start(&mut chip))?;
            $run(job::stop_ghosts(&mut chip))?;
            $run(job::pulse(&mut chip))?;
            $run(job::blink(&mut chip))?;
            $run(job::glow(&mut chip))?;
            $run(job::breathe(&mut chip, on))?;
            $run(job::dim(&mut chip, level))?;
            $run(job::start_test(&mut chip))?;
            $run(job::end_test(&mut chip, level))?;
            $run(job::sleep(&mut chip))?;
        }
        bus.take()
    }};
}

macro_rules! planes {
    ($job:path) => {{
        use $job as job;
        let bus = RecordingBus::default();
        let mut chip = job::new(bus.clone());
        job::init(&mut chip, &mut NoDelay)?;
        job::set(&mut chip, 12, 3, 200)
            .and_then(|()| job::write_row(&mut chip, 5, &[9; 16]))
            .map_err(|error| anyhow!("{error:?}"))?;
        bus.take()
    }};
}

/// Runs each job on the host with each of its drivers.
pub fn check() -> Result<()> {
    let jobs = [
        (
            "straight",
            vec![
                straight!(by_hand::straight),
                straight!(registers::straight),
                straight!(chip::straight),
                straight!(peer::straight),
            ],
        ),
        (
            "six",
            vec![
                six!(by_hand::six),
                six!(registers::six),
                six!(chip::six),
                six!(peer::six),
            ],
        ),
        (
            "thirty",
            vec![
                thirty!(by_hand::thirty, identity),
                thirty!(registers::thirty, identity),
                thirty!(chip::thirty, identity),
                thirty!(peer::thirty, identity),
                thirty!(asynch::by_hand::thirty, block_on),
                thirty!(asynch::registers::thirty, block_on),
                thirty!(asynch::chip::thirty, block_on),
                thirty!(asynch::peer::thirty, block_on),
            ],
        ),
        (
            "planes",
            vec![planes!(planes::by_hand), planes!(planes::registers)],
        ),
    ];
    for (job, runs) in jobs {
        for (number, bytes) in runs.iter().enumerate() {
            ensure!(
                *bytes == runs[0],
                "program {number} of the job `{job}` sends {bytes:02X?}, and the hand-written one {:02X?}",
                runs[0]
            );
        }
    }
    Ok(())
}
