#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| cutcert_fuzz::cutter_file("gcode", data));
