use is31fl_tests::gadget::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Only);
    let _ = chip.mixed().write(|r| r.set_busy(true));
}
