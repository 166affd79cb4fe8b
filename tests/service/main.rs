//! The `spelld` program, run as a process and called over loopback.

mod batches;
mod bodies;
mod cases;
mod commands;
mod folders;
mod languages;
mod languagetool;
mod operations;
mod routes;
mod server;
