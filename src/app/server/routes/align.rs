//! `/align`.

use serde::{Deserialize, Serialize};

use super::Route;
use super::comparison::{Comparison, CustomCosts, MetricName, SET_MAX};
use super::symbols::Symbols;
use crate::Halt;
use crate::app::server::config::Limits;
use crate::app::server::job::Context;
use crate::app::server::problem::{Problem, require};
use crate::distance::{self, Keyboard, Measure, Metric, Operation, Scores, Sequence, Unit};

/// The edits that turn one sequence into another, or the stretches most alike.
#[derive(Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(deny_unknown_fields)]
pub(super) struct AlignRequest {
    source: Symbols,
    target: Symbols,
    /// `global` by default.
    mode: Option<Mode>,
    scores: Option<LocalScores>,
    /// How many optimal alignments to return; 1 by default.
    #[cfg_attr(test, schema(minimum = 1))]
    max_alignments: Option<usize>,
    /// Whether to return the whole table.
    matrix: Option<bool>,
    /// Whether to return every string from source to target.
    steps: Option<bool>,
    /// `levenshtein` by default.
    metric: Option<MetricName>,
    costs: Option<CustomCosts>,
    /// How strings are cut into symbols; `char` by default.
    unit: Option<Unit>,
    /// For the `keyboard` and `typo` metrics; `qwerty` by default.
    keyboard: Option<Keyboard>,
    /// The largest distance of interest. A low one saves work.
    #[cfg_attr(test, schema(minimum = 0))]
    max: Option<f64>,
}

/// `global` aligns the whole of both, by costs. `local` is Smith-Waterman, by `scores`.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(test, derive(utoipa::ToSchema), schema(as = AlignMode))]
#[serde(rename_all = "snake_case")]
enum Mode {
    Global,
    Local,
}

/// What each step of a local alignment earns.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(Serialize, utoipa::ToSchema))]
#[serde(default, deny_unknown_fields, expecting = "an object")]
struct LocalScores {
    r#match: f64,
    mismatch: f64,
    gap: f64,
}

impl Default for LocalScores {
    fn default() -> Self {
        Self { r#match: 2.0, mismatch: -1.0, gap: -1.0 }
    }
}

/// The reply for the `mode`.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
#[serde(untagged)]
pub(super) enum AlignReply {
    Global(GlobalAlignments),
    Local(LocalAlignments),
}

/// The cheapest ways to turn the source into the target.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct GlobalAlignments {
    /// Null above `max`, and then there are no alignments.
    #[cfg_attr(test, schema(required))]
    distance: Option<f64>,
    /// With `typo`: the probability of the most probable alignment.
    #[serde(skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
    alignments: Vec<Alignment>,
    /// With `max_alignments` above 1: how many optimal alignments there are.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schema(format = "uint64"))]
    count: Option<u64>,
    /// Whether `count` stopped at 2^64 - 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    count_capped: Option<bool>,
    /// `matrix[i][j]` is the distance between the first `i` source and `j` target symbols.
    #[serde(skip_serializing_if = "Option::is_none")]
    matrix: Option<Vec<Vec<f64>>>,
}

/// The stretches that resemble each other most.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct LocalAlignments {
    score: f64,
    /// Start and end, in symbols.
    source_span: [usize; 2],
    /// Start and end, in symbols.
    target_span: [usize; 2],
    alignments: Vec<Alignment>,
}

/// One way to turn a source into a target.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema))]
pub(super) struct Alignment {
    operations: Vec<Operation>,
    /// The source and target indexes of the symbols that match or substitute.
    trace: Vec<[usize; 2]>,
    /// Three monospaced lines: the source, the operations and the target.
    display: [String; 3],
    /// With `steps`: every string from source to target, each one edit from the last.
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<String>>,
}

impl From<distance::Alignment> for Alignment {
    fn from(alignment: distance::Alignment) -> Self {
        Self {
            trace: alignment.trace(),
            display: alignment.display(),
            operations: alignment.operations,
            steps: None,
        }
    }
}

impl Route for AlignRequest {
    type Reply<'a> = AlignReply;

