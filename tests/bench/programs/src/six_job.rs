// The `main` of the register job `six`. Each program names its module `job` and includes this file.

use programs::{Dma, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = job::new(Dma);
    loop {
        report(job::set_current(&mut chip, input()));
        report(job::set_running(&mut chip, input() != 0));
        report(job::silence(&mut chip));
        report(job::pull_up(&mut chip));
        report(job::pull_down(&mut chip));
        report(job::watch_breathing(&mut chip, input() != 0));
    }
}
