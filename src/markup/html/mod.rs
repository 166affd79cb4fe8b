//! The prose of HTML.

mod elements;
mod references;
mod stack;

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

pub(super) use self::elements::{Role, holds_no_prose, role};
use self::stack::{Scope, Stack};
use super::meter;
use super::prose::Prose;

enum Token {
    Start(StartTag),
    End(String),
    Text,
    Comment,
}

#[derive(Default)]
struct StartTag {
    name: String,
    language: Option<String>,
    spellcheck: Option<bool>,
    closes_itself: bool,
    /// The values of its `alt` and its `title`.
    captions: Vec<Range<usize>>,
}

pub(super) fn read(source: &str, prose: &mut Prose) {
    Reader { reads_captions: true, ..Reader::default() }.read(source, 0, prose);
}

/// Reads HTML in one piece, or in the fragments that Markdown holds.
#[derive(Default)]
pub(super) struct Reader {
    stack: Stack,
    /// Whether `alt` and `title` are read. In Markdown, they are mostly the names of badges.
    reads_captions: bool,
}

impl Reader {
    pub(super) fn is_in_prose(&self) -> bool {
        self.stack.scope().is_prose()
    }

    /// How many elements are open.
    pub(super) fn depth(&self) -> usize {
        self.stack.depth()
    }

    /// Closes the elements beyond `depth`.
    pub(super) fn unwind(&mut self, depth: usize, prose: &mut Prose) {
        self.stack.truncate(depth);
        prose.set_language(self.stack.scope().language);
    }

    /// Closes an element for code, unless an end tag for it `is_coming`.
    pub(super) fn close_stray_code(
        &mut self,
        mut is_coming: impl FnMut(&str) -> bool,
        prose: &mut Prose,
    ) {
        let stray =
            self.stack.names().position(|name| elements::holds_no_prose(name) && !is_coming(name));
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
                    b"alt" | b"title" => tag.captions.push(span.start..span.end),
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
                CallbackEvent::Comment { .. } => return Some((Token::Comment, span)),
                _ => {}
            }
            None
        });
        let mut tokenizer = Tokenizer::new_with_emitter(html, emitter);
        while let Some(Ok((token, Span { start: from, end }))) = tokenizer.next()
            && meter::step()
        {
            match token {
                Token::Start(tag) => {
                    let state = elements::raw_text(&tag.name)
                        .filter(|_| !tag.closes_itself && !self.stack.scope().is_foreign);
                    self.open(tag, html, start, start + end, prose);
                    if let Some(state) = state {
                        tokenizer.set_state(state);
                    }
                }
                Token::End(name) => {
                    self.stack.close(&name);
                    self.mark(&name, start + end, prose);
                }
                Token::Text => self.text(html, start, from..end, prose),
                Token::Comment => prose.landmarks.comments.push(start + from..start + end),
            }
        }
    }

    /// `html` stands at `start` in the source, and the tag ends `at`.
    fn open(&mut self, tag: StartTag, html: &str, start: usize, at: usize, prose: &mut Prose) {
        self.stack.make_room_for(&tag.name);
        let outer = self.stack.scope();
        let scope = Scope {
            is_hidden: outer.is_hidden || elements::holds_no_prose(&tag.name),
            is_foreign: outer.is_foreign || elements::is_foreign(&tag.name),
            spellcheck_is_off: tag.spellcheck.map_or(outer.spellcheck_is_off, |is_on| !is_on),
            language: tag.language.as_ref().map_or(outer.language, |tag| {
                (!tag.is_empty()).then(|| prose.declare_language(tag))
            }),
        };
        // The title of a link to a style sheet is a name.
        if self.reads_captions && scope.is_prose() && tag.name != "link" {
            prose.set_language(scope.language);
            for value in &tag.captions {
                caption(html, start, value.clone(), prose);
            }
        }
        self.mark(&tag.name, at, prose);
        if outer.is_prose() && !scope.is_prose() {
            prose.placeholder(at);
        }
        if !tag.closes_itself && !elements::is_void(&tag.name) {
            prose.set_language(scope.language);
            self.stack.push(tag.name, scope);
        }
    }

    fn mark(&self, name: &str, at: usize, prose: &mut Prose) {
        prose.set_language(self.stack.scope().language);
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

/// Adds an attribute's `value` as a text of its own. Without quotes, a space would end it.
fn caption(html: &str, start: usize, value: Range<usize>, prose: &mut Prose) {
    let (Some(before), Some(raw)) = (html.get(..value.start), html.get(value.clone())) else {
        return;
    };
    if !before.ends_with(['"', '\'']) || !raw.contains(char::is_alphabetic) {
        return;
    }
    let value = start + value.start..start + value.end;
    prose.break_block(value.start);
    references::add_text(raw, value.start, prose);
    prose.break_block(value.end);
    if before.ends_with('\'') {
        prose.landmarks.single_quoted.push(value);
    }
}
