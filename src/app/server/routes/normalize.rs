//! `/normalize`.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::app::server::job::{Context, Input};
use crate::app::server::json;
use crate::app::server::problem::Problem;
use crate::text::Normalizer;

/// The text, and beside it the fields of a [`Normalizer`].
#[derive(Deserialize)]
pub(super) struct NormalizeRequest {
    text: String,
    #[serde(skip)]
    normalizer: Normalizer,
}

/// The normal form.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct NormalizeReply {
    /// With white space collapsed.
    text: String,
}

impl Route for NormalizeRequest {
    type Reply<'a> = NormalizeReply;

    /// In two steps, because `serde(flatten)` would lose the names of fields from errors.
    fn parse(input: &Input) -> Result<Self, Problem> {
        let mut fields = crate::app::server::text_body::json_fields::<Normalizer>(input)?;
        let request = json::from_fields(fields.remove_entry("text").into_iter().collect())?;
        Ok(Self { normalizer: json::from_fields(fields)?, ..request })
    }

    fn answer(&self, context: &mut Context) -> Result<NormalizeReply, Problem> {
        let text = self.normalizer.normalize_within(&self.text, &mut context.budget);
        Ok(NormalizeReply { text: text.map_err(Problem::halted("send less text"))? })
    }
}

#[cfg(test)]
mod schema {
    use utoipa::openapi::{ObjectBuilder, RefOr, Schema};
    use utoipa::{PartialSchema, ToSchema};

    use super::*;

    impl ToSchema for NormalizeRequest {}

    impl PartialSchema for NormalizeRequest {
        fn schema() -> RefOr<Schema> {
            let RefOr::T(Schema::Object(options)) = Normalizer::schema() else { unreachable!() };
            let request =
                ObjectBuilder::from(options).property("text", String::schema()).required("text");
            request.description(Some("Rewrites a text into a plainer form.")).into()
        }
    }
}
