// The async `main` of the register job `thirty`. Each program names its module `job` and includes this file.

use programs::{WireAsync, block_on, input, output, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    block_on(task())
}

async fn task() -> ! {
    let mut chip = job::new(WireAsync);
    loop {
        report(job::start(&mut chip).await);
        report(job::stop_ghosts(&mut chip).await);
        report(job::pulse(&mut chip).await);
        report(job::blink(&mut chip).await);
        report(job::glow(&mut chip).await);
        report(job::breathe(&mut chip, input() != 0).await);
        report(job::dim(&mut chip, input()).await);
        report(job::start_test(&mut chip).await);
        output(job::end_test(&mut chip, input()).await.map_or(2, u8::from));
        report(job::sleep(&mut chip).await);
    }
}
