//! Which columns of a table are observed, and which give the time, the sequence and the label.
//!
//! The user's word comes first, then a column's name, and last the look of its cells.

use super::names;
use super::profile::Profile;
use super::sheet::Sheet;
use crate::formats::table::names::{find_column, listed};

/// The columns that a user names, each by its header or by its number from 1.
#[derive(Clone, Debug, Default)]
pub struct Columns {
    /// A symbol's, or those of a vector in their order.
    pub observed: Vec<String>,
    /// Each step's state.
    pub label: Option<String>,
    /// Rows that agree in these are one sequence.
    pub sequence: Vec<String>,
    /// It is left out, and the rows are taken to be in order.
    pub time: Option<String>,
}

impl Columns {
    pub(super) fn are_named(&self) -> bool {
        !self.observed.is_empty()
            || self.label.is_some()
            || !self.sequence.is_empty()
            || self.time.is_some()
    }
}

/// What a step is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Steps {
    /// Whichever the table suggests.
    #[default]
    Any,
    /// One symbol.
    Symbols,
    /// So many numbers, if that is known.
    Vectors(Option<usize>),
}

/// What is to be read of a file.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// What a model takes.
    pub steps: Steps,
    /// Whether each step must have its state.
    pub labelled: bool,
    /// For a table.
    pub columns: Columns,
}

/// The places of the columns.
#[derive(Default)]
pub(super) struct Roles {
    pub observed: Vec<usize>,
    pub are_vectors: bool,
    pub label: Option<usize>,
    pub sequence: Vec<usize>,
    /// The one that should be in order, unless the user vouches for that.
    pub clock: Option<usize>,
}

struct Casting<'s> {
    names: Vec<&'s str>,
    profiles: Vec<Profile>,
    /// The columns that have no role yet.
    free: Vec<usize>,
    roles: Roles,
}

impl Roles {
    pub fn of(sheet: &Sheet, wanted: &Wanted) -> Result<Self, String> {
        let profiles: Vec<_> = sheet.columns.iter().map(Profile::of).collect();
        let mut casting = Casting {
            names: sheet.columns.iter().map(|column| &*column.name).collect(),
            free: (0..profiles.len()).filter(|&at| !profiles[at].is_empty).collect(),
            profiles,
            roles: Self::default(),
        };
        casting.by_user(&wanted.columns)?;
        casting.times_and_sequences(&wanted.columns);
        casting.labels_and_observations(wanted)?;
        Ok(casting.roles)
    }
}

