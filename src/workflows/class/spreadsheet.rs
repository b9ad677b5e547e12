//! Reads and writes the CSV files that staff open in a spreadsheet.

use anyhow::Result;

/// The rows, each with the line on which it starts. They may differ in length.
pub fn read(text: &str, delimiter: u8) -> impl Iterator<Item = (u64, Vec<String>)> {
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    records.map(|record| {
        // A record's position is that of the line ends before it.
        let (byte, line) = record
            .position()
            .map_or((0, 0), |it| (it.byte(), it.line()));
        let ends = text
            .bytes()
            .skip(byte as usize)
            .take_while(|it| b"\r\n".contains(it));
        let line = line + ends.filter(|&end| end == b'\n').count() as u64;
        (line, record.iter().map(String::from).collect())
    })
}

pub fn write(rows: &[Vec<String>], delimiter: u8) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .from_writer(Vec::new());
    for row in rows {
        writer.write_record(row)?;
    }
    Ok(writer.into_inner()?)
}

/// Without this mark at the start of a file, Excel misreads accents.
pub fn marked_as_unicode(file: Vec<u8>) -> Vec<u8> {
    ["\u{feff}".into(), file].concat()
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe is in front.
pub fn as_text(cell: &str) -> String {
    let is_formula = cell != "-" && cell.trim_start().starts_with(['=', '+', '-', '@']);
    let cell = cell.replace(char::is_control, " ");
    if is_formula { format!("'{cell}") } else { cell }
}
