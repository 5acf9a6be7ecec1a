//! Mutations that keep a text's syntax. Changing bytes alone seldom gets past the tokeniser, to the geometry.

use std::ops::Range;

use memchr::{memchr, memmem};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const EDGES: &str = "0 1 2 3 -1 -0 0.5 90 180 360 -360 255 256 65536 999999 2147483647 4294967295 4294967296 \
    9223372036854775807 18446744073709551615 0.000001 0.0000000000001 1.E-30 1.E-160 1.E-320 1.E9 1.E15 -1.E18 1.E30 \
    1.E155 1.7E308 -1.7E308 1.E999 NaN INF";

/// Finds the first span of some kind at or after a place.
type Finder = fn(&[u8], usize) -> Option<Range<usize>>;

fn number(text: &[u8], from: usize) -> Option<Range<usize>> {
    let is_other = |byte: &u8| !b"0123456789.-".contains(byte);
    let digit = from + text[from..].iter().position(u8::is_ascii_digit)?;
    let start = text[..digit].iter().rposition(is_other).map_or(0, |before| before + 1);
    Some(start..text[digit..].iter().position(is_other).map_or(text.len(), |length| digit + length))
}

fn between(text: &[u8], from: usize, open: &[u8], close: u8) -> Option<Range<usize>> {
    let start = from + memmem::find(&text[from..], open)? + open.len();
    Some(start..start + memchr(close, &text[start..])?)
}

fn attribute_value(text: &[u8], from: usize) -> Option<Range<usize>> {
    between(text, from, b"=\"", b'"')
}

fn lines<const COUNT: usize>(text: &[u8], from: usize) -> Option<Range<usize>> {
    let mut starts = memchr::memchr_iter(b'\n', &text[from..]).map(|end| from + end + 1);
    Some(starts.next()?..starts.nth(COUNT - 1)?)
}

fn element(text: &[u8], from: usize) -> Option<Range<usize>> {
    let start = from + text[from..].windows(2).position(|pair| pair[0] == b'<' && pair[1].is_ascii_alphabetic())?;
    let (mut end, mut depth) = (start, 0);
    loop {
        let tag = between(text, end, b"<", b'>')?;
        end = tag.end + 1;
        depth += match &text[tag] {
            [b'/', ..] => -1,
            [b'!' | b'?', ..] | [.., b'/'] => 0,
            _ => 1,
        };
        if depth == 0 {
            return Some(start..end);
        }
    }
}

/// Puts an edge value for a number; or drops a span, repeats it, or puts another of its kind there.
fn changed(text: &[u8], random: &mut ChaCha8Rng) -> Option<Vec<u8>> {
    // DXF writes a field on two lines.
    const FINDERS: [Finder; 7] = [number, number, attribute_value, element, element, lines::<1>, lines::<2>];
    let mut below = |count: usize| random.next_u32() as usize % count.max(1);
    let (span, new) = if below(3) == 0 {
        let edges: Vec<&str> = EDGES.split(' ').collect();
        (number(text, below(text.len()))?, edges[below(edges.len())].into())
    } else {
        let find = FINDERS[below(FINDERS.len())];
        let (span, other) = (find(text, below(text.len()))?, &text[find(text, below(text.len()))?]);
        let found = &text[span.clone()];
        let new = match below(5) {
            0 => Vec::new(),
            1 => found.repeat(2),
            2 => [found, other].concat(),
            _ => other.to_vec(),
        };
        (span, new)
    };
    Some([&text[..span.start], &new, &text[span.end..]].concat())
}

/// libFuzzer's custom mutator. A third of the mutations are still libFuzzer's own.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut random = ChaCha8Rng::seed_from_u64(seed.into());
    let text = (!random.next_u32().is_multiple_of(3)).then(|| changed(&data[..size], &mut random)).flatten();
    match text.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(&text);
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
}
