//! The terminal of `type`. It draws on standard error, so that the text can be piped.

use std::io::{self, IsTerminal, Write};

use anyhow::{Result, bail};
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::style::{Print, Stylize};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, execute, queue};
use tebak::keyboard::Keyboard;

use super::args::Type;
use super::editor::{Action, Editor};
use crate::io::output::{Output, print};
use crate::io::visible::visible;

const HELP: &str = "Tab, F1-F3 take   ^B block  ^F forget the first   ^P private   Esc done";

pub fn type_text(args: &Type) -> Result<()> {
    if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
        bail!("`tebak type` needs a terminal; `tebak predict` and `tebak correct` read from pipes");
    }
    let output =
        args.learnt.as_deref().map(|path| Output::new(path, [])).transpose()?.map(Output::private);
    let save = |keyboard: &mut Keyboard| match output.as_ref().zip(keyboard.learnt.as_mut()) {
        Some((output, learnt)) => output.write(|out| out.write_all(learnt.save())),
        None => Ok(()),
    };
    args.setup.with_keyboard(args.learnt.as_deref(), Some(&args.learning), |keyboard| {
        keyboard.settings.autocorrect = args.autocorrect.into();
        keyboard.settings.offers_emoji = !args.no_emoji;
        let mut editor = Editor::new(keyboard);
        let edited = edit(&mut editor, save);
        // Whatever went wrong, the text is the user's.
        let text = editor.finish();
        let saved = save(keyboard);
        print(|out| Ok(writeln!(out, "{}", text.trim_end())?))?;
        edited.and(saved)
    })
}

fn edit(editor: &mut Editor, save: impl Fn(&mut Keyboard) -> Result<()>) -> Result<()> {
    let _screen = Screen::enter()?;
    loop {
        draw(editor)?;
        let Event::Key(key) = event::read()? else { continue };
        let is_control = key.modifiers == KeyModifiers::CONTROL;
        if key.code == KeyCode::Esc || (is_control && matches!(key.code, KeyCode::Char('c' | 'd')))
        {
            return Ok(());
        }
        if let Some(action) = action(key).filter(|_| !key.is_release()) {
            editor.act(action);
        }
        if key.code == KeyCode::Enter {
            save(editor.keyboard)?;
        }
    }
}

fn action(key: KeyEvent) -> Option<Action> {
    Some(match (key.modifiers, key.code) {
        (KeyModifiers::CONTROL, KeyCode::Char('b')) => Action::Block,
        (KeyModifiers::CONTROL, KeyCode::Char('f')) => Action::Forget,
        (KeyModifiers::CONTROL, KeyCode::Char('p')) => Action::ToggleLearning,
        (KeyModifiers::CONTROL, KeyCode::Char('h')) | (_, KeyCode::Backspace) => Action::Backspace,
        (KeyModifiers::CONTROL, KeyCode::Char('j')) | (_, KeyCode::Enter) => Action::Insert('\n'),
        (KeyModifiers::CONTROL, _) => return None,
        (_, KeyCode::Char(character)) => Action::Insert(character),
        (_, KeyCode::Left) => Action::Left,
        (_, KeyCode::Right) => Action::Right,
        (_, KeyCode::Tab) => Action::Take(0),
        (_, KeyCode::F(number @ 1..)) => Action::Take(usize::from(number) - 1),
        _ => return None,
    })
}

fn draw(editor: &Editor) -> io::Result<()> {
    let (columns, rows) = terminal::size().map(|(columns, rows)| (columns.max(20), rows.max(8)))?;
    let mut out = Vec::new();
    let help = if editor.keyboard.settings.learns {
        HELP
    } else {
        "Private: nothing is learnt until the next ^P"
    };
    queue!(
        out,
        Clear(ClearType::All),
        cursor::MoveTo(0, 0),
        Print(help.dim()),
        cursor::MoveTo(0, 2)
    )?;
    for (suggestion, number) in editor.strip().iter().zip(1..) {
        let text = format!(" {} ", visible(&suggestion.text));
        // The one that a space would apply stands out.
        let text = if suggestion.is_safe { text.reverse() } else { text.bold() };
        queue!(out, Print(format!("F{number}").dim()), Print(text), Print("  "))?;
    }

    // As much round the cursor as fits, even if every character takes two columns.
    let fitting = |characters: &mut dyn Iterator<Item = char>, rows: u16| -> Vec<char> {
        let mut room = i32::from(columns) * i32::from(rows);
        let fits = |&next: &char| {
            room -= if next == '\n' { columns.into() } else { 2 };
            room > 0
        };
        characters.take_while(fits).collect()
    };
    let before =
        String::from_iter(fitting(&mut editor.before.chars().rev(), rows - 7).iter().rev());
    let after = String::from_iter(fitting(&mut editor.after.chars(), 2));
    let [before, after] = [before, after].map(|text| Print(visible(&text).replace('\n', "\r\n")));
    queue!(
        out,
        cursor::MoveTo(0, 4),
        before,
        cursor::SavePosition,
        after,
        cursor::RestorePosition
    )?;
    io::stderr().write_all(&out)
}

/// Gives the terminal back when it is dropped.
struct Screen;

impl Screen {
    fn enter() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        let screen = Self;
        execute!(io::stderr(), terminal::EnterAlternateScreen)?;
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // There is nowhere left to report a failure of this.
        let _ = execute!(io::stderr(), terminal::LeaveAlternateScreen);
        let _ = terminal::disable_raw_mode();
    }
}
