//! Where the boxes of a picture go, so that none covers another.
//!
//! Pixels without positions go in a grid. Pixels with positions are drawn to scale, and a box that
//! would cover an earlier one moves to the nearest free place. Throughout, `cell` is the size of a box
//! with the space around it.

use std::collections::HashMap;

use crate::model::Board;

/// The number of boxes in a row, where a long list without positions is wrapped.
const BOXES_IN_ROW: usize = 16;
/// How far a box may move from its position, in quarters of its size.
const MAX_SHIFT: i32 = 8;
/// The most boxes along either side of a picture that is drawn to scale.
const MAX_BOXES_ACROSS: f64 = 64.0;
/// The number of positions that are compared with all others to find the scale.
const SAMPLES: usize = 256;

/// A place or a size, in the picture's own units.
#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    /// The distance to the right.
    pub x: i32,
    /// The distance down.
    pub y: i32,
}

impl Point {
    /// Makes a point from its coordinates.
    pub fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }
}

/// The places of the boxes of one picture.
pub struct Placement {
    /// The top left corner of each pixel's box.
    pub corners: Vec<Point>,
    /// The size of the whole picture.
    pub size: Point,
}

impl Placement {
    /// Places these `pixels` of a board: to scale if any has a position, and otherwise in a grid.
    pub fn of(board: &Board, pixels: &[usize], cell: Point) -> Self {
        let position = |pixel| board.places.get(pixel)?.position;
        let positions: Vec<_> = pixels.iter().map(position).collect();
        if positions.iter().any(Option::is_some) {
            return Self::at(&positions, cell);
        }
        let is_long_row = board.height == 1 && usize::from(board.width) > 2 * BOXES_IN_ROW;
        let corners = pixels.iter().map(|&pixel| {
            if is_long_row {
                in_grid((pixel % BOXES_IN_ROW, pixel / BOXES_IN_ROW), cell)
            } else {
                in_grid(board.coordinates(pixel), cell)
            }
        });
        Self::around(corners.collect(), cell)
    }

    /// Places pixels to scale. At least one must have a position. The simulator draws by this too.
    pub fn at(positions: &[Option<[i16; 2]>], cell: Point) -> Self {
        let placed = to_scale(positions, cell);
        let bottom = placed
            .iter()
            .flatten()
            .map(|corner| corner.y)
            .max()
            .unwrap_or(0);
        // A pixel that has no position, or no room there, goes in extra rows below the others.
        let mut corners = Vec::new();
        let mut extras = 0;
        for corner in placed {
            corners.push(corner.unwrap_or_else(|| {
                let extra = in_grid((extras % BOXES_IN_ROW, extras / BOXES_IN_ROW + 2), cell);
                extras += 1;
                Point::new(extra.x, extra.y + bottom)
            }));
        }
        Self::around(corners, cell)
    }

    fn around(corners: Vec<Point>, cell: Point) -> Self {
        let right = corners.iter().map(|corner| corner.x).max().unwrap_or(0);
        let bottom = corners.iter().map(|corner| corner.y).max().unwrap_or(0);
        let size = Point::new(right + cell.x, bottom + cell.y);
        Self { corners, size }
    }
}

fn in_grid((x, y): (usize, usize), cell: Point) -> Point {
    Point::new(x as i32 * cell.x, y as i32 * cell.y)
}

/// Puts each box as near to its position as the boxes before it allow.
fn to_scale(positions: &[Option<[i16; 2]>], cell: Point) -> Vec<Option<Point>> {
    let known: Vec<_> = positions
        .iter()
        .flatten()
        .map(|position| position.map(f64::from))
        .collect();
    let scale = scale(&known, cell);
    // The shifts to try, from the smallest to the largest.
    let mut shifts: Vec<_> = (-MAX_SHIFT..=MAX_SHIFT)
        .flat_map(|y| (-MAX_SHIFT..=MAX_SHIFT).map(move |x| (x, y)))
        .collect();
    shifts.sort_by_key(|&(x, y)| (x * x + y * y, -y, -x));

    // Boxes that do not overlap have their corners in different cells of a grid, so a box can only
    // collide with the boxes of the nine cells around its own.
    let mut taken: HashMap<(i32, i32), Point> = HashMap::new();
    let cell_of = |corner: Point| (corner.x.div_euclid(cell.x), corner.y.div_euclid(cell.y));
    let mut place = |position: [i16; 2]| {
        let [x, y] = position.map(|along| (f64::from(along) * scale).round() as i32);
        let is_free = |&corner: &Point| {
            let (column, row) = cell_of(corner);
            let mut neighbors =
                (0..9).filter_map(|nth| taken.get(&(column + nth % 3 - 1, row + nth / 3 - 1)));
            neighbors.all(|other| {
                (other.x - corner.x).abs() >= cell.x || (other.y - corner.y).abs() >= cell.y
            })
        };
        let shifted =
            |&(right, down): &(i32, i32)| Point::new(x + right * cell.x / 4, y + down * cell.y / 4);
        let corner = shifts.iter().map(shifted).find(is_free)?;
        taken.insert(cell_of(corner), corner);
        Some(corner)
    };
    let mut corners: Vec<_> = positions
        .iter()
        .map(|position| place((*position)?))
        .collect();

    let left = corners
        .iter()
        .flatten()
        .map(|corner| corner.x)
        .min()
        .unwrap_or(0);
    let top = corners
        .iter()
        .flatten()
        .map(|corner| corner.y)
        .min()
        .unwrap_or(0);
    for corner in corners.iter_mut().flatten() {
        *corner = Point::new(corner.x - left, corner.y - top);
    }
    corners
}

/// A scale at which four boxes in five clear their nearest neighbour, unless the picture would then
/// be too large.
fn scale(positions: &[[f64; 2]], cell: Point) -> f64 {
    let in_cells = |a: &[f64; 2], b: &[f64; 2]| {
        ((a[0] - b[0]).abs() / f64::from(cell.x)).max((a[1] - b[1]).abs() / f64::from(cell.y))
    };
    let mut nearest = Vec::new();
    let mut widest = 0.0_f64;
    for sample in positions.iter().step_by(positions.len().div_ceil(SAMPLES)) {
        let distances = positions.iter().map(|other| in_cells(sample, other));
        widest = distances.clone().fold(widest, f64::max);
        nearest.extend(
            distances
                .filter(|&distance| distance > 0.0)
                .reduce(f64::min),
        );
    }
    nearest.sort_by(f64::total_cmp);
    // The scale is a tenth larger than needed, since positions are rounded and so their distances vary.
    let clear = nearest
        .get(nearest.len() / 5)
        .map_or(1.0, |distance| 1.1 / distance);
    clear.min(MAX_BOXES_ACROSS / widest)
}
