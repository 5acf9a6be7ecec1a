//! Running a product that is a function in this process.

use std::any::Any;
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use cutcert_judge::{Ending, Response};
use cutcert_suites::Case;

pub type Closure = Arc<dyn Fn(&Case) -> Response + Send + Sync>;

/// As much as a program's main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// Calls `closure` on a thread of its own, so that a panic is a crash and a hang a time-out.
/// A thread cannot be stopped: one that hangs goes on until the process ends.
pub fn respond(closure: &Closure, case: &Case, timeout: Duration) -> Response {
    let (closure, given) = (Arc::clone(closure), case.clone());
    let (sender, receiver) = channel();
    let builder = thread::Builder::new().name(case.id.clone()).stack_size(STACK_BYTES);
    let thread = match builder.spawn(move || drop(sender.send(closure(&given)))) {
        Ok(thread) => thread,
        Err(error) => return Response::ended(Ending::NotRun { why: format!("no thread could be started: {error}") }),
    };
    match receiver.recv_timeout(timeout) {
        Ok(response) => response,
        Err(RecvTimeoutError::Timeout) => Response::ended(Ending::TimedOut { after_ms: timeout.as_millis() as u64 }),
        Err(RecvTimeoutError::Disconnected) => {
            let message = thread.join().err().and_then(panic_message).unwrap_or_default();
            Response::ended(Ending::Crashed { how: "panicked".to_owned() }).with_log(message)
        }
    }
}

fn panic_message(payload: Box<dyn Any + Send>) -> Option<String> {
    payload.downcast_ref::<String>().cloned().or_else(|| payload.downcast_ref::<&str>().map(|text| (*text).to_owned()))
}
