//! The rules that turn C names into Rust names.

use heck::ToSnakeCase;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while \
    yield";

pub fn of_type(c_name: &str) -> String {
    c_name.strip_prefix("Vk").unwrap_or(c_name).to_owned()
}

pub fn of_constant(c_name: &str) -> String {
    without_leading_digit(c_name.strip_prefix("VK_").unwrap_or(c_name).to_ascii_uppercase())
}

pub fn of_command(c_name: &str) -> String {
    snake(c_name.strip_prefix("vk").unwrap_or(c_name))
}

/// For a name in prose, whose kind shows only in its prefix.
pub fn of_anything(c_name: &str) -> String {
    if c_name.starts_with("vk") { of_command(c_name) } else { of_type(c_name) }
}

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

pub fn of_field(c_name: &str) -> String {
    snake(c_name)
}

/// The name of a setter or a parameter: the field's without `p_` or `pp_`.
pub fn without_pointer_prefix(c_name: &str) -> String {
    let name = c_name.to_snake_case();
    snake(name.strip_prefix("p_").or(name.strip_prefix("pp_")).unwrap_or(&name))
}

/// A name that another is built from needs no `r#`.
pub fn plain(name: &str) -> &str {
    name.trim_start_matches("r#")
}

fn snake(text: &str) -> String {
    match without_leading_digit(text.to_snake_case()) {
        name if ["", "self", "super", "crate"].contains(&&*name) => name + "__",
        name if is_keyword(&name) => format!("r#{name}"),
        name => name,
    }
}

fn without_leading_digit(name: String) -> String {
    if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name }
}

/// Names the values of one enum or flag type.
pub struct ValueNamer<'r> {
    /// The type's name in upper case, without its tag and without `FlagBits`.
    stem: String,
    own_tag: Option<&'r str>,
    tags: &'r [String],
    is_flags: bool,
}

impl<'r> ValueNamer<'r> {
    pub fn new(type_name: &str, tags: &'r [String], is_flags: bool) -> Self {
        let ends_name = |tag: &&str| type_name.ends_with(*tag);
        let own_tag = tags.iter().map(String::as_str).filter(ends_name).max_by_key(|tag| tag.len());
        let stem = &type_name[..type_name.len() - own_tag.map_or(0, str::len)];
        Self { stem: stem.replace("FlagBits", "").to_ascii_uppercase(), own_tag, tags, is_flags }
    }

    pub fn name(&self, c_name: &str) -> String {
        let upper = c_name.to_ascii_uppercase();
        let all: Vec<&str> = upper.split('_').collect();
        // Words are compared joined, since the registry splits `H264` and `2D` in no fixed way.
        let prefix = (1..all.len()).find(|&words| all[..words].concat() == self.stem);
        let mut words = all[prefix.unwrap_or(usize::from(upper.starts_with("VK_")))..].to_vec();

        let is_tag = |word: &&str| self.tags.iter().any(|tag| tag == word);
        let tag =
            if words.len() > 1 && words.last().is_some_and(is_tag) { words.pop() } else { None };
        if self.is_flags {
            if let Some(bit) = words.iter().rposition(|&word| word == "BIT").filter(|&i| i > 0) {
                words.remove(bit);
            }
        }
        words.extend(tag.filter(|&tag| Some(tag) != self.own_tag));
        without_leading_digit(words.join("_"))
    }
}
