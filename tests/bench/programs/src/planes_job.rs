// The `main` of the job in `planes`. Each program names its module `job` and includes this file.

use programs::{Delay, Dma, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = job::new(Dma);
    report(job::init(&mut chip, &mut Delay));
    loop {
        report(job::set(&mut chip, input(), input(), input()));
        let levels = core::array::from_fn(|_| input());
        report(job::write_row(&mut chip, input(), &levels));
    }
}
