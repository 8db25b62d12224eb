//! Where the boxes of a picture go, so that none covers another.

use std::collections::HashMap;

use crate::model::Board;

/// Boxes in a row, where a list has no positions.
const ROW: usize = 16;
/// How far a box may give way, in quarters of its size.
const REACH: i32 = 8;
/// Boxes along either side of the picture, at most, where it is drawn to scale.
const EXTENT: f64 = 64.0;
/// Positions that are compared with all others to find the scale.
const SAMPLES: usize = 256;

/// A place or a size, in the picture's own units.
#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    /// To the right.
    pub x: i32,
    /// Down.
    pub y: i32,
}

impl Point {
    /// From its coordinates.
    pub fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }
}

/// The boxes of one picture.
pub struct Layout {
    /// The top left of each pixel's box.
    pub corners: Vec<Point>,
    /// Of the whole picture.
    pub size: Point,
}

impl Layout {
    /// `cell` is the size of a box with the space around it.
    pub fn of(board: &Board, pixels: &[usize], cell: Point) -> Self {
        let position = |pixel| board.places.get(pixel)?.position;
        let positions: Vec<_> = pixels.iter().map(position).collect();
        if positions.iter().any(Option::is_some) {
            return Self::at(&positions, cell);
        }
        let is_long_row = board.height == 1 && usize::from(board.width) > 2 * ROW;
        let corners = pixels.iter().map(|&pixel| match is_long_row {
            true => in_grid((pixel % ROW, pixel / ROW), cell),
            false => in_grid(board.coordinates(pixel), cell),
        });
        Self::around(corners.collect(), cell)
    }

    /// For pixels of which at least one has a position. The simulator draws by this too.
    pub fn at(positions: &[Option<[i16; 2]>], cell: Point) -> Self {
        let placed = to_scale(positions, cell);
        let bottom = placed.iter().flatten().map(|it| it.y).max().unwrap_or(0);
        // What has no position, or no room there, goes in rows of its own below.
        let mut spare = (0..).map(|nth| in_grid((nth % ROW, nth / ROW + 2), cell));
        let mut below = || spare.next().map(|it| Point::new(it.x, it.y + bottom));
        let corners = placed.into_iter().filter_map(|it| it.or_else(&mut below));
        Self::around(corners.collect(), cell)
    }

    fn around(corners: Vec<Point>, cell: Point) -> Self {
        let end = |along: fn(&Point) -> i32| corners.iter().map(along).max().unwrap_or(0);
        let size = Point::new(end(|it| it.x) + cell.x, end(|it| it.y) + cell.y);
        Self { corners, size }
    }
}

fn in_grid((x, y): (usize, usize), cell: Point) -> Point {
    Point::new(x as i32 * cell.x, y as i32 * cell.y)
}

/// Each box as near to its position as the boxes before it allow.
fn to_scale(positions: &[Option<[i16; 2]>], cell: Point) -> Vec<Option<Point>> {
    let known: Vec<_> = positions
        .iter()
        .flatten()
        .map(|it| it.map(f64::from))
        .collect();
    let scale = scale(&known, cell);
    let mut steps: Vec<_> = (-REACH..=REACH)
        .flat_map(|y| (-REACH..=REACH).map(move |x| (x, y)))
        .collect();
    steps.sort_by_key(|&(x, y)| (x * x + y * y, -y, -x));

    // Boxes that do not overlap have their corners in different cells.
    let mut taken: HashMap<(i32, i32), Point> = HashMap::new();
    let cell_of = |it: Point| (it.x.div_euclid(cell.x), it.y.div_euclid(cell.y));
    let mut place = |position: [i16; 2]| {
        let [x, y] = position.map(|it| (f64::from(it) * scale).round() as i32);
        let is_free = |&corner: &Point| {
            let (column, row) = cell_of(corner);
            let mut around =
                (0..9).filter_map(|it| taken.get(&(column + it % 3 - 1, row + it / 3 - 1)));
            around.all(|it| (it.x - corner.x).abs() >= cell.x || (it.y - corner.y).abs() >= cell.y)
        };
        let near =
            |&(right, down): &(i32, i32)| Point::new(x + right * cell.x / 4, y + down * cell.y / 4);
        let corner = steps.iter().map(near).find(is_free)?;
        taken.insert(cell_of(corner), corner);
        Some(corner)
    };
    let mut corners: Vec<_> = positions.iter().map(|it| place((*it)?)).collect();

    let least = |along: fn(&Point) -> i32| corners.iter().flatten().map(along).min().unwrap_or(0);
    let (left, top) = (least(|it| it.x), least(|it| it.y));
    for corner in corners.iter_mut().flatten() {
        *corner = Point::new(corner.x - left, corner.y - top);
    }
    corners
}

/// Large enough that most boxes clear their nearest neighbour.
fn scale(positions: &[[f64; 2]], cell: Point) -> f64 {
    let in_cells = |a: &[f64; 2], b: &[f64; 2]| {
        ((a[0] - b[0]).abs() / f64::from(cell.x)).max((a[1] - b[1]).abs() / f64::from(cell.y))
    };
    let (mut nearest, mut widest) = (Vec::new(), 0.0_f64);
    for sample in positions.iter().step_by(positions.len().div_ceil(SAMPLES)) {
        let distances = positions.iter().map(|other| in_cells(sample, other));
        widest = distances.clone().fold(widest, f64::max);
        nearest.extend(distances.filter(|&it| it > 0.0).reduce(f64::min));
    }
    nearest.sort_by(f64::total_cmp);
    // A tenth more, since positions are rounded and so their distances vary.
    let clear = nearest.get(nearest.len() / 5).map_or(1.0, |it| 1.1 / it);
    clear.min(EXTENT / widest)
}
