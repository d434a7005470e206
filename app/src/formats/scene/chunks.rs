//! Cuts a TOML file into runs of whole statements, to be parsed one by one. Parsed at once, a
//! large scene's tokens and tables would take more memory than its widgets.

use std::{mem, ops::Range};

use toml_parser::lexer::TokenKind;

use crate::{error::Result, figures::grouped, formats::files::Source, limits};

/// A chunk ends at the next header, or at the first line end past this many tokens.
const USUAL_TOKENS: usize = 4096;
/// Enough for a scene at the limit, written as one inline array.
const MOST_TOKENS: usize = limits::BOXES * 56;

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) span: Range<usize>,
    /// Whether it starts with a `[header]`. If not, it goes on with the table before it.
    pub(super) has_header: bool,
    /// Those on and just above its statements.
    pub(super) comments: String,
}

/// Returns the comments after the last statement.
pub(super) async fn each_chunk(
    source: &Source,
    mut visit: impl AsyncFnMut(Chunk) -> Result<()>,
) -> Result<String> {
    let mut chunk = Chunk::default();
    let mut above = String::new();
    let (mut tokens, mut depth, mut in_statement) = (0, 0_usize, false);
    let mut cut = async |chunk: &mut Chunk, at: usize, has_header: bool| {
        chunk.span.end = at;
        visit(mem::replace(chunk, Chunk { span: at..at, has_header, comments: String::new() }))
            .await
    };
    for token in toml_parser::Source::new(&source.text).lex() {
        let span = token.span().start()..token.span().end();
        tokens += 1;
        if tokens > MOST_TOKENS {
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
                    cut(&mut chunk, span.end, false).await?;
                    tokens = 0;
                }
            }
            kind => {
                if !mem::replace(&mut in_statement, true) {
                    if kind == TokenKind::LeftSquareBracket {
                        cut(&mut chunk, span.start, true).await?;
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
    cut(&mut chunk, source.text.len(), false).await.map(|()| above)
}
