//! Results, and the formats that they are written in.

pub(crate) mod chart;
mod cheats;
mod csv;
mod exploration;
mod invocation;
mod json;
mod labels;
mod listing;
mod markup;
mod outline;
mod printable;
mod results;
pub(crate) mod sweep;
mod table;

pub(crate) use invocation::Invocation;
pub(crate) use printable::{OutputFormat, Printable};
pub(crate) use results::{Breakdown, ReportInput, ReportInputs, RunReport, Totals, coverage};
