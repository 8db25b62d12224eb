// The `main` of the register job `thirty`. Each program names its module `job` and includes this file.

use programs::{Dma, input, output, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = job::new(Dma);
    loop {
        report(job::start(&mut chip));
        report(job::stop_ghosts(&mut chip));
        report(job::pulse(&mut chip));
        report(job::blink(&mut chip));
        report(job::glow(&mut chip));
        report(job::breathe(&mut chip, input() != 0));
        report(job::dim(&mut chip, input()));
        report(job::start_test(&mut chip));
        output(job::end_test(&mut chip, input()).map_or(2, u8::from));
        report(job::sleep(&mut chip));
    }
}
