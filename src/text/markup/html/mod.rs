//! The prose of HTML.

mod elements;
mod references;
mod stack;

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use self::elements::Role;
use self::stack::{Scope, Stack};
use super::prose::Prose;

enum Token {
    Start(StartTag),
    End(String),
    Text,
}

#[derive(Default)]
struct StartTag {
    name: String,
    language: Option<String>,
    spellcheck: Option<bool>,
    closes_itself: bool,
}

/// Reads HTML in one piece, or in the fragments that Markdown holds.
#[derive(Default)]
pub(super) struct Reader(Stack);

impl Reader {
    pub(super) fn is_in_prose(&self) -> bool {
        self.0.scope().is_prose()
    }

    /// How many elements are open.
    pub(super) fn depth(&self) -> usize {
        self.0.depth()
    }

    /// Closes the elements beyond `depth`.
    pub(super) fn unwind(&mut self, depth: usize, prose: &mut Prose) {
        self.0.truncate(depth);
        prose.set_language(self.0.scope().language);
    }

    /// Closes an element for code, unless an end tag for it `is_coming`.
    pub(super) fn close_stray_code(
        &mut self,
        mut is_coming: impl FnMut(&str) -> bool,
        prose: &mut Prose,
    ) {
        let stray =
            self.0.names().position(|name| elements::holds_no_prose(name) && !is_coming(name));
        self.unwind(stray.unwrap_or(self.depth()), prose);
    }

    /// Reads `html`, which stands at `start` in the source.
    pub(super) fn read(&mut self, html: &str, start: usize, prose: &mut Prose) {
        let (mut tag, mut attribute) = (StartTag::default(), Vec::new());
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let emitter = CallbackEmitter::new(|event: CallbackEvent, span: Span<usize>| {
            match event {
                CallbackEvent::OpenStartTag { name } => {
                    tag = StartTag { name: text(name), ..StartTag::default() }
                }
                CallbackEvent::AttributeName { name } => name.clone_into(&mut attribute),
                CallbackEvent::AttributeValue { value } => match &attribute[..] {
                    b"lang" | b"xml:lang" => tag.language = Some(text(value.trim_ascii())),
                    b"spellcheck" => tag.spellcheck = Some(!value.eq_ignore_ascii_case(b"false")),
                    _ => {}
                },
                CallbackEvent::CloseStartTag { self_closing } => {
                    return Some((
                        Token::Start(StartTag {
                            closes_itself: self_closing,
                            ..std::mem::take(&mut tag)
                        }),
                        span,
                    ));
                }
                CallbackEvent::EndTag { name } => return Some((Token::End(text(name)), span)),
                CallbackEvent::String { .. } => return Some((Token::Text, span)),
                _ => {}
            }
            None
        });
        let mut tokenizer = Tokenizer::new_with_emitter(html, emitter);
        while let Some(Ok((token, Span { start: from, end }))) = tokenizer.next() {
            match token {
                Token::Start(tag) => {
                    let state = elements::raw_text(&tag.name)
                        .filter(|_| !tag.closes_itself && !self.0.scope().is_foreign);
                    self.open(tag, start + end, prose);
                    state.into_iter().for_each(|state| tokenizer.set_state(state));
                }
                Token::End(name) => {
                    self.0.close(&name);
                    self.mark(&name, start + end, prose);
                }
                Token::Text => self.text(html, start, from..end, prose),
            }
        }
    }

    fn open(&mut self, tag: StartTag, at: usize, prose: &mut Prose) {
        self.0.make_room_for(&tag.name);
        let outer = self.0.scope();
        let scope = Scope {
            is_hidden: outer.is_hidden || elements::holds_no_prose(&tag.name),
            is_foreign: outer.is_foreign || elements::is_foreign(&tag.name),
            spellcheck_is_off: tag.spellcheck.map_or(outer.spellcheck_is_off, |is_on| !is_on),
            language: tag.language.as_ref().map_or(outer.language, |tag| {
                (!tag.is_empty()).then(|| prose.declare_language(tag))
            }),
        };
        self.mark(&tag.name, at, prose);
        if outer.is_prose() && !scope.is_prose() {
            prose.placeholder(at);
        }
        if !tag.closes_itself && !elements::is_void(&tag.name) {
            prose.set_language(scope.language);
            self.0.push(tag.name, scope);
        }
    }

    fn mark(&self, name: &str, at: usize, prose: &mut Prose) {
        prose.set_language(self.0.scope().language);
        match elements::role(name) {
            _ if !self.is_in_prose() => {}
            Role::Inline => {}
            Role::Space => prose.break_word(at),
            Role::Block => prose.break_block(at),
        }
    }

    fn text(&self, html: &str, start: usize, span: Range<usize>, prose: &mut Prose) {
        if let Some(raw) = html.get(span.clone()).filter(|_| self.is_in_prose()) {
            references::add_text(raw, start + span.start, prose);
        }
    }
}
