#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| cutcert_fuzz::part21(data));
