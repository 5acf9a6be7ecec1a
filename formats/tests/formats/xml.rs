//! The strict layer against roxmltree, which is a well-formedness checker.

use cutcert_formats::{Error, Format, Limit, Options, Source, transcribe_xml as read};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn rules(bytes: &[u8]) -> Vec<&'static str> {
    read(bytes).unwrap().1.iter().map(|finding| finding.rule).collect()
}

fn peer(text: &str) -> Option<String> {
    fn transcribe(node: roxmltree::Node<'_, '_>) -> String {
        if !node.is_element() {
            return node.text().filter(|_| node.is_text()).unwrap_or("").to_owned();
        }
        let attributes: Vec<_> = node.attributes().map(|attribute| (attribute.name(), attribute.value())).collect();
        format!("({}{attributes:?}{})", node.tag_name().name(), node.children().map(transcribe).collect::<String>())
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    Some(transcribe(roxmltree::Document::parse_with_options(text, options).ok()?.root_element()))
}

#[test]
fn ill_formed_documents_get_their_rule() {
    let cases: &[(&str, &[&str])] = &[
        (
            "xml.syntax",
            &["<a b='<'/>", "<a b='1'c='2'/>", "<a b=1/>", "<a b/>", "<1/>", "< a/>", "<a>]]></a>", "<a/ >"],
        ),
        (
            "xml.syntax",
            &["<a><!-- -- --></a>", "<a><!-- ---></a>", "<a><? x?></a>", "<a><!x></a>", "<a>1 < 2</a>", "<a$/>"],
        ),
        ("xml.character", &["<a>\u{1}</a>", "<a b='\0'/>", "<a>&#1;</a>", "<a>\u{FFFE}</a>", "<a><!--\u{B}--></a>"]),
        ("xml.duplicate-attribute", &["<a b='1' b='1'/>"]),
        ("xml.nesting", &["<a></b>", "<a><b></a></b>", "<a/></a>", "<a></A>", "<a></ a>", "<a></a b='1'>"]),
        ("xml.truncated", &["", " ", "<a>", "<a", "<a b='1", "<a><!--", "<a><![CDATA[x", "<!-- only -->"]),
        ("xml.outside-root", &["<a/><b/>", "<a/>x", "x<a/>", "<a/>&amp;", "<![CDATA[x]]><a/>"]),
        ("xml.reference", &["<a>&</a>", "<a>&b;</a>", "<a b='&'/>", "<a>&#;</a>", "<a>&#xZ;</a>", "<a>& b;</a>"]),
        ("xml.reference", &["<!DOCTYPE a [<!ENTITY b '&b;'>]><a>&b;</a>"]),
        (
            "xml.declaration",
            &[" <?xml version='1.0'?><a/>", "<?xml encoding='UTF-8'?><a/>", "<a><?xml version='1.0'?></a>"],
        ),
        (
            "xml.doctype",
            &["<a/><!DOCTYPE a>", "<!doctype a><a/>", "<!DOCTYPE a [x]><a/>", "<!DOCTYPE a><!DOCTYPE a><a/>"],
        ),
    ];
    for (rule, documents) in cases {
        for document in *documents {
            assert_eq!(rules(document.as_bytes()), [*rule], "{document:?}");
            assert_eq!(peer(document), None, "{document:?}");
        }
    }
}

#[test]
fn well_formed_documents_read_as_the_peer_reads_them() {
    for document in [
        "<?xml version = '1.0' encoding=\"utf-8\" standalone='yes' ?>\r\n<a\r\nb\t=\t'>\"'></a\n>\n<!--x--><?p q?>",
        "<a b='1\t2\n3&#10;&lt;&#x20AC;'>x\r\ny\rz<![CDATA[<&]]]>&gt;]]&apos;<è-é.1/></a>",
        "<!DOCTYPE a [<!-- ]> --><!ELEMENT a (b|c)*><!ENTITY n '4'><!ENTITY e \"<b c='&n;2'/>t\">]><a d='&n;'>&e;&e;</a>",
        "<!DOCTYPE a SYSTEM 'never-fetched.dtd'><?xml-stylesheet x?><a/>",
    ] {
        let (transcript, findings) = read(document.as_bytes()).unwrap();
        assert!(findings.is_empty(), "{document}: {findings:?}");
        assert_eq!(Some(transcript), peer(document));
    }
}

#[test]
fn declared_defaults_are_supplied() {
    let document = b"<!DOCTYPE a [<!ATTLIST a b CDATA '1' c (x|y) #FIXED 'x' d NMTOKEN #IMPLIED>]><a d=' e ' b='2'/>";
    assert_eq!(read(document).unwrap().0, r#"(a[("d", "e"), ("b", "2"), ("c", "x")])"#);
}

#[test]
fn every_encoding_gives_the_same_text_across_chunks() {
    let body = "è\r\n".repeat(40_000);
    let document = |label: &str| format!("<?xml version='1.0' encoding='{label}'?><a>{body}</a>");
    let utf16 = |label, unit: fn(u16) -> [u8; 2]| {
        ("\u{FEFF}".to_owned() + &document(label)).encode_utf16().flat_map(unit).collect()
    };
    let latin1 = |label| document(label).chars().map(|character| character as u8).collect();
    let spellings: [Vec<u8>; 6] = [
        document("UTF-8").into_bytes(),
        ("\u{FEFF}".to_owned() + &document("utf-8")).into_bytes(),
        utf16("UTF-16", u16::to_le_bytes),
        utf16("UTF-16", u16::to_be_bytes),
        latin1("ISO-8859-1"),
        latin1("windows-1252"),
    ];
    for bytes in spellings {
        let (transcript, findings) = read(&bytes).unwrap();
        assert!(findings.is_empty() && transcript == format!("(a[]{})", "è\n".repeat(40_000)), "{findings:?}");
    }
    assert_eq!(read(b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\x80</a>").unwrap().0, "(a[]\u{80})");
}

#[test]
fn a_wrongly_declared_encoding_is_named_with_its_place() {
    let finding = &read(b"<?xml version='1.0' encoding='UTF-8'?>\n<a>\n  \xC3\xA8 caff\xE8</a>").unwrap().1[0];
    assert_eq!((finding.rule, finding.line, finding.column), ("xml.encoding", Some(3), Some(9)));
    assert!(finding.message.contains("0xE8") && finding.message.contains("declared encoding"), "{finding}");
    assert_eq!(rules("<?xml version='1.0' encoding='ISO-8859-1'?><a>è</a>".as_bytes()), ["xml.encoding-suspect"]);
    assert_eq!(rules(b"<?xml version='1.0' encoding='UTF-16'?><a/>"), ["xml.encoding"]);
    assert_eq!(rules(b"<?xml version='1.0' encoding='US-ASCII'?><a>\xE8</a>"), ["xml.encoding"]);
    assert_eq!(rules(b"<?xml version='1.0' encoding='ANSI'?><a/>"), ["xml.encoding-name"]);
}

#[test]
fn entities_are_bounded_and_never_fetched() {
    let laughs: String = (1..12).map(|i| format!("<!ENTITY e{i} '{}'>", format!("&e{};", i - 1).repeat(10))).collect();
    let bomb = format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><a b='&e11;'/>");
    assert!(matches!(read(bomb.as_bytes()), Err(Error::Limit { limit: Limit::EntityExpansion, .. })));
    assert!(matches!(read("<a>".repeat(1000).as_bytes()), Err(Error::Limit { limit: Limit::Nesting, .. })));
    assert!(matches!(read(b"<!DOCTYPE a [<!ENTITY b SYSTEM 'other.xml'>]><a>&b;</a>"), Err(Error::Unsupported(_))));
}

#[test]
fn findings_and_errors_come_from_both_sides_of_the_hand_over() {
    let notes: String = (0..80_000).map(|i| format!("<info id='{i}'>&lt;</info>\n")).collect();
    let check = |tail: &str, options: &Options| {
        let document = format!("<root2d><first/>\n{notes}{tail}</root2d>");
        Format::named("jane").unwrap().check(&Source::from_bytes("2d.xml", document.into()), options)
    };
    let mut options = Options::default();
    let lines_of = |tail, rule| {
        let findings = check(tail, &options).unwrap().findings;
        findings.iter().filter(|finding| finding.rule == rule).filter_map(|finding| finding.line).collect::<Vec<_>>()
    };
    assert_eq!(lines_of("<last/>", "jane.structure.unknown-element"), [1, 80_002]);
    assert_eq!(lines_of("</last>", "xml.nesting"), [80_002]);
    options.limits.set(Limit::Elements, 79_990);
    assert!(matches!(check("</last>", &options), Err(Error::Limit { limit: Limit::Elements, .. })));
}

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn damaged_documents_get_the_peers_verdict(edits in prop::collection::vec((0..200usize, 0..3usize, "[<>/'\"=&;!\\[\\] ax#1-]?"), 1..3)) {
        let mut document = "<r a='1' b=\"&lt;x\"><!-- c --><e>t&#65;</e><![CDATA[ <d> ]]><f g='h'/></r>".to_owned();
        for (at, removed, inserted) in edits {
            let at = at % document.len();
            document.replace_range(at..(at + removed).min(document.len()), &inserted);
        }
        let (transcript, findings) = read(document.as_bytes()).unwrap();
        prop_assert_eq!(findings.is_empty().then_some(transcript), peer(&document), "{}", document);
    }
}
