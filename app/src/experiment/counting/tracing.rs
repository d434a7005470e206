//! What the tracer has seen so far in one recording.

use std::{mem, rc::Rc};

use capsule_protocol::Moment;
use capsule_widgets::BoxCall;

use super::{
    calls::CallCounts,
    trace::{CheckGroup, Trace},
};

/// How many of the latest `CallCounts` are searched for an equal one to share. A short search is
/// enough, because siblings are mostly read alike.
const RECENT_CALLS: usize = 16;

/// The checks that one evaluation, or the recorded code itself, has asked for so far.
pub(super) type TraceFrame = Vec<(Rc<Trace>, CallCounts)>;

/// The tracer's part of a recording.
pub(super) struct TracerState {
    /// The innermost call under way.
    pub(super) call: BoxCall,
    pub(super) frame: TraceFrame,
    shared_calls: Vec<Rc<CallCounts>>,
}

impl Default for TracerState {
    fn default() -> Self {
        Self { call: BoxCall::New, frame: TraceFrame::new(), shared_calls: Vec::new() }
    }
}

impl TracerState {
    /// Ends the recording, and returns the checks that the recorded code asked for.
    pub(super) fn finish(mut self) -> Box<[CheckGroup]> {
        self.return_to(TraceFrame::new())
    }

    #[inline]
    pub(super) fn note_check(&mut self, trace: &Rc<Trace>, moment: Moment) {
        let mut slot = trace.slot.get() as usize;
        if !self.frame.get(slot).is_some_and(|(noted, _)| Rc::ptr_eq(noted, trace)) {
            slot = self.frame.len();
            trace.slot.set(slot as u32);
            self.frame.push((Rc::clone(trace), CallCounts::default()));
        }
        self.frame[slot].1.add_one(self.call, moment);
    }

    /// Ends the current frame, makes `outer` current again, and returns the checks of the ended
    /// frame.
    pub(super) fn return_to(&mut self, outer: TraceFrame) -> Box<[CheckGroup]> {
        let ended: TraceFrame = mem::replace(&mut self.frame, outer);
        // `collect` would reuse the frame's larger allocation, and leave each trace in a piece of
        // it.
        let mut groups: Vec<CheckGroup> = Vec::with_capacity(ended.len());
        for (trace, calls) in ended {
            groups.push(CheckGroup { trace, calls: self.share(calls) });
        }
        groups.into()
    }

    fn share(&mut self, calls: CallCounts) -> Rc<CallCounts> {
        let mut recent = self.shared_calls.iter().rev().take(RECENT_CALLS);
        if let Some(same) = recent.find(|shared| ***shared == calls) {
            return Rc::clone(same);
        }
        let shared: Rc<CallCounts> = Rc::new(calls);
        self.shared_calls.push(Rc::clone(&shared));
        shared
    }
}
