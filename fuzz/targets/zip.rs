#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| cutcert_fuzz::format("jane", data.to_vec()));
