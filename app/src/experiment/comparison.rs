//! Runs one script under several protocols, each measured or predicted.

use capsule_widgets::Mode;
use num_traits::ToPrimitive;

use crate::{
    error::{Error, Result},
    experiment::{
        budget::{Budget, CountingChoice},
        counting::{Cascade, Method},
        progress::{Progress, ProgressMonitor},
        protocols::ProtocolChoice,
        replay::{Replay, Run, Story},
        session::Setup,
    },
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Comparison<'a> {
    pub(crate) replay: Replay<'a>,
    pub(crate) mode: Mode,
    pub(crate) counting: CountingChoice,
    pub(crate) monitor: &'a ProgressMonitor,
    /// The start of each progress bar's label.
    pub(crate) label: &'a str,
}

/// What is left to do for one protocol.
enum RemainingWork {
    Report(Run),
    MeasureAfter(Run),
    Measure(ProtocolChoice),
}

impl Comparison<'_> {
    pub(crate) fn run(self, protocols: &[ProtocolChoice]) -> Result<(Story, Vec<Run>)> {
        self.run_with_budgets(protocols, &mut vec![Budget::for_runs(1); protocols.len()])
    }

    /// Fails if `run_with_budgets` would refuse the run, but measures nothing.
    pub(crate) fn check_with_budgets(
        self,
        protocols: &[ProtocolChoice],
        budgets: &mut [Budget],
    ) -> Result<()> {
        self.plan(protocols, budgets).map(drop)
    }

    /// Decides what to do for each protocol. Every prediction is made before any measuring, so that
    /// a run that is too long is refused at once.
    fn plan(
        self,
        protocols: &[ProtocolChoice],
        budgets: &mut [Budget],
    ) -> Result<(Option<Story>, Vec<RemainingWork>)> {
        let mut last_story: Option<Story> = None;
        let mut plans: Vec<RemainingWork> = Vec::new();
        for (&protocol, budget) in protocols.iter().zip(budgets) {
            let is_as_quick = !protocol.rules().rechecks_reads() && self.replay.draws <= 1;
            if self.counting != CountingChoice::Predict && is_as_quick {
                plans.push(RemainingWork::Measure(protocol));
                continue;
            }
            let (story, prediction) = self.run_one(protocol, Method::Predicted)?;
            let is_kept =
                budget.keeps_prediction(&prediction, self.replay, &story.end, self.counting)?;
            plans.push(match is_kept {
                true => RemainingWork::Report(prediction),
                false => RemainingWork::MeasureAfter(prediction),
            });
            last_story = Some(story);
        }
        Ok((last_story, plans))
    }

    /// Runs the comparison as one of a series, in which each protocol spends from its own element
    /// of `budgets`.
    pub(crate) fn run_with_budgets(
        self,
        protocols: &[ProtocolChoice],
        budgets: &mut [Budget],
    ) -> Result<(Story, Vec<Run>)> {
        let (mut last_story, plans) = self.plan(protocols, budgets)?;
        let mut runs: Vec<Run> = Vec::new();
        for plan in plans {
            let (story, run) = match plan {
                RemainingWork::Report(prediction) => {
                    runs.push(prediction);
                    continue;
                }
                RemainingWork::MeasureAfter(prediction) => self.measure_after(prediction)?,
                RemainingWork::Measure(protocol) => self.run_one(protocol, Method::Measured)?,
            };
            last_story = Some(story);
            runs.push(run);
        }
        Ok((last_story.ok_or_else(|| Error::input("name at least one protocol"))?, runs))
    }

    fn run_one(self, protocol: ProtocolChoice, method: Method) -> Result<(Story, Run)> {
        let setup = Setup { protocol, method, mode: self.mode };
        let actions: u64 = self.replay.script.action_count();
        let bar = self.monitor.bar(self.label_of(setup), actions, "actions");
        self.replay.run(setup, &Progress::Actions(bar))
    }

    /// Measures a run that has been predicted. One press can be most of such a run, so the progress
    /// bar counts checks. The prediction's cascade is kept, because tracing every check would slow
    /// the run.
    fn measure_after(self, mut prediction: Run) -> Result<(Story, Run)> {
        let setup = Setup { method: Method::Measured, ..prediction.setup };
        let checks: u64 = prediction.counts.by_phase().total().to_u64().unwrap_or(u64::MAX);
        let cascade: Option<Cascade> = prediction.cascade.take();
        drop(prediction);
        let bar = self.monitor.bar(self.label_of(setup), checks, "checks");
        let replay = Replay { explains: false, ..self.replay };
        let (story, run) = replay.run(setup, &Progress::Checks(bar))?;
        Ok((story, Run { cascade, ..run }))
    }

    fn label_of(self, setup: Setup) -> String {
        format!("{}{}, {}", self.label, setup.protocol, setup.method)
    }
}
