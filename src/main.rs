//! The `spelld` program.

fn main() -> std::process::ExitCode {
    spelld::cli::main()
}
