#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| cutcert_fuzz::formula(text));
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max: usize, seed: u32| {
    cutcert_fuzz::mutate(data, size, max, seed)
});
