//! Reads the manifest of an archive, and the documents that links lead to.

use std::collections::VecDeque;
use std::io::Read;

use super::outline::Outline;
use super::package::{Model, Package};
use super::scope::Scope;
use super::{additions, grammar, header, link};
use crate::archive::{self, Archive, Container};
use crate::checker::{Checker, Place};
use crate::error::Error;
use crate::grammar::{Grammar, Node, Tree};
use crate::source::Source;
use crate::text::quote;
use crate::xml;

pub(super) const MANIFEST: &str = "Manifest.xml";
const MATERIALS: &str = "CATMaterialRef.3dxml";
const IMAGES: &str = "CATRepImage.3dxml";
const PROCESS_CONTAINERS: [&str; 3] = ["PROCESS", "DELFmiFunctionalModelImplementCnx", "DELRmiResourceModelImplCnx"];
/// How the binary container of UVR begins.
const BINARY: &[u8] = b"V5_CFV3\0";

rules! {
    NO_MANIFEST: Error, Reject, "3dxml.archive.manifest", "10.1", "`Manifest.xml` is at the top of the archive.";
    NO_ASSEMBLY: Error, Reject, "3dxml.archive.root-assembly", "10.1",
        "The document that the manifest names holds a product structure.";
    MISPLACED: Error, Survive, "3dxml.archive.container", "5.1 and chapter 6",
        "Materials are in `CATMaterialRef.3dxml` and images in `CATRepImage.3dxml`, and nowhere else.";
}

pub(super) fn is_model_root(name: &str) -> bool {
    name.rsplit(':').next() == Some(grammar::MODEL.root_name())
}

fn earlier_schema(outline: &Outline) -> Option<String> {
    let version = outline.root().child("Header")?.child("SchemaVersion")?.text();
    (header::major(version)? < 4).then(|| format!("a document of schema {}", quote(version)))
}

impl Package {
    pub fn read(source: &Source, scope: Scope, checker: &mut Checker) -> Result<(Self, Container), Error> {
        let mut package = Self::default();
        // Before schema 4, a model could be one document without an archive.
        if !archive::is_zip(source)? && xml::root_name(source.open()?).is_some_and(|root| is_model_root(&root)) {
            let outline = Outline::read("", source.open()?, &mut checker.scratch())?;
            if let Some(what) = outline.as_ref().and_then(earlier_schema) {
                checker.leave_unchecked(what.clone());
                package.other_schema = Some(what);
                return Ok((package, Container(None)));
            }
        }
        let Some(mut archive) = Archive::open(source, checker)? else { return Ok((package, Container(None))) };
        package.members = archive.entries.iter().enumerate().map(|(i, entry)| (entry.name.clone(), i)).collect();
        package.sizes = archive.entries.iter().map(|entry| entry.size).collect();
        Loader { package: &mut package, archive: &mut archive, checker, scope }.load()?;
        Ok((package, Container(Some(archive))))
    }
}

struct Loader<'a> {
    package: &'a mut Package,
    archive: &'a mut Archive,
    checker: &'a mut Checker,
    scope: Scope,
}

