//! RAM, stack and instructions of a 3733, from running the workloads under QEMU.

use anyhow::{Result, ensure};

use crate::qemu::{Notes, TICKS_PER_INSTRUCTION, run_all};
use crate::table::{Row, Target};
use crate::workload::FRAMES;

/// The shares of the LEDs that change in each frame, in the order of the programs' `WORKLOADS`.
const PERCENTS: [u32; 3] = [1, 25, 100];

pub fn rows() -> Result<Vec<Row>> {
    let [ours, peer] = run_all(["workload_ours", "workload_peer"])?;
    ensure!(
        ours.highest("failures")? + peer.highest("failures")? == 0.0,
        "a flush of a workload failed"
    );
    let row = |what: &str, target, figure: &dyn Fn(&Notes) -> Result<f64>| {
        Ok(Row::new(what, figure(&ours)?).against("is31fl3733", figure(&peer)?, target))
    };
    let future = |call: &str| {
        let size = ours.highest(&format!("{call}_future"))?;
        Ok(Row::new(format!("RAM: future of `{call}`"), size).against(
            "is31fl3733's flush",
            peer.highest("flush_future")?,
            Target::Ratio(0.7),
        ))
    };
    let ram = [
        row(
            "RAM: `Display` and peak stack",
            Target::Ratio(0.85),
            &|notes| Ok(notes.highest("driver")? + notes.highest("stack")?),
        ),
        row("RAM: `Display` alone", Target::None, &|notes| {
            notes.highest("driver")
        }),
        future("init"),
        future("flush"),
    ];
    let instructions = PERCENTS.iter().enumerate().map(|(index, percent)| {
        row(
            &format!("Instructions per frame, p = {percent}"),
            Target::Ratio(1.0),
            &|notes| {
                Ok((notes.get("ticks", index)? / TICKS_PER_INSTRUCTION / FRAMES as f64).round())
            },
        )
    });
    ram.into_iter().chain(instructions).collect()
}
