//! The standard fields of `description`.

use crate::checker::Checker;
use crate::grammar::Node;
use crate::text::quote;

rules! {
    STANDARD_FIELD: Warning, Accept, "jane.description.standard-field", "Appendix B, Pratiche di utilizzo",
        "Where a standard field exists (`name`, `baseModel`, `variant`, `author`) it is used, not another spelling or a \
         translation. What a field is meant for can only be inferred from its name, so this is a warning.";
    FIELD_USE: Warning, Accept, "jane.description.field-use", "Appendix A",
        "`baseModel` belongs in `general.xml`, `variant` goes with it, and of the standard fields only `author` repeats.";
}

/// Each standard field, with the names that people use instead, in lower case and without separators.
const STANDARD: [(&str, &[&str]); 4] = [
    ("name", &["name", "nome"]),
    ("baseModel", &["basemodel", "modellobase"]),
    ("variant", &["variant", "variante"]),
    ("author", &["author", "authors", "autore", "autori"]),
];

/// A name with case and separators taken out.
pub(super) fn folded(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) fn check(root: Node<'_>, checker: &mut Checker) {
    for owner in std::iter::once(root).chain(root.descendants()) {
        let fields =
            || owner.all("description").filter_map(|description| Some((description.text("field")?, description)));
        let mut seen = Vec::new();
        for (field, description) in fields() {
            let Some(&(standard, _)) = STANDARD.iter().find(|(_, names)| names.contains(&&*folded(field))) else {
                continue;
            };
            let misuse = match field {
                _ if field != standard => {
                    checker.report(
                        &STANDARD_FIELD,
                        description,
                        format!("use the standard field `{standard}`, not {}", quote(field)),
                    );
                    continue;
                }
                "author" => continue,
                _ if seen.contains(&field) => "is given twice",
                "baseModel" if !owner.is("rootGeneral") => "belongs in `general.xml`",
                "variant" if owner.is_sound() && lacks_base_model(owner) => "is given without `baseModel`",
                _ => "",
            };
            if !misuse.is_empty() {
                checker.report(&FIELD_USE, description, format!("`{field}` {misuse}"));
            }
            if !seen.contains(&field) {
                seen.push(field);
            }
        }
    }
}

fn lacks_base_model(owner: Node<'_>) -> bool {
    let other = |field: &str| !STANDARD[1].1.contains(&&*folded(field));
    owner.all("description").all(|description| description.text("field").is_some_and(other))
}
