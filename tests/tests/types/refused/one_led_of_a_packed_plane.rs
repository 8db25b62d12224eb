use is31fl::is31fl3737b::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    let _ = chip.enable().set(is31fl::Led::new(1, 1), true);
}
