use crate::{check_against_guide, picture_and_count};
use std::ops::Range;
use test_support::desktop::Picture;

fn draw(arguments: &str) -> (Picture, [u32; 2]) {
    picture_and_count("bindless", arguments)
}

/// How many pixels of the middle of these rows show a yellow window, and how many a blue one.
fn windows(picture: &Picture, rows: Range<usize>) -> [usize; 2] {
    let pixels = rows.flat_map(|y| (250..550).map(move |x| picture.at(x, y).map(i32::from)));
    let yellow = pixels.clone().filter(|&[red, green, blue]| green > red - 35 && green > blue + 25);
    let blue = pixels.filter(|&[red, green, blue]| green > red + 25 && blue > 130);
    [yellow.count(), blue.count()]
}

#[test]
fn the_towers_have_different_textures_and_stand_on_their_images() {
    let (picture, _) = draw("");
    assert_eq!(windows(&picture, 0..40), [0, 0]);
    for rows in [120..300, 420..600] {
        let [yellow, blue] = windows(&picture, rows.clone());
        assert!(yellow > 500 && blue > 200, "{yellow} and {blue} in rows {rows:?}");
    }
    check_against_guide(&picture, "bindless.png");
}

/// Five frames take the timeline round its slots twice.
#[test]
fn culling_drops_most_buildings_and_no_pixel() {
    for start in ["--angle 0", "--angle 130 --frames 5"] {
        let (culled, [some, count]) = draw(start);
        let (whole, [all, _]) = draw(&format!("{start} --cull 0"));
        assert_eq!(all, count);
        assert!(count / 5 < some && some < count / 3, "{some} of {count}");
        // The order of the draws varies, and decides between two samples of one depth.
        assert!(culled.changes_from(&whole) < 10);
    }
}

#[test]
fn the_camera_moves() {
    assert!(draw("").0.changes_from(&draw("--frames 3").0) > 5_000);
}
