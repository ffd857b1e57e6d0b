//! What is particular to each example's picture.

use crate::discrete::check_discrete;
use crate::harness::Run;
use std::fs::File;
use test_support::desktop::Desktop;
use test_support::desktop::{Picture, Rgb, distance, to_linear, to_srgb};

pub fn headless(name: &'static str, arguments: &str) -> Picture {
    Run::new(name).screenshot(&format!("--headless {arguments}"))
}

/// The picture, which must be the same without a window, and in one on a discrete GPU.
pub fn both_ways(name: &'static str, arguments: &str) -> Picture {
    let picture = headless(name, arguments);
    assert_eq!((picture.width, picture.height), (800, 600));
    // SwiftShader has no surface for Xlib, which is what winit's windows are.
    if std::env::var("DRIVER").is_ok_and(|driver| driver == "swiftshader") {
        return picture;
    }
    let desktop = Desktop::start();
    let run = Run::new(name).on(&desktop).quirks("shuffle discrete");
    let run = run.start(&format!("{arguments} --screenshot shot.png")).succeeds();
    check_discrete(name, &run);
    let windowed = Picture::load(&run.folder.join("shot.png"));
    assert!(picture == windowed, "{name} draws another picture in a window");
    picture
}

/// Red at the top, green at the right, blue at the left, mixed between, and black outside.
#[track_caller]
pub fn check_triangle(picture: &Picture) {
    for y in (0..picture.height).step_by(5) {
        for x in (0..picture.width).step_by(5) {
            let across = (x as f32 + 0.5) / picture.width as f32 * 2.0 - 1.0;
            let red = 1.5 - (y as f32 + 0.5) / picture.height as f32 * 2.0;
            let shares = [red, (1.0 - red) / 2.0 + across, (1.0 - red) / 2.0 - across];
            if shares.iter().all(|&share| share > 0.01) {
                picture.expect(x, y, shares.map(to_srgb), 2);
            } else if shares.iter().any(|&share| share < -0.01) {
                picture.expect(x, y, [0; 3], 0);
            }
        }
    }
}

/// A yellow border of 8 pixels, squares of 40, and a round ring in the middle.
#[track_caller]
pub fn check_grid(picture: &Picture) {
    let (right, bottom, yellow) = (picture.width - 1, picture.height - 1, [255, 188, 0]);
    for (x, y) in [(0, 0), (7, 25), (right, bottom), (right - 7, 25), (25, bottom - 7)] {
        picture.expect(x, y, yellow, 2);
    }
    for (x, y) in [(8, 25), (right - 8, 25), (25, bottom - 8)] {
        assert!(distance(picture.at(x, y), yellow) > 50, "the border reaches ({x}, {y})");
    }
    let (x, y) = (picture.width / 2, picture.height / 2);
    let radius = x.min(y) * 8 / 10;
    for (x, y) in [(x - radius, y), (x + radius, y), (x, y - radius), (x, y + radius)] {
        picture.expect(x, y, [231, 243, 255], 2);
    }
    assert!(picture.at(40, 8)[0] > picture.at(38, 8)[0] + 50, "there is no line 40 pixels in");
}

#[test]
fn hello_triangle_has_three_colours_on_black() {
    check_triangle(&both_ways("hello_triangle", "--frames 5"));
}

#[test]
fn dynamic_rendering_draws_the_same_triangle() {
    check_triangle(&both_ways("dynamic_rendering", "--frames 5"));
}

/// White in the middle, and six tips of their own colours, clockwise from red at `angle`.
#[track_caller]
fn check_star(picture: &Picture, [across, down]: [f32; 2], angle: f32) {
    let tips = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1]];
    let place = |sixths: f32, radius: f32| {
        let (sin, cos) = (angle + sixths * std::f32::consts::FRAC_PI_3).sin_cos();
        ((400.0 + across * radius * sin) as usize, (300.0 - down * radius * cos) as usize)
    };
    picture.expect(400, 300, [255; 3], 2);
    for (tip, colour) in tips.into_iter().enumerate() {
        let (x, y) = place(tip as f32, 0.6);
        picture.expect(x, y, colour.map(|on| to_srgb((1.0 + 2.0 * on as f32) / 3.0)), 3);
        for (x, y) in [place(tip as f32, 0.92), place(tip as f32 + 0.5, 0.42)] {
            picture.expect(x, y, [0; 3], 0);
        }
    }
}

#[test]
fn vertex_buffers_draws_a_star_that_the_window_stretches() {
    check_star(&both_ways("vertex_buffers", "--frames 2"), [400.0, 300.0], 0.0);
}

#[test]
fn uniform_buffers_turns_the_star_and_keeps_it_round() {
    // An even and an odd count, so that each slot's buffer is seen.
    check_star(&both_ways("uniform_buffers", "--frames 19"), [300.0; 2], 0.3);
    check_star(&headless("uniform_buffers", "--frames 10"), [300.0; 2], 0.15);
}