    fn answer(&self, context: &mut Context) -> Result<AlignReply, Problem> {
        let measure = match self.comparison().to_metric()? {
            Metric::Edits(measure) => measure,
            other => {
                let name = other.name();
                let advice = "it is for /distance and /nearest";
                return Err(Problem::Invalid(format!(
                    "`metric`: `{name}` has no edits to align; {advice}"
                )));
            }
        };
        let unit = self.unit.unwrap_or_default();
        let pair = [
            self.source.sequence("source", unit, context.limits)?,
            self.target.sequence("target", unit, context.limits)?,
        ];
        let Limits { max_alignments, max_matrix, .. } = *context.limits;
        let (wanted, cells) =
            (self.wanted(), pair[0].len().max(1).saturating_mul(pair[1].len().max(1)));
        require!(
            (1..=max_alignments).contains(&wanted),
            "`max_alignments` is {wanted}; it may be 1 to {max_alignments}"
        );
        require!(
            cells <= max_matrix || !(self.needs_table() || self.steps == Some(true)),
            "`matrix`, `steps` and `max_alignments` above 1 allow {max_matrix} cells, and these sequences make {cells}"
        );
        if self.mode == Some(Mode::Local) {
            self.local(&pair, context).map(AlignReply::Local)
        } else {
            self.global(&measure, &pair, context).map(AlignReply::Global)
        }
    }
}

impl AlignRequest {
    fn comparison(&self) -> Comparison<'_> {
        let Self { metric, keyboard, max, .. } = *self;
        Comparison { metric, costs: self.costs.as_ref(), keyboard, max }
    }

    fn wanted(&self) -> usize {
        self.max_alignments.unwrap_or(1)
    }

    fn needs_table(&self) -> bool {
        self.wanted() > 1 || self.matrix == Some(true)
    }

    fn global(
        &self,
        measure: &Measure,
        pair @ [source, target]: &[Sequence; 2],
        context: &mut Context,
    ) -> Result<GlobalAlignments, Problem> {
        require!(
            self.scores.is_none(),
            "`scores` needs `mode`: `local`; a global alignment takes `costs`"
        );
        let budget = &mut context.budget;
        let mut reply = GlobalAlignments::default();
        let mut align = || -> Result<Vec<_>, Halt> {
            if !self.needs_table() {
                return Ok(Vec::from_iter(measure.align(source, target, self.max, budget)?));
            }
            if measure.distance(source, target, self.max, budget)?.is_none() {
                return Ok(Vec::new());
            }
            let explanation = measure.explain(source, target, self.wanted(), budget)?;
            reply.count = (self.wanted() > 1).then_some(explanation.count);
            reply.count_capped = reply.count.map(|count| count == u64::MAX);
            reply.matrix = (self.matrix == Some(true)).then_some(explanation.matrix);
            Ok(explanation.alignments)
        };
        let advice = if self.wanted() > 1 { "lower `max_alignments`" } else { SET_MAX };
        let alignments = align().map_err(Problem::halted(advice))?;
        reply.distance = alignments.first().map(|first| first.cost);
        reply.probability = reply
            .distance
            .filter(|_| self.metric == Some(MetricName::Typo))
            .map(|cost| (-cost).exp());
        reply.alignments = self.shape(alignments, pair, context.limits)?;
        Ok(reply)
    }

    fn local(
        &self,
        pair @ [source, target]: &[Sequence; 2],
        context: &mut Context,
    ) -> Result<LocalAlignments, Problem> {
        let has_costs = self.metric.unwrap_or_default() != MetricName::default()
            || self.costs.is_some()
            || self.max.is_some();
        require!(
            !has_costs && !self.needs_table(),
            "`mode`: `local` takes `scores`, and not `metric`, `costs`, `max`, `matrix` or `max_alignments`"
        );
        let LocalScores { r#match, mismatch, gap } = self.scores.unwrap_or_default();
        let scores = Scores::new(r#match, mismatch, gap)
            .map_err(|error| Problem::Invalid(format!("`scores`: {error}")))?;
        let best = scores
            .align(source, target, &mut context.budget)
            .map_err(Problem::halted("send shorter sequences"))?;
        Ok(LocalAlignments {
            score: best.alignment.cost,
            source_span: [best.source_span.start, best.source_span.end],
            target_span: [best.target_span.start, best.target_span.end],
            alignments: self.shape(vec![best.alignment], pair, context.limits)?,
        })
    }

    /// Adds the steps if they were asked for. Their size is quadratic, so it is watched.
    fn shape(
        &self,
        alignments: Vec<distance::Alignment>,
        [source, target]: &[Sequence; 2],
        limits: &Limits,
    ) -> Result<Vec<Alignment>, Problem> {
        let mut room = limits.max_reply;
        let mut fit = |step: String| {
            room = room.checked_sub(step.len()).ok_or(Problem::ReplyTooLarge(limits.max_reply))?;
            Ok::<_, Problem>(step)
        };
        let shape = |alignment: distance::Alignment| {
            let steps = (self.steps == Some(true))
                .then(|| alignment.steps(source, target).map(&mut fit).collect());
            Ok(Alignment { steps: Option::<Result<_, _>>::transpose(steps)?, ..alignment.into() })
        };
        alignments.into_iter().map(shape).collect()
    }
}
