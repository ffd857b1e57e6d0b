use crate::{check_against_guide, mean, picture_and_count};
use test_support::desktop::Picture;

fn draw(arguments: &str) -> (Picture, [u32; 2]) {
    picture_and_count("mesh_shading", arguments)
}

fn is_molten([red, green, blue]: [f32; 3]) -> bool {
    red > 220.0 && red > green && green > blue + 50.0
}

#[test]
fn culling_drops_half_of_the_meshlets_and_no_pixel() {
    let ((culled, [some, count]), (whole, [all, _])) = (draw(""), draw("--cull 0"));
    assert_eq!(all, count);
    assert!(count / 3 < some && some < count / 2, "{some} of {count}");
    assert_eq!(culled.changes_from(&whole), 0);
    check_against_guide(&culled, "mesh_shading.png");
}

#[test]
fn from_the_side_the_core_shows_where_meshlets_were_culled() {
    let ((culled, _), (whole, _)) = (draw("--angle -80"), draw("--angle -80 --cull 0"));
    let (far_side, near_side) = ([230, 330], [450, 330]);
    assert!(is_molten(mean(&culled, far_side, 10)));
    assert!(!is_molten(mean(&whole, far_side, 10)));
    assert_eq!(mean(&culled, near_side, 40), mean(&whole, near_side, 40));
    check_against_guide(&culled, "mesh_shading_culled.png");
}

/// A triangle that no meshlet holds would be a hole through which the core shines.
#[test]
fn the_crust_has_no_hole_away_from_the_breach() {
    let mut counted = 0;
    for angle in [-80, -140] {
        let (picture, [drawn, count]) = draw(&format!("--angle {angle} --cull 0 --frames 3"));
        assert_eq!(drawn, count, "each frame counts anew");
        for (x, y) in (220..480).flat_map(|x| (200..480).map(move |y| (x, y))) {
            counted += usize::from(is_molten(picture.at(x, y).map(f32::from)));
        }
    }
    assert_eq!(counted, 0);
}
