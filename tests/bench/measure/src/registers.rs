//! What typed register calls take, beside hand-written ones and `device-driver`.

use anyhow::Result;
use is31fl::is31fl3737b::Registers;

use crate::firmware::{BusKind, Firmware};
use crate::register_jobs::by_hand;
use crate::same_bytes;
use crate::table::{Row, Target};

/// A job that has a program for each of [`DRIVERS`], named as in `six_by_hand`.
struct Job {
    /// The job as its rows describe it.
    what: &'static str,
    name: &'static str,
    bus: BusKind,
    /// The program that only writes to the same bus.
    bare: &'static str,
    /// The bytes that `Registers` may take beyond the hand-written program.
    allowance: f64,
    /// The most bytes that `Chip` may take.
    chip_limit: f64,
}

const DRIVERS: [&str; 4] = ["by_hand", "registers", "chip", "peer"];

const JOBS: [Job; 5] = [
    Job {
        what: "straight-line code, sure bus",
        name: "straight",
        bus: BusKind::Sure,
        bare: "bare",
        allowance: 32.0,
        chip_limit: 792.0,
    },
    Job {
        what: "straight-line code",
        name: "straight",
        bus: BusKind::Failing,
        bare: "bare",
        allowance: 32.0,
        chip_limit: 924.0,
    },
    Job {
        what: "six functions",
        name: "six",
        bus: BusKind::Failing,
        bare: "bare_dma",
        allowance: 32.0,
        chip_limit: 480.0,
    },
    Job {
        what: "30 calls",
        name: "thirty",
        bus: BusKind::Failing,
        bare: "bare_dma",
        allowance: 0.0,
        chip_limit: 2_052.0,
    },
    Job {
        what: "30 calls, async",
        name: "thirty_async",
        bus: BusKind::Failing,
        bare: "bare",
        allowance: 0.0,
        chip_limit: 10_112.0,
    },
];

pub fn rows() -> Result<Vec<Row>> {
    same_bytes::check()?;
    let mut rows = Vec::new();
    for job in JOBS {
        let programs = DRIVERS.map(|driver| format!("{}_{driver}", job.name));
        let names: Vec<_> = programs
            .iter()
            .map(String::as_str)
            .chain([job.bare])
            .collect();
        let firmware = Firmware::build(job.bus, &names)?;
        let [by_hand, registers, chip, peer] = programs
            .each_ref()
            .map(|name| firmware.flash(name, job.bare));
        let by_hand = by_hand?;
        let limit = Target::AtMost(by_hand + job.allowance);
        let row = Row::new(format!("Flash: `Registers`, {}", job.what), registers?);
        rows.push(row.against("by hand", by_hand, limit));
        let row = Row::new(format!("Flash: `Chip`, {}", job.what), chip?);
        rows.push(row.against("device-driver", peer?, Target::AtMost(job.chip_limit)));
    }

    let firmware = Firmware::build(
        BusKind::Failing,
        &["planes_registers", "planes_by_hand", "bare_dma"],
    )?;
    let row = Row::new(
        "Flash: `Registers`, `init` and planes",
        firmware.flash("planes_registers", "bare_dma")?,
    );
    rows.push(row.against(
        "by hand",
        firmware.flash("planes_by_hand", "bare_dma")?,
        Target::None,
    ));

    let row = Row::new(
        "RAM: `Registers`, beside the bus",
        size_of::<Registers<()>>() as f64,
    );
    rows.push(row.against(
        "by hand",
        size_of::<by_hand::Driver<()>>() as f64,
        Target::AtMost(4.0),
    ));
    Ok(rows)
}
