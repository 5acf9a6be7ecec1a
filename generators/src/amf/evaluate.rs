//! The value of a formula at a point.

use cutcert_geometry::Point3;

use super::design::Texture;
use super::formula::Formula;
use super::sampling::Sampling;

/// How the open points of table A.2 are taken. The default is cutcert's way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// Whether `mod` has the sign of its divisor.
    pub floors_mod: bool,
    /// How `tex` samples, if its coordinates span 0 to 1 and do not count pixels.
    pub tex_as_texmap: Option<Sampling>,
    /// Whether it counts pixels from the last column, row and layer.
    pub reverses_pixels: [bool; 3],
    /// What `rand` always gives, to find the bounds of a result.
    pub fixed_rand: Option<f64>,
}

impl Formula {
    /// Its value; `None` if it names something that does not exist.
    pub fn at(&self, point: Point3, textures: &[Texture], dialect: Dialect) -> Option<f64> {
        let (operation, arguments) = match self {
            Self::Number(number) => return Some(*number),
            Self::Coordinate(name) => {
                return Some(<[f64; 3]>::from(point)[["x", "y", "z"].iter().position(|axis| axis == name)?]);
            }
            Self::Apply { operation, arguments } => (operation, arguments),
        };
        let values: Vec<f64> =
            arguments.iter().map(|argument| argument.at(point, textures, dialect)).collect::<Option<_>>()?;
        Some(match (&**operation, &values[..]) {
            ("-", &[a]) => -a,
            ("!", &[a]) => f64::from(a == 0.0),
            ("^", &[a, b]) => libm::pow(a, b),
            ("*", &[a, b]) => a * b,
            ("/", &[a, b]) => a / b,
            ("+", &[a, b]) => a + b,
            ("-", &[a, b]) => a - b,
            ("=", &[a, b]) => f64::from(a == b),
            ("<", &[a, b]) => f64::from(a < b),
            ("<=", &[a, b]) => f64::from(a <= b),
            (">", &[a, b]) => f64::from(a > b),
            (">=", &[a, b]) => f64::from(a >= b),
            ("and" | "&", &[a, b]) => f64::from(a != 0.0 && b != 0.0),
            ("or" | "|", &[a, b]) => f64::from(a != 0.0 || b != 0.0),
            ("xor", &[a, b]) => f64::from((a == 0.0) != (b == 0.0)),
            ("mod" | "%", &[a, b]) if dialect.floors_mod => a - b * (a / b).floor(),
            ("mod" | "%", &[a, b]) => libm::fmod(a, b),
            ("max", &[a, b]) => a.max(b),
            ("min", &[a, b]) => a.min(b),
            ("sin", &[a]) => libm::sin(a),
            ("cos", &[a]) => libm::cos(a),
            ("tan", &[a]) => libm::tan(a),
            ("asin", &[a]) => libm::asin(a),
            ("acos", &[a]) => libm::acos(a),
            ("atan", &[a]) => libm::atan(a),
            ("floor", &[a]) => a.floor(),
            ("ceil", &[a]) => a.ceil(),
            ("sqrt", &[a]) => a.sqrt(),
            ("ln", &[a]) => libm::log(a),
            ("log10", &[a]) => libm::log10(a),
            ("exp", &[a]) => libm::exp(a),
            ("abs", &[a]) => a.abs(),
            ("rand", _) if dialect.fixed_rand.is_some() => dialect.fixed_rand?,
            ("rand", &[x, y]) => rand([x, y, 0.0], 0),
            ("rand", &[x, y, z]) => rand([x, y, z], 0),
            ("rand", &[x, y, z, k]) if k <= 1000.0 => rand([x, y, z], k as usize),
            ("tex", &[id, u, v] | &[id, u, v, _]) => {
                let texture = textures.iter().find(|texture| texture.id as f64 == id)?;
                let w = values.get(3).copied();
                match dialect.tex_as_texmap {
                    Some(sampling) => texture.at([u, v, w.unwrap_or(0.0)], sampling),
                    None => texture.at_pixel([u, v, w.unwrap_or(1.0)], dialect.reverses_pixels),
                }
                .unwrap_or(0.0)
            }
            _ => return None,
        })
    }
}

/// Annex A.4.
fn rand(point: [f64; 3], k: usize) -> f64 {
    let seed = |bits: u32| ((1_664_525 * u64::from(bits) + 1_013_904_223) % (1 << 31)) as u32;
    let [mut a, mut b, mut c] = point.map(|coordinate| seed((coordinate as f32).to_bits()));
    for _ in 0..2 {
        a = seed(a ^ c);
        b = seed(b ^ a);
        c = seed(c ^ b);
    }
    for _ in 0..=k + 9 {
        a = (a >> 1 << 13) ^ (((a << 13) ^ a) >> 19);
        b = (b >> 3 << 7) ^ (((b << 2) ^ b) >> 25);
        c = (c >> 4 << 21) ^ (((c << 3) ^ c) >> 11);
    }
    f64::from(a ^ b ^ c) / f64::from(u32::MAX)
}
