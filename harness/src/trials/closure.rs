//! Running a product that is a function in this process.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::channel;
use std::thread;
use std::time::Duration;

use cutcert_judge::{Ending, Response};
use cutcert_suites::Case;

pub type Closure = Arc<dyn Fn(&Case) -> Response + Send + Sync>;

/// As much as a program's main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// Whether this thread is inside the product. `exit` drops the calling thread's locals, at least on Linux, and that is
/// the only chance to keep a product that exits with 0 from passing every test.
struct ExitTrap(Cell<bool>);

thread_local!(static EXIT_TRAP: ExitTrap = const { ExitTrap(Cell::new(false)) });

impl Drop for ExitTrap {
    fn drop(&mut self) {
        if self.0.get() {
            note!("\nerror: the product ended the whole test program, which is a crash");
            std::process::abort();
        }
    }
}

fn call(closure: &Closure, case: &Case) -> thread::Result<Response> {
    EXIT_TRAP.with(|trap| trap.0.set(true));
    let response = catch_unwind(AssertUnwindSafe(|| closure(case)));
    EXIT_TRAP.with(|trap| trap.0.set(false));
    response
}

/// Calls `closure` on a thread of its own, so that a panic is a crash and a hang a time-out.
/// A thread cannot be stopped: one that hangs goes on until the process ends.
pub fn respond(closure: &Closure, case: &Case, timeout: Duration) -> Response {
    let (closure, given) = (Arc::clone(closure), case.clone());
    let (sender, receiver) = channel();
    let builder = thread::Builder::new().name(case.id.clone()).stack_size(STACK_BYTES);
    if let Err(error) = builder.spawn(move || drop(sender.send(call(&closure, &given)))) {
        return Response::ended(Ending::NotRun { why: format!("no thread could be started: {error}") });
    }
    match receiver.recv_timeout(timeout) {
        Ok(Ok(response)) => response,
        Ok(Err(panic)) => Response::ended(Ending::Crashed { how: "panicked".to_owned() })
            .with_log(panic_message(panic).unwrap_or_default()),
        Err(_) => Response::ended(Ending::TimedOut { after_ms: timeout.as_millis() as u64 }),
    }
}

fn panic_message(payload: Box<dyn Any + Send>) -> Option<String> {
    payload.downcast_ref::<String>().cloned().or_else(|| payload.downcast_ref::<&str>().map(|text| (*text).to_owned()))
}
