//! Hands a large document to its sink on a second thread, so that parsing and checking overlap.

use std::io::Read;
use std::ops::Range;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, Scope, ScopedJoinHandle};

use super::attributes::Attribute;
use super::document::parse;
use super::sink::Sink;
use crate::checker::Checker;
use crate::error::Error;

/// A document that is shorter than this is not worth a thread.
const DIRECT_BYTES: u64 = 1 << 20;
const BATCH_BYTES: usize = 1 << 15;

/// Strings are ranges of the batch's text.
enum Event {
    Attribute(Range<usize>, Range<usize>, u64),
    Start(Range<usize>, u64),
    Text(Range<usize>, u64),
    End,
}

#[derive(Default)]
struct Batch {
    text: String,
    events: Vec<Event>,
}

impl Batch {
    fn keep(&mut self, text: &str) -> Range<usize> {
        self.text.push_str(text);
        self.text.len() - text.len()..self.text.len()
    }

    fn replay(self, sink: &mut impl Sink) -> Result<(), Error> {
        let (text, mut attributes) = (&self.text, Vec::new());
        for event in self.events {
            match event {
                Event::Attribute(name, value, offset) => {
                    attributes.push(Attribute { name: &text[name], value: text[value].into(), offset });
                }
                Event::Start(name, offset) => {
                    sink.start(&text[name], &attributes, offset)?;
                    attributes.clear();
                }
                Event::Text(range, offset) => sink.text(&text[range], offset)?,
                Event::End => sink.end()?,
            }
        }
        Ok(())
    }
}

type Worker<'scope> = (SyncSender<Batch>, ScopedJoinHandle<'scope, Result<(), Error>>);

struct Relay<'scope, 'env, S> {
    scope: &'scope Scope<'scope, 'env>,
    /// The sink, until the worker takes it.
    direct: Option<&'env mut S>,
    worker: Option<Worker<'scope>>,
    batch: Batch,
}

impl<S: Sink + Send> Relay<'_, '_, S> {
    fn send(&mut self) -> Result<(), Error> {
        let next = Batch {
            text: String::with_capacity(BATCH_BYTES * 5 / 4),
            events: Vec::with_capacity(self.batch.events.len() + 64),
        };
        let batch = std::mem::replace(&mut self.batch, next);
        // The worker stops listening only once it has an error to give.
        if self.worker.as_ref().is_some_and(|(sender, _)| sender.send(batch).is_err()) { self.finish() } else { Ok(()) }
    }

    fn finish(&mut self) -> Result<(), Error> {
        let Some((sender, worker)) = self.worker.take() else { return Ok(()) };
        drop(sender);
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }

    fn push(&mut self, event: Event) -> Result<(), Error> {
        self.batch.events.push(event);
        if self.batch.text.len() < BATCH_BYTES { Ok(()) } else { self.send() }
    }
}

impl<S: Sink + Send> Sink for Relay<'_, '_, S> {
    fn start(&mut self, name: &str, attributes: &[Attribute<'_>], offset: u64) -> Result<(), Error> {
        if let Some(sink) = self.direct.take_if(|_| offset > DIRECT_BYTES) {
            let (sender, batches) = sync_channel::<Batch>(16);
            let work = move || batches.into_iter().try_for_each(|batch| batch.replay(sink));
            self.worker = Some((sender, thread::Builder::new().stack_size(8 << 20).spawn_scoped(self.scope, work)?));
        }
        if let Some(sink) = &mut self.direct {
            return sink.start(name, attributes, offset);
        }
        for attribute in attributes {
            let event =
                Event::Attribute(self.batch.keep(attribute.name), self.batch.keep(&attribute.value), attribute.offset);
            self.batch.events.push(event);
        }
        let name = self.batch.keep(name);
        self.push(Event::Start(name, offset))
    }

    fn text(&mut self, text: &str, offset: u64) -> Result<(), Error> {
        if let Some(sink) = &mut self.direct {
            return sink.text(text, offset);
        }
        let text = self.batch.keep(text);
        self.push(Event::Text(text, offset))
    }

    fn end(&mut self) -> Result<(), Error> {
        match &mut self.direct {
            Some(sink) => sink.end(),
            None => self.push(Event::End),
        }
    }
}

/// Like [`parse`], for a sink that takes no external entities.
pub(crate) fn parse_relayed(
    part: &str,
    bytes: impl Read,
    sink: &mut (impl Sink + Send),
    checker: &mut Checker,
) -> Result<bool, Error> {
    thread::scope(|scope| {
        let mut relay = Relay { scope, direct: Some(sink), worker: None, batch: Batch::default() };
        let parsed = parse(part, bytes, &mut relay, checker);
        // The sink's error is about an earlier place than the parser's.
        relay.send().and_then(|()| relay.finish()).and(parsed)
    })
}
