//! Where things must appear is worked out here from the scene's geometry.

use crate::{check_against_guide, mean, on};
use glam::{Vec3, vec3};
use std::f32::consts::TAU;
use std::sync::LazyLock;
use test_support::desktop::Picture;

static FIRST: LazyLock<Picture> = LazyLock::new(|| frame(1));

fn frame(number: u32) -> Picture {
    on("lavapipe", "ray_tracing").screenshot(&format!("--headless --samples 1 --frames {number}"))
}

/// The colour of the picture towards a point of the scene.
fn towards(picture: &Picture, point: Vec3) -> [f32; 3] {
    let eye = vec3(0.0, 2.3, 9.5);
    let ahead = (vec3(0.0, 1.05, 0.0) - eye).normalize();
    let sight = (point - eye) / (point - eye).dot(ahead);
    let place = [400.0 + 1000.0 * sight.x, 300.0 - 1000.0 * sight.dot(Vec3::X.cross(ahead))];
    mean(picture, place.map(|at| at as usize), 3)
}

/// The centre of one of the fourteen in the ring, at the start.
fn small_sphere(index: u32) -> Vec3 {
    let angle = TAU * index as f32 / 14.0;
    let hop = 0.7 * (2.0 * angle + 2.2).sin().max(0.0).powi(2);
    vec3(2.45 * angle.cos(), 0.29 + hop, 2.45 * angle.sin())
}

#[test]
fn each_instance_has_the_material_of_its_own_record() {
    let [red, green, blue] = towards(&FIRST, vec3(3.2, 1.3, -2.4));
    assert!(red > 2.0 * green.max(blue), "the large sphere is {red} {green} {blue}");
    let [red, green, blue] = towards(&FIRST, small_sphere(3));
    assert!(blue > 1.7 * red.max(green), "the blue sphere is {red} {green} {blue}");
    let [red, green, blue] = towards(&FIRST, vec3(-1.35, 2.1, 0.0));
    assert!(red > green && green > 1.3 * blue, "the knot is {red} {green} {blue}");
}

#[test]
fn the_floor_mirrors_the_knot() {
    // This square of the floor is a dark teal, in which more red than blue can only be gold.
    let [red, green, blue] = towards(&FIRST, vec3(-0.14, -1.05, 0.0));
    assert!(red > blue + 15.0 && blue < 120.0, "the knot's image is {red} {green} {blue}");
}

#[test]
fn a_sphere_casts_a_shadow_away_from_the_sun() {
    let (center, to_sun) = (small_sphere(3), vec3(-0.8, 0.5, -0.12));
    let shadow = center - to_sun * (center.y / to_sun.y);
    let [dark, lit] = [0.0, 0.6].map(|z| towards(&FIRST, shadow + vec3(0.0, 0.0, z)));
    assert!(dark[0] < 0.65 * lit[0], "{dark:?} in the shadow, and {lit:?} before it");
}

#[test]
fn chrome_shows_the_sky_above_and_glass_shows_it_below() {
    for point in [vec3(-2.75, 1.75, -2.6), vec3(1.4, 0.22, 3.3)] {
        let [red, _, blue] = towards(&FIRST, point);
        assert!(blue > red + 20.0, "towards {point}, red is {red} and blue {blue}");
    }
}

/// The third frame has the first one's top level, so that must have been built again.
#[test]
fn the_instances_move_and_the_sky_does_not() {
    let third = frame(3);
    assert!(FIRST.changes_from(&third) > 10_000);
    assert!(FIRST.pixels[..800 * 80] == third.pixels[..800 * 80]);
}

#[test]
fn more_samples_come_nearer_to_the_guides_picture() {
    let picture = on("lavapipe", "ray_tracing").screenshot("--headless");
    check_against_guide(&picture, "ray_tracing.png");
    let shown = crate::guide_picture("ray_tracing.png");
    assert!(picture.changes_from(&shown) < FIRST.changes_from(&shown) * 3 / 4);
}

#[test]
fn a_count_of_samples_that_is_out_of_range_is_named() {
    on("lavapipe", "ray_tracing")
        .start("--headless --samples 0")
        .fails_with(&["--samples", "1 to 1024"]);
}
