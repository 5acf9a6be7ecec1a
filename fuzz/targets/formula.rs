#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| cutcert_fuzz::formula(text));
