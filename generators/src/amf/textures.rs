//! Textures, and their coordinates on triangles.

use super::design::{Design, Object, Texmap, Texture};
use super::traits::Pattern;
use crate::random::{Random, rounded};

/// Along each axis of a texture.
const BLOCKS: usize = 5;

/// Blocks of even grey, `counts` of them each way, each unlike its neighbours.
fn blocks(id: usize, size: [usize; 3], counts: [usize; 3], is_symmetric: bool, random: &mut Random) -> Texture {
    let first = random.whole(0, 228);
    let steps = |axis: usize| {
        let step = move |pixel: usize| {
            let block = pixel * counts[axis] / size[axis];
            let block = if is_symmetric && axis > 0 { block.min(counts[axis] - 1 - block) } else { block };
            // The square keeps a blend of two blocks from being the block between them.
            [37, 61, 101][axis] * block + 5 * block * block
        };
        (0..size[axis]).map(step).collect::<Vec<_>>()
    };
    let [columns, rows, layers] = [0, 1, 2].map(steps);
    let starts = layers.iter().flat_map(|layer| rows.iter().map(move |row| first + layer + row));
    let pixels = starts.flat_map(|start| columns.iter().map(move |column| (16 + (start + column) % 229) as u8));
    let [width, height, depth] = size;
    Texture { id, width, height, depth: (depth > 1).then_some(depth), tiled: None, pixels: pixels.collect() }
}

/// One pixel, which is the value everywhere.
pub(super) fn even(id: usize, random: &mut Random) -> Texture {
    Texture { id, width: 1, height: 1, depth: Some(1), tiled: Some(true), pixels: vec![random.whole(60, 220) as u8] }
}

/// The ids that a template may name in `tex`. Single precision cannot tell the last two apart.
pub(super) const FOR_FORMULAS: [usize; 5] = [90, 91, 92, 20_260_100, 20_260_101];

/// 91 is flat, 92 has layers and is tiled, and the others are even.
pub(super) fn for_formulas(id: usize, random: &mut Random) -> Texture {
    match id {
        91 => Texture { tiled: Some(false), ..blocks(id, [5, 4, 1], [5, 4, 1], false, random) },
        92 => Texture { tiled: Some(true), ..blocks(id, [5, 4, 3], [5, 4, 3], false, random) },
        _ => even(id, random),
    }
}

fn has_layers(pattern: Pattern) -> bool {
    [Pattern::Solid, Pattern::Stacked, Pattern::Tiled, Pattern::Huge].contains(&pattern)
}

pub(super) fn texture(id: usize, channel: usize, pattern: Pattern, random: &mut Random) -> Texture {
    // No two channels have the same size, and few rows are a multiple of 4 long.
    let mut size = [[15, 20, 15], [25, 15, 15], [15, 15, 20], [20, 15, 15]][channel];
    if !has_layers(pattern) {
        size[2] = 1;
    }
    if pattern == Pattern::Huge {
        size = [[4097, 257, 1], [15, 4097, 1], [15, 15, 257]][channel];
    } else if pattern == Pattern::Fine {
        size = [5 + channel, 4, 1];
    } else if pattern == Pattern::Short {
        size[1] = 1;
    }
    let counts = if pattern == Pattern::Fine { size } else { size.map(|pixels| pixels.min(BLOCKS)) };
    let mut texture = blocks(id, size, counts, ![Pattern::Upright, Pattern::Stacked].contains(&pattern), random);
    if pattern == Pattern::Tiled || pattern == Pattern::Outside {
        texture.tiled = Some(pattern == Pattern::Tiled);
    } else if pattern == Pattern::Short {
        texture.pixels.truncate(size[0] * 2 / BLOCKS);
    } else if pattern == Pattern::Fine {
        texture.pixels[..2].copy_from_slice(&[0, 255]);
    } else if pattern == Pattern::Long {
        texture.pixels.extend([255; 7]);
    }
    texture
}

/// One coordinate at the three corners, each in the middle of another block.
pub(super) fn corners(random: &mut Random) -> [f64; 3] {
    let mut middles = [0.1, 0.3, 0.5, 0.7, 0.9];
    random.shuffle(&mut middles);
    [middles[0], middles[1], middles[2]]
}

pub(super) fn shifted(corners: [f64; 3], tiles: [f64; 3]) -> [f64; 3] {
    std::array::from_fn(|i| rounded(corners[i] + tiles[i]))
}

/// Lays textures on the first so many `objects`. Their ids start at `first_id`.
pub(super) fn add(design: &mut Design, pattern: Pattern, first_id: usize, objects: usize, random: &mut Random) {
    let mut ids = [0, 1, 2, 3].map(|channel| {
        let count = if pattern == Pattern::Grey { 1 } else { 3 + usize::from(pattern == Pattern::Veiled) };
        let is_mapped = if let Pattern::Channel(only) = pattern { channel == only } else { channel < count };
        is_mapped.then_some(first_id + [1, 2, 0, 3][channel])
    });
    for (channel, id) in ids.into_iter().enumerate() {
        design.textures.extend(id.map(|id| texture(id, channel, pattern, random)));
    }
    if let ([.., red, green, _], Pattern::PartlyTiled) = (&mut design.textures[..], pattern) {
        *green = Texture { id: green.id, tiled: Some(true), ..red.clone() };
    }
    if pattern == Pattern::Grey {
        ids = [ids[0], ids[0], ids[0], None];
    }
    let is_curved = design.objects[0].is_curved();
    let triangles = design.objects.iter_mut().take(objects).flat_map(Object::triangles_mut).enumerate();
    for (turn, (_, triangle)) in triangles.filter(|(position, _)| is_curved || position % 3 != 2).enumerate() {
        let mut coordinates = [(); 3].map(|()| corners(random));
        if pattern == Pattern::Tiled {
            let tiles = [[-2.0, -1.0, -1.0], [1.0, 3.0, 2.0], [-1.0, 0.0, 1.0]];
            coordinates = std::array::from_fn(|axis| shifted(coordinates[axis], tiles[(turn + axis) % 3]));
        } else if [Pattern::Outside, Pattern::PartlyTiled].contains(&pattern) && turn % 5 < 4 {
            coordinates[turn % 5 % 2] = shifted(coordinates[turn % 5 % 2], [[1.0, -1.0][turn % 5 / 2]; 3]);
        }
        let mut textures = ids;
        if textures[..3].iter().all(Option::is_some) {
            textures[..3].rotate_left(turn % 2);
        }
        let [u, v, w] = coordinates;
        let w = (has_layers(pattern) || pattern == Pattern::Grey).then_some(w);
        triangle.texmap = Some(Texmap { textures, u, v, w });
    }
}
