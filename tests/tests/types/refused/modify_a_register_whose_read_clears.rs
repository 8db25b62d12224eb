use is31fl_tests::gadget::*;
use is31fl_tests::recorder::Recorder;

fn main() {
    let mut chip = Chip::new(Recorder::new(), Address::Only);
    let _: Result<(), is31fl::Error<_>> = chip.counter().modify(|r| r.set_enabled(true));
}
