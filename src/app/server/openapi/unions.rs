//! A reply that takes one of several shapes is described as one object with all their fields. A
//! generated client could not read a field of a union without a cast.

use std::collections::BTreeMap;

use utoipa::openapi::{Object, RefOr, Schema};

type Schemas = BTreeMap<String, RefOr<Schema>>;

pub(super) fn merge_replies(schemas: &mut Schemas) {
    let replies = schemas.iter().filter(|(name, _)| name.ends_with("Reply"));
    let merged: Vec<(String, Object)> =
        replies.filter_map(|(name, reply)| Some((name.clone(), merged(reply, schemas)?))).collect();
    for (name, object) in merged {
        schemas.insert(name, Schema::Object(object).into());
    }
    // A shape that only a union named has no use left.
    let all = serde_json::to_string(schemas).unwrap();
    schemas.retain(|name, _| !name.ends_with("Alignments") || all.contains(&format!("/{name}\"")));
}

/// A request that needs one of several fields requires none of them, but may not be empty.
pub(super) fn refuse_empty_requests(schemas: &mut Schemas) {
    for (_, schema) in schemas.iter_mut().filter(|(name, _)| name.ends_with("Request")) {
        if let RefOr::T(Schema::Object(request)) = schema
            && request.required.is_empty()
        {
            request.min_properties = Some(1);
        }
    }
}

/// A field is required only if every shape requires it.
fn merged(reply: &RefOr<Schema>, schemas: &Schemas) -> Option<Object> {
    let RefOr::T(Schema::OneOf(union)) = reply else { return None };
    let shapes: Vec<&Object> = union.items.iter().map(|shape| object(shape, schemas)).collect();
    let mut whole = Object::new();
    whole.description.clone_from(&union.description);
    whole.properties = shapes.iter().flat_map(|shape| shape.properties.clone()).collect();
    let is_always_there = |field: &&String| shapes.iter().all(|it| it.required.contains(field));
    whole.required = shapes[0].required.iter().filter(is_always_there).cloned().collect();
    Some(whole)
}

fn object<'s>(shape: &'s RefOr<Schema>, schemas: &'s Schemas) -> &'s Object {
    match shape {
        RefOr::Ref(to) => object(&schemas[to.ref_location.rsplit('/').next().unwrap()], schemas),
        RefOr::T(Schema::Object(object)) => object,
        RefOr::T(_) => panic!("each shape of a reply is an object"),
    }
}
