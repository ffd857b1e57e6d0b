//! Parses `len` and `altlen`: one length for each level of pointer, outermost first.

use super::tokens::Tokens;

#[derive(Clone, Debug, PartialEq)]
pub enum Length {
    NullTerminated,
    Number(u32),
    /// A sibling, or a constant.
    Name(String),
    /// `parameter->member`.
    Member(String, String),
    /// `name / divisor`.
    Divided(String, u32),
    /// `(name + divisor - 1) / divisor`.
    RoundedUp(String, u32),
    /// `factor * name`.
    Multiple(u32, String),
}

pub fn parse(text: &str) -> Result<Vec<Length>, String> {
    let mut tokens = Tokens::new(text)?;
    let mut lengths = vec![length(&mut tokens)?];
    while tokens.eat(",") {
        lengths.push(length(&mut tokens)?);
    }
    tokens.end()?;
    Ok(lengths)
}

fn length(tokens: &mut Tokens) -> Result<Length, String> {
    if tokens.eat("(") {
        let name = tokens.name()?;
        tokens.expect("+")?;
        let addend = positive(tokens)?;
        tokens.expect(")")?;
        tokens.expect("/")?;
        let divisor = positive(tokens)?;
        return match addend == divisor - 1 {
            true => Ok(Length::RoundedUp(name, divisor)),
            false => Err("the sum does not round the division up".into()),
        };
    }
    if let Some(number) = tokens.number() {
        if number == 0 {
            return Err("an array has no elements".into());
        }
        return Ok(match tokens.eat("*") {
            true => Length::Multiple(number, tokens.name()?),
            false => Length::Number(number),
        });
    }
    let name = tokens.name()?;
    Ok(if name == "null" && tokens.eat("-") {
        tokens.expect("terminated")?;
        Length::NullTerminated
    } else if tokens.eat("->") {
        Length::Member(name, tokens.name()?)
    } else if tokens.eat("/") {
        Length::Divided(name, positive(tokens)?)
    } else if tokens.eat("*") {
        Length::Multiple(positive(tokens)?, name)
    } else {
        Length::Name(name)
    })
}

fn positive(tokens: &mut Tokens) -> Result<u32, String> {
    tokens.number().filter(|&number| number > 0).ok_or_else(|| tokens.expected("a positive number"))
}
