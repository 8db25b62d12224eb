//! The chip's own tests for open and shorted LEDs, which a description calls detections.

use std::mem;
use std::time::Duration;

use is31fl_codegen::model::{Cell, Detection, FaultKind, Led, PlaneId, RegisterId};

use super::{Machine, words};
use crate::{Fault, RemarkKind, WarningKind};

/// An LED test that is under way.
#[derive(Debug)]
pub(super) struct LedTest {
    detection: Detection,
    /// The LEDs that were selected at the start.
    window: Vec<(Led, Cell)>,
    remaining: Duration,
}

impl Machine {
    /// Starts the tests that a change of `register` asks for, and aborts those whose needs have
    /// lapsed. `before` is the value that the register had.
    pub(super) fn update_tests(&mut self, register: RegisterId, before: u32) {
        let map = self.map.clone();
        for detection in &map.chip.detections {
            let field = &map.chip[detection.field];
            let was = field.extract(before);
            if detection.field.register != register
                || was == detection.start
                || self.applied.field(detection.field) != detection.start
            {
                continue;
            }
            if was == detection.idle {
                self.start_test(detection);
            } else {
                let name = words::field(&map.chip, detection.field);
                let idle = words::code(&map.chip, field, detection.idle);
                let needs = format!("{name} = {idle} first");
                self.warn(WarningKind::UnmetNeeds {
                    name: title(detection),
                    needs,
                });
            }
        }
        self.abort_invalid_tests();
    }

    /// Returns the LEDs whose bits a plane shows at present. A plane with selector fields shows
    /// only the selected LEDs, and any other shows all.
    pub fn window(&self, plane: PlaneId) -> Vec<(Led, Cell)> {
        let plane = &self.map.chip[plane];
        let line = plane.sw_select.map(|field| self.applied.field(field));
        let shown = plane.segments.iter().filter(|segment| {
            let mut select = segment.select.iter();
            select.all(|value| self.applied.field(value.field) == value.code)
        });
        shown
            .flat_map(|segment| segment.cells())
            .filter(|(led, _)| line.is_none_or(|line| line == u32::from(led.sw)))
            .collect()
    }

    fn start_test(&mut self, detection: &Detection) {
        self.tests
            .retain(|test| test.detection.plane != detection.plane);
        self.tests.push(LedTest {
            detection: detection.clone(),
            window: self.window(detection.plane),
            remaining: Duration::from_micros(self.applied.figure(&detection.typical_us).into()),
        });
    }

    /// Aborts each test whose needs do not hold, with a warning.
    pub(crate) fn abort_invalid_tests(&mut self) {
        for test in mem::take(&mut self.tests) {
            let name = || title(&test.detection);
            if !self.sdb_high {
                self.warn(WarningKind::UnmetNeeds {
                    name: name(),
                    needs: "SDB high".to_owned(),
                });
            } else if self.check_needs(&test.detection.needs, name) {
                self.tests.push(test);
            }
        }
        // A test that needs no wait is over at once.
        self.advance_tests(Duration::ZERO);
    }

    pub fn advance_tests(&mut self, time: Duration) {
        for mut test in mem::take(&mut self.tests) {
            test.remaining = test.remaining.saturating_sub(time);
            if test.remaining.is_zero() {
                self.finish_test(&test);
            } else {
                self.tests.push(test);
            }
        }
    }

    pub(super) fn until_a_test_ends(&self) -> Option<Duration> {
        self.tests.iter().map(|test| test.remaining).min()
    }

    /// Writes a test's results to its plane, and raises its flag if it has found a fault.
    fn finish_test(&mut self, test: &LedTest) {
        let detection = &test.detection;
        let sought = match detection.kind {
            FaultKind::Open => Fault::Open,
            FaultKind::Short => Fault::Short,
        };
        let light = self.light();
        let mut lacks_current = false;
        let mut results = Vec::new();
        for &(led, cell) in &test.window {
            let is_scanned = light.is_scanned(led);
            let has_current = light.scaling(led) != Some(0);
            lacks_current |= is_scanned && !has_current;
            if !detection.skips_disabled || light.is_enabled(led) {
                let faulty = is_scanned && has_current && self.faults.get(&led) == Some(&sought);
                results.push((cell, faulty));
            }
        }
        if lacks_current {
            self.remark(RemarkKind::TestWithoutCurrent);
        }
        for &(cell, faulty) in &results {
            self.set_status(|memory| memory.set_cell(cell, 0, faulty.into()));
        }
        if results.iter().any(|&(_, faulty)| faulty) {
            self.raise(detection.flag.as_ref());
        }
    }

    /// Warns if a test whose results go to `plane` is still under way.
    pub(super) fn check_test_finished(&mut self, plane: PlaneId) {
        if let Some(test) = self.tests.iter().find(|test| test.detection.plane == plane) {
            let name = self.map.chip[plane].about.name.to_string();
            self.warn(WarningKind::EarlyRead {
                name,
                remaining: test.remaining,
            });
        }
    }
}

fn title(detection: &Detection) -> String {
    match detection.kind {
        FaultKind::Open => "the test for open LEDs".to_owned(),
        FaultKind::Short => "the test for shorted LEDs".to_owned(),
    }
}
