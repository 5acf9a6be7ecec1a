use std::fs;

use crate::support::*;

#[test]
fn generated_pages_and_schemas_are_current() {
    let desk = Desk::new();
    let page =
        |format: &str| (format!("formats/{format}.md"), desk.run(&format!("list reference {format}")).ends(0).text);
    let mut files: Vec<(String, String)> = desk.run("list formats").text.lines().map(page).collect();
    let schemas: serde_json::Map<_, _> = serde_json::from_str(&desk.run("list schemas").text).unwrap();
    files.extend(schemas.iter().map(|(name, schema)| (format!("schemas/{name}.json"), format!("{schema:#}\n"))));
    for (name, text) in files {
        let path = repository().join("docs").join(&name);
        if std::env::var_os("CUTCERT_BLESS").is_some() {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, &text).unwrap();
        }
        assert!(fs::read_to_string(path).is_ok_and(|stored| stored == text), "docs/{name} is stale; run `make docs`");
    }
}
