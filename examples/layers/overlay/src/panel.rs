//! What the overlay shows, as egui's shapes.

use egui::epaint::{AlphaFromCoverage, ClippedShape, Fonts, ImageDelta, Tessellator};
use egui::{Align2, ClippedPrimitive, Color32, FontId, Rect, Shape, TextureId, pos2, vec2};
use std::collections::VecDeque;
use std::time::Instant;

const FRAMES: usize = 100;
const PANEL: Rect = Rect { min: pos2(8.0, 8.0), max: pos2(224.0, 104.0) };
const GRAPH: Rect = Rect { min: pos2(16.0, 52.0), max: pos2(216.0, 96.0) };
/// Opaque, since a program need not redraw all of its image.
const BACKGROUND: Color32 = Color32::from_rgb(24, 28, 48);
const BAR: Color32 = Color32::from_rgb(96, 208, 128);
const FONT: FontId = FontId::monospace(14.0);
/// The widest texture that every GPU takes.
const ATLAS: usize = 4096;

/// The times between the last presents, in milliseconds.
#[derive(Clone, Default)]
pub struct FrameTimes {
    last: Option<Instant>,
    times: VecDeque<f32>,
}

impl FrameTimes {
    pub fn count_frame(&mut self) {
        let now = Instant::now();
        if let Some(last) = self.last.replace(now) {
            self.times.truncate(FRAMES - 1);
            self.times.push_front((now - last).as_secs_f32() * 1000.0);
        }
    }
}

pub struct Panel {
    /// Pixels for each of egui's points.
    pub scale: f32,
    fonts: Fonts,
}

impl Panel {
    pub fn new(window_height: u32) -> Self {
        let scale = (window_height / 1000).max(1) as f32;
        let fonts = Fonts::new(scale, ATLAS, AlphaFromCoverage::default(), Default::default());
        // All at once, since the renderer cannot add to a texture that frames in flight read.
        fonts.layout_no_wrap((' '..='~').collect(), FONT, Color32::WHITE);
        Self { scale, fonts }
    }

    pub fn letters(&self) -> (TextureId, ImageDelta) {
        (TextureId::default(), ImageDelta::full(self.fonts.image(), Default::default()))
    }

    /// The newest frame is on the right, and the slowest fills the graph's height.
    pub fn shapes(&self, frames: &FrameTimes, width: u32, height: u32) -> Vec<ClippedPrimitive> {
        // Forgets the last frame's text.
        self.fonts.begin_pass(self.scale, ATLAS, AlphaFromCoverage::default());
        let mean = frames.times.iter().sum::<f32>() / frames.times.len() as f32;
        let worst = frames.times.iter().copied().fold(f32::EPSILON, f32::max);
        let text = match frames.times.len() {
            0 => "First frame".into(),
            _ => format!("{:.0} frames a second\n{mean:.1} ms, worst {worst:.1}", 1000.0 / mean),
        };
        let corner = PANEL.min + vec2(8.0, 6.0);
        let mut shapes = vec![
            Shape::rect_filled(PANEL, 0, BACKGROUND),
            Shape::text(&self.fonts, corner, Align2::LEFT_TOP, text, FONT, Color32::WHITE),
        ];
        let step = GRAPH.width() / FRAMES as f32;
        shapes.extend(frames.times.iter().enumerate().map(|(age, time)| {
            let foot = GRAPH.max - vec2(age as f32 * step, 0.0);
            let size = vec2(step, (GRAPH.height() * time / worst).max(1.0));
            Shape::rect_filled(Rect::from_min_max(foot - size, foot), 0, BAR)
        }));

        let clip_rect =
            Rect::from_min_size(pos2(0.0, 0.0), vec2(width as f32, height as f32) / self.scale);
        let shapes = shapes.into_iter().map(|shape| ClippedShape { clip_rect, shape }).collect();
        Tessellator::new(self.scale, Default::default(), self.fonts.font_image_size(), Vec::new())
            .tessellate_shapes(shapes)
    }
}
