//! RAM, stack and instructions, from running the workloads under QEMU.

use anyhow::{Result, ensure};

use crate::firmware::Firmware;
use crate::table::{Row, Target};
use crate::trace::{Trace, record};
use crate::workload::FRAMES;

const PERCENTS: [u32; 3] = [1, 25, 100];

pub fn rows(firmware: &Firmware) -> Result<Vec<Row>> {
    let (ours, peer) = (record(firmware, "workload_ours")?, record(firmware, "workload_peer")?);
    for trace in [&ours, &peer] {
        ensure!(trace.sizes.len() == 3 && trace.stretches.len() == PERCENTS.len(), "a trace lacks marks");
    }
    let row = |what: &str, target, figure: &dyn Fn(&Trace) -> f64| {
        Row::new(what, figure(&ours)).against("is31fl3733", figure(&peer), target)
    };
    let stack = |trace: &Trace| trace.stretches.iter().map(|stretch| stretch.peak_stack).max().unwrap_or(0);
    let mut rows = vec![
        row("RAM: `Display` and peak stack", Target::Ratio(0.85), &|trace| (trace.sizes[0] + stack(trace)).into()),
        row("RAM: `Display` alone", Target::None, &|trace| trace.sizes[0].into()),
        row("RAM: future of `init`", Target::None, &|trace| trace.sizes[1].into()),
        row("RAM: future of `flush`", Target::None, &|trace| trace.sizes[2].into()),
    ];
    for (index, percent) in PERCENTS.iter().enumerate() {
        rows.push(row(&format!("Instructions per frame, p = {percent}"), Target::Ratio(1.0), &|trace| {
            (trace.stretches[index].instructions as f64 / FRAMES as f64).round()
        }));
    }
    Ok(rows)
}
