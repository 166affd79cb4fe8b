//! Whether somebody has piped text in, and forgotten to say so.

/// Whether standard input is a pipe or a file, with bytes that wait to be read.
#[cfg(target_os = "linux")]
pub(crate) fn has_input() -> bool {
    use std::io::{IsTerminal, stdin};

    !stdin().is_terminal() && rustix::io::ioctl_fionread(stdin()).is_ok_and(|waiting| waiting > 0)
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn has_input() -> bool {
    false
}
