//! `replay FIRMWARE` runs `../program` under QEMU and checks what its bus messages do to the chips.

mod check;
mod event;
mod expected;
mod qemu;
mod rig;
mod sabotage;

use anyhow::{Context, Result};

fn main() -> Result<()> {
    let firmware = std::env::args_os()
        .nth(1)
        .context("usage: replay FIRMWARE")?;
    let runs = qemu::record(&firmware)?;
    for sheet in &expected::CHIPS {
        let bytes = check::chip(sheet, &runs).context(sheet.name)?;
        let flaws = sabotage::chip(sheet, &runs).context(sheet.name)?;
        println!(
            "{}: {} right pictures from the same {bytes} bus bytes in both flavours; {flaws} planted flaws caught",
            sheet.name,
            sheet.scenes().len(),
        );
    }
    Ok(())
}