#[test]
fn resize_draws_its_grid() {
    check_grid(&both_ways("resize", "--frames 3"));
}

#[test]
fn double_buffering_shows_the_last_frames_own_vertices() {
    let picture = both_ways("double_buffering", "--frames 6");
    // How far the front wave's crest is from where it belongs in a frame, in pixels.
    let mean_error = |frame: u8| {
        let errors = (0..800).step_by(8).map(|x| {
            let crest =
                (1..600).rev().find(|&y| distance(picture.at(x, y), picture.at(x, y - 1)) > 3);
            let phase =
                3.0 * ((x as f32 + 0.5) / 400.0 - 1.0) + 11.4 + 2.1 * f32::from(frame) / 60.0;
            let expected = 300.0 * (1.72 + 0.09 * phase.sin() + 0.03 * (2.3 * phase + 6.0).sin());
            (crest.unwrap() as f32 - expected).abs()
        });
        errors.sum::<f32>() / 100.0
    };
    let errors = [3, 4, 5].map(mean_error);
    assert!(errors[2] < 0.35 && errors[1] > 0.5 && errors[0] > 1.0, "{errors:?}");
}

#[test]
fn push_constants_moves_each_shape_on_its_own() {
    let pictures =
        [(0.0, headless("push_constants", "")), (0.3, both_ways("push_constants", "--frames 19"))];
    for (seconds, picture) in pictures {
        picture.expect(400, 300, [255; 3], 0);
        for (count, orbit, speed) in [(6, 90.0, 0.9), (12, 174.0, -0.6), (18, 252.0, 0.3)] {
            let at = |place: f32| {
                let angle = std::f32::consts::TAU * place / count as f32 + speed * seconds;
                picture.at(
                    (400.0 + orbit * angle.cos()) as usize,
                    (300.0 + orbit * angle.sin()) as usize,
                )
            };
            let colours: Vec<_> = (0..count).map(|place| at(place as f32)).collect();
            for (place, colour) in colours.iter().enumerate() {
                assert_eq!(
                    at(place as f32 + 0.5),
                    picture.at(0, 0),
                    "no gap after {place} of {count}"
                );
                assert!(
                    *colour != picture.at(0, 0) && !colours[..place].contains(colour),
                    "{colours:?}"
                );
            }
            for (third, expected) in
                [[255, 64, 64], [64, 255, 64], [64, 64, 255]].into_iter().enumerate()
            {
                assert!(distance(colours[third * count / 3], expected) <= 3, "{colours:?}");
            }
        }
    }
}

fn with_texture(
    color: png::ColorType,
    depth: png::BitDepth,
    width: u32,
    height: u32,
    bytes: &[u8],
) -> Picture {
    let run = Run::new("textures");
    let mut encoder =
        png::Encoder::new(File::create(run.folder.join("in.png")).unwrap(), width, height);
    encoder.set_color(color);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(bytes).unwrap();
    run.screenshot("--headless --image in.png")
}

// A square picture stands from (250, 60) to (550, 360).
#[test]
fn textures_has_its_tiles_colours_in_place() {
    let picture = both_ways("textures", "--frames 3");
    picture.expect(296, 80, [0xd8, 0x45, 0x2f], 6);
    picture.expect(504, 80, [0xf2, 0xb1, 0x34], 6);
    picture.expect(296, 340, [0x2a, 0x9d, 0x8f], 6);
    picture.expect(504, 340, [0x3f, 0x7f, 0xd6], 6);
}

#[test]
fn textures_shows_a_file_of_odd_size_upright_and_unstretched() {
    let colour = |column: usize, row: usize| [30 + 100 * column as u8, 200 - 150 * row as u8, 90];
    let bytes: Vec<u8> =
        (0..75 * 50).flat_map(|texel| colour(texel % 75 / 25, texel / 75 / 25)).collect();
    let picture = with_texture(png::ColorType::Rgb, png::BitDepth::Eight, 75, 50, &bytes);
    for (column, row) in (0..6).map(|cell| (cell % 3, cell / 3)) {
        for inset in [5, 50, 95] {
            picture.expect(
                250 + 100 * column + inset,
                110 + 100 * row + inset,
                colour(column, row),
                2,
            );
        }
    }
    picture.expect(400, 105, picture.at(0, 0), 0);
}

#[test]
fn textures_takes_one_grey_texel_of_16_bits() {
    let picture = with_texture(png::ColorType::Grayscale, png::BitDepth::Sixteen, 1, 1, &[120, 7]);
    picture.expect(400, 200, [120; 3], 1);
}

