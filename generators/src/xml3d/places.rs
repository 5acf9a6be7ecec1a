//! Parts whose place or shape is one that general formulas and mesh repairs get wrong.

use cutcert_geometry::{Point, Point3};

use super::blocks;
use super::builder::Builder;
use super::design::Matrix;
use super::traits::Trait::*;

const STRAIGHT: [f64; 9] = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];

/// Half turns, at which an axis cannot be had from the sine, and quarter turns, at which Euler angles lock.
const SQUARE_TURNS: [[f64; 9]; 8] = [
    STRAIGHT,
    [1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, -1.0],
    [-1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -1.0],
    [-1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 1.0],
    [0.0, -1.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0, -1.0],
    [0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0],
    [0.0, 0.0, -1.0, -1.0, 0.0, 0.0, 0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0, 0.0, 1.0, 0.0, -1.0, 0.0, 0.0],
];

fn matrix(turn: [f64; 9], shift: [f64; 3]) -> Matrix {
    std::array::from_fn(|i| if i < 9 { turn[i] } else { shift[i - 9] })
}

pub(super) fn add(builder: &mut Builder<'_>) {
    let brief = builder.brief;
    let random = &mut brief.random("places");
    if brief.has(SquareTurns) {
        let bracket = builder.part("Bracket");
        for (i, turn) in SQUARE_TURNS.into_iter().enumerate() {
            // One is turned and not shifted.
            let shift = if i == 3 { [0.0; 3] } else { [(); 3].map(|()| random.signed(100.0, 300.0)) };
            builder.instance_at(0, bracket, &format!("Bracket.{i}"), matrix(turn, shift));
        }
    }
    if brief.has(SlightMoves) {
        let (boom, tip, shim) = (builder.reference("Boom"), builder.part("Tip"), builder.part("Shim"));
        let Point { x: cos, y: sin } = Point::polar(random.between(0.1, 0.3) / 1000.0);
        let turn = [cos, sin, 0.0, -sin, cos, 0.0, 0.0, 0.0, 1.0].map(|cell| (cell * 1e12).round() / 1e12);
        builder.instance_at(0, boom, "Boom.1", matrix(turn, [0.0; 3]));
        builder.instance_at(boom, tip, "Tip.1", matrix(STRAIGHT, [900.0, 0.0, 0.0]));
        builder.instance_at(0, shim, "Shim.1", matrix(STRAIGHT, [0.0, 0.0, random.signed(0.025, 0.04)]));
    }
    if brief.has(SamePlace) {
        let washer = builder.part("Washer");
        let place = super::brief::placement(random);
        for name in ["Washer.1", "Washer.2"] {
            builder.instance_at(0, washer, name, place);
        }
    }
    if brief.has(Far) {
        // Single precision holds quarters at this distance exactly; six digits do not.
        let corner = Point3 { x: random.whole(20_000, 23_000) as f64 + 0.25, ..blocks::somewhere(random) };
        let mast = builder.part_of("Mast", vec![blocks::block(corner, [40.0, 30.0, 25.0])]);
        let shift = [random.whole(101_000, 107_000) as f64 + 0.5, 0.0, 0.0];
        builder.instance_at(0, mast, "Mast.1", matrix(STRAIGHT, shift));
    }
    let shapes = [
        (Fine, "Sensor", blocks::fine(random)),
        (Cavity, "Float", blocks::hollowed(random)),
        (Sheets, "Flag", blocks::sheets(random)),
    ];
    for (_, name, bodies) in shapes.into_iter().filter(|(wanted, ..)| brief.has(*wanted)) {
        let part = builder.part_of(name, bodies);
        builder.instance(0, part, &format!("{name}.1"));
    }
}
