//! The `nestbox` program.

fn main() -> std::process::ExitCode {
    nestbox::main()
}
