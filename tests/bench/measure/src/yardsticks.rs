//! Checks on the host that the yardstick, the keyboard's hand-written driver, does the job that
//! is31fl is measured on.

use anyhow::{Context, Result, ensure};
use is31fl_sim::{Board, Bus};

use crate::keyboard::by_hand::{Keyboard, SIZE};
use crate::keyboard::scene::{FRAMES, Look, RESISTOR, STEP_BYTES, draw};

mod board {
    is31fl::device!("../programs/boards/keyboard.toml");
}

/// Checks after each frame that both keyboards show the same picture, that its LEDs have risen and
/// fallen, and that a cap has dimmed it.
pub fn check_keyboard() -> Result<()> {
    for look in Look::ALL {
        let (our_bus, our_board) = simulate()?;
        let (hand_bus, hand_board) = simulate()?;
        let mut ours = board::Display::new(our_bus.clone());
        let mut by_hand = Keyboard::new(hand_bus, look);
        let cap = look.cap(SIZE.0 * SIZE.1);
        ours.set_gamma(look.gamma());
        ours.set_power_cap([RESISTOR; 2], cap);
        ours.init(&mut our_bus.delay())?;
        by_hand.init()?;

        for frame in 0..FRAMES {
            let before = page(&our_board, PWM);
            draw(SIZE, frame, |x, y, color| {
                ours.set_pixel(x, y, color);
                by_hand.set_pixel(x, y, color);
            });
            while !ours.flush_step(STEP_BYTES)?.is_done() {}
            while !by_hand.flush_step()? {}

            let place = || format!("frame {frame} of the {look:?} keyboard");
            check_alike(&our_board, &hand_board, cap.is_some()).with_context(place)?;
            if frame > 0 {
                check_motion(&before, &page(&our_board, PWM)).with_context(place)?;
            }
            if let Some(cap) = cap {
                let wanted = ours.supply_current([RESISTOR; 2]).0;
                ensure!(wanted > cap.0 * 5 / 4, "the cap hardly dims {}", place());
                for board in [&our_board, &hand_board] {
                    check_supply(board, cap.0.into()).with_context(place)?;
                }
            }
        }
    }
    Ok(())
}

/// A page of a 3733, and how many of its registers the keyboard uses.
type Page = (u8, u8);
const ENABLE: Page = (0, 24);
const PWM: Page = (1, 192);
const FUNCTION: Page = (3, 2);

fn simulate() -> Result<(Bus, Board)> {
    let bus = Bus::new();
    let board = bus.attach_board(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../programs/boards/keyboard.toml"
    ))?;
    Ok((bus, board))
}

/// The registers of one page, from each chip in turn.
fn page(board: &Board, (page, len): Page) -> Vec<u8> {
    let chips = board.chips().iter();
    chips
        .flat_map(|chip| (0..len).map(move |register| chip.peek(page, register)))
        .collect()
}

fn check_alike(ours: &Board, by_hand: &Board, capped: bool) -> Result<()> {
    // Each driver rounds its dimming in its own way.
    let rounding = if capped { 2 } else { 0 };
    for (which, slack) in [(ENABLE, 0), (FUNCTION, 0), (PWM, rounding)] {
        let mut pairs = page(ours, which).into_iter().zip(page(by_hand, which));
        ensure!(
            pairs.all(|(ours, by_hand)| ours.abs_diff(by_hand) <= slack),
            "page {} differs from the yardstick's",
            which.0
        );
    }
    Ok(())
}

/// Checks that every LED has changed, and that over a quarter went each way.
fn check_motion(before: &[u8], after: &[u8]) -> Result<()> {
    let count = |moved: fn(&u8, &u8) -> bool| {
        let pairs = before.iter().zip(after);
        pairs.filter(|(old, new)| moved(old, new)).count()
    };
    let risen = count(u8::lt);
    let fallen = count(u8::gt);
    ensure!(
        risen.min(fallen) > after.len() / 4 && risen + fallen == after.len(),
        "{risen} LEDs rose and {fallen} fell"
    );
    Ok(())
}

fn check_supply(board: &Board, cap: f64) -> Result<()> {
    let chips = board.chips().iter();
    let supply: Option<f64> = chips
        .map(|chip| chip.supply_microamps(RESISTOR.get()))
        .sum();
    let supply = supply.context("the chips have no formula for their current")?;
    ensure!(supply <= cap, "{supply} µA flow under a cap of {cap}");
    Ok(())
}
