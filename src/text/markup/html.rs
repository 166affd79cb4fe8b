//! The prose of HTML.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use super::prose::Prose;

/// Longer than any character reference.
const MAX_REFERENCE: usize = 40;

/// What a tag means for the text around it.
#[derive(PartialEq)]
enum Role {
    /// A word may run through it.
    Inline,
    /// It parts words, but not sentences.
    Space,
    /// Its content is not prose.
    Code,
    Block,
}

fn role(name: &[u8]) -> Role {
    match name {
        b"a" | b"abbr" | b"b" | b"bdi" | b"bdo" | b"big" | b"cite" | b"data" | b"dfn" | b"em"
        | b"font" | b"i" | b"mark" | b"nobr" | b"s" | b"small" | b"span" | b"strike"
        | b"strong" | b"time" | b"u" | b"wbr" => Role::Inline,
        b"br" | b"del" | b"img" | b"ins" | b"q" | b"sub" | b"sup" => Role::Space,
        b"code" | b"kbd" | b"math" | b"pre" | b"samp" | b"script" | b"style" | b"svg" | b"tt"
        | b"var" | b"iframe" | b"noscript" | b"xmp" => Role::Code,
        _ => Role::Block,
    }
}

/// Reads HTML in one piece, or in the fragments that Markdown holds.
#[derive(Default)]
pub(super) struct Reader {
    /// The outermost open element whose content is not prose, and how often it is open.
    code: Option<(Vec<u8>, usize)>,
}

impl Reader {
    pub(super) fn is_in_code(&self) -> bool {
        self.code.is_some()
    }

    pub(super) fn read(&mut self, source: &str, fragment: Range<usize>, prose: &mut Prose) {
        let mut opening = Vec::new();
        let mut emitter =
            CallbackEmitter::new(|event: CallbackEvent, span: Span<usize>| -> Option<()> {
                let span = fragment.start + span.start..fragment.start + span.end;
                match event {
                    CallbackEvent::OpenStartTag { name } => name.clone_into(&mut opening),
                    CallbackEvent::CloseStartTag { self_closing } => {
                        self.tag(&opening, isize::from(!self_closing), span.end, prose);
                    }
                    CallbackEvent::EndTag { name } => self.tag(name, -1, span.end, prose),
                    CallbackEvent::String { .. } if !self.is_in_code() => {
                        text(source.get(span.clone())?, span.start, prose)
                    }
                    _ => {}
                }
                None
            });
        emitter.naively_switch_states(true);
        Tokenizer::new_with_emitter(&source[fragment.clone()], emitter).for_each(drop);
    }

    /// `nesting` is 1 for a start tag, -1 for an end tag and 0 for one that is both.
    fn tag(&mut self, name: &[u8], nesting: isize, at: usize, prose: &mut Prose) {
        if let Some((outermost, depth)) = &mut self.code {
            *depth = depth.saturating_add_signed(if outermost == name { nesting } else { 0 });
            self.code.take_if(|(_, depth)| *depth == 0);
            return;
        }
        match role(name) {
            Role::Inline => {}
            Role::Space => prose.interpret("\t", at..at),
            Role::Block => prose.break_block(at),
            Role::Code => {
                prose.placeholder(at);
                self.code = (nesting > 0).then(|| (name.to_owned(), 1));
            }
        }
    }
}

/// Adds a run of text. The tokenizer decodes a run whole, so each reference is decoded again alone
/// to learn which source it covers.
fn text(raw: &str, start: usize, prose: &mut Prose) {
    let mut done = 0;
    for (at, _) in raw.match_indices('&') {
        let name = raw[at + 1..].bytes().take(MAX_REFERENCE);
        let end =
            at + 1 + name.take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#').count();
        let end = end + usize::from(raw[end..].starts_with(';'));
        let decoded = decode(&raw[at..end]);
        // Without a semicolon, only the start of the name may be the reference: `&eacutee`.
        let pairs = decoded.chars().rev().zip(raw[at..end].chars().rev());
        let unchanged = pairs
            .take(decoded.chars().count().saturating_sub(1))
            .take_while(|(a, b)| a == b)
            .count();
        prose.copy(&raw[done..at], start + done);
        done = end - unchanged;
        prose.interpret(&decoded[..decoded.len() - unchanged], start + at..start + done);
    }
    prose.copy(&raw[done..], start + done);
}

fn decode(reference: &str) -> String {
    let emitter = CallbackEmitter::new(|event: CallbackEvent, _: Span<()>| match event {
        CallbackEvent::String { value } => Some(String::from_utf8_lossy(value).into_owned()),
        _ => None,
    });
    Tokenizer::new_with_emitter(reference, emitter).flatten().collect()
}
