/// These bound an image's memory at about 340 MB, whatever a file claims.
const LONGEST_SIDE: u32 = 16_384;
const MOST_PIXELS: u64 = 64_000_000;

/// Why bytes are no [`Image`](super::Image).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImageError {
    /// The bytes do not begin as a PNG file does.
    #[error("this is not a PNG file")]
    NotPng,
    /// The PNG file is cut short or corrupt, as the text says.
    #[error("the PNG file is damaged: {0}")]
    Damaged(String),
    /// The image has more pixels than the toolkit takes.
    #[error(
        "the image is too large: it is {width} × {height} pixels, and the most is {LONGEST_SIDE} on a side and {} million in all",
        MOST_PIXELS / 1_000_000
    )]
    #[non_exhaustive]
    TooLarge {
        /// Its width in pixels.
        width: u32,
        /// Its height in pixels.
        height: u32,
    },
    /// The image's width or height is 0.
    #[error("the image has no pixels")]
    Empty,
    /// There are not four bytes for each pixel.
    #[error("an image of that size has {expected} bytes of RGBA, and not {found}")]
    #[non_exhaustive]
    WrongLength {
        /// How many bytes the size needs.
        expected: usize,
        /// How many there are.
        found: usize,
    },
}

pub(super) fn check_size(width: u32, height: u32) -> Result<(), ImageError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(ImageError::Empty),
        pixels if pixels > MOST_PIXELS || width.max(height) > LONGEST_SIDE => {
            Err(ImageError::TooLarge { width, height })
        }
        _ => Ok(()),
    }
}