#[test]
fn mipmaps_turn_fine_stripes_into_an_even_grey() {
    // Two black columns and two white, so that only the third level and later ones are even.
    let picture = with_texture(
        png::ColorType::Grayscale,
        png::BitDepth::One,
        2048,
        2048,
        &vec![0x33; 2048 * 256],
    );
    for x in 255..545 {
        picture.expect(x, 200, [to_srgb(0.5); 3], 3);
    }
    // The floor reaches the smallest levels, and fades only with its distance.
    for y in (215..600).step_by(5) {
        let away = 2.6 / ((y as f32 + 0.5) / 300.0 - 0.5);
        let light = (-0.3 * away).exp();
        let grey = [0.01, 0.014, 0.035].map(|night| to_srgb(night + (0.5 - night) * light));
        (0..240).step_by(7).for_each(|x| picture.expect(x, y, grey, 3));
    }
}

#[test]
fn anisotropy_keeps_the_far_floor_sharp_and_is_not_needed() {
    // How much neighbours in a row differ, on the floor to the left of the upright picture.
    let contrast = |quirks| -> u32 {
        let picture = Run::new("textures").quirks(quirks).screenshot("--headless");
        let steps = (260..330).flat_map(|y| (0..240).map(move |x| (x, y)));
        steps.map(|(x, y)| u32::from(distance(picture.at(x, y), picture.at(x + 1, y)))).sum()
    };
    let (sharp, blurred) = (contrast(""), contrast("no_anisotropy"));
    assert!(blurred > 0 && sharp > blurred * 5 / 4, "{sharp} and {blurred}");
}

#[test]
fn the_teapots_far_side_is_hidden() {
    let is_copper = |[red, _, blue]: Rgb| red > blue.saturating_add(40);
    let is_glaze = |[red, green, blue]: Rgb| green > red && blue > red;
    // Of the belly's pixels, well inside its outline.
    let share = |picture: &Picture, test: &dyn Fn(Rgb) -> bool| {
        let belly = (260..540).flat_map(|x| (260..430).map(move |y| picture.at(x, y)));
        belly.filter(|&pixel| test(pixel)).count() as f32 / (280.0 * 170.0)
    };

    let handle_in_front = both_ways("teapot", "--angle 90 --frames 3");
    assert!(share(&handle_in_front, &is_copper) > 0.08);
    // The handle is drawn last, so only the depth test keeps it behind the belly.
    let handle_behind = headless("teapot", "--angle -90");
    assert_eq!(share(&handle_behind, &is_copper), 0.0);
    // From the side, all of the belly is its glazed outside: no unglazed inside, and no crack.
    let side = headless("teapot", "--angle 0");
    let shows_outside = |pixel| (is_glaze(pixel) || pixel[0] > 200) && pixel != side.at(0, 0);
    assert_eq!(share(&side, &shows_outside), 1.0);
    assert!((0..150).any(|x| is_copper(side.at(x, 270))), "the handle is not at the left");
    assert!((650..800).any(|x| side.at(x, 270)[1] > 100), "the spout is not at the right");
}

#[test]
fn the_blur_is_the_cpus_gaussian() {
    let sharp = headless("compute_blur", "--frames 3 --radius 0");
    let linear: Vec<_> = (0..=255).map(to_linear).collect();
    let pictures = [
        (12, both_ways("compute_blur", "--frames 3")),
        (3, headless("compute_blur", "--frames 3 --radius 3")),
    ];
    for (radius, picture) in pictures {
        // In two dimensions at once, where the example takes one at a time.
        let sigma = radius as f32 / 2.0;
        let offsets =
            (-radius..=radius).flat_map(|y: isize| (-radius..=radius).map(move |x| (x, y)));
        let kernel: Vec<_> = offsets
            .map(|(x, y)| (x, y, (-(x * x + y * y) as f32 / (2.0 * sigma * sigma)).exp()))
            .collect();
        let total: f32 = kernel.iter().map(|tap| tap.2).sum();

        let mut changed = 0;
        for y in (0..600).step_by(7).chain([599]) {
            for x in (400..800).step_by(13).chain([799]) {
                let mut sum = [0.0; 3];
                for &(right, down, weight) in &kernel {
                    let near = sharp.at(
                        usize::saturating_add_signed(x, right).min(799),
                        usize::saturating_add_signed(y, down).min(599),
                    );
                    (0..3).for_each(|channel| {
                        sum[channel] += weight * linear[near[channel] as usize]
                    });
                }
                picture.expect(x, y, sum.map(|channel| to_srgb(channel / total)), 2);
                picture.expect(x - 400, y, sharp.at(x - 400, y), 0);
                changed += usize::from(distance(picture.at(x, y), sharp.at(x, y)) > 20);
            }
        }
        assert!(changed > 100, "a blur of radius {radius} changes only {changed} samples");
    }
}
