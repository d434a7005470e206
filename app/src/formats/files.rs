//! Reading and writing files. All input comes in through `Source`, and all output goes out
//! through `Destination`.

mod decode;
mod destination;
mod separators;
mod source;
mod target;

use std::path::Path;

pub use destination::Destination;
pub(crate) use destination::print;
pub use source::Source;

/// Whether the path is `-`, which stands for standard input or output.
pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}
