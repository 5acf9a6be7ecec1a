#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| cutcert_fuzz::format("ptx", cutcert_fuzz::repacked(data)));
