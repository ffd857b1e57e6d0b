//! What `// trim: needs` cuts from hand-written code, and what is refused.

use super::*;
use generator::emit::file::Files;
use generator::trim::baseline::{Baseline, Version};
use generator::trim::by_hand::Sources;

/// Trims the small workspace, with `code` after the two lines of its `lib.rs`.
fn trim_with(code: &str, extension: &str) -> Result<Files, String> {
    let workspace = workspace();
    workspace.write("vulkan-rust/src/lib.rs", format!("{GLOSS}{code}"));
    // It shares a name with the module that is cut, and is no part of that.
    workspace.write("vulkan-rust/src/other/gloss.rs", "");
    workspace
        .write("vulkan-rust-sys/src/lib.rs", "// trim: needs VK_EXT_gloss\npub trait Shiny {}");
    let model = build(SMALL).unwrap();
    let baseline = Baseline::new(&model, Version::FIRST, &[extension.to_owned()]).unwrap();
    let (full, sources) = (api_of(&model), Sources::read(&workspace.0, &model));
    sources
        .and_then(|sources| {
            generator::trim::crates(&workspace.0, &sources, model, &full, &baseline)
        })
        .map(|trimmed| trimmed.files)
        .map_err(|error| error.to_string())
}

/// What Vulkan 1.0 alone loses is marked with `-`.
const EVERY_KIND: &str = "\
-// trim: needs VK_EXT_gloss
-/// The µ has two bytes.
-#[cfg(unix)]
-pub use gloss::Gloss;
 mod other { mod gloss; use gloss::*; }
 // trim: needs VK_EXT_gloss or VK_VERSION_1_0
 enum Either {
-    // trim: needs VK_VERSION_1_0 and VK_EXT_gloss
-    Both(Gloss),
     Plain {
-        // trim: needs VK_EXT_gloss
-        shine: u8,
     },
 }
 trait Paint {
-    // trim: needs VK_EXT_gloss
-    fn wax();
 }
 impl Device {
-    // trim: needs VK_EXT_gloss
-    fn buff() {
-        // trim: needs VK_EXT_gloss
-        Self::polish();
-    }
     fn f(gloss: u8) {
         // This remark stays.
-        // trim: needs VK_EXT_gloss
-        // This one goes.
-        let points = device.get_points_ext();
         match gloss {
-            // trim: needs VK_EXT_gloss
-            0 => {
-                device.get_points_ext()
-            }
             1 => Either::Plain {
-                // trim: needs VK_EXT_gloss
-                shine: 1,
             },
             2 => [
-                // trim: needs VK_EXT_gloss
-                Gloss::NAME,
                 \"get_points_ext\",
             ],
         }
     }
 }
";

#[test]
fn what_is_declared_is_cut_and_nothing_else() {
    let lines = |marks: &[char]| {
        String::from_iter(
            EVERY_KIND.split_inclusive('\n').filter_map(|line| line.strip_prefix(marks)),
        )
    };
    let (all, rest) = (lines(&['-', ' ']), lines(&[' ']));
    let files = trim_with(&all, "VK_EXT_gloss").unwrap();
    assert_eq!(files["vulkan-rust/src/lib.rs"], format!("{GLOSS}{all}"));
    assert!(files.contains_key("vulkan-rust/src/gloss/wax.rs"));
    for code in [all.replace('\n', "\r\n"), all] {
        let files = trim_with(&code, "").unwrap();
        assert_eq!(files["vulkan-rust/src/lib.rs"], rest);
        let modules = files.keys().filter(|path| path.contains("gloss"));
        assert_eq!(Vec::from_iter(modules), ["vulkan-rust/src/other/gloss.rs"]);
    }
}

#[test]
fn any_other_use_of_a_name_that_is_gone_is_an_error() {
    let needs = "// trim: needs VK_EXT_gloss\n";
    for (declared, code, name) in [
        ("struct A;", "fn f() { match a { A => d.get_points_ext(), _ => {} } }", "get_points_ext"),
        ("struct A;", "const N: u32 = size!(vk::GlossInfoEXT);", "GlossInfoEXT"),
        ("struct A;", "pub use {gloss::Gloss, std::mem};", "gloss::Gloss"),
        ("struct A;", "mod inner { use super::gloss; }", "super::gloss"),
        (
            "struct A;",
            "fn f() { assert!(crate::gloss::Gloss::is_on()) }",
            "crate::gloss::Gloss::is_on",
        ),
        ("struct A;", "fn f() { device.polish() }", "polish"),
        ("struct A;", "mod inner { use super::*; fn f(_: A) {} }", "A"),
        ("struct A;", "impl vk::Shiny for u8 {}", "Shiny"),
        ("use gloss::Gloss as G;", "fn f(_: G) {}", "G"),
        ("macro_rules! m { () => {} }", "m!();", "m"),
    ] {
        let code = format!("{needs}{declared}\n{code}");
        let expected = format!("vulkan-rust/src/lib.rs:5: the trimmed crates have no `{name}`: ");
        assert_contains(&trim_with(&code, "").unwrap_err(), &expected);
        assert!(trim_with(&code, "VK_EXT_gloss").is_ok(), "{code}");
    }
    let field = format!("struct A {{\n{needs}shine: u8 }}\nfn f(a: A) {{ a.shine; }}");
    assert_contains(
        &trim_with(&field, "").unwrap_err(),
        "lib.rs:6: the trimmed crates have no `shine`",
    );
}

#[test]
fn a_bad_declaration_is_an_error_whatever_is_chosen() {
    for (code, cause) in [
        (
            "needs VK_EXT_glass\nmod a;",
            "there is no extension `VK_EXT_glass`. The nearest are VK_EXT_gloss",
        ),
        ("needs VK_VERSION_1_0 or VK_VERSION_1_9\nmod a;", "`1.9` is not a version of Vulkan"),
        ("needs VK_EXT_gloss, VK_VERSION_1_0\nmod a;", "expected `// trim: needs NAME`"),
        ("needs VK_EXT_gloss and\nmod a;", "expected `// trim: needs NAME`"),
        ("needs  or VK_EXT_gloss\nmod a;", "expected `// trim: needs NAME`"),
        ("needs\nmod a;", "expected `// trim: needs NAME`"),
        ("VK_EXT_gloss\nmod a;", "expected `// trim: needs NAME`"),
        ("needs VK_EXT_gloss", "a declaration must stand above an item"),
    ] {
        for extension in ["", "VK_EXT_gloss"] {
            let error = trim_with(&format!("// trim: {code}"), extension).unwrap_err();
            assert_contains(&error, &format!("vulkan-rust/src/lib.rs:3: {cause}"));
        }
    }
    for code in
        ["m! {\n@\nmod a; }", "/// Docs.\n@\nmod a;", "use a::{\n@\nb};", "fn f(\n@\na: u8) {}"]
    {
        let error = trim_with(&code.replace('@', "// trim: needs VK_EXT_gloss"), "").unwrap_err();
        assert_contains(&error, "lib.rs:4: a declaration must stand above an item");
    }
}
