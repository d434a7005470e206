//! Charts, as SVG or PNG.

mod axis;
mod bars;
mod footer;
mod grid;
mod lettering;
mod lines;
mod look;
mod marker;
mod title;

use std::path::Path;

use plotters::{coord::Shift, prelude::*, style::FontStyle};

pub(crate) use bars::Bars;
use footer::Footer;
use lettering::Lettered;
pub(crate) use lines::Lines;
use look::{Drawing, FONT, WIDTH};

use super::Recipe;
use crate::{
    error::{Error, Result},
    formats::files::{Destination, is_standard_stream},
};

/// A PNG has this many pixels to each of an SVG's, so that its lines are smooth.
const PNG_SCALE: u32 = 2;

pub(crate) trait Chart {
    fn height(&self) -> u32;

    /// For the small print.
    fn notes(&self) -> Vec<String>;

    /// Every length is multiplied by `scale`.
    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawing<B>;
}

pub(crate) struct ChartFile {
    pub(crate) destination: Destination,
    is_svg: bool,
}

impl ChartFile {
    pub(crate) fn new(path: &Path, in_use: &[Option<&Path>]) -> Result<Self> {
        let ends_in =
            |wanted: &str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(wanted));
        let is_svg = ends_in("svg") || is_standard_stream(path);
        if !is_svg && !ends_in("png") {
            return Err(Error::input(format!(
                "the chart's name must end in .svg or .png: {}",
                path.display()
            )));
        }
        Ok(Self { destination: Destination::writable(path, in_use)?, is_svg })
    }

    pub(crate) fn write(&self, chart: &impl Chart, recipe: &Recipe) -> Result<()> {
        plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())
            .map_err(|_| Error::failure("cannot load the chart's font"))?;
        let footer = &Footer::new(&chart.notes(), recipe);
        self.destination.write(&if self.is_svg { svg(chart, footer)? } else { png(chart, footer)? })
    }
}

fn render<B: DrawingBackend>(
    chart: &impl Chart,
    footer: &Footer,
    backend: B,
    scale: u32,
) -> Result<()> {
    let area = backend.into_drawing_area();
    let (top, bottom) = area.split_vertically(chart.height() * scale);
    let drawn = area
        .fill(&WHITE)
        .and_then(|()| chart.draw(&top, scale))
        .and_then(|()| footer.draw(&bottom, scale))
        .and_then(|()| area.present());
    drawn.map_err(|error| Error::failure(format!("cannot draw the chart: {error}")))
}

fn svg(chart: &impl Chart, footer: &Footer) -> Result<Vec<u8>> {
    let mut text = String::new();
    render(
        chart,
        footer,
        SVGBackend::with_string(&mut text, (WIDTH, chart.height() + footer.height())),
        1,
    )?;
    Ok(text.into_bytes())
}

fn png(chart: &impl Chart, footer: &Footer) -> Result<Vec<u8>> {
    let (width, height) = (WIDTH * PNG_SCALE, (chart.height() + footer.height()) * PNG_SCALE);
    let mut rgb = vec![0; (width * height * 3) as usize];
    render(
        chart,
        footer,
        Lettered::new(BitMapBackend::with_buffer(&mut rgb, (width, height))),
        PNG_SCALE,
    )?;
    let rgba = rgb
        .as_chunks()
        .0
        .iter()
        .flat_map(|&[red, green, blue]| [red, green, blue, u8::MAX])
        .collect();
    let image = tiny_skia::IntSize::from_wh(width, height)
        .and_then(|size| tiny_skia::Pixmap::from_vec(rgba, size));
    image
        .ok_or_else(|| Error::failure("the chart has no size"))?
        .encode_png()
        .map_err(Error::failure)
}
