//! Messages on standard input and output. Whatever comes in, the next message can still be read.

use std::io::{self, BufRead, Read, Write};
use std::thread;

use crossbeam_channel::{Receiver, unbounded};
use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// Room for the largest document that is checked, with its escapes.
const MAX_MESSAGE: u64 = 64 << 20;

/// Only this many bytes at the end of a line can be a header.
const MAX_HEADER: usize = 128;

pub(super) enum Incoming {
    Message(Message),
    /// It cannot be read. Its id is `null` unless that much could be.
    Fault {
        id: Value,
        code: ErrorCode,
        cause: String,
    },
    /// The first bytes of a message that was too long.
    Dropped(String),
}

/// The channel closes when the input ends.
pub(super) fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = unbounded();
    thread::spawn(move || read_all(&mut io::stdin().lock(), &mut |it| _ = sender.send(it)));
    receiver
}

/// A client that has gone also closes our input, so a failure here needs no answer.
pub(super) fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub(super) fn send_fault(id: &Value, code: ErrorCode, cause: &str) {
    let error = json!({"code": code as i32, "message": cause});
    let body = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())
        .and_then(|()| output.flush());
}

fn read_all(input: &mut impl BufRead, deliver: &mut impl FnMut(Incoming)) -> io::Result<()> {
    while let Some(length) = next_length(input)? {
        if length > MAX_MESSAGE {
            // The length may be false, so the body is not counted off. The search for the next
            // header passes over it.
            let cause =
                format!("a message may have {MAX_MESSAGE} bytes, and this one has {length}");
            deliver(Incoming::Fault { id: Value::Null, code: ErrorCode::InvalidRequest, cause });
            let start = input.fill_buf()?;
            if start.starts_with(b"{") {
                deliver(Incoming::Dropped(String::from_utf8_lossy(start).into_owned()));
            }
            continue;
        }
        let mut body = Vec::new();
        input.take(length).read_to_end(&mut body)?;
        if let Some(incoming) = parse(body) {
            deliver(incoming);
        }
    }
    Ok(())
}

/// Reads as far as the next body.
fn next_length(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    while let Some(line) = end_of_line(input)? {
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, digits)) = line.rsplit_once("content-length:") {
            let digits = digits.trim();
            let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
            length = is_number.then(|| digits.parse().unwrap_or(u64::MAX));
        } else if line.trim().is_empty() && length.is_some() {
            return Ok(length);
        }
    }
    Ok(None)
}

fn end_of_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(MAX_HEADER));
        if input.take(1 << 16).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
    }
    Ok(Some(line.split_off(line.len().saturating_sub(MAX_HEADER))))
}

/// `None` for a response, since we wait for none.
fn parse(mut body: Vec<u8>) -> Option<Incoming> {
    mend_stray_bytes(&mut body);
    mend_lone_surrogates(&mut body);
    let value: Value = match serde_json::from_slice(&body) {
        Ok(value) => value,
        Err(error) => {
            let cause = format!("the message is not valid JSON: {error}");
            return Some(Incoming::Fault { id: Value::Null, code: ErrorCode::ParseError, cause });
        }
    };
    if value.get("method").is_none() && value.get("id").is_some() {
        return None;
    }
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    Some(match serde_json::from_value(value) {
        Ok(Message::Notification(it)) if id.is_none() => Incoming::Message(it.into()),
        Ok(Message::Request(request)) => Incoming::Message(request.into()),
        _ => {
            let cause = "the message is neither a request nor a notification".into();
            Incoming::Fault { id: id.unwrap_or_default(), code: ErrorCode::InvalidRequest, cause }
        }
    })
}

/// An underscore is as long as a stray byte in every unit, and makes its word one that is skipped.
fn mend_stray_bytes(body: &mut [u8]) {
    let mut rest = body;
    while let Err(error) = str::from_utf8(rest) {
        rest = &mut rest[error.valid_up_to()..];
        rest[0] = b'_';
    }
}

/// U+FFFD is as long as half a surrogate pair in every unit.
fn mend_lone_surrogates(body: &mut [u8]) {
    let unit = |body: &[u8], at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(skipped) = body.get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += skipped;
        match (unit(body, at), unit(body, at + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => at += 6,
            (Some(0xd800..0xe000), _) => body[at..at + 6].copy_from_slice(b"\\ufffd"),
            _ => {}
        }
        at += 2;
    }
}
