//! Brings a window's buffers up to date, by copying only what each one lacks.

use std::collections::VecDeque;

use crate::render::{Canvas, PixelRect, Region};

/// A buffer that is older than this many frames is copied whole. No backend of softbuffer has more
/// than two buffers.
const MAX_BUFFER_AGE: usize = 3;

pub(super) struct Buffers {
    /// The bits that make a pixel opaque, in a window that has an alpha channel.
    opaque: u32,
    /// The rectangle of the whole canvas, as it was in the last frame.
    whole: PixelRect,
    /// The region that changed in each of the last frames of that size, with the newest first.
    damages: VecDeque<Region>,
}

impl Buffers {
    pub(super) fn new(opaque: u32) -> Self {
        Self { opaque, whole: PixelRect::default(), damages: VecDeque::new() }
    }

    /// Makes `buffer` show the canvas, and returns what has changed since the last frame.
    ///
    /// The buffer was last presented `age` frames ago. A buffer with an age of 0 may hold anything.
    pub(super) fn update(&mut self, buffer: &mut [u32], age: u8, canvas: &mut Canvas) -> Region {
        if self.whole != canvas.whole() {
            self.whole = canvas.whole();
            self.damages.clear();
        }
        let damage = canvas.take_damage();
        self.damages.push_front(damage.clone());
        self.damages.truncate(MAX_BUFFER_AGE);
        for &pixels in self.stale_at(age.into()).rectangles() {
            self.copy(pixels, canvas, buffer);
        }
        damage
    }

    fn stale_at(&self, age: usize) -> Region {
        if age == 0 || age > self.damages.len() {
            return self.whole.into();
        }
        let mut stale = Region::default();
        for damage in self.damages.iter().take(age) {
            stale.add_all(damage);
        }
        stale
    }

    fn copy(&self, pixels: PixelRect, canvas: &Canvas, buffer: &mut [u32]) {
        let stride = self.whole.width() as usize;
        for y in pixels.top as usize..pixels.bottom as usize {
            let row = y * stride + pixels.left as usize..y * stride + pixels.right as usize;
            for (to, &rgba) in buffer[row.clone()].iter_mut().zip(&canvas.rgba()[row]) {
                *to = u32::from_be_bytes(rgba) >> 8 | self.opaque;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        geometry::{Area, Color},
        render::FrameRecorder,
    };

    /// Presents frames of a moving square, in a window that has `buffer_count` buffers and is
    /// sometimes resized.
    fn present_frames(buffer_count: usize) {
        let mut random = fastrand::Rng::with_seed(1);
        let mut canvas = Canvas::new(300, 200, 1.0);
        let mut buffers = Buffers::new(0);
        let mut chain = vec![Vec::new(); buffer_count];
        let mut painted = None;
        for frame in 0..60 {
            let is_resized = frame % 20 == 0;
            if is_resized {
                canvas.resize(random.u32(250..300), random.u32(150..200), 1.0);
            }
            let square = Area::new(random.f64() * 280.0, random.f64() * 180.0, 20.0, 20.0);
            let mut recorder = FrameRecorder::new(&mut canvas);
            recorder.commands(|canvas| {
                canvas.fill(canvas.area(), Color::WHITE);
                canvas.fill(square, Color::BLACK);
            });
            painted = Some(recorder.paint(painted.as_ref()));

            let buffer = &mut chain[frame % buffer_count];
            let age = if buffer.is_empty() { 0 } else { buffer_count as u8 };
            buffer.resize(canvas.rgba().len(), 0xdead);
            let damage = buffers.update(buffer, age, &mut canvas);
            assert!(canvas.pixels().eq(buffer.iter().copied()), "frame {frame}");
            assert_eq!(damage.rectangles() == [canvas.whole()], is_resized, "frame {frame}");
        }
    }

    #[test]
    fn a_buffer_of_any_age_gets_the_pixels_of_the_whole_frame() {
        (1..=MAX_BUFFER_AGE + 1).for_each(present_frames);
    }
}
