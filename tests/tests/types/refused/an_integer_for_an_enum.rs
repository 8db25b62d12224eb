use is31fl::is31fl3737b::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    let _ = chip.configuration().write(|r| r.set_pwm_frequency(2));
}
