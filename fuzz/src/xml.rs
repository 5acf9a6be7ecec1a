//! Our strict XML layer against roxmltree.

use roxmltree::{Document, Node};

fn transcribe(node: Node<'_, '_>) -> String {
    if !node.is_element() {
        return node.text().filter(|_| node.is_text()).unwrap_or("").to_owned();
    }
    let attributes: Vec<_> = node.attributes().map(|attribute| (attribute.name(), attribute.value())).collect();
    format!("({}{attributes:?}{})", node.tag_name().name(), node.children().map(transcribe).collect::<String>())
}

pub fn xml(data: &[u8]) {
    let Ok((ours, findings)) = cutcert_formats::transcribe_xml(data) else { return };
    // The peer also resolves namespaces, and it neither decodes nor validates declarations.
    let is_comparable =
        |text: &&str| [":", "xmlns", "<?", "<!DOCTYPE", "\0"].iter().all(|markup| !text.contains(markup));
    let Some(text) = std::str::from_utf8(data).ok().filter(is_comparable) else { return };
    // XML has line ends normalised before parsing, which the peer does only in part.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let theirs = Document::parse(&text).ok().map(|document| transcribe(document.root_element()));
    // The peer turns a reference to a code that is no character into U+FFFD, where XML 1.0, 4.1 forbids it.
    if theirs.as_ref().is_some_and(|transcript| transcript.contains('\u{FFFD}')) {
        return;
    }
    assert_eq!(findings.is_empty().then_some(ours), theirs, "{findings:?}");
}
