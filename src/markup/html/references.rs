//! Text with character references, such as `&eacute;`.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use crate::markup::prose::Prose;

/// Longer than any character reference.
const MAX_REFERENCE: usize = 40;

/// Adds a run of text. The tokenizer decodes a run whole, so each reference is decoded again alone
/// to learn which source it covers.
pub(super) fn add_text(raw: &str, start: usize, prose: &mut Prose) {
    let mut done = 0;
    for (at, _) in raw.match_indices('&') {
        let name = raw[at + 1..].bytes().take(MAX_REFERENCE);
        let end =
            at + 1 + name.take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#').count();
        let end = end + usize::from(raw[end..].starts_with(';'));
        let decoded = decode(&raw[at..end]);
        // An `&` that starts no reference is copied with the text around it.
        if decoded == raw[at..end] {
            continue;
        }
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
