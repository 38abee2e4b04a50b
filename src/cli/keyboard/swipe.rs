//! `swipe`.

use anyhow::{Error, Result};
use tebak::formats::swipes;
use tebak::keyboard::{Finger, SWIPE_SCRATCH_SIZE, Suggestion};

use super::args::{Ready, Swipe};
use super::strip::{write_json, write_texts};
use crate::io::dialogue;
use crate::io::input::Input;

pub fn swipe(args: &Swipe) -> Result<()> {
    let finger = if args.moving { Finger::Moving } else { Finger::Lifted };
    let (Ready { setup, learnt }, scratch) = (&args.keyboard, &mut vec![0; SWIPE_SCRATCH_SIZE]);
    setup.with_keyboard_and_scale(learnt.as_deref(), None, |keyboard, scale| {
        let lines = dialogue::lines(Input::new(args.file.as_deref()))?.of_json();
        dialogue::answer_each(lines, |line, out| {
            let mut strip = Vec::new();
            if !line.trim().is_empty() {
                let swipes::Swipe { before, points } =
                    swipes::Swipe::parse(line, scale).map_err(Error::msg)?;
                strip.extend(keyboard.swipe(
                    &before,
                    &points,
                    finger,
                    args.count as usize,
                    scratch,
                )?);
            }
            let space = |own: &Suggestion| Some(("needs_space", own.needs_space.into()));
            if args.json { write_json(&strip, space, out) } else { write_texts(&strip, out) }
        })
    })
}
