//! Material combinations and production orders.

use cutcert_formats::Side;

use super::design::{Combination, Material, Order, OrderedSize, Part, Piece};
use super::scene::Scene;
use super::traits::{Area, Trait};
use super::wish::Wish;
use crate::random::Random;

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let ((sizes, _), Some(flat)) = (scene.sizes(), &mut scene.project.flat) else { return };
    if wish.has(Trait::SharedMaterial) {
        flat.pieces[2].material_class = flat.pieces[0].material_class.clone();
    }
    if wish.has(Trait::SparePieces) {
        flat.pieces[0].left_count = 0;
    }
    let mut classes: Vec<&String> = flat.pieces.iter().map(|piece| &piece.material_class).collect();
    classes.sort();
    classes.dedup();
    let combination = |id: String| {
        let mut ids = random.ids("M", classes.len());
        if wish.has(Trait::SharedMaterial) {
            ids[1] = ids[0].clone();
        }
        let described = |name: &str| {
            if wish.has(Trait::Descriptions) {
                vec![("name".to_owned(), format!("{name} {id}")), ("colour".into(), "caffè".into())]
            } else {
                vec![]
            }
        };
        let material = |(class, id): (&&String, String)| {
            let (thinnest, thickest) = if wish.has(Trait::Outliers) { (26.0, 40.0) } else { (0.8, 2.2) };
            let thickness = if wish.has(Trait::Extremes) { 0.05 } else { random.between(thinnest, thickest) };
            Material { class: (*class).clone(), id, thickness, descriptions: described(&format!("Vitello {class}")) }
        };
        let mut materials: Vec<Material> = classes.iter().zip(ids).map(material).collect();
        random.shuffle(&mut materials);
        Combination { descriptions: described("Variante"), id, materials }
    };
    let count = wish.count();
    let combinations: Vec<Combination> =
        wish.ids("C", count, &mut Random::new(0, &sizes[0])).into_iter().map(combination).collect();
    let ids = wish.ids("O", count, random);
    let target = wish.target(count, random);
    let order = |(i, id): (usize, &String)| {
        // An order lists its sizes in an order of its own, and need not have them all.
        let most = if wish.has(Trait::Crowd) { 18 } else { 3 };
        let listed = sizes
            .iter()
            .rev()
            .take(if i == target { most } else { 1 })
            .skip(usize::from(i == target && sizes.len() == 3));
        let order_wish = if i == target && scene.area == Area::Planning { wish } else { Wish(&[]) };
        let sizes =
            listed.enumerate().map(|(k, size)| ordered_size(size, k, &flat.pieces, order_wish, random)).collect();
        Order { id: id.clone(), combination: combinations[(i + 1) % count].id.clone(), sizes, info: Vec::new() }
    };
    let orders = ids.iter().enumerate().map(order).collect();
    scene.project.production = Some(Part { items: orders, info: Vec::new() });
    scene.project.materials = Some(Part { items: combinations, info: Vec::new() });
    if scene.area == Area::Planning {
        scene.request.item = Some(ids[target].clone());
    }
}

fn ordered_size(size: &str, position: usize, pieces: &[Piece], wish: Wish<'_>, random: &mut Random) -> OrderedSize {
    let scale = if wish.has(Trait::LargeOrder) { 7001 } else { 1 };
    let mut shoes = [Some(random.whole(10, 40) * scale), Some(random.whole(41, 90) * scale)];
    if wish.has(Trait::NoShoes) && position == 0 {
        shoes = [Some(0), None];
    } else if wish.has(Trait::AbsentCounts) {
        shoes[position % 2] = None;
    } else if wish.has(Trait::Extremes) {
        shoes[position % 2] = Some(0);
    }
    let mut adjustments = Vec::new();
    for (piece, side, shoes) in [(&pieces[0], Side::Left, shoes[0]), (&pieces[pieces.len() - 1], Side::Right, shoes[1])]
    {
        let mut made =
            (shoes.unwrap_or(0) * if side == Side::Left { piece.left_count } else { piece.right_count }) as i64;
        let mut adjust = |by: i64, made: &mut i64| {
            if by != 0 && *made + by >= 0 {
                *made += by;
                adjustments.push((piece.id.clone(), side, by));
            }
        };
        let least = wish.has(Trait::Extremes);
        for _ in 0..if wish.has(Trait::RepeatedAdjustments) { 2 } else { 1 } {
            // Adding one and taking it off again would show nothing.
            if wish.has(Trait::Additional) && !(least && side == Side::Left && wish.has(Trait::Except)) {
                adjust(if least { 1 } else { (random.whole(10, 14) * scale) as i64 }, &mut made);
            }
            if wish.has(Trait::Except) && !(least && side == Side::Right) {
                adjust(if least { -1 } else { -((random.whole(2, 4) * scale) as i64) }, &mut made);
            }
        }
        if wish.has(Trait::ExceptAll) && side == Side::Right {
            adjust(-made, &mut made);
        }
    }
    if wish.has(Trait::Crowd) && position == 0 {
        adjustments.extend(pieces.iter().map(|piece| (piece.id.clone(), Side::Left, random.whole(1, 9) as i64)));
        adjustments.extend(pieces.iter().map(|piece| (piece.id.clone(), Side::Right, -(random.whole(1, 9) as i64))));
    }
    OrderedSize { size: size.to_owned(), left: shoes[0], right: shoes[1], adjustments }
}