impl Casting<'_> {
    fn by_user(&mut self, named: &Columns) -> Result<(), String> {
        let has_header = self.names.iter().any(|name| !name.is_empty());
        let header = if has_header { &self.names[..] } else { &[] };
        let mut find = |name: &String| {
            let place = find_column(header, self.names.len(), name)?;
            self.free.retain(|&at| at != place);
            Ok::<_, String>(place)
        };
        self.roles.observed = named.observed.iter().map(&mut find).collect::<Result<_, _>>()?;
        self.roles.sequence = named.sequence.iter().map(&mut find).collect::<Result<_, _>>()?;
        self.roles.label = named.label.as_ref().map(&mut find).transpose()?;
        named.time.as_ref().map(find).transpose().map(drop)
    }

    /// Gives a role to the free columns that `suit` it, but leaves one to be observed.
    fn take(&mut self, suits: impl Fn(usize, &str, &Profile) -> bool) -> Vec<usize> {
        let suits = |&at: &usize| suits(at, self.names[at], &self.profiles[at]);
        let (mut taken, mut free): (Vec<_>, Vec<_>) = self.free.iter().copied().partition(suits);
        if free.is_empty() && self.roles.observed.is_empty() {
            free.extend(taken.pop());
        }
        self.free = free;
        taken
    }

    fn times_and_sequences(&mut self, named: &Columns) {
        let has_header = self.names.iter().any(|name| !name.is_empty());
        let sequence = self.take(|_, name, profile| {
            let is_id = names::ID.include_with_id(name) && profile.repeats();
            !profile.has_decimals && (names::SEQUENCE.include_with_id(name) || is_id)
        });
        // Row names say nothing of the order.
        self.take(|at, name, _| {
            names::ID.include_with_id(name) || (has_header && at == 0 && name.is_empty())
        });
        let mut times = self.take(|_, name, profile| {
            names::TIME.include_with_id(name)
                || profile.is_moments
                || (names::TIME_WORDS.occur_in(name)
                    && (!profile.is_numeric || profile.only_rises()))
        });
        if times.is_empty() && named.time.is_none() {
            let first = self.free.first().copied();
            times = self.take(|at, _, profile| Some(at) == first && profile.only_rises());
        }
        // Of several, such as a month and a day, each goes round.
        if let ([place], None) = (&times[..], &named.time) {
            self.roles.clock = Some(*place);
        }
        if named.sequence.is_empty() {
            self.roles.sequence = match sequence[..] {
                [] => self.take(|_, name, profile| {
                    profile.is_serial() && !names::LABEL.include_with_id(name)
                }),
                _ => sequence,
            };
        }
    }

    fn labels_and_observations(&mut self, wanted: &Wanted) -> Result<(), String> {
        let mut labels = Vec::from_iter(self.roles.label);
        let called = self
            .take(|_, name, profile| names::LABEL.include_with_id(name) && !profile.has_decimals);
        if labels.is_empty() {
            labels = called;
        }
        let is_named = !self.roles.observed.is_empty();
        let candidates = if is_named { &self.roles.observed } else { &self.free };
        let numeric: Vec<_> =
            candidates.iter().filter(|&&at| self.profiles[at].is_numeric).collect();
        let (numeric, has_decimals) =
            (numeric.len(), numeric.iter().any(|&&at| self.profiles[at].has_decimals));
        self.roles.are_vectors = match wanted.steps {
            Steps::Any => has_decimals || numeric > 1,
            steps => steps != Steps::Symbols,
        };

        if let [place] = labels[..]
            && !self.roles.are_vectors
            && !wanted.labelled
            && wanted.columns.label.is_none()
            && names::ACTIVITY.include_with_id(self.names[place])
        {
            self.free.push(place);
        }
        if self.roles.are_vectors && numeric > 0 {
            let texts = self.take(|_, _, profile| !profile.is_numeric);
            if labels.is_empty() {
                labels = texts;
            }
            let classes =
                self.free.iter().filter(|&&at| self.profiles[at].is_numbered_class()).count();
            let are_all_needed = !is_named && wanted.steps == Steps::Vectors(Some(self.free.len()));
            let is_one_too_many =
                wanted.steps == Steps::Vectors(Some(self.free.len().wrapping_sub(1)));
            if classes == 1 && !are_all_needed && (labels.is_empty() || is_one_too_many) {
                labels.extend(self.take(|_, _, profile| profile.is_numbered_class()));
            }
        } else if !is_named && self.free.len() > 1 {
            let symbols = self
                .free
                .iter()
                .copied()
                .filter(|&at| names::SYMBOL.include_with_id(self.names[at]));
            if let [place] = symbols.collect::<Vec<_>>()[..] {
                let others = self.take(|at, _, _| at != place);
                labels = if labels.is_empty() { others } else { labels };
            }
        }
        if !is_named {
            self.roles.observed = std::mem::take(&mut self.free);
        }
        self.check_observed(wanted.steps)?;
        self.roles.label = match (&labels[..], wanted.labelled) {
            (_, false) => None,
            ([place], _) => Some(*place),
            ([], _) => {
                return Err("no column seems to hold labels; name it with --label-column, or give --states or --init".into());
            }
            (several, _) => {
                return Err(format!(
                    "the labels could be {}; name them with --label-column",
                    self.list(several)
                ));
            }
        };
        Ok(())
    }

    fn check_observed(&self, steps: Steps) -> Result<(), String> {
        let (count, found) = (self.roles.observed.len(), self.list(&self.roles.observed));
        match steps {
            _ if count == 0 => Err("no column is left to observe; name one with --columns".into()),
            Steps::Vectors(Some(dimensions)) if dimensions != count => Err(format!(
                "the model takes {dimensions} numbers a step, not {found}; name them with --columns"
            )),
            _ if count > 1 && !self.roles.are_vectors => {
                Err(format!("the symbols could be {found}; name one column with --columns"))
            }
            _ => Ok(()),
        }
    }

    fn list(&self, places: &[usize]) -> String {
        list(&self.names, places)
    }
}

/// Some columns by their names, or else their numbers, for a message.
pub(super) fn list(names: &[&str], places: &[usize]) -> String {
    let name = |&at: &usize| {
        if names[at].is_empty() { format!("column {}", at + 1) } else { names[at].into() }
    };
    listed(places.iter().map(name).collect::<Vec<_>>().iter().map(String::as_str))
}
