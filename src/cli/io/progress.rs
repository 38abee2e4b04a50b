//! A progress bar on standard error, if that is a terminal.

use std::cell::RefCell;
use std::io::Read;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tebak::train::Progress;

use super::report::report;

/// The bar goes when the last copy is dropped.
#[derive(Clone)]
pub struct Terminal {
    bar: ProgressBar,
    /// The file that warnings are about, if they are about one.
    subject: RefCell<Option<String>>,
}

impl Terminal {
    pub fn new() -> Self {
        let bar = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
        Self { bar, subject: RefCell::new(None) }
    }

    pub fn hidden() -> Self {
        Self { bar: ProgressBar::hidden(), subject: RefCell::new(None) }
    }

    /// Names `file`, or none, in the warnings from now on.
    pub fn warn_about(&self, file: Option<String>) {
        self.subject.replace(file);
    }

    /// `source`, with the bar following how much of its `len` bytes has been read.
    pub fn reading<R: Read>(&self, name: &str, source: R, len: Option<u64>) -> impl Read + use<R> {
        let template = match len {
            Some(_) => "{msg} {wide_bar} {bytes}/{total_bytes}",
            None => "{msg} {bytes}",
        };
        self.bar.set_length(len.unwrap_or(0));
        self.bar.set_position(0);
        self.show(template, format!("reading {name}"));
        self.bar.wrap_read(source)
    }

    /// A line that stays, whether or not there is a terminal.
    pub fn report(&self, line: &str) {
        self.bar.suspend(|| report(line));
    }

    fn show(&self, template: &str, message: String) {
        self.bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        self.bar.set_message(message);
    }
}

impl Progress for Terminal {
    fn stage(&self, name: &str) {
        self.show("{spinner} {msg} {elapsed}", name.to_owned());
        self.bar.enable_steady_tick(Duration::from_millis(100));
    }

    fn chose(&self, choice: &str) {
        self.report(&format!("chose {choice}"));
    }

    fn warn(&self, message: &str) {
        let subject = self.subject.borrow().as_ref().map(|file| format!("{file}: "));
        let subject = subject.unwrap_or_default();
        self.report(&format!("warning: {subject}{message}"));
    }
}
