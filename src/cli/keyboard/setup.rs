//! From flags to a keyboard.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result};
use tebak::formats::LayoutFile;
use tebak::keyboard::{Keyboard, Layout, Learnt, MAX_MODELS};

use super::args::{Learning, Ready, Setup};
use crate::flags::Conflict;
use crate::io::input::Input;
use crate::models::Loaded;

impl Ready {
    pub fn with(&self, work: impl FnOnce(&mut Keyboard) -> Result<()>) -> Result<()> {
        self.setup.with_keyboard(self.learnt.as_deref(), None, work)
    }
}

impl Setup {
    /// Runs `work` with a keyboard that has loaded the file `learnt`. With `learning` it has room to
    /// learn more, and the file need not exist yet.
    pub fn with_keyboard(
        &self,
        learnt: Option<&Path>,
        learning: Option<&Learning>,
        work: impl FnOnce(&mut Keyboard) -> Result<()>,
    ) -> Result<()> {
        self.with_keyboard_and_scale(learnt, learning, |keyboard, _| work(keyboard))
    }

    /// The same, with the factor from the unit of the layout's file to the keyboard's.
    pub fn with_keyboard_and_scale(
        &self,
        learnt: Option<&Path>,
        learning: Option<&Learning>,
        work: impl FnOnce(&mut Keyboard, f64) -> Result<()>,
    ) -> Result<()> {
        let loaded =
            self.models.iter().map(|path| Loaded::new(path)).collect::<Result<Vec<_>>>()?;
        let models = loaded.iter().map(Loaded::ngram).collect::<Result<Vec<_>>>()?;
        let name = || learnt.map(|path| path.display().to_string()).unwrap_or_default();
        let save = match learnt.map(fs::read) {
            Some(Err(error)) if error.kind() == ErrorKind::NotFound && learning.is_some() => None,
            save => save.transpose().with_context(name)?,
        };
        let sizes =
            [save.as_ref().map(Vec::len), learning.map(|learning| learning.learnt_size as usize)];
        let mut memory =
            sizes.into_iter().flatten().max().map(|size| vec![0; size.max(Learnt::MIN_SIZE)]);

        let file = self.layout_file()?;
        let named = self.layout.as_deref().and_then(Path::to_str).or(models[0].layout_name());
        let layout = file.as_ref().map(LayoutFile::layout).or(named.and_then(Layout::named));
        let layout = layout.unwrap_or(Layout::QWERTY);

        let keyboard = models[1..].iter().try_fold(Keyboard::new(&models[0]), Keyboard::with_model);
        let mut keyboard =
            keyboard.with_context(|| format!("a keyboard takes at most {MAX_MODELS} models"))?;
        keyboard.learnt = memory.as_deref_mut().map(Learnt::new).transpose()?;
        if let Some((learnt, save)) = keyboard.learnt.as_mut().zip(save) {
            learnt
                .load(&save)
                .with_context(|| format!("{}: cannot be read as learnt words", name()))?;
        }
        if let Some(learning) = learning {
            keyboard.settings.uses_to_learn = learning.uses_to_learn;
        }
        keyboard.settings.allows_offensive = self.allow_offensive;
        keyboard.settings.layout = layout;
        work(&mut keyboard, file.as_ref().map_or(1.0, LayoutFile::scale))
    }

    /// What `--layout` names, unless that is built in.
    fn layout_file(&self) -> Result<Option<LayoutFile>> {
        let is_file = |path: &&Path| path.to_str().and_then(Layout::named).is_none();
        let Some(path) = self.layout.as_deref().filter(is_file) else { return Ok(None) };
        if !path.exists() {
            let names = Layout::names().collect::<Vec<_>>().join(", ");
            let name = path.display();
            return Err(
                Conflict(format!("--layout {name}: is neither a file nor one of {names}")).into()
            );
        }
        Ok(Some(LayoutFile::read(Input::new(Some(path)).lines(None)?)?))
    }
}
