//! Links to objects and to members of the archive.

use crate::xml;

rules! {
    pub(super) SYNTAX: Error, Reject, "3dxml.link.syntax", "10.2",
        "A link to an object is its id, or `urn:3DXML:`, a member, `#` and the id. A link to a member is `urn:3DXML:` and its name.";
    pub(super) MISSING_MEMBER: Error, Reject, "3dxml.link.missing-member", "10.2",
        "Every member that the manifest or a link names is in the archive.";
    pub(super) DANGLING: Error, Reject, "3dxml.link.dangling", "10.2",
        "Every link to an object names one that exists, in the container where it belongs.";
    pub(super) WRONG_KIND: Error, Reject, "3dxml.link.kind", "2.3.1, 3.2 and 5.1",
        "A link names an object of the right kind: an instance belongs to a reference, and is an instance of a reference of its own sort.";
}

/// What follows `urn:3DXML:`, whose case is free as in any URN.
pub(super) fn member(link: &str) -> Option<&str> {
    const PREFIX: &str = "urn:3DXML:";
    let (prefix, rest) = xml::trim(link).split_at_checked(PREFIX.len())?;
    (prefix.eq_ignore_ascii_case(PREFIX) && !rest.is_empty()).then_some(rest)
}

/// The member, unless the link is local, and the id.
pub(super) fn object(link: &str) -> Option<(Option<&str>, &str)> {
    let Some(rest) = member(link) else {
        let id = xml::trim(link);
        return (!id.is_empty() && !id.contains(['#', ':'])).then_some((None, id));
    };
    if let Some(id) = rest.strip_prefix("Reference:loc:") {
        return Some((None, id));
    }
    let (member, id) = rest.strip_prefix("Reference:ext:").unwrap_or(rest).rsplit_once('#')?;
    (!member.is_empty() && !id.is_empty()).then_some((Some(member), id))
}
