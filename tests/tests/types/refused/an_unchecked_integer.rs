use is31fl::is31fl3719::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    let _ = chip.global_current().write(|r| r.set_level(128));
}
