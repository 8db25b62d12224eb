//! Rotation, mirroring, and points off the display.

use is31fl::Rotation;

use crate::driver::Call;
use crate::subjects;
use crate::tester::Tester;

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

fn orientations() -> impl Iterator<Item = (usize, bool)> {
    (0..4).flat_map(|turns| [(turns, false), (turns, true)])
}

type Rows = Vec<Vec<u8>>;

fn turned_clockwise(rows: Rows) -> Rows {
    let column_upwards = |x| rows.iter().rev().map(|row: &Vec<u8>| row[x]).collect();
    (0..rows[0].len()).map(column_upwards).collect()
}

#[test]
fn a_picture_is_mirrored_and_then_turned_clockwise() {
    let mut random = fastrand::Rng::with_seed(21);
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        for (turns, mirrored) in orientations() {
            tester.name_case((turns, mirrored));
            // The two settings do not depend on their order.
            if random.bool() {
                tester.rig.display.set_mirrored(mirrored);
                tester.rig.display.set_rotation(ROTATIONS[turns]);
            } else {
                tester.rig.display.set_rotation(ROTATIONS[turns]);
                tester.rig.display.set_mirrored(mirrored);
            }
            let width = tester.rig.display.width();
            let frame = tester.noise(&mut random);
            assert_eq!(width * tester.rig.display.height(), subject.pixels());
            tester.show(&frame);

            let mut rows: Rows = frame.chunks(width).map(<[u8]>::to_vec).collect();
            if mirrored {
                rows.iter_mut().for_each(|row| row.reverse());
            }
            let rows = (0..turns).fold(rows, |rows, _| turned_clockwise(rows));
            assert_eq!(rows.len(), subject.height, "{}", tester.case);
            tester.assert_shows(&rows.concat());

            for (index, &value) in frame.iter().enumerate() {
                let read = tester.rig.display.pixel(index % width, index / width);
                let on_off = if value < 128 { 0 } else { 255 };
                assert!(read.is_none_or(|read| read == value || read == on_off));
            }
        }
    }
}

#[test]
fn points_off_the_display_change_nothing_in_any_orientation() {
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        for (turns, mirrored) in orientations() {
            tester.name_case((turns, mirrored));
            tester.rig.display.set_rotation(ROTATIONS[turns]);
            tester.rig.display.set_mirrored(mirrored);
            // The larger ones would come back on screen if they were narrowed or wrapped.
            let beyond = |edge| [edge, edge + 1, 256, 1 << 16, usize::MAX / 2 + 1, usize::MAX];
            let (width, height) = (tester.rig.display.width(), tester.rig.display.height());
            for (x, y) in beyond(width).into_iter().zip(beyond(height)) {
                for (x, y) in [(x, 0), (x, height - 1), (0, y), (width - 1, y), (x, y)] {
                    tester.rig.display.set_pixel(x, y, 255);
                    assert_eq!(tester.rig.display.pixel(x, y), None, "{}", tester.case);
                }
            }
            assert_eq!(tester.run(Call::Flush).messages, [], "{}", tester.case);
        }
    }
}
