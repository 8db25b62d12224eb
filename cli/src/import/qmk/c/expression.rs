//! Evaluates constant integer expressions, in which some names may be unknown.
//!
//! An unknown name counts as 0, as it does in `#if`, but the result remembers that it is a guess:
//! `1 && UNKNOWN` is an uncertain 0, and `0 && UNKNOWN` a certain one.

use super::MAX_DEPTH;
use super::token::Token;

/// The binary operators by precedence, from the loosest to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// The value of an expression in which names that are not known count as 0, as they do in `#if`.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub value: i64,
    /// No value of the unknown names would change the result.
    pub is_certain: bool,
}

impl Estimate {
    const UNKNOWN: Self = Self {
        value: 0,
        is_certain: false,
    };

    fn certain(value: i64) -> Self {
        Self {
            value,
            is_certain: true,
        }
    }

    fn map(self, change: impl Fn(i64) -> Option<i64>) -> Option<Self> {
        let value = change(self.value)?;
        Some(Self { value, ..self })
    }

    fn combine(self, operator: &str, right: Self) -> Option<Self> {
        let decides = |side: Self| match operator {
            "||" => side.is_certain && side.value != 0,
            "&&" => side.is_certain && side.value == 0,
            _ => false,
        };
        Some(Self {
            value: apply(self.value, operator, right.value)?,
            is_certain: (self.is_certain && right.is_certain) || decides(self) || decides(right),
        })
    }
}

/// The value of an expression, given the values that `lookup` has for names. Gives `None` if the
/// tokens are no expression, or if an unknown name bears on the result.
pub fn evaluate(tokens: &[Token], lookup: &dyn Fn(&str) -> Option<i64>) -> Option<i64> {
    let estimate = estimate(tokens, lookup)?;
    estimate.is_certain.then_some(estimate.value)
}

/// The value of an expression and its certainty, or `None` if the tokens are no expression.
pub fn estimate(tokens: &[Token], lookup: &dyn Fn(&str) -> Option<i64>) -> Option<Estimate> {
    let mut parser = Parser {
        rest: tokens,
        lookup,
    };
    parser.conditional(0).filter(|_| parser.rest.is_empty())
}

/// A recursive-descent parser that evaluates as it goes.
struct Parser<'a> {
    rest: &'a [Token],
    lookup: &'a dyn Fn(&str) -> Option<i64>,
}

impl Parser<'_> {
    /// Takes the next token if it is one of `texts`.
    fn take<'t>(&mut self, texts: &[&'t str]) -> Option<&'t str> {
        let (first, rest) = self.rest.split_first()?;
        let text = texts.iter().find(|text| first.is(text))?;
        self.rest = rest;
        Some(text)
    }

    fn conditional(&mut self, depth: usize) -> Option<Estimate> {
        let condition = self.binary(0, depth)?;
        if self.take(&["?"]).is_none() {
            return Some(condition);
        }
        let then = self.conditional(depth + 1)?;
        self.take(&[":"])?;
        let otherwise = self.conditional(depth + 1)?;
        let mut chosen = if condition.value != 0 {
            then
        } else {
            otherwise
        };
        chosen.is_certain &= condition.is_certain;
        Some(chosen)
    }

    fn binary(&mut self, level: usize, depth: usize) -> Option<Estimate> {
        let Some(operators) = OPERATORS.get(level) else {
            return self.unary(depth);
        };
        let mut left = self.binary(level + 1, depth)?;
        while let Some(operator) = self.take(operators) {
            left = left.combine(operator, self.binary(level + 1, depth)?)?;
        }
        Some(left)
    }

    fn unary(&mut self, depth: usize) -> Option<Estimate> {
        if depth >= MAX_DEPTH {
            return None;
        }
        let first = self.rest.split_off_first()?;
        let depth = depth + 1;
        match &*first.text {
            "(" => {
                let inside = self.conditional(depth)?;
                self.take(&[")"])?;
                Some(inside)
            }
            "!" => self.unary(depth)?.map(|value| Some((value == 0).into())),
            "~" => self.unary(depth)?.map(|value| Some(!value)),
            "-" => self.unary(depth)?.map(i64::checked_neg),
            "+" => self.unary(depth),
            "true" => Some(Estimate::certain(1)),
            "false" => Some(Estimate::certain(0)),
            name if first.is_name() => {
                Some((self.lookup)(name).map_or(Estimate::UNKNOWN, Estimate::certain))
            }
            text => literal(text).map(Estimate::certain),
        }
    }
}

/// Applies a binary operator. Gives `None` for an overflow or a division by zero.
fn apply(left: i64, operator: &str, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        ">" => (left > right).into(),
        ">=" => (left >= right).into(),
        "<<" => left.checked_shl(right.try_into().ok()?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    })
}

/// The value of an integer literal in any of C's bases, with or without a suffix such as `UL`.
fn literal(text: &str) -> Option<i64> {
    let text = text.to_ascii_lowercase();
    let digits = text.trim_end_matches(['u', 'l']);
    let (digits, radix) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ if digits.starts_with('0') => (digits, 8),
        _ => (digits, 10),
    };
    i64::from_str_radix(digits, radix).ok()
}
