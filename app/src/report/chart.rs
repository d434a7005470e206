//! Draws charts, as SVG or PNG.

mod axis;
mod bars;
mod footer;
mod grid;
mod lines;
mod marker;
mod scatter;
mod text_backend;
mod theme;
mod title;

use std::path::Path;

use plotters::{coord::Shift, prelude::*, style::FontStyle};

pub(crate) use bars::BarChart;
use footer::Footer;
pub(crate) use lines::LineChart;
pub(crate) use scatter::ScatterChart;
use text_backend::ShapedTextBackend;
use theme::{DrawResult, FONT, WIDTH};

use super::Invocation;
use crate::{
    error::{Error, Result, note},
    formats::files::{Destination, is_standard_stream},
};

/// A PNG has this many pixels to each of an SVG's, so that its lines are smooth.
const PNG_SCALE: u32 = 2;
/// The space above a plot that has no title.
const BARE_MARGIN: u32 = 8;

pub(crate) trait Chart {
    fn title(&self) -> String;

    /// The chart's height, without the title and the footer.
    fn height(&self) -> u32;

    /// The notes to print in the footer.
    fn notes(&self) -> Vec<String>;

    /// Draws the plot, with every length multiplied by `scale`.
    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> DrawResult<B>;
}

pub(crate) struct ChartFile {
    pub(crate) destination: Destination,
    is_svg: bool,
    /// Whether to draw the plot alone, with no title or footer.
    is_bare: bool,
}

impl ChartFile {
    pub(crate) fn new(path: &Path, is_bare: bool, in_use: &[Option<&Path>]) -> Result<Self> {
        let ends_in = |wanted: &str| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
        };
        let is_svg = ends_in("svg") || is_standard_stream(path);
        if !is_svg && !ends_in("png") {
            return Err(Error::input(format!(
                "the chart's name must end in .svg or .png: {}",
                path.display()
            )));
        }
        Ok(Self { destination: Destination::writable(path, in_use)?, is_svg, is_bare })
    }

    pub(crate) fn write(&self, chart: &impl Chart, invocation: &Invocation) -> Result<()> {
        plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())
            .map_err(|_| Error::failure("cannot load the chart's font"))?;
        let notes = chart.notes();
        if self.is_bare && !notes.is_empty() {
            note(&format!("for the chart's caption: {}", notes.join(" ")));
        }
        let page =
            ChartPage { chart, footer: (!self.is_bare).then(|| Footer::new(&notes, invocation)) };
        self.destination.write(&if self.is_svg { svg(&page)? } else { png(&page)? })
    }
}

struct ChartPage<'a, C> {
    chart: &'a C,
    /// The footer. A page that has no footer has no title either.
    footer: Option<Footer>,
}

impl<C: Chart> ChartPage<'_, C> {
    fn height(&self) -> u32 {
        let words = self.footer.as_ref().map(|footer| title::HEIGHT + footer.height());
        self.chart.height() + words.unwrap_or(BARE_MARGIN)
    }

    fn render<B: DrawingBackend>(&self, backend: B, scale: u32) -> Result<()> {
        let drawn = self.draw(&backend.into_drawing_area(), scale);
        drawn.map_err(|error| Error::failure(format!("cannot draw the chart: {error}")))
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> DrawResult<B> {
        area.fill(&WHITE)?;
        match &self.footer {
            Some(footer) => {
                let below = title::draw(area, &self.chart.title(), scale)?;
                let (plot, bottom) = below.split_vertically(self.chart.height() * scale);
                self.chart.draw(&plot, scale)?;
                footer.draw(&bottom, scale)?;
            }
            None => self.chart.draw(&area.margin(BARE_MARGIN * scale, 0, 0, 0), scale)?,
        }
        area.present()
    }
}

fn svg(page: &ChartPage<'_, impl Chart>) -> Result<Vec<u8>> {
    let mut text = String::new();
    page.render(SVGBackend::with_string(&mut text, (WIDTH, page.height())), 1)?;
    Ok(text.into_bytes())
}

fn png(page: &ChartPage<'_, impl Chart>) -> Result<Vec<u8>> {
    let width = WIDTH * PNG_SCALE;
    let height = page.height() * PNG_SCALE;
    let mut rgb = vec![0; (width * height * 3) as usize];
    let backend = ShapedTextBackend::new(BitMapBackend::with_buffer(&mut rgb, (width, height)));
    page.render(backend, PNG_SCALE)?;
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
