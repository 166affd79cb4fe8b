//! `spelld lsp`: the Language Server Protocol on standard input and output.

mod actions;
mod checker;
mod document;
mod protocol;
mod session;

use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use crossbeam_channel::{select_biased, tick};
use lsp_server::{Connection, ErrorCode, Message, Response};

use self::session::Session;
use crate::project::Projects;

/// How often settings and word lists are looked at.
const POLL: Duration = Duration::from_millis(300);

/// Serves until the client says to exit, or goes away.
pub(crate) fn serve(model: Option<crate::Model>) -> Result<ExitCode> {
    let ((connection, threads), projects) = (Connection::stdio(), Arc::<Projects>::default());
    let (id, params) = connection.initialize_start()?;
    let (jobs, outcomes) = checker::start(projects.clone(), model);
    let (mut session, answer) = Session::start(&params, connection.sender.clone(), jobs, projects);
    connection.sender.send(Response::new_ok(id, answer).into())?;
    let (clock, mut is_shut_down) = (tick(POLL), false);
    loop {
        // The client comes first, so that a result is not published while an edit waits.
        select_biased! {
            recv(connection.receiver) -> message => match message {
                Ok(Message::Request(request)) => {
                    let response = match &*request.method {
                        _ if is_shut_down => Response::new_err(request.id, ErrorCode::InvalidRequest as i32, "the server is shut down".into()),
                        "shutdown" => {
                            is_shut_down = true;
                            Response::new_ok(request.id, ())
                        }
                        _ => session.answer(request),
                    };
                    connection.sender.send(response.into())?;
                }
                Ok(Message::Notification(notification)) if notification.method != "exit" => session.hear(notification),
                Ok(Message::Response(_)) => {}
                _ => break,
            },
            recv(outcomes) -> outcome => session.receive(outcome?),
            recv(clock) -> _ => session.refresh(),
        }
    }
    drop((session, connection));
    threads.join()?;
    Ok(if is_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
