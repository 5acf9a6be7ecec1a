use cutcert::suites::Case;

use crate::support::*;

/// Disputes a case's file between the reference reader and the product `b.toml`.
fn dispute(desk: &Desk, case: &Case, flags: &str) -> Done {
    desk.write(&case.file_name, &case.bytes);
    desk.write("request.json", serde_json::to_vec(&case.request).unwrap());
    desk.run(&format!("dispute {} reference-jane b.toml --request request.json --json {flags}", case.file_name))
}

#[test]
fn a_wrong_product_is_blamed_and_its_file_joins_the_labs_cases() {
    let (desk, case) = (Desk::new(), case("jane.cutting.drawn-left"));
    desk.product("b.toml", CUTTING, READ, "");
    assert!(dispute(&desk, &case, "").ends(0).json()["class"].is_null());

    desk.product("b.toml", CUTTING, r#""$0" show "$1" --request "$3" --side right -o "$2" || exit 3"#, "");
    let finding = dispute(&desk, &case, "--add-to own").ends(1).json();
    assert_eq!((&finding["class"], &finding["at_fault"]), (&"product-fault".into(), &serde_json::json!(["b.toml 1"])));
    let id = string(&finding["added"]);
    desk.run(&format!("test b.toml --extra own --exact {id}")).ends(1);
    desk.run("certify reference-jane --area cutting --level basic --extra own --out run").ends(0);
    assert!(desk.text("run/certificate.html").contains(&id));
    desk.run("verify run").ends(0);
}

#[test]
fn an_open_reading_is_a_gap_or_a_contradiction_and_nobodys_fault() {
    let desk = Desk::new();
    let strict = r#""$0" check "$1" | grep -q 'same-as-chain\|custom-measure' && exit 3"#;
    desk.product("b.toml", CUTTING, &format!("{strict}; {READ}"), "");
    for (name, class, step) in [("same-as-chain", "gap", "0.7.1.0"), ("custom-measures", "contradiction", "1.8.0.0")] {
        let finding = dispute(&desk, &case(&format!("jane.cutting.open.{name}")), "").ends(1).json();
        assert_eq!((&finding["class"], &finding["reading"]), (&class.into(), &format!("jane.reading.{name}").into()));
        assert!(
            finding["at_fault"] == serde_json::json!([]) && string(&finding["version_step"]).contains(step),
            "{finding}"
        );
    }
}

#[test]
fn a_file_that_does_not_conform_is_its_writers_fault() {
    let desk = Desk::new();
    desk.product("b.toml", CUTTING, "exit 3", "");
    let finding = dispute(&desk, &case("jane.cutting.broken.stray-samples"), "").ends(1).json();
    assert_eq!(finding["at_fault"], serde_json::json!(["whatever wrote the file"]));
    assert!(string(&finding["clause"]).contains("Appendix B"));
}

#[test]
fn two_certificates_show_where_the_products_read_differently() {
    let desk = Desk::new();
    desk.product("b.toml", SOLIDS, "exit 3", "");
    desk.run("certify b.toml --out b").ends(1);
    desk.run("certify reference-ptx --level basic --out a").ends(0);
    desk.run("dispute a b/certificate.json").ends(1).says("ptx.reading.").says("refuses the file");
    desk.run("dispute a a").ends(0);
}
