//! Cuts a TOML file into chunks of whole statements, which are parsed one by one. If a large scene
//! were parsed at once, its tokens and tables would take more memory than its widgets.

use std::{borrow::Cow, mem, ops::Range};

use toml_parser::lexer::TokenKind;

use crate::{error::Result, figures::grouped, formats::files::Source, limits};

/// A chunk ends at the next header. Once it has more tokens than this, it also ends at a line end
/// or between two items of an array.
const USUAL_TOKENS: usize = 4096;
/// No chunk of a scene within the limit on boxes has this many tokens.
const MAX_TOKENS: usize = limits::BOXES * 56;

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) span: Range<usize>,
    /// Whether the chunk starts with a `[header]`. If not, it continues the table before it.
    pub(super) has_header: bool,
    /// The comments on and just above the chunk's statements.
    pub(super) comments: String,
    /// Whether the chunk starts, and whether it ends, between two items of a top-level array.
    pub(super) starts_in_array: bool,
    ends_in_array: bool,
}

/// What the chunk after a cut starts with.
#[derive(Clone, Copy, PartialEq)]
enum ChunkStart {
    Header,
    Statement,
    ArrayItem,
}

impl Chunk {
    /// Returns the chunk as TOML that stands alone, and the offset in the file at which that text
    /// would start.
    pub(super) fn as_toml<'a>(&self, source: &'a Source) -> (Cow<'a, str>, usize) {
        let text = &source.text[self.span.clone()];
        if !self.starts_in_array && !self.ends_in_array {
            return (text.into(), self.span.start);
        }
        // The key can be taken to be `box`, as an array under any other key fails in its first
        // chunk.
        let opening = if self.starts_in_array { "box=[" } else { "" };
        let closing = if self.ends_in_array { "]" } else { "" };
        ([opening, text, closing].concat().into(), self.span.start - opening.len())
    }
}

/// Calls `visit` with each chunk in turn, and returns the comments after the last statement.
pub(super) async fn each_chunk(
    source: &Source,
    mut visit: impl AsyncFnMut(Chunk) -> Result<()>,
) -> Result<String> {
    let mut chunk = Chunk::default();
    let mut above = String::new();
    let mut tokens = 0;
    let mut depth = 0_usize;
    let mut in_statement = false;
    let mut is_in_array = false;
    let mut cut = async |chunk: &mut Chunk, at: usize, next: ChunkStart| {
        chunk.span.end = at;
        chunk.ends_in_array = next == ChunkStart::ArrayItem;
        let following = Chunk {
            span: at..at,
            has_header: next == ChunkStart::Header,
            starts_in_array: chunk.ends_in_array,
            ..Chunk::default()
        };
        visit(mem::replace(chunk, following)).await
    };
    for token in toml_parser::Source::new(&source.text).lex() {
        let span = token.span().start()..token.span().end();
        tokens += 1;
        if tokens > MAX_TOKENS {
            let message =
                format!("this is too long for the limit of {} boxes", grouped(limits::BOXES));
            return Err(source.error(span, message));
        }
        match token.kind() {
            TokenKind::Whitespace | TokenKind::Eof => {}
            TokenKind::Comment => {
                let comments = if in_statement { &mut chunk.comments } else { &mut above };
                comments.extend([source.text[span].trim_end(), "\n"]);
            }
            TokenKind::Newline if depth == 0 => {
                in_statement = false;
                if tokens > USUAL_TOKENS {
                    cut(&mut chunk, span.end, ChunkStart::Statement).await?;
                    tokens = 0;
                }
            }
            TokenKind::Comma if depth == 1 && is_in_array && tokens > USUAL_TOKENS => {
                cut(&mut chunk, span.end, ChunkStart::ArrayItem).await?;
                tokens = 0;
            }
            kind => {
                if depth == 0 {
                    is_in_array = in_statement && kind == TokenKind::LeftSquareBracket;
                }
                if !mem::replace(&mut in_statement, true) {
                    if kind == TokenKind::LeftSquareBracket {
                        cut(&mut chunk, span.start, ChunkStart::Header).await?;
                        tokens = 0;
                    }
                    chunk.comments += &mem::take(&mut above);
                }
                match kind {
                    TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => depth += 1,
                    TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                        depth = depth.saturating_sub(1)
                    }
                    _ => {}
                }
            }
        }
    }
    cut(&mut chunk, source.text.len(), ChunkStart::Statement).await.map(|()| above)
}
