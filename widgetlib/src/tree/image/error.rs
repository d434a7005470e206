/// The two limits bound an image's memory at about 340 MB, whatever a file claims.
const MAX_SIDE: u32 = 16_384;
const MAX_PIXELS: u64 = 64_000_000;

/// The reason that some bytes could not be made into an [`Image`](super::Image).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImageError {
    /// The bytes do not begin as a PNG file does.
    #[error("this is not a PNG file")]
    NotPng,
    /// The PNG file is cut short or corrupt. The string gives the details.
    #[error("the PNG file is damaged: {0}")]
    Damaged(String),
    /// The image has more pixels than the toolkit takes.
    #[error(
        "the image is too large: it is {width} × {height} pixels, and the most is {MAX_SIDE} on a side and {} million in all",
        MAX_PIXELS / 1_000_000
    )]
    #[non_exhaustive]
    TooLarge {
        /// The image's width in pixels.
        width: u32,
        /// The image's height in pixels.
        height: u32,
    },
    /// The image's width or height is 0.
    #[error("the image has no pixels")]
    Empty,
    /// There are not four bytes for each pixel.
    #[error("an image of that size has {expected} bytes of RGBA, and not {found}")]
    #[non_exhaustive]
    WrongLength {
        /// The number of bytes that the size needs.
        expected: usize,
        /// The number of bytes that were given.
        found: usize,
    },
}

pub(super) fn check_size(width: u32, height: u32) -> Result<(), ImageError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(ImageError::Empty),
        pixels if pixels > MAX_PIXELS || width.max(height) > MAX_SIDE => {
            Err(ImageError::TooLarge { width, height })
        }
        _ => Ok(()),
    }
}
