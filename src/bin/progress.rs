//! A progress bar on standard error. It shows only on a terminal, and only once work proves long.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use inlay::Options;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const STEPS: f64 = 1000.0;

pub struct Progress {
    bar: ProgressBar,
    /// The thread that shows the bar, which ends when the sender is dropped.
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are valid").progress_chars("=> ")
}

impl Progress {
    pub fn new(is_wanted: bool) -> Self {
        let (bar, target) = (ProgressBar::hidden(), ProgressDrawTarget::stderr());
        bar.set_length(STEPS as u64);
        let ticker = (is_wanted && !target.is_hidden()).then(|| {
            let ((sender, receiver), bar) = (mpsc::channel(), bar.clone());
            let has_waited =
                move |time| receiver.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let show = move || {
                if has_waited(DELAY) {
                    bar.set_draw_target(target);
                    while has_waited(TICK) {
                        bar.tick();
                    }
                }
            };
            (sender, thread::spawn(show))
        });
        Self { bar, ticker }
    }

    /// Options that tell this bar how far the library has got.
    pub fn options(&self) -> Options {
        let (mut options, bar) = (Options::new(), self.bar.clone());
        let measured = style("{msg} [{bar:30}] {percent}% {elapsed}");
        options.set_progress(move |fraction| {
            if bar.position() == 0 {
                bar.set_style(measured.clone());
            }
            bar.set_position((fraction * STEPS) as u64);
            true
        });
        options
    }

    /// Starts a stage, which has a spinner until the library measures it.
    pub fn stage(&self, name: impl Into<String>) {
        self.bar.set_style(style("{msg} {spinner} {elapsed}"));
        self.bar.set_position(0);
        self.bar.set_message(name.into());
    }

    pub fn finish(&mut self) {
        if let Some((sender, thread)) = self.ticker.take() {
            drop(sender);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}
