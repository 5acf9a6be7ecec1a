#![no_main]

libfuzzer_sys::fuzz_target!(|design: cutcert_suites::fuzz::Design| cutcert_fuzz::round_trip(&design));
