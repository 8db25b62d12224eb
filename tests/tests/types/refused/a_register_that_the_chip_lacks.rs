use is31fl::is31fl3728::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    let _ = chip.global_current().write(|_| {});
}
