//! What was run, and each protocol's totals and breakdowns.

use std::{fmt, time::Duration};

use capsule_widgets::Mode;
use num_bigint::BigUint;

use super::{labels::BoxLabel, outline::CascadeOutline};
use crate::{
    experiment::{
        counting::{ByPhase, Cause, Method},
        protocols::{BuiltIn, ProtocolChoice},
        replay::{PressRecord, Run, SinceReset, Story},
    },
    figures::{counted, quotient},
    formats::digest::Digest,
};

/// A way to break the totals down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Breakdown {
    /// The box whose invariant was evaluated
    Box,
    /// The press or edit, with the draw that follows it
    Press,
    /// Construction, method entry or method exit; direct, or nested in another check
    Cause,
    /// Which call checked which box, and what each such check set off, level by level
    Cascade,
    /// No breakdown, as by default
    None,
}

impl Breakdown {
    pub(crate) fn names_boxes(self) -> bool {
        matches!(self, Self::Box | Self::Cascade)
    }

    pub(crate) fn name(self) -> &'static str {
        ["box", "press", "cause", "cascade", "none"][self as usize]
    }
}

/// One row of a breakdown.
pub(super) enum BreakdownItem {
    Box(BoxLabel),
    /// One action. `None` stands for the construction and the first draw.
    Press(Option<PressRecord>),
    Cause(Cause),
}

impl fmt::Display for BreakdownItem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Box(label) => label.fmt(f),
            Self::Press(None) => f.write_str("start"),
            Self::Press(Some(PressRecord { number, action, refused, .. })) => {
                write!(f, "{number}: {action}{}", if *refused { " (refused)" } else { "" })
            }
            Self::Cause(cause) => cause.fmt(f),
        }
    }
}

/// One protocol's results.
pub(crate) struct Totals {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) method: Method,
    pub(crate) checks: ByPhase,
    pub(super) time: Duration,
    pub(super) breakdowns: Vec<(Breakdown, Vec<(BreakdownItem, ByPhase)>)>,
    pub(super) cascade: Option<CascadeOutline>,
}

impl Totals {
    pub(crate) fn measured(protocol: ProtocolChoice, checks: ByPhase, time: Duration) -> Self {
        Self {
            protocol,
            method: Method::Measured,
            checks,
            time,
            breakdowns: Vec::new(),
            cascade: None,
        }
    }

    pub(crate) fn of(mut run: Run, breakdowns: &[Breakdown]) -> Self {
        if !breakdowns.iter().any(|by| by.names_boxes()) {
            run.by_box.clear();
        }
        let mut labels = BoxLabel::each(run.by_box.iter().map(|(id, _)| id));
        let cascade = run.cascade.take().map(|cascade| CascadeOutline::of(&cascade, &labels));
        let mut rows = |by: Breakdown| -> Option<Vec<(BreakdownItem, ByPhase)>> {
            Some(match by {
                Breakdown::Box => {
                    let checks = run.by_box.drain(..).map(|(_, checks)| checks);
                    labels.drain(..).map(BreakdownItem::Box).zip(checks).collect()
                }
                Breakdown::Press => run
                    .by_press
                    .drain(..)
                    .map(|(press, checks)| (BreakdownItem::Press(press), checks))
                    .collect(),
                Breakdown::Cause => Cause::ALL
                    .map(|cause| (BreakdownItem::Cause(cause), run.counts.of(cause)))
                    .into(),
                Breakdown::Cascade | Breakdown::None => return None,
            })
        };
        let breakdowns = breakdowns.iter().filter_map(|&by| Some((by, rows(by)?))).collect();
        let protocol = run.setup.protocol;
        let method = run.setup.method;
        Self {
            protocol,
            method,
            checks: run.counts.by_phase(),
            time: run.time,
            breakdowns,
            cascade,
        }
    }

    /// Names the work that `time` measures: a run or a prediction.
    pub(super) fn timed_work(&self) -> &'static str {
        match self.method {
            Method::Measured => "run",
            Method::Predicted => "prediction",
        }
    }

    /// Returns the ratio to `strict` in hundredths, if `strict` was run.
    pub(super) fn ratio(&self, all: &[Self]) -> Option<BigUint> {
        let strict = all.iter().find(|totals| totals.protocol == BuiltIn::Strict.into())?;
        Some(quotient(&self.checks.total(), &strict.checks.total(), 100))
    }

    /// Returns the ratio to `strict` as a decimal, for the formats that programs read.
    pub(super) fn decimal_ratio(&self, all: &[Self]) -> Option<String> {
        self.ratio(all)
            .map(|hundredths| format!("{}.{:02}", &hundredths / 100_u32, hundredths % 100_u32))
    }
}

/// What was run, so that it can be run again.
pub(crate) struct ReportInputs {
    pub(crate) scene: ReportInput,
    pub(crate) script: ReportInput,
    pub(crate) has_files: bool,
}

#[derive(Clone)]
pub(crate) struct ReportInput {
    /// The input's file name as it was given, or how the input was made.
    pub(crate) name: String,
    pub(crate) digest: Digest,
}

/// What `replay`, `compare` and `family` print.
pub(crate) struct RunReport {
    /// What was run on: a scene's name, which may be in any writing system, or Family.
    pub(crate) subject: String,
    pub(crate) summary: String,
    /// The mode, and what happened in the script. `family` has no scene, and so has `None`.
    pub(crate) story: Option<(Mode, Story)>,
    /// The draws after each action, if a number was given.
    pub(crate) draws: Option<usize>,
    /// The scene and the script. `family` has neither, and so has `None`.
    pub(crate) inputs: Option<ReportInputs>,
    /// Whether the tables list the boxes' final positions. JSON always has them.
    pub(crate) lists_positions: bool,
    pub(crate) totals: Vec<Totals>,
}

impl RunReport {
    pub(super) fn remark_on_eiffel(&self) -> Option<&'static str> {
        remark_on_eiffel(self.totals.iter().map(|totals| totals.protocol))
    }

    /// Returns a sentence with the inputs' digests, because a command line names its files but not
    /// what was in them.
    pub(super) fn digests(&self) -> Option<String> {
        let ReportInputs { scene, script, .. } =
            self.inputs.as_ref().filter(|inputs| inputs.has_files)?;
        let [scene, script] = [scene, script].map(|input| input.digest.short_prefix());
        Some(format!("The scene's digest begins {scene}, and the script's {script}."))
    }
}

/// Returns a remark if `eiffel` is among the protocols, so that a reader does not take its count
/// for that of the Eiffel language.
pub(super) fn remark_on_eiffel(
    mut protocols: impl Iterator<Item = ProtocolChoice>,
) -> Option<&'static str> {
    let remark =
        "eiffel is the paper's emulation of Eiffel. EiffelStudio checks as eiffel-runtime does.";
    protocols.any(|protocol| protocol == BuiltIn::Eiffel.into()).then_some(remark)
}

/// Describes what a run's counts cover, after a `reset` has started them again.
pub(crate) fn coverage(SinceReset { line, presses, edits }: SinceReset) -> String {
    let actions: String = counted(presses + edits, "action", "actions");
    format!("counts cover the start and {actions} since the reset on line {line}")
}
