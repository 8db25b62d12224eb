use is31fl::is31fl3731::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    let _ = chip.show_frame(Frame::F9);
}
