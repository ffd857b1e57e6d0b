//! The tokens that C declarations, `depends` and lengths share.

/// The most tokens in one expression, which also bounds its nesting. The registry's longest has 25.
pub const MAX_TOKENS: usize = 512;

/// A cursor over words, numbers, `->`, `::` and single punctuation characters.
pub struct Tokens<'t>(std::iter::Peekable<std::vec::IntoIter<&'t str>>);

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Result<Self, String> {
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let mut tokens = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let length = match first {
                _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
                _ if rest.starts_with("->") || rest.starts_with("::") => 2,
                _ => first.len_utf8(),
            };
            if tokens.len() == MAX_TOKENS {
                return Err(format!("it is over the limit of {MAX_TOKENS} tokens"));
            }
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
        Ok(Self(tokens.into_iter().peekable()))
    }

    /// Takes the next token if it is `token`.
    pub fn eat(&mut self, token: &str) -> bool {
        self.0.next_if_eq(&token).is_some()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub fn name(&mut self) -> Result<String, String> {
        let is_name = |t: &&str| is_identifier(t) && !matches!(*t, "const" | "struct");
        self.0.next_if(is_name).map(str::to_owned).ok_or_else(|| self.expected("a name"))
    }

    /// Takes the next token if it is a decimal number. C would read a leading zero as octal.
    pub fn number(&mut self) -> Option<u32> {
        let is_decimal = |t: &&str| t.parse::<u32>().is_ok() && (*t == "0" || !t.starts_with('0'));
        self.0.next_if(is_decimal)?.parse().ok()
    }

    pub fn end(&mut self) -> Result<(), String> {
        if self.0.peek().is_none() { Ok(()) } else { Err(self.expected("the end")) }
    }

    pub fn expected(&mut self, what: &str) -> String {
        match self.0.peek() {
            Some(token) => format!("expected {what}, found `{token}`"),
            None => format!("expected {what}, found the end"),
        }
    }
}

/// Whether `text` can go into Rust code as a name, just as it is.
pub fn is_identifier(text: &str) -> bool {
    text.trim_start_matches('_').starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
