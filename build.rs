//! Cargo cannot see which directories are embedded, so a new file in one would go unnoticed.

fn main() {
    for directory in ["profiles", "reports/templates", "spec-rules", "suites"] {
        println!("cargo::rerun-if-changed={directory}");
    }
}
