use png::{ColorType, Decoder, DecodingError, Transformations};

use super::error::{ImageError, check_size};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

/// Decodes a PNG file to its width, height and RGBA bytes. The size is checked before any memory is
/// allocated for pixels.
pub(super) fn png(bytes: &[u8]) -> Result<(u32, u32, Vec<u8>), ImageError> {
    if !bytes.starts_with(SIGNATURE) {
        return Err(ImageError::NotPng);
    }
    let mut decoder = Decoder::new(bytes);
    decoder.set_transformations(Transformations::ALPHA | Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    check_size(width, height)?;

    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = vec![0; reader.output_buffer_size()];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    pixels.truncate(frame.buffer_size());
    if frame.color_type == ColorType::GrayscaleAlpha {
        let grays = pixels.as_chunks().0.iter();
        pixels = grays.flat_map(|&[gray, alpha]| [gray, gray, gray, alpha]).collect();
    }
    Ok((frame.width, frame.height, pixels))
}

fn damaged(error: DecodingError) -> ImageError {
    ImageError::Damaged(match error {
        // Reading from a slice can fail only at the slice's end.
        DecodingError::IoError(_) => "it ends too soon".into(),
        other => other.to_string(),
    })
}
