//! Writes a new XMP packet with the values of some properties, and nothing else of the old one.

use roxmltree::{NS_XML_URI, Node};

use crate::files::metadata::xmp::parse;

#[derive(Clone, Copy)]
pub(super) struct Namespace {
    prefix: &'static str,
    uri: &'static str,
}

pub(super) const BASIC: Namespace =
    Namespace { prefix: "xmp", uri: "http://ns.adobe.com/xap/1.0/" };
pub(super) const DUBLIN_CORE: Namespace =
    Namespace { prefix: "dc", uri: "http://purl.org/dc/elements/1.1/" };
pub(super) const EXIF: Namespace =
    Namespace { prefix: "exif", uri: "http://ns.adobe.com/exif/1.0/" };
pub(super) const PHOTOSHOP: Namespace =
    Namespace { prefix: "photoshop", uri: "http://ns.adobe.com/photoshop/1.0/" };
pub(super) const RIGHTS: Namespace =
    Namespace { prefix: "xmpRights", uri: "http://ns.adobe.com/xap/1.0/rights/" };
pub(super) const TIFF: Namespace =
    Namespace { prefix: "tiff", uri: "http://ns.adobe.com/tiff/1.0/" };

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// One thing that a packet says about the picture.
struct Property<'a> {
    uri: Option<&'a str>,
    name: &'a str,
    /// The value as XML. It is `None` for a structure, which could hold anything.
    value: Option<String>,
}

/// A packet of the `wanted` properties, which is empty if there are none, and whether there were others.
/// `None` if `xmp` is no packet.
pub(super) fn select(xmp: &[u8], wanted: &[(Namespace, &str)]) -> Option<(Vec<u8>, bool)> {
    let document = parse(xmp)?;
    let root = document.descendants().find(|node| node.has_tag_name((RDF, "RDF")))?;
    let mut descriptions = String::new();
    let mut had_others = false;
    for Property { uri, name, value } in elements(root).flat_map(properties) {
        let listed = wanted.iter().find(|(space, own)| Some(space.uri) == uri && *own == name);
        let (Some((Namespace { prefix, uri }, _)), Some(value)) = (listed, value) else {
            had_others = true;
            continue;
        };
        descriptions += &format!(
            r#"<rdf:Description rdf:about="" xmlns:{prefix}="{uri}"><{prefix}:{name}>{value}</{prefix}:{name}></rdf:Description>"#
        );
    }
    if descriptions.is_empty() {
        return Some((Vec::new(), had_others));
    }
    let packet = format!(
        r#"<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="{RDF}">{descriptions}</rdf:RDF></x:xmpmeta>"#
    );
    Some((packet.into_bytes(), had_others))
}

/// The properties of one `rdf:Description`, which may write each as an attribute or as an element.
fn properties<'a>(description: Node<'a, 'a>) -> Vec<Property<'a>> {
    let mut found = Vec::new();
    for attribute in description.attributes() {
        let is_syntax = attribute.namespace() == Some(RDF);
        if !is_syntax {
            let value = Some(escaped(attribute.value()));
            found.push(Property { uri: attribute.namespace(), name: attribute.name(), value });
        }
    }
    for element in elements(description) {
        let tag = element.tag_name();
        found.push(Property { uri: tag.namespace(), name: tag.name(), value: value_of(element) });
    }
    found
}

/// The value of a property that is a text, or a list of texts.
fn value_of(property: Node) -> Option<String> {
    let Some(list) = property.first_element_child() else { return text_of(property) };
    let kind = ["Seq", "Bag", "Alt"].into_iter().find(|&kind| list.has_tag_name((RDF, kind)))?;
    let mut items = String::new();
    for item in elements(list) {
        let language = match item.attribute((NS_XML_URI, "lang")) {
            Some(language) => format!(r#" xml:lang="{}""#, escaped(language)),
            None => String::new(),
        };
        items += &format!("<rdf:li{language}>{}</rdf:li>", text_of(item)?);
    }
    Some(format!("<rdf:{kind}>{items}</rdf:{kind}>"))
}

/// The text of an element that holds nothing else.
fn text_of(element: Node) -> Option<String> {
    if !element.children().all(|child| child.is_text()) {
        return None;
    }
    element.text().map(escaped)
}

fn elements<'a, 'input>(parent: Node<'a, 'input>) -> impl Iterator<Item = Node<'a, 'input>> {
    parent.children().filter(Node::is_element)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
