//! The parsers for C declarations, `depends` and lengths.

use crate::grammars::{self, TERMS, respace};
use fastrand::Rng;
use generator::registry::cdecl::Pointer::{Const, Mut};
use generator::registry::cdecl::{self, Dimension};
use generator::registry::{depends, is_identifier, length};

fn seeds() -> impl Iterator<Item = Rng> {
    (0..2000).map(Rng::with_seed)
}

#[test]
fn a_declaration_is_read_as_it_was_meant() {
    for mut rng in seeds() {
        let (text, meant) = grammars::declaration(&mut rng);
        let text = respace(&mut rng, &text);
        assert_eq!(cdecl::parse(&text), Ok(meant), "{text:?}");
    }
}

#[test]
fn lengths_are_read_as_they_were_meant() {
    for mut rng in seeds() {
        let (text, meant) = grammars::lengths(&mut rng);
        let text = respace(&mut rng, &text);
        assert_eq!(length::parse(&text), Ok(meant), "{text:?}");
    }
}

#[test]
fn depends_has_the_truth_table_of_its_text() {
    let column = |term: &String| TERMS.iter().find(|known| known.0 == term).unwrap().1;
    let all = |terms: &Vec<String>| terms.iter().map(column).fold(u16::MAX, |a, b| a & b);
    for mut rng in seeds() {
        let (text, table) = grammars::depends(&mut rng, 2);
        let text = respace(&mut rng, &text);
        assert_eq!(
            alternatives(&text).unwrap().iter().map(all).fold(0, |a, b| a | b),
            table,
            "{text:?}"
        );
    }
}

#[test]
fn damaged_text_is_refused_or_yields_only_identifiers() {
    let noise: Vec<char> = "*[]():,+-/>0 9_a\0\"é\u{a0}\u{202e}".chars().collect();
    let mut accepted = 0;
    for mut rng in seeds() {
        let rng = &mut rng;
        let texts =
            [grammars::declaration(rng).0, grammars::lengths(rng).0, grammars::depends(rng, 2).0];
        for text in texts {
            let mut chars: Vec<char> = respace(rng, &text).chars().collect();
            let start = rng.usize(..chars.len());
            let end = (start + rng.usize(..3)).min(chars.len());
            chars.splice(start..end, rng.choice(&noise).copied());
            let text: String = chars.into_iter().collect();

            let mut names = Vec::new();
            names.extend(cdecl::parse(&text).into_iter().flat_map(|decl| [decl.name, decl.base]));
            names.extend(alternatives(&text).unwrap_or_default().concat());
            if let Ok([length::Length::Name(name), ..]) = length::parse(&text).as_deref() {
                names.push(name.clone());
            }
            accepted += usize::from(!names.is_empty());
            assert!(names.iter().flat_map(|name| name.split("::")).all(is_identifier), "{text:?}");
        }
    }
    assert!(accepted > 100, "only {accepted} were accepted: the damage is of no use");
}

#[test]
fn const_and_dimensions_bind_as_in_c() {
    let pointers = |text| cdecl::parse(text).unwrap().pointers;
    assert_eq!(pointers("const char* const* names"), [Const, Const]);
    assert_eq!(pointers("const char** names"), [Const, Mut]);
    assert_eq!(pointers("char* const* names"), [Mut, Const]);
    assert_eq!(pointers("struct wl_display* const display"), [Mut]);
    let matrix = cdecl::parse("float matrix[3][4]").unwrap();
    assert_eq!(matrix.dimensions, [Dimension::Number(3), Dimension::Number(4)]);
}

#[test]
fn and_and_or_bind_equally_from_the_left() {
    let alternatives = |text| alternatives(text).unwrap();
    assert_eq!(alternatives("A,B+C"), [["A", "C"], ["B", "C"]]);
    assert_eq!(alternatives("A+B,C"), [&["A", "B"][..], &["C"]]);
    assert_eq!(alternatives("A,(B+S::m)"), [&["A"][..], &["B", "S::m"]]);
}

/// Found by fuzzing. It would become a setter that takes `&[T; 0]`.
#[test]
fn a_length_of_zero_is_refused() {
    for text in ["0", "geometryCount,0", "0*VK_UUID_SIZE", "VK_UUID_SIZE*0"] {
        assert!(length::parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn what_is_not_understood_is_refused() {
    for text in [
        "",
        "float",
        "unsigned int a",
        "volatile int a",
        "float a[]",
        "float a[0]",
        "float a[010]",
        "float a[4294967296]",
        "float a[2*3]",
        "float a, b",
        "float* a:1",
        "int a:0",
        "int const",
        "void (*a)(void)",
    ] {
        assert!(cdecl::parse(text).is_err(), "{text:?}");
    }
    for text in ["", "A,", "+A", "(A", "A)", "()", "A B", "A::", "A::b::c", "A|B", "!A"] {
        assert!(depends::parse(text).is_err(), "{text:?}");
    }
    for text in ["", "a,", "a/0", "a+1", "(a+30)/32", "(a+31)/0", "a->b->c", "latexmath:[a]", "*_a"]
    {
        assert!(length::parse(text).is_err(), "{text:?}");
    }
}

fn alternatives(text: &str) -> Result<Vec<Vec<String>>, String> {
    Ok(depends::parse(text)?.alternatives.into_iter().map(|all| all.terms).collect())
}
