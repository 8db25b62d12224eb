//! The results, as a Markdown table.

#[derive(Clone, Copy)]
pub enum Target {
    /// Ours is at most this many times the other figure.
    Ratio(f64),
    /// Ours is at most this, whatever the other figure.
    AtMost(f64),
    /// Ours equals the other figure.
    Equal,
    /// The row is only reported.
    None,
}

impl Target {
    /// Holds a row to 5% over its figure.
    pub const fn near(figure: u32) -> Self {
        Self::AtMost((figure * 105 / 100) as f64)
    }

    /// Holds a row to 5% over its ratio.
    pub const fn near_ratio(ratio: f64) -> Self {
        Self::Ratio(ratio * 1.05)
    }
}

#[derive(Clone)]
pub struct Row {
    pub what: String,
    pub ours: f64,
    /// The name and the figure of what ours is compared with.
    pub other: Option<(String, f64)>,
    pub target: Target,
}

impl Row {
    pub fn new(what: impl Into<String>, ours: f64) -> Self {
        Self {
            what: what.into(),
            ours,
            other: None,
            target: Target::None,
        }
    }

    pub fn against(self, name: &str, figure: f64, target: Target) -> Self {
        Self {
            other: Some((name.into(), figure)),
            target,
            ..self
        }
    }

    pub fn held_to(self, target: Target) -> Self {
        Self { target, ..self }
    }

    pub fn is_missed(&self) -> bool {
        match self.target {
            Target::Ratio(ratio) => self.is_above(ratio),
            Target::AtMost(limit) => self.ours > limit,
            Target::Equal => self.theirs() != Some(self.ours),
            Target::None => false,
        }
    }

    fn is_above(&self, ratio: f64) -> bool {
        self.theirs()
            .is_none_or(|theirs| self.ours > ratio * theirs)
    }

    fn theirs(&self) -> Option<f64> {
        self.other.as_ref().map(|&(_, figure)| figure)
    }

    fn cells(&self) -> [String; 7] {
        let (name, other) = self.other.clone().unzip();
        let ratio = other
            .filter(|&other| other != 0.0)
            .map(|other| format!("{:.2}", self.ours / other));
        let verdict = if self.is_missed() { "MISSED" } else { "met" };
        let (target, verdict) = match self.target {
            Target::Ratio(ratio) => (format!("≤ {ratio:.2}×"), verdict),
            Target::AtMost(limit) => (format!("≤ {limit}"), verdict),
            Target::Equal => ("equal".into(), verdict),
            Target::None => (String::new(), ""),
        };
        [
            self.what.clone(),
            figure(self.ours),
            name.unwrap_or_default(),
            other.map(figure).unwrap_or_default(),
            ratio.unwrap_or_default(),
            target,
            verdict.into(),
        ]
    }
}

fn figure(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

pub fn render(rows: &[Row]) -> String {
    let header = [
        "What", "is31fl", "Against", "Theirs", "Ratio", "Target", "Result",
    ]
    .map(String::from);
    let mut lines: Vec<_> = [header]
        .into_iter()
        .chain(rows.iter().map(Row::cells))
        .collect();
    let widths: [usize; 7] = std::array::from_fn(|column| {
        lines
            .iter()
            .map(|line| line[column].chars().count())
            .max()
            .unwrap_or(0)
    });
    lines.insert(1, widths.map(|width| "-".repeat(width)));
    let line = |cells: &[String; 7]| {
        let padded: Vec<_> = cells
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}"))
            .collect();
        format!("| {} |\n", padded.join(" | "))
    };
    lines.iter().map(line).collect()
}
