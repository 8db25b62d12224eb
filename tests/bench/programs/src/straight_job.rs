// The `main` of the register job `straight`. Each program names its module `job` and includes this file.

use programs::{Wire, input, output, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = job::new(Wire);
    report(job::set_up(&mut chip));
    loop {
        output(job::adjust(&mut chip, input(), input() != 0).map_or(2, u8::from));
    }
}
