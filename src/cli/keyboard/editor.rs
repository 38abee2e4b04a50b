//! What each key of `type` does to the text and to the keyboard.

use tebak::keyboard::{Keyboard, Suggestion, SuggestionKind};

pub const SHOWN: usize = 3;

pub enum Action {
    Insert(char),
    Backspace,
    Left,
    Right,
    /// A suggestion, by its place in the strip.
    Take(usize),
    /// The first suggestion.
    Block,
    Forget,
    ToggleLearning,
}

pub struct Editor<'e, 'k> {
    pub keyboard: &'e mut Keyboard<'k>,
    /// The text on each side of the cursor.
    pub before: String,
    pub after: String,
    /// Whether the word at the cursor has been typed at, and so is to be learnt when it ends.
    is_typing: bool,
    /// Right after a correction: the text before it, and the corrected one. That is learnt only once
    /// the user has let it stand.
    correction: Option<(String, String)>,
    /// The text that was put back, which the next space must not correct again.
    restored: Option<String>,
    /// Whether the last character is the space that came with a suggestion.
    has_own_space: bool,
}

impl<'e, 'k> Editor<'e, 'k> {
    pub fn new(keyboard: &'e mut Keyboard<'k>) -> Self {
        let (before, after) = Default::default();
        Self {
            keyboard,
            before,
            after,
            is_typing: false,
            correction: None,
            restored: None,
            has_own_space: false,
        }
    }

    pub fn strip(&self) -> Vec<Suggestion> {
        // What is typed right before a word is a new one, which its space will part from that.
        let is_new = self.is_typing && self.after.starts_with(char::is_alphanumeric);
        let text = [self.before.as_str(), if is_new { " " } else { "" }, &self.after].concat();
        let mut strip: Vec<_> =
            self.keyboard.suggest_within(&text, self.before.len(), &[], SHOWN).collect();
        let may_apply = self.is_typing && self.restored.as_ref() != Some(&self.before);
        strip.iter_mut().for_each(|suggestion| suggestion.is_safe &= may_apply);
        strip
    }

    pub fn act(&mut self, action: Action) {
        match (self.correction.take(), &action) {
            (Some((typed, _)), Action::Backspace) => {
                self.keyboard.undo_correction(&typed);
                (self.before, self.restored) = (typed.clone(), Some(typed));
                return;
            }
            (Some((_, corrected)), _) => self.keyboard.learn(&corrected),
            (None, _) => {}
        }
        let had_own_space = std::mem::take(&mut self.has_own_space);
        match action {
            Action::Insert(mark @ ('.' | ',' | '!' | '?' | ';')) if had_own_space => {
                self.before.insert(self.before.len() - 1, mark);
                self.has_own_space = true;
            }
            Action::Insert(' ') if had_own_space => {}
            Action::Insert(end @ (' ' | '\n')) => self.end_word(end),
            Action::Insert(character) => {
                self.before.push(character);
                self.is_typing |= character.is_alphanumeric();
            }
            Action::Backspace => {
                self.before.pop();
                self.is_typing &= !self.before.ends_with(char::is_whitespace);
            }
            Action::Left | Action::Right => self.move_cursor(matches!(action, Action::Left)),
            Action::Take(place) => self.take(place),
            Action::Block | Action::Forget => {
                let first = self.strip().into_iter().next();
                if let Some((first, learnt)) = first.zip(self.keyboard.learnt.as_mut()) {
                    // Two words, or a full memory, leave the strip as it is, which shows it.
                    let _ = if matches!(action, Action::Block) {
                        learnt.block(&first.text)
                    } else {
                        learnt.forget(&first.text)
                    };
                }
            }
            Action::ToggleLearning => self.keyboard.settings.learns ^= true,
        }
    }

    /// Learns what is still open, and gives the text.
    pub fn finish(mut self) -> String {
        self.act(Action::Right);
        self.before + &self.after
    }

    /// A word ends at a blank, not at a mark: `example.com` must get that far as it was typed.
    fn end_word(&mut self, blank: char) {
        let typed = self.before.clone();
        let marks = self
            .before
            .split_off(typed.trim_end_matches(['.', ',', '!', '?', ';', ':', ')', '"']).len());
        match self.strip().into_iter().find(|suggestion| suggestion.is_safe) {
            Some(safe) => {
                self.before.replace_range(safe.replaces, &safe.text);
                self.correction = Some((typed, self.before.clone()));
            }
            None if self.is_typing => self.keyboard.learn(&self.before),
            None => {}
        }
        self.before += &marks;
        self.before.push(blank);
        self.is_typing = false;
    }

    fn take(&mut self, place: usize) {
        if let Some(taken) = self.strip().into_iter().nth(place) {
            self.after.drain(..taken.replaces.end - self.before.len());
            self.before.replace_range(taken.replaces.start.., &taken.text);
            if taken.kind != SuggestionKind::Emoji {
                self.keyboard.learn(&self.before);
            }
            self.before.push(' ');
            self.after.drain(..usize::from(self.after.starts_with(' ')));
            (self.is_typing, self.has_own_space) = (false, true);
        }
    }

    fn move_cursor(&mut self, is_left: bool) {
        if std::mem::take(&mut self.is_typing) && !self.after.starts_with(char::is_alphanumeric) {
            self.keyboard.learn(&self.before);
        }
        if is_left {
            self.after.insert_str(0, &String::from_iter(self.before.pop()));
        } else if !self.after.is_empty() {
            self.before.push(self.after.remove(0));
        }
    }
}

#[cfg(test)]
mod tests {
    use tebak::keyboard::Learnt;
    use tebak::ngram::Model;

    use super::*;

    /// `<` is a backspace, `>` a tab, `[` an arrow, `#` blocks and `!` turns learning off.
    fn typed(keys: &str) -> (String, Vec<String>) {
        let (model, mut memory) =
            (Model::open(include_bytes!("../../../models/en.tbk")).unwrap(), [0; 4096]);
        let mut keyboard = Keyboard::new(&model);
        keyboard.learnt = Learnt::new(&mut memory).ok();
        let mut editor = Editor::new(&mut keyboard);
        for key in keys.chars() {
            editor.act(match key {
                '<' => Action::Backspace,
                '>' => Action::Take(0),
                '[' => Action::Left,
                '#' => Action::Block,
                '!' => Action::ToggleLearning,
                key => Action::Insert(key),
            });
        }
        let text = editor.finish();
        let words =
            keyboard.learnt.as_ref().unwrap().entries().filter(|entry| entry.after.is_none());
        (text, words.map(|entry| entry.word.into()).collect())
    }

    #[test]
    fn a_space_corrects_and_a_backspace_undoes_that_for_good() {
        assert_eq!(typed("so becuase, ok").0, "so because, ok");
        assert_eq!(
            typed("so becuase < becuase "),
            ("so becuase becuase ".into(), vec!["becuase".into(), "so".into()])
        );
        assert_eq!(typed("!so becuase < "), ("so becuase ".into(), vec![]));
        assert_eq!(typed("see teh.com ").0, "see teh.com ");
    }

    #[test]
    fn a_tab_takes_a_word_with_its_space_which_a_mark_goes_before() {
        assert_eq!(typed("see you tomo>. ").0, "see you tomorrow. ");
        assert_eq!(typed("cat[[h").0, "chat");
        assert_eq!(typed("a letter from my[[[[<>").0, "a letter from my");
        assert_ne!(typed("see you tomo#>").0, "see you tomorrow ");
    }
}
