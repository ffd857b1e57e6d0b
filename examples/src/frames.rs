//! Frames in flight: the CPU records one frame while the GPU draws another.

use crate::{Gpu, Recorder, Result, Screen, Target};
use vulkan_rust::vk;

/// One would make the CPU and the GPU wait for each other. Three would add a frame of delay.
pub const FRAMES_IN_FLIGHT: usize = 2;

/// Recorders that take turns.
pub struct Frames {
    recorders: Vec<Recorder>,
    slot: usize,
}

pub struct Frame {
    /// Below `FRAMES_IN_FLIGHT`. The GPU has finished the last frame that had this number.
    pub slot: usize,
    /// Ready to record to.
    pub commands: vk::CommandBuffer,
    pub target: Target,
}

impl Frames {
    pub fn new(gpu: &Gpu) -> Result<Self> {
        let recorders = (0..FRAMES_IN_FLIGHT).map(|_| Recorder::new(gpu));
        Ok(Self { recorders: recorders.collect::<Result<_>>()?, slot: 0 })
    }

    /// # Safety
    ///
    /// As for `Recorder::begin`.
    pub unsafe fn begin(&self, screen: &mut dyn Screen) -> Result<Option<Frame>> {
        let (slot, recorder) = (self.slot, &self.recorders[self.slot]);
        let target = recorder.begin(screen)?;
        Ok(target.map(|target| Frame { slot, commands: recorder.commands, target }))
    }

    /// # Safety
    ///
    /// As for `Recorder::end`.
    pub unsafe fn end(&mut self, screen: &mut dyn Screen, frame: Frame) -> Result<()> {
        self.slot = (frame.slot + 1) % FRAMES_IN_FLIGHT;
        self.recorders[frame.slot].end(screen, &frame.target)
    }
}
