//! Registry text never escapes from a doc comment or a string. A Rust lexer and a Markdown parser
//! check it.

use crate::support::*;
use proc_macro2::{TokenStream, TokenTree};
use pulldown_cmark::{Event, Options, Parser, Tag};

const TEXTS: [&str; 14] = [
    "\npub fn escaped() {}",
    "\rpub fn escaped() {}",
    "\u{2028}\u{85}\u{202e}é",
    "*/ /* \\",
    "\"] fn escaped() {} #[doc = \"",
    "\\\"; {0} \"#",
    "\n```\npanic!()\n```\n",
    "\n\n    panic!()",
    "<script>alert(1)</script> <!--",
    "[a](javascript:b) ![c](d) [`Gone`] <https://example.invalid>",
    "`a` *b* _c_ ~~d~~ &amp; [^e]",
    "\n# Safety\n",
    "\n---\n| a |\n|---|",
    "..\\../`",
];

/// The edits that put `@` into each place that holds free text, and whether the docs show it all.
const PLACES: [(&str, &str, bool); 12] = [
    ("From the left", "@", true),
    ("No corners", "@", true),
    (r#"value="16""#, r#"value="16" comment="@""#, true),
    ("<command succ", r#"<command renderpass="@" succ"#, true),
    ("<command succ", r#"<command videocoding="@" succ"#, true),
    ("<command succ", r#"<command cmdbufferlevel="@" succ"#, false),
    ("<command succ", r#"<command queues="@" succ"#, false),
    ("<param>const", r#"<param externsync="@">const"#, false),
    (
        "</command>",
        "<implicitexternsyncparams><param>@</param></implicitexternsyncparams></command>",
        false,
    ),
    (
        "</feature>",
        r#"<deprecate><type name="VkPoint" supersededby="@"/></deprecate></feature>"#,
        false,
    ),
    (
        "</feature>",
        r#"<deprecate explanationlink="@"><type name="VkPoint"/></deprecate></feature>"#,
        false,
    ),
    (r#"errorcodes="VK_ERROR_UNKNOWN""#, r#"errorcodes="VK_ERROR_UNKNOWN,@""#, false),
];

fn in_xml(text: &str) -> String {
    text.chars().map(|c| format!("&#{};", u32::from(c))).collect()
}

/// The generated code's tokens without its docs, and the docs as one Markdown text for each item.
#[derive(Default)]
struct Lexed {
    code: Vec<String>,
    docs: Vec<String>,
}

impl Lexed {
    fn of(vk: &str) -> Self {
        let mut lexed = Self::default();
        for (path, text) in emitted(&build(vk).unwrap()) {
            assert!(text.chars().all(|c| matches!(c, ' '..='~' | '\n')), "{path}:\n{text}");
            lexed.add(text.parse().unwrap());
        }
        lexed
    }

    fn add(&mut self, tokens: TokenStream) {
        let mut docs = String::new();
        for token in tokens {
            match token {
                TokenTree::Punct(punct) if punct.as_char() == '#' => continue,
                TokenTree::Group(group) => {
                    if let Some(line) = group.stream().to_string().strip_prefix("doc = \"") {
                        docs += &(unescape(&line[..line.len() - 1]) + "\n");
                        continue;
                    }
                    self.add(group.stream());
                }
                other => self.code.push(other.to_string()),
            }
            self.docs.extend((!docs.is_empty()).then(|| std::mem::take(&mut docs)));
        }
    }

    /// What the docs render as: all markup but paragraphs, and all text.
    fn rendered(&self) -> (Vec<String>, String) {
        let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
        let options = options | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_TASKLISTS;
        let (mut markup, mut shown) = (Vec::new(), String::new());
        for event in self.docs.iter().flat_map(|docs| Parser::new_ext(docs, options)) {
            match event {
                Event::Text(text) | Event::Code(text) => shown += &text,
                Event::SoftBreak | Event::End(_) | Event::Start(Tag::Paragraph) => {}
                other => markup.push(format!("{other:?}")),
            }
        }
        (markup, shown)
    }
}

fn unescape(literal: &str) -> String {
    let (mut text, mut chars) = (String::new(), literal.chars());
    while let Some(c) = chars.next() {
        text.push(match c {
            '\\' => chars.next().map(|c| if c == 'n' { '\n' } else { c }).unwrap(),
            _ => c,
        });
    }
    text
}

#[test]
fn free_text_stays_text() {
    for (old, new, is_shown) in PLACES {
        let lex = |text: &str| Lexed::of(&edit(SMALL, &[(old, &new.replace('@', &in_xml(text)))]));
        let harmless = lex("harmless words");
        let (expected, _) = harmless.rendered();
        for text in TEXTS.iter().flat_map(|text| [format!("a {text} z"), format!("{text} z")]) {
            let hostile = lex(&text);
            assert!(hostile.code == harmless.code, "{text:?} in {new} changes the code");
            let (markup, shown) = hostile.rendered();
            assert_eq!(markup, expected, "{text:?} in {new}");
            if is_shown {
                assert_contains(&shown, &text.split_whitespace().collect::<Vec<_>>().join(" "));
            }
        }
    }
}

#[test]
fn text_that_would_become_code_is_refused() {
    let places = [
        ("VK_EXT_gloss&quot;", "@&quot;"),
        (r#"value="16""#, r#"value="16@""#),
        (r#"value="5""#, r#"value="5@""#),
        ("</name> 7", "</name> 7 +@"),
        ("<name>y</name>", "<name>y@</name>"),
        ("vkPaint", "vkPaint@"),
        ("VK_SHAPE_ROUND", "VK_SHAPE_ROUND@"),
        (r#"len="pointCount""#, r#"len="pointCount@""#),
        (r#"type="device""#, r#"type="device" platform="@""#),
        (r#"type="device""#, r#"type="device" promotedto="@""#),
        (r#"type="device""#, r#"type="device" deprecatedby="@""#),
        (r#"type="device""#, r#"type="device" depends="@""#),
    ];
    for (old, new) in places {
        for text in ["\"; fn escaped() {} //", "\\", "; fn escaped() {}\n", "\u{202e}"] {
            let vk = edit(SMALL, &[(old, &new.replace('@', &in_xml(text)))]);
            assert!(build(&vk).is_err(), "{text:?} in {new} is accepted");
        }
    }
}

#[test]
fn the_diff_shows_text_only_in_code_spans() {
    let markup = |text: &str| {
        let (old, new, _) = PLACES[9];
        let vk = edit(SMALL, &[(old, &new.replace('@', &in_xml(text)))]);
        let report = compare(&build(SMALL).unwrap(), &build(&vk).unwrap());
        assert_eq!(report.changes.len(), 1);
        Lexed { code: Vec::new(), docs: vec![report.to_string()] }.rendered().0
    };
    for text in TEXTS {
        assert_eq!(markup(text), markup("harmless"), "{text:?}");
    }
}

mod with_tools {
    use super::*;

    #[test]
    fn keywords_become_names_that_rust_accepts() {
        let scratch = Scratch::with_registry(edit(
            SMALL,
            &[(">x<", ">self<"), (">y<", ">gen<"), (">pInfo<", ">pType<"), ("vkPaint", "vkMatch")],
        ));
        // rustfmt parses all of the output.
        run(scratch.generator().env_remove("RUSTFMT")).success();
    }
}
