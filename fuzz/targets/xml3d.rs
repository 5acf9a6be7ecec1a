#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| cutcert_fuzz::format("3dxml", cutcert_fuzz::repacked(data)));
