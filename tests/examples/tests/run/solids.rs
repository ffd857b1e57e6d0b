//! Depth, multisampling, and models from files.

use crate::harness::Run;
use crate::pictures::both_ways;
use std::collections::HashSet;
use std::fs;
use test_support::desktop::{Picture, distance};

/// Faces the eye, which looks down at the origin from (0, 2.5, 5).
const SQUARE: &str = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n";

fn with_model(text: impl AsRef<[u8]>) -> Run {
    let run = Run::new("model");
    fs::write(run.folder.join("in.obj"), text).unwrap();
    run
}

fn show(text: impl AsRef<[u8]>) -> Picture {
    with_model(text).screenshot("--headless --model in.obj")
}

#[test]
fn the_cubes_are_the_same_with_16_bits_of_depth() {
    let picture = both_ways("cubes", "--frames 3");
    assert!((0.25..0.5).contains(&picture.coverage()), "{}", picture.coverage());

    let run = Run::new("cubes").quirks("D32_SFLOAT");
    let run = run.start("--headless --frames 3 --screenshot shot.png").succeeds();
    let formats = run.calls("image", "format");
    assert!(formats.contains(&"D16_UNORM".into()) && !formats.contains(&"D32_SFLOAT".into()));
    let coarse = Picture::load(&run.folder.join("shot.png"));
    let pairs = picture.pixels.iter().zip(&coarse.pixels);
    // Where two faces cut each other, a sample may fall to either.
    assert!(pairs.filter(|(a, b)| a != b).count() < 1000);
}

#[test]
fn the_nearer_face_wins_in_either_order() {
    // One is lit, and the other faces away from the lamp.
    let corners = format!("{SQUARE}v -1 -1 -0.5\nv 1 -1 -0.5\nv 1 1 -0.5\nv -1 1 -0.5\n");
    let (near, far) = ("f 1 2 3 4\n", "f 8 7 6 5\n");
    let picture = show(format!("{corners}{near}{far}"));
    assert!(picture == show(format!("{corners}{far}{near}")));
    assert_eq!(picture.at(400, 300), show(format!("{SQUARE}{near}")).at(400, 300));
    assert!(distance(picture.at(400, 300), show(format!("{corners}{far}")).at(400, 300)) > 30);
}

#[test]
fn an_edge_has_the_three_shades_that_four_samples_give() {
    let picture = show(format!("{SQUARE}f 1 2 3\n"));
    let shades: HashSet<_> = picture.pixels.iter().collect();
    assert_eq!(shades.len(), 2 + 3, "{shades:?}");
}

#[test]
fn a_models_texture_is_upright_across_its_objects() {
    let corners = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n";
    // A comment in Latin-1 and a file of materials that is not there, as models often have.
    let mut text = b"# caf\xe9\nmtllib none.mtl\nusemtl none\n".to_vec();
    text.extend(
        format!("{SQUARE}{corners}o a\nf 1/1/1 2/2/1 3/3/1\no b\nf 1/1/1 3/3/1 4/4/1\n").bytes(),
    );
    let picture = show(text);
    let strongest = |x, y| (0..3).max_by_key(|&channel| picture.at(x, y)[channel]).unwrap();
    // The tile is red at the top left, green at the lower left, and blue at the lower right.
    assert_eq!([strongest(262, 138), strongest(279, 440), strongest(521, 440)], [0, 1, 2]);
}

#[test]
fn a_byte_order_mark_and_the_kind_of_line_end_change_nothing() {
    let text = format!("{SQUARE}f 1 2 3\n");
    let picture = show(&text);
    for other in [format!("\u{feff}{text}"), text.replace('\n', "\r"), text.replace('\n', "\r\n")] {
        assert!(show(&other) == picture, "{other:?}");
    }
}

#[test]
fn no_index_goes_beyond_the_gpus_limit() {
    let start = |faces| {
        let run = with_model(format!("{SQUARE}v 0 2 0\n{faces}")).quirks("few_indices");
        run.start("--headless --model in.obj")
    };
    start("f 1 2 3 4").succeeds();
    start("f 1 2 3 5 4").fails_with(&["the index 4", "limit is 3"]);
}

#[test]
fn the_vase_stands_in_the_middle() {
    let picture = both_ways("model", "--frames 3");
    let is_vase = |x, y| picture.at(x, y) != picture.at(0, 0);
    let width_at = |y| (0..800).filter(|&x| is_vase(x, y)).count();
    let (neck, belly) = (width_at(160), width_at(340));
    assert!(80 < neck && neck * 3 / 2 < belly && belly < 400, "{neck} and {belly}");
    assert_eq!((width_at(0), width_at(599)), (0, 0));
    assert!(
        (0..400)
            .all(|x| is_vase(x, 340) == is_vase(799 - x, 340) || x.abs_diff(400 - belly / 2) < 4)
    );
}

#[test]
fn a_model_that_cannot_be_read_is_named() {
    let tile = include_bytes!("../../../../examples/assets/tile.png");
    let face = |corners: &str| format!("{corners}f 1 2 3\n").into_bytes();
    let marked = format!("\u{feff}{SQUARE}f 1 2 3\n");
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    for (text, cause) in [
        (Vec::new(), "no faces"),
        (tile.to_vec(), "not text"),
        (utf16(u16::to_le_bytes), "UTF-16"),
        (utf16(u16::to_be_bytes), "UTF-16"),
        (SQUARE.into(), "no faces"),
        (face("v 0 0 0\n"), "out of bounds"),
        (format!("{SQUARE}f 0 1 -9\n").into(), "out of bounds"),
        (format!("{SQUARE}f 1 2 x\n").into(), "face parse"),
        (face("v 0 0\nv 1 0 0\nv 0 1 0\n"), "position parse"),
        (face("v 0 0 nan\nv 1 0 0\nv 0 1 0\n"), "infinite or NaN"),
        (face("v 1 1 1\nv 1 1 1\nv 1 1 1\n"), "too small or too large"),
        (face("v 0 0 1e30\nv 1 0 0\nv 0 1 0\n"), "too small or too large"),
    ] {
        with_model(text)
            .start("--headless --model in.obj")
            .fails_with(&["model \"in.obj\"", cause]);
    }
    let missing = Run::new("model").start("--headless --model in.obj");
    missing.fails_with(&["model \"in.obj\"", "No such file"]);
}
