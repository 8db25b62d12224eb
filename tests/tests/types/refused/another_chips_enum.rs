use is31fl::is31fl3742::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    let _ = chip
        .pull()
        .write(|r| r.set_sw_down(is31fl::is31fl3719::SwPull::Gnd));
}
