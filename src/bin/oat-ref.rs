use std::process::ExitCode;

fn main() -> ExitCode {
    oat_grade::oat_ref::run(std::env::args_os(), Default::default())
}
