use capsule_widgets::forms::{Image, ImageError, image};
use png::{BitDepth, ColorType, Encoder};

use super::*;

const RED: [u8; 4] = [255, 0, 0, 255];

fn made(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Image {
    let pixels = (0..width * height).flat_map(|place| pixel(place % width, place / width));
    Image::from_rgba(width, height, pixels.collect::<Vec<u8>>()).unwrap()
}

fn encoded(size: [u32; 2], color: ColorType, depth: BitDepth, data: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, size[0], size[1]);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(&[9, 9, 9, 0, 0, 0][..]);
        encoder.set_trns(&[255, 0][..]);
    }
    let mut writer = encoder.write_header().unwrap();
    if !data.is_empty() {
        writer.write_image_data(data).unwrap();
    }
    drop(writer);
    file
}

/// Returns the colour at a point of the image, which is given as fractions of its width and height.
fn color_at(window: &mut Window, across: f64, down: f64) -> [u8; 3] {
    let area = window.widget("Photo").area;
    let point = area.corner() + Point::new(area.width() * across, area.height() * down);
    window.screenshot().color_at(point).unwrap().channels()
}

fn size(window: &Window, name: &str) -> [f64; 2] {
    let area = window.widget(name).area;
    [area.width(), area.height()]
}

#[test]
fn every_kind_of_png_gives_the_same_pixels() {
    let opaque = made(2, 1, |_, _| [9, 9, 9, 255]);
    let half_clear = made(2, 1, |x, _| [[9, 9, 9, 255], [0; 4]][x as usize]);
    let kinds: [(ColorType, BitDepth, &[u8], &Image); 6] = [
        (ColorType::Grayscale, BitDepth::Eight, &[9, 9], &opaque),
        (ColorType::Rgb, BitDepth::Eight, &[9; 6], &opaque),
        (ColorType::Rgb, BitDepth::Sixteen, &[9; 12], &opaque),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[9, 255, 70, 0], &half_clear),
        (ColorType::Rgba, BitDepth::Eight, &[9, 9, 9, 255, 1, 2, 3, 0], &half_clear),
        (ColorType::Indexed, BitDepth::One, &[0b0100_0000], &half_clear),
    ];
    for (color, depth, data, expected) in kinds {
        let file = encoded([2, 1], color, depth, data);
        assert_eq!(Image::from_png(&file).as_ref(), Ok(expected), "{color:?} {depth:?}");
    }
}

#[test]
fn a_damaged_file_is_an_error_and_never_other_pixels() {
    let data: Vec<u8> = (0..8 * 8 * 3).map(|place| (place * 37) as u8).collect();
    let file = encoded([8, 8], ColorType::Rgb, BitDepth::Eight, &data);
    let whole = Image::from_png(&file).unwrap();
    // The last twelve bytes only mark the end.
    for place in 0..file.len() - 12 {
        assert!(Image::from_png(&file[..place]).is_err(), "cut at {place}");
        let mut flipped = file.clone();
        flipped[place] ^= 0x10;
        assert!(Image::from_png(&flipped).ok().is_none_or(|image| image == whole), "{place}");
    }
    assert_eq!(Image::from_png(b"GIF89a"), Err(ImageError::NotPng));
    let cut = Image::from_png(&file[..60]).unwrap_err();
    assert_eq!(cut.to_string(), "the PNG file is damaged: it ends too soon");
}

#[test]
fn an_oversized_or_ill_fitting_image_is_an_error() {
    for size in [[100_000, 100_000], [16_385, 1], [9_000, 9_000]] {
        let header = encoded(size, ColorType::Rgba, BitDepth::Eight, &[]);
        assert!(matches!(Image::from_png(&header), Err(ImageError::TooLarge { .. })), "{size:?}");
    }
    assert!(matches!(Image::from_rgba(u32::MAX, u32::MAX, []), Err(ImageError::TooLarge { .. })));
    assert_eq!(Image::from_rgba(0, 3, []), Err(ImageError::Empty));
    let short = Image::from_rgba(2, 2, [0; 15]).unwrap_err();
    assert_eq!(short.to_string(), "an image of that size has 16 bytes of RGBA, and not 15");
}

#[test]
fn an_image_keeps_its_proportions_at_any_size() {
    let window = open(|_| {
        let small = made(40, 20, |_, _| RED);
        column([
            image("Own", &small),
            image("Wide", &small).width(10.0),
            image("High", &small).height(2.0),
            image("Large", &made(1_144, 100, |_, _| RED)),
            image("Growing", &made(5, 5, |_, _| RED)).grow(),
        ])
    });
    let sizes = ["Own", "Wide", "High", "Large"].map(|name| size(&window, name));
    assert_eq!(sizes, [[40.0, 20.0], [140.0, 70.0], [56.0, 28.0], [572.0, 50.0]]);
    assert_eq!(size(&window, "Growing"), [172.0, 172.0]);
    assert_eq!(window.widget("Own").role, Role::Picture);
}

#[test]
fn fine_stripes_shrink_to_an_even_gray() {
    let mut window = open(|_| {
        let stripes = made(500, 500, |x, _| if x % 2 == 0 { [0, 0, 0, 255] } else { [255; 4] });
        column([image("Photo", &stripes).width(5.0)])
    });
    for step in 1..20 {
        let [gray, ..] = color_at(&mut window, f64::from(step) / 20.0, 0.5);
        assert!(gray.abs_diff(128) < 6, "{gray}");
    }
}

#[test]
fn alpha_shows_the_page_and_a_clear_pixels_colour_does_not_bleed() {
    let mut window = open(|_| {
        let fading = made(2, 1, |x, _| if x == 0 { RED } else { [0, 255, 0, 0] });
        column([image("Photo", &fading).width(20.0)])
    });
    let page = Theme::LIGHT.page.channels();
    assert_eq!(color_at(&mut window, 0.1, 0.5), [255, 0, 0]);
    assert_eq!(color_at(&mut window, 0.9, 0.5), page);
    let [_, green, _] = color_at(&mut window, 0.5, 0.5);
    assert!(green.abs_diff(page[1] / 2) < 4, "{green}");
}

#[test]
fn another_image_of_the_same_size_is_painted_and_is_clipped_by_what_scrolls() {
    let mut window = open(|store| {
        let color = if store.log.is_empty() { RED } else { [0, 0, 255, 255] };
        let photo = column([image("Photo", &made(99, 300, |_, _| color))]);
        column([button("Next", logs("")), scroll(photo).height(5.0)])
    });
    assert_eq!(color_at(&mut window, 0.5, 0.1), [255, 0, 0]);
    window.click("Next");
    assert_eq!(color_at(&mut window, 0.5, 0.1), [0, 0, 255]);
    assert_eq!(color_at(&mut window, 0.5, 0.9), Theme::LIGHT.page.channels());
}