impl Loader<'_> {
    /// The entry of a member, if it can be unpacked and has not been read for this purpose before.
    fn open(&mut self, name: &str, label: &'static str) -> Option<usize> {
        let index = *self.package.members.get(name)?;
        self.package.opened_names.insert(name.to_owned());
        (self.package.opened.insert((name.to_owned(), label)) && self.archive.entries[index].readable).then_some(index)
    }

    fn require(&mut self, name: &str, at: Node<'_>) -> bool {
        let is_there = self.package.has_member(name);
        if !is_there {
            // The search for a near miss is for people; a flood of faults must not make it quadratic.
            let entries = self.archive.entries.iter().take(200);
            let near = entries.map(|entry| &entry.name).find(|member| member.eq_ignore_ascii_case(name));
            let hint = near.map(|near| format!("; names are case-sensitive: {}", quote(near))).unwrap_or_default();
            self.checker.report(&link::MISSING_MEMBER, at, format!("the archive has no {}{hint}", quote(name)));
        }
        is_there
    }

    fn root_name(&mut self) -> Result<Option<String>, Error> {
        if !self.package.has_member(MANIFEST) {
            let is_near = |name: &&String| name.to_ascii_lowercase().ends_with("manifest.xml");
            let near = self.archive.entries.iter().map(|entry| &entry.name).find(is_near);
            let hint = near.map(|near| format!(", only {}", quote(near))).unwrap_or_default();
            self.checker.report(&NO_MANIFEST, Place::default(), format!("the archive has no `{MANIFEST}`{hint}"));
        }
        let Some(index) = self.open(MANIFEST, "manifest") else { return Ok(None) };
        let tree = grammar::MANIFEST.read(MANIFEST, self.archive.read(index)?, self.checker)?;
        let Some(root) = tree.as_ref().and_then(|tree| tree.root().child("Root")) else { return Ok(None) };
        let name = xml::trim(root.inner_text().unwrap_or_default());
        Ok(self.require(name, root).then(|| name.to_owned()))
    }

    fn load(&mut self) -> Result<(), Error> {
        let Some(root) = self.root_name()? else { return Ok(()) };
        let mut pending = VecDeque::new();
        self.load_model(&root, &mut pending)?;
        let Some(first) = self.package.models.first().map(|model| model.tree.root()) else { return Ok(()) };
        if first.child("ProductStructure").is_none() {
            self.checker.report(&NO_ASSEMBLY, first, format!("{} holds no `ProductStructure`", quote(&root)));
        }
        if self.scope.includes(Scope::Appearance) {
            pending.extend([MATERIALS, IMAGES].map(str::to_owned));
        }
        // No link need lead to a document that holds processes, or to customized materials.
        for index in (0..self.archive.entries.len()).filter(|_| self.scope.includes(Scope::Process)) {
            let (name, readable) = (self.archive.entries[index].name.clone(), self.archive.entries[index].readable);
            let may_be = readable && name.to_ascii_lowercase().ends_with(".3dxml") && name != IMAGES;
            if may_be && xml::root_name(self.archive.read(index)?).is_some_and(|root| is_model_root(&root)) {
                let outline = Outline::read(&name, self.archive.read(index)?, &mut self.checker.scratch())?;
                let is_needed = match outline {
                    Some(outline) if name == MATERIALS => additions::schemas_of(&outline).next().is_some(),
                    Some(outline) => PROCESS_CONTAINERS.iter().any(|name| outline.root().child(name).is_some()),
                    None => name != MATERIALS,
                };
                if is_needed {
                    pending.push_back(name);
                }
            }
        }
        while let Some(name) = pending.pop_front() {
            self.load_model(&name, &mut pending)?;
        }
        Ok(())
    }

    fn load_model(&mut self, name: &str, pending: &mut VecDeque<String>) -> Result<(), Error> {
        let Some(index) = self.open(name, "model") else { return Ok(()) };
        let outline = Outline::read(name, self.archive.read(index)?, &mut self.checker.scratch())?;
        if let Some(what) = outline.as_ref().and_then(earlier_schema) {
            let what = format!("{}, {what},", quote(name));
            self.checker.leave_unchecked(what.trim_end_matches(',').to_owned());
            self.package.other_schema.get_or_insert(what);
            return Ok(());
        }
        let grammar = match self.scope {
            Scope::Structure => &grammar::MODEL_STRUCTURE,
            Scope::Appearance => &grammar::MODEL_APPEARANCE,
            Scope::Process => &grammar::MODEL_PROCESS,
            Scope::Everything => &grammar::MODEL,
        };
        let tree = grammar.read(name, self.archive.read(index)?, self.checker)?;
        let Some((tree, outline)) = tree.zip(outline) else { return Ok(()) };
        for node in tree.root().descendants() {
            match (node.name(), name) {
                ("IsInstanceOf" | "IsAggregatedBy", _) => {
                    pending.extend(node.inner_text().and_then(link::object).and_then(|link| link.0).map(str::to_owned));
                }
                ("CATMaterialRef", MATERIALS) | ("CATRepImage", IMAGES) => {}
                (container @ ("CATMaterialRef" | "CATRepImage"), _) => {
                    self.checker.report(&MISPLACED, node, format!("`{container}` belongs in `{container}.3dxml`"));
                }
                ("ReferenceRep", _) if self.scope == Scope::Process => {}
                ("ReferenceRep" | "MaterialDomain" | "CATRepresentationImage", _) => self.load_associated(node)?,
                _ => {}
            }
        }
        for schema in
            additions::schemas_of(&outline).filter(|_| self.scope.includes(Scope::Process)).collect::<Vec<_>>()
        {
            if let Some(index) = self.open(schema, "schema") {
                let read = Outline::read(schema, self.archive.read(index)?, self.checker)?;
                self.package.schemas.insert(schema.to_owned(), read);
            }
        }
        self.package.model_numbers.insert(name.to_owned(), self.package.models.len());
        self.package.models.push(Model { name: name.to_owned(), tree, outline });
        Ok(())
    }

    fn load_associated(&mut self, node: Node<'_>) -> Result<(), Error> {
        let Some(written) = node.text("associatedFile") else { return Ok(()) };
        let Some(name) = link::member(written) else {
            if !node.is("ReferenceRep") && written.contains("://") {
                self.checker.leave_unchecked(format!("{}, which is outside the archive", quote(written)));
            } else {
                self.checker.report(&link::SYNTAX, node, format!("{} is not `urn:3DXML:` and a name", quote(written)));
            }
            return Ok(());
        };
        if !self.require(name, node) {
            return Ok(());
        }
        let domain = node.child("V_MatDomain").and_then(Node::inner_text).map(xml::trim);
        match (node.name(), node.text("format").map(xml::trim), domain) {
            ("ReferenceRep", Some("TESSELLATED"), _) => {
                let grammar = if self.scope == Scope::Structure { &grammar::PLAIN_MESH } else { &grammar::MESH };
                let tree = self.load_representation(name, grammar, "UVR geometry")?;
                self.package.meshes.extend(tree.map(|tree| (name.to_owned(), tree)));
            }
            ("ReferenceRep", Some(format), _) if format != "TECHREP" => {
                let kind = if format == "UVR" { format.to_owned() } else { quote(format) };
                self.leave_opaque(name, &format!("{kind} geometry"));
            }
            ("MaterialDomain", _, None | Some("Rendering")) => {
                let tree = self.load_representation(name, &grammar::RENDERING, "binary material")?;
                self.package.renderings.extend(tree.map(|tree| (name.to_owned(), tree)));
            }
            ("MaterialDomain", _, Some(other)) => self.leave_opaque(name, &format!("{} domain", quote(other))),
            _ => {}
        }
        Ok(())
    }

    fn leave_opaque(&mut self, name: &str, kind: &str) {
        let what = format!("the {kind} in {}", quote(name));
        if self.package.opaque.insert(name.to_owned(), what.clone()).is_none() {
            self.checker.leave_unchecked(what);
        }
    }

    fn load_representation(
        &mut self,
        name: &str,
        grammar: &'static Grammar,
        if_binary: &str,
    ) -> Result<Option<Tree>, Error> {
        let Some(index) = self.open(name, grammar.label) else { return Ok(None) };
        let mut head = Vec::new();
        self.archive.read(index)?.take(BINARY.len() as u64).read_to_end(&mut head)?;
        if head == BINARY {
            self.leave_opaque(name, if_binary);
            return Ok(None);
        }
        grammar.read(name, self.archive.read(index)?, self.checker)
    }
}
