//! Parses C declarations: `const char* const* names`, `float matrix[3][4]`, `uint32_t mask:8`.

use super::tokens::Tokens;

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub name: String,
    pub base: String,
    /// For each `*`, from the base outwards.
    pub pointers: Vec<Pointer>,
    /// Whether the declared value itself, or each element of the declared array, is `const`.
    pub is_const: bool,
    /// As written: the outermost comes first.
    pub dimensions: Vec<Dimension>,
    pub bits: Option<u32>,
}

/// Whether what a pointer points at may be written. The stricter one is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pointer {
    Mut,
    Const,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dimension {
    Number(u32),
    Constant(String),
}

pub fn parse(text: &str) -> Result<Declaration, String> {
    let mut tokens = Tokens::new(text)?;
    let mut is_const = tokens.eat("const");
    tokens.eat("struct");
    let base = tokens.name()?;
    is_const |= tokens.eat("const");
    let mut pointers = Vec::new();
    while tokens.eat("*") {
        pointers.push(if is_const { Pointer::Const } else { Pointer::Mut });
        is_const = tokens.eat("const");
    }
    let name = tokens.name()?;
    let mut dimensions = Vec::new();
    while tokens.eat("[") {
        dimensions.push(match tokens.number() {
            Some(0) => return Err("an array has no elements".into()),
            Some(number) => Dimension::Number(number),
            None => Dimension::Constant(tokens.name()?),
        });
        tokens.expect("]")?;
    }
    let mut bits = None;
    if pointers.is_empty() && dimensions.is_empty() && tokens.eat(":") {
        let width = tokens.number().filter(|&width| width > 0);
        bits = Some(width.ok_or("a bitfield's width is not a positive number")?);
    }
    tokens.end()?;
    Ok(Declaration { name, base, pointers, is_const, dimensions, bits })
}
