//! The purposes on the operators and functions of table A.2.

use cutcert_generators::amf::{Mix, Trait};

use super::recipe::{recipe, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// Each tests what it names, as the shares of a mixture in prefix notation.
#[rustfmt::skip]
const FORMULAS: &[(&str, &str, &[&str])] = &[
    ("precedence", "`^` before `*` and `/`, and those before `+` and `-`", &["(+ k (* k (^ k 3)))", "(- 9 (/ k k))", "(* (+ k 1) (- 4 k))", "(/ 9 (^ k 2))", "(^ (* k 2) 2)"]),
    ("left-to-right", "`-` and `/` from the left", &["(- (- 9 k) k)", "(/ (/ 12 k) k)", "(* (/ 3 k) k)", "(+ (- 9 k) k)", "(- 9 (- k (/ 3 (* k k))))"]),
    ("signs", "a leading minus, and a negative factor", &["(+ 9 (- (^ k 2)))", "(* (- k) (- 2))", "(+ 9 (* k -2.5))", "(+ (- k) 5)"]),
    ("powers", "`^` of a negative base, and with fractional and negative exponents", &["(^ (- k) 2)", "(+ 8 (^ (- k) 3))", "(^ 7 k)", "(^ k (- 2))", "(+ (^ 0 2) (^ k 0))"]),
    ("lookalikes", "formulas that differ only at their ends", &["(+ (+ (* (abs (sin 1.25)) (abs (cos 2.75))) (sqrt (* 0.125 0.625))) k)"; 3]),
    ("division", "`/` of whole numbers without rounding", &["(/ 7 2)", "(/ 1 4)", "(* k (/ 100001 100000))", "(- (+ 16777216 k) 16777216)", "(/ 0.0000005 (^ 0.0005 2))"]),
    ("comparisons", "`<`, `>` and `=`, after the arithmetic", &["(< (floor (/ x 15)) (- 1 1))", "(> (floor (/ y 15)) (- 1))", "(= (floor (/ x 15)) (floor (/ y 15)))", "k"]),
    ("signed-comparisons", "a sign after a comparison", &["(+ 1 (> x -5))", "(+ 1 (<= y -2.5))", "(+ k (= (- 2) -2))"]),
    ("near-comparisons", "comparisons of numbers that are equal or nearly so", &["(+ 1 (= 1.0001 1))", "(+ (< 2 2) (> 2.0001 2))", "(+ (> 3 3) (< 3 3.0001))", "(+ (<= 1.0001 1) (+ (>= 2 2) (<= 2 2)))", "(+ k (>= 4 4.0001))"]),
    ("or-equal", "`<=` and `>=`", &["(<= (floor (/ x 40)) (- 1))", "(>= (floor (/ y 40)) 0)", "k"]),
    ("logic", "`and`, `or`, `xor` and `!`, after the comparisons", &["(and (> x 0) (> y 0))", "(or (> x 0) (> y 0))", "(xor (> x 0) (> y 0))", "(+ 1 (! (> x 0)))"]),
    ("logic-chains", "`and`, `or` and `xor` on one level, from the left", &["(+ 1 (and (or 1 0) 0))", "(+ 1 (or (and 0 0) 1))", "(+ 1 (and (xor 1 1) 0))", "(+ 1 (xor (or 1 0) 1))", "(+ k (or 1 (and 0 0)))"]),
    ("truth", "any number but 0 as true, and true as 1", &["(and k 2)", "(+ 1 (xor k (- 3)))", "(+ (! k) (+ (! 0) (! (- 0.25))))", "(or 0 0.25)", "(+ k (and (- 2) 0.001))"]),
    ("mod", "`mod` of fractions", &["(+ 1 (mod (abs x) k))", "1", "(+ 1 (mod 6 3))", "(mod 7.5 2)"]),
    ("trigonometry", "`sin`, `cos` and `tan` in radians", &["(+ 2 (sin x))", "(+ 2 (cos y))", "(tan (/ k 2))", "(+ 2 (sin (* k 1000)))", "(+ 3 (tan (+ 1 k)))"]),
    ("inverse-trigonometry", "`asin`, `acos` and `atan` in radians", &["(asin (/ k 2))", "(acos (/ k 3))", "(+ 2 (atan x))", "(+ 2 (asin (/ k -3)))", "(acos (/ k -2))"]),
    ("rounding", "`floor` and `ceil`, of negative and of whole numbers too", &["(+ 6 (floor (/ x 9)))", "(+ 6 (ceil (/ y 9)))", "(+ (floor 5) (* 2 (floor -2)))", "(+ (ceil 5) (* 2 (ceil -2)))", "(- (floor 4294967298.5) (ceil 4294967295.5))"]),
    ("logarithms", "`ln`, `log10`, `exp` and `sqrt`", &["(ln (* 3 k))", "(log10 (* 40 k))", "(exp k)", "(sqrt (+ 60 x))", "(+ (+ 2 (ln (/ k 4))) (exp (- k)))"]),
    ("extremes", "`abs`, `max` and `min`", &["(+ 1 (abs y))", "(max x 3)", "(min (+ z 30) 31)", "(+ 9 (max (- k) -4))", "(+ 9 (min (min k -4) (max 1 2)))"]),
    ("rand-persists", "`rand` from 0 to 1, and the same at the same point", &["(= (rand x y z) (rand x y z))", "(<= (rand x y) 1)", "(>= (rand x y z 1) 0)", "k"]),
    ("rand-varies", "`rand` with another result for each argument that differs", &[
        "(+ 1 (or (= (rand 1.5 2 3) (rand 4 2 3)) (= (rand 1 2.5 3) (rand 1 5 3))))",
        "(+ 1 (or (= (rand 1 2 3) (rand 1 2 6)) (= (rand 1 2 3 1) (rand 1 2 3 2))))",
        "(+ k (= (rand 1.25 2) (rand 1.35 2)))",
        "(> (+ (+ (+ (rand 0.1 7) (rand 0.2 6)) (+ (rand 0.3 5) (rand 0.4 4))) (+ (rand 0.6 3) (rand 0.7 2))) 0.3)",
    ]),
    ("rand", "`rand` of two and three coordinates", &["(+ 0.1 (+ (rand (floor x) (floor y) (floor z)) (rand (floor x) (floor y))))", "0.5"]),
    ("rand-sequence", "later draws of `rand`", &["(+ 0.1 (+ (rand (floor x) (floor y) 2 1) (rand 3 (floor y) (floor z) 4)))", "0.5"]),
    ("tex", "`tex` from 0 to 1, with and without a third coordinate", &["(tex 90 1 1)", "(* k (tex 90 1 1 1))", "0.5", "(tex 20260100 1 1)", "(tex 20260101 1 1)"]),
];

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    let purpose = |&(name, what, templates): &(&str, &str, &'static [&'static str])| {
        let recipe = recipe(&[Trait::Mixed(Mix::Shares(templates))], None);
        let purpose =
            section(suite, "full", "A.2").reads(&format!("formula.{name}"), &format!("Evaluates {what}."), recipe);
        if matches!(name, "rand" | "rand-sequence") {
            purpose.turning_on("amf.reading.rand").never_refused()
        } else {
            purpose
        }
    };
    let drawn = |number| {
        let (text, recipe) = ("Evaluates formulas that are left to chance.", recipe(&[Trait::Mixed(Mix::Drawn)], None));
        section(suite, "full", "A.2").reads(&format!("formula.drawn.{number}"), text, recipe)
    };
    FORMULAS.iter().map(purpose).chain((1..=4).map(drawn)).collect()
}
