//! One line on a terminal that says what long work is doing. Anywhere else there is none.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use std::fmt::{self, Write as _};
use std::io::{self, IsTerminal, Read, Write as _};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::Duration;
use tracing::Subscriber;
use tracing::field::Field;
use tracing::span::{Attributes, Id};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::util::SubscriberInitExt;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);

static LINE: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);

/// Shows the time and the latest open span, until [`stop`].
pub(crate) fn start() {
    if !io::stderr().is_terminal() {
        return;
    }
    let share = |state: &ProgressState, out: &mut dyn fmt::Write| {
        if let Some(total @ 1..) = state.len() {
            _ = write!(out, "{:.0}% ({} of {total}) ", 100.0 * state.fraction(), state.pos());
        }
    };
    let style = ProgressStyle::with_template("{spinner} {elapsed} {share}{wide_msg}");
    LINE.set_style(
        style.expect("the template is valid").tick_chars("|/-\\ ").with_key("share", share),
    );
    tracing_subscriber::registry().with(Spans::default()).init();
    std::thread::spawn(|| {
        std::thread::sleep(DELAY);
        LINE.set_draw_target(ProgressDrawTarget::stderr());
        LINE.enable_steady_tick(Duration::from_millis(100));
    });
}

/// Says how much of the work at hand is done. Any thread may call it. A total of 0 shows no share.
pub(crate) fn count(done: u64, total: u64) {
    LINE.update(|state| {
        state.set_len(total);
        state.set_pos(done);
    });
}

/// Prints a line on standard error at once.
pub(crate) fn warn(text: &str) {
    LINE.suspend(|| _ = writeln!(io::stderr(), "warning: {text}"));
}

/// Clears the line for good.
pub(crate) fn stop() {
    LINE.finish_and_clear();
}

/// A file that shows how many of its bytes have been read.
pub(crate) struct Counted<R> {
    source: R,
    done: u64,
    total: u64,
}

impl<R> Counted<R> {
    pub(crate) fn new(source: R, total: u64) -> Self {
        Self { source, done: 0, total }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer)?;
        self.done += length as u64;
        count(self.done, if self.done < self.total { self.total } else { 0 });
        Ok(length)
    }
}

/// The open spans with their texts, the latest last.
#[derive(Default)]
struct Spans(Mutex<Vec<(Id, String)>>);

impl Spans {
    fn change(&self, change: impl FnOnce(&mut Vec<(Id, String)>)) {
        let mut open = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut open);
        LINE.set_message(open.last().map_or(String::new(), |span| span.1.clone()));
    }
}

impl<S: Subscriber> Layer<S> for Spans {
    fn on_new_span(&self, span: &Attributes, id: &Id, _: Context<S>) {
        let mut text = span.metadata().name().to_owned();
        span.record(&mut |field: &Field, value: &dyn fmt::Debug| {
            _ = write!(text, " {field} {value:?}");
        });
        // A field may quote the input, which must not drive the terminal.
        text.retain(|c| !c.is_control());
        self.change(|open| open.push((id.clone(), text)));
    }

    fn on_close(&self, id: Id, _: Context<S>) {
        self.change(|open| open.retain(|span| span.0 != id));
    }
}
