//! Builds register values from constants, with a setter for each kind of field.
#![no_std]
#![no_main]

use is31fl::is31fl3737b::*;
use programs::output;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        let mut configuration = Configuration::default();
        configuration.set_sync(SyncRole::Master);
        configuration.set_pwm_frequency(PwmFrequency::Hz26700);
        configuration.set_running(true);
        output(configuration.bits());

        let mut current = GlobalCurrent::default();
        current.set_level(200);
        output(current.bits());

        let mut loops = BreathLoop::default();
        loops.set_start(LoopStart::Fall);
        loops.set_count(BreathLoopCount::new::<300>());
        output((loops.bits() >> 8) as u8);
        output(loops.bits() as u8);
    }
}
