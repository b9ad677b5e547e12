fn main() -> std::process::ExitCode {
    oat_grade::commands::main()
}
