//! Makes random expressions of the three small languages, each with the meaning that it must have.

use fastrand::Rng;
use generator::registry::cdecl::{Declaration, Dimension, Pointer};
use generator::registry::length::Length;

/// Some start like a keyword.
const NAMES: [&str; 6] = ["a", "VkFoo", "uint32_t", "constant", "_structure2", "null"];

fn name(rng: &mut Rng) -> String {
    rng.choice(NAMES).unwrap().to_owned()
}

fn positive(rng: &mut Rng) -> u32 {
    let any = rng.u32(1..);
    rng.choice([1, 2, 32, u32::MAX, any]).unwrap()
}

/// Joins the words of `text` with random space, and with none where none is needed.
pub fn respace(rng: &mut Rng, text: &str) -> String {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut spaced = String::new();
    for token in text.split_whitespace() {
        let may_touch = !(spaced.ends_with(is_word) && token.starts_with(is_word));
        spaced += rng.choice(&[" ", "\n\t  ", ""][..2 + usize::from(may_touch)]).unwrap();
        spaced += token;
    }
    spaced
}

pub fn declaration(rng: &mut Rng) -> (String, Declaration) {
    let (base, name) = (name(rng), name(rng));
    let mut is_const = rng.bool();
    let tag = if rng.bool() { "struct" } else { "" };
    let mut text = match (is_const, rng.bool()) {
        (false, _) => format!("{tag} {base}"),
        (true, false) => format!("const {tag} {base}"),
        (true, true) => format!("{tag} {base} const"),
    };
    let mut pointers = Vec::new();
    for _ in 0..rng.u8(..4) {
        pointers.push(if is_const { Pointer::Const } else { Pointer::Mut });
        is_const = rng.bool();
        text += if is_const { " * const" } else { " *" };
    }
    text += &format!(" {name}");
    let mut dimensions = Vec::new();
    for _ in 0..rng.u8(..3) {
        let (number, constant) = (positive(rng), self::name(rng));
        let (shown, dimension) = match rng.bool() {
            true => (number.to_string(), Dimension::Number(number)),
            false => (constant.clone(), Dimension::Constant(constant)),
        };
        text += &format!(" [ {shown} ]");
        dimensions.push(dimension);
    }
    let bits = (pointers.is_empty() && dimensions.is_empty() && rng.bool()).then(|| rng.u32(1..65));
    text.extend(bits.map(|bits| format!(" : {bits}")));
    (text, Declaration { name, base, pointers, is_const, dimensions, bits })
}

pub fn lengths(rng: &mut Rng) -> (String, Vec<Length>) {
    let length = |rng: &mut Rng| {
        let (a, b, n) = (name(rng), name(rng), positive(rng).max(2));
        match rng.u8(..8) {
            0 => ("null-terminated".to_owned(), Length::NullTerminated),
            1 => (n.to_string(), Length::Number(n)),
            2 => (a.clone(), Length::Name(a)),
            3 => (format!("{a} -> {b}"), Length::Member(a, b)),
            4 => (format!("{a} / {n}"), Length::Divided(a, n)),
            5 => (format!("( {a} + {} ) / {n}", n - 1), Length::RoundedUp(a, n)),
            6 => (format!("{n} * {a}"), Length::Multiple(n, a)),
            _ => (format!("{a} * {n}"), Length::Multiple(n, a)),
        }
    };
    let (texts, lengths): (Vec<_>, _) = (0..rng.u8(1..4)).map(|_| length(rng)).unzip();
    (texts.join(" , "), lengths)
}

/// Each term with its column of the truth table of all four.
pub const TERMS: [(&str, u16); 4] =
    [("VK_A", 0xAAAA), ("VK_B", 0xCCCC), ("VK_VERSION_1_1", 0xF0F0), ("VkFoo::bar", 0xFF00)];

/// An expression and its truth table.
pub fn depends(rng: &mut Rng, depth: u8) -> (String, u16) {
    let operand = |rng: &mut Rng| match depth > 0 && rng.bool() {
        true => Some(depends(rng, depth - 1)).map(|(text, table)| (format!("( {text} )"), table)),
        false => rng.choice(TERMS).map(|(term, table)| (term.to_owned(), table)),
    };
    let (mut text, mut table) = operand(rng).unwrap();
    for _ in 0..rng.u8(..3) {
        let (right, right_table) = operand(rng).unwrap();
        (text, table) = match rng.bool() {
            true => (format!("{text} + {right}"), table & right_table),
            false => (format!("{text} , {right}"), table | right_table),
        };
    }
    (text, table)
}
