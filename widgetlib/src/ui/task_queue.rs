//! The requests that are waiting for their handlers, which run one at a time.

use std::{
    any::{Any, TypeId},
    collections::VecDeque,
    pin::Pin,
    rc::Rc,
    task::{Context, Poll, Waker},
    time::Duration,
};

use foldhash::HashMap;

use super::{
    effects::Effects,
    layout::LayoutPass,
    listener::Listener,
    request::Request,
    schedule::POLL_INTERVAL,
    task::{Cancelled, Task, TaskResult, Wait},
};

type TaskFuture = Pin<Box<dyn Future<Output = TaskResult<()>>>>;
type RequestHandler<M> = dyn Fn(Box<dyn Any>, Task<M>) -> TaskFuture;

pub(super) struct TaskQueue<M> {
    handlers: HashMap<TypeId, Box<RequestHandler<M>>>,
    waiting: VecDeque<Request>,
    current: Option<(Task<M>, TaskFuture)>,
}

impl<M: Clone + 'static> TaskQueue<M> {
    pub(super) fn new() -> Self {
        Self { handlers: HashMap::default(), waiting: VecDeque::new(), current: None }
    }

    pub(super) fn add_handler<R: 'static>(
        &mut self,
        handler: impl AsyncFn(R, &Task<M>) -> TaskResult<()> + 'static,
    ) {
        let handler = Rc::new(handler);
        let start = move |request: Box<dyn Any>, task: Task<M>| -> TaskFuture {
            let request = *request.downcast().expect("a handler is kept under its request's type");
            let handler = Rc::clone(&handler);
            Box::pin(async move { handler(request, &task).await })
        };
        self.handlers.insert(TypeId::of::<R>(), Box::new(start));
    }

    pub(super) fn push(&mut self, request: Request) {
        self.waiting.push_back(request);
    }

    /// Cancels the task that is under way, for a request that should not wait for it.
    pub(super) fn interrupt_with(&mut self, request: Request) {
        if let Some((task, _)) = &self.current {
            task.cancel();
        }
        self.push(request);
    }

    pub(super) fn wake_on_tick(&self) {
        if let Some((task, _)) = &self.current
            && task.0.waits_for.get() != Wait::Answer
        {
            task.0.is_woken.set(true);
        }
    }

    /// Returns how soon a task can go on without the user, if one can.
    pub(super) fn time_to_next(&self) -> Option<Duration> {
        const AT_ONCE: Duration = Duration::from_millis(1);
        let Some((Task(state), _)) = &self.current else {
            return (!self.waiting.is_empty()).then_some(AT_ONCE);
        };
        match state.waits_for.get() {
            _ if state.is_woken.get() => Some(AT_ONCE),
            Wait::NextTick => Some(AT_ONCE),
            Wait::Outside => Some(POLL_INTERVAL),
            Wait::Answer => None,
        }
    }

    /// Runs a task until it waits or ends, and returns its effects. Returns `None` if no task could
    /// go on.
    pub(super) fn advance(&mut self) -> Option<Effects<M>> {
        if self.current.is_none() {
            let request = self.waiting.pop_front()?;
            self.current = Some(self.start(request));
        }
        let (task, future) = self.current.as_mut().filter(|(task, _)| task.0.is_woken.take())?;
        let polled = future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        let mut effects = task.take_effects();
        if let Poll::Ready(outcome) = polled {
            self.current = None;
            if let Some(error) = outcome.err().filter(|error| !error.is::<Cancelled>()) {
                effects.show_notice(error.to_string());
            }
        }
        Some(effects)
    }

    fn start(&self, Request { value, type_name }: Request) -> (Task<M>, TaskFuture) {
        let task = Task::new();
        let future = match self.handlers.get(&(*value).type_id()) {
            Some(handler) => handler(value, Task(Rc::clone(&task.0))),
            None => {
                let reason = format!("the application has no handler for `{type_name}`");
                Box::pin(async move { Err(reason.into()) })
            }
        };
        (task, future)
    }

    /// Lays out the current task's dialog, if it has one.
    pub(super) fn show_dialog(&self, pass: &mut LayoutPass<'_>) -> Vec<Listener<M>> {
        let Some((task, _)) = &self.current else { return Vec::new() };
        task.0.dialog.borrow().as_ref().map(|show| show(pass)).unwrap_or_default()
    }
}
