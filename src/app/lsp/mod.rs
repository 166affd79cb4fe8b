//! `spelld lsp`: the Language Server Protocol on standard input and output.

mod actions;
mod checker;
mod client;
mod document;
mod protocol;
mod session;
mod transport;

use std::process::ExitCode;
use std::time::Duration;

use crossbeam_channel::{Receiver, select_biased, tick};
use lsp_server::{ErrorCode, Message, Request, Response};

use self::session::Session;
use self::transport::{Incoming, send, send_fault};
use crate::Model;

/// How often settings and word lists are looked at.
const POLL: Duration = Duration::from_millis(300);

/// Serves until the client says to exit, or goes away.
pub(crate) fn serve(model: Option<Model>) -> ExitCode {
    let client = transport::listen();
    let Some(initialize) = wait_for_initialize(&client) else { return ExitCode::FAILURE };
    let (mut session, outcomes) = Session::start(initialize, model);
    let clock = tick(POLL);
    loop {
        // The client comes first, so that a result is not published while an edit waits.
        select_biased! {
            recv(client) -> incoming => match incoming {
                Ok(Incoming::Message(Message::Request(request))) => session.answer(request),
                Ok(Incoming::Message(Message::Notification(it))) if it.method != "exit" => {
                    session.hear(it);
                }
                Ok(Incoming::Fault { id, code, cause }) => send_fault(&id, code, &cause),
                Ok(Incoming::Dropped(start)) => session.lose_track_of(&start),
                _ => break,
            },
            recv(outcomes) -> outcome => match outcome {
                Ok(outcome) => session.receive(outcome),
                Err(_) => break,
            },
            recv(clock) -> _ => session.tick(),
        }
    }
    if session.is_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn wait_for_initialize(client: &Receiver<Incoming>) -> Option<Request> {
    loop {
        match client.recv().ok()? {
            Incoming::Message(Message::Request(it)) if it.method == "initialize" => {
                return Some(it);
            }
            Incoming::Message(Message::Request(Request { id, .. })) => {
                let code = ErrorCode::ServerNotInitialized as i32;
                send(Response::new_err(id, code, "`initialize` must come first".into()));
            }
            Incoming::Message(Message::Notification(it)) if it.method == "exit" => return None,
            Incoming::Fault { id, code, cause } => send_fault(&id, code, &cause),
            _ => {}
        }
    }
}
