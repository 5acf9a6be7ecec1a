//! Files as people save them give the same result as clean ones.

use cutcert::suites::Suite;

use crate::support::*;

pub type Form = fn(&str) -> Vec<u8>;

fn utf_16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let text = text.replace("encoding=\"UTF-8\"", "encoding=\"UTF-16\"");
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

pub const FORMS: [Form; 4] = [
    |text| format!("\u{FEFF}{text}").into(),
    |text| text.replace('\n', "\r\n").into(),
    |text| utf_16(text, u16::to_le_bytes),
    |text| utf_16(&text.replace('\n', "\r\n"), u16::to_be_bytes),
];

#[test]
fn files_of_every_format() {
    let desk = Desk::new();
    for suite in Suite::all() {
        let case = suite.purposes()[0].case(1);
        let name = format!("Più modelli/Tomaia è.{}", suite.format().extensions[0].to_uppercase());
        let show = |bytes: &[u8]| {
            desk.write(&name, bytes);
            Done::of(desk.command("show").arg(&name).output().unwrap()).ends(0).text
        };
        let clean = show(&case.bytes);
        for (i, form) in FORMS.into_iter().enumerate() {
            assert!(show(&rewritten(&case.bytes, form)) == clean, "{}, form {i}", suite.id);
        }
    }
}

#[test]
fn adapters() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, READ, "");
    let clean = desk.text("p.toml").replace("'V'", "'Società Più'");
    for form in FORMS {
        desk.write("Il mio/ADATTATORE È.TOML", form(&clean));
        let mut command = desk.command("test --exact --out run --overwrite");
        Done::of(command.args(["Il mio/ADATTATORE È.TOML", plain_solid()]).output().unwrap()).ends(0);
        assert_eq!(desk.json("run/run.json")["product"]["vendor"], "Società Più");
    }
    desk.write("p.toml", encoding_rs::WINDOWS_1252.encode(&clean).0);
    desk.run("test p.toml").ends(2).says("line 2").says("UTF-8");
}
