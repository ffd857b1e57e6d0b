//! Parses `depends`, in which `+` is and, `,` is or, and the two bind equally from left to right.

use super::tokens::Tokens;

/// The most alternatives that one expression may expand to. The registry's largest has 6.
pub const MAX_ALTERNATIVES: usize = 256;

/// An expression, multiplied out: it holds if all terms of any one alternative hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Depends {
    /// In the order written.
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Alternative {
    /// Each is a version, an extension or `Struct::member`.
    pub terms: Vec<String>,
}

impl Alternative {
    /// The versions and extensions, without the feature bits.
    pub fn providers(&self) -> impl Iterator<Item = &str> {
        self.terms.iter().map(String::as_str).filter(|term| !term.contains("::"))
    }

    fn and(&self, other: &Self) -> Self {
        Self { terms: [&self.terms[..], &other.terms].concat() }
    }
}

pub fn parse(text: &str) -> Result<Depends, String> {
    let mut tokens = Tokens::new(text)?;
    let alternatives = expression(&mut tokens)?;
    tokens.end()?;
    Ok(Depends { alternatives })
}

fn expression(tokens: &mut Tokens) -> Result<Vec<Alternative>, String> {
    let mut left = term(tokens)?;
    loop {
        if tokens.eat(",") {
            left.extend(term(tokens)?);
        } else if tokens.eat("+") {
            let right = term(tokens)?;
            let pairs = left.iter().flat_map(|a| right.iter().map(move |b| a.and(b)));
            left = pairs.take(MAX_ALTERNATIVES + 1).collect();
        } else {
            return Ok(left);
        }
        if left.len() > MAX_ALTERNATIVES {
            return Err(format!("it is over the limit of {MAX_ALTERNATIVES} alternatives"));
        }
    }
}

fn term(tokens: &mut Tokens) -> Result<Vec<Alternative>, String> {
    if tokens.eat("(") {
        let inner = expression(tokens)?;
        tokens.expect(")")?;
        return Ok(inner);
    }
    let mut name = tokens.name()?;
    if tokens.eat("::") {
        name = format!("{name}::{}", tokens.name()?);
    }
    Ok(vec![Alternative { terms: vec![name] }])
}
