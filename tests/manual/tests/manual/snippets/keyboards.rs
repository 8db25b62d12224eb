//! docs/keyboards.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings};

#[test]
fn the_ripple_starts_at_the_key_and_fades_out() -> Outcome {
    let bus = is31fl_sim::Bus::new();
    let board = bus.attach_board("pad.toml")?;
    let i2c = bus.clone();
    let mut delay = bus.delay();
    let pictures = bus.watch(is31fl_sim::Every::Message, move || board.picture());
    snippet!("keyboards.md#a-ripple");

    let pictures = pictures.take();
    let mut crests = Vec::new();
    for picture in &pictures {
        crests.extend((0..pad::WIDTH).filter(|&x| picture.rgb(x, 0)[2] > 200));
    }
    assert_eq!(crests[0], pad::place_of_key(0, 1).unwrap().pixel().0);
    assert!(crests.iter().any(|&x| x != crests[0]));
    assert!(pictures.last().unwrap().is_dark());
    no_warnings(&bus)
}
