//! Archives for the tests of zipped formats.

use std::io::{Cursor, Write};

use cutcert_formats::Source;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub fn zipped(file_name: &str, members: &[(&str, &str)]) -> Source {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_bytes()).unwrap();
    }
    Source::from_bytes(file_name, writer.finish().unwrap().into_inner())
}
