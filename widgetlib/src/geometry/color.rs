use capsule_protocol::{Encapsulated, pure};

/// An opaque sRGB colour.
#[pure]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Encapsulated)]
pub struct Color([u8; 3]);

impl Color {
    /// Black, which is `#000000`.
    pub const BLACK: Self = Self::hex(0x000000);
    /// White, which is `#ffffff`.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// The light grey of a button, and of a widget that names no colour.
    pub const GRAY: Self = Self::hex(0xd3d7de);

    /// Returns the colour with these channels.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }

    /// Returns the colour that is written as `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self::rgb(red, green, blue)
    }

    /// Returns the red, green and blue channels, in that order.
    pub const fn channels(self) -> [u8; 3] {
        self.0
    }

    /// Returns this colour with `amount` 255ths of `other` mixed in.
    #[inline]
    #[must_use]
    pub fn mix(self, other: Self, amount: u8) -> Self {
        let theirs = u16::from(amount);
        let ours = u16::from(255 - amount);
        let channel =
            |n: usize| (u16::from(self.0[n]) * ours + u16::from(other.0[n]) * theirs) / 255;
        Self([channel(0) as u8, channel(1) as u8, channel(2) as u8])
    }

    /// Returns black or white, whichever is easier to read on this colour.
    #[inline]
    #[must_use]
    pub fn ink(self) -> Self {
        // The formula is WCAG's luminance, with a cubic in place of the sRGB curve's costly `powf`.
        let linear = |channel: u8| {
            let c = f32::from(channel) / 255.0;
            c * (c * (c * 0.3053 + 0.6822) + 0.0125)
        };
        let [red, green, blue] = self.0.map(linear);
        if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 {
            Self::BLACK
        } else {
            Self::WHITE
        }
    }
}
