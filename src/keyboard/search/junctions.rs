//! What may follow a word within what was typed: another word, with or without a joint, or an affix.

use super::Purpose;
use super::frontier::Branch;
use super::parts::{is_part, stands_alone};
use super::segment::{GUESSED_FORM, Segment};
use super::walk::Walk;
use crate::keyboard::channel::{Penalty, cost, fitted};
use crate::keyboard::reading::Kind;
use crate::math::Cost;
use crate::ngram::WordId;
use crate::ngram::language::{Field, Number};

/// What it adds to join two words by a hyphen.
const HYPHEN: Cost = Cost(Cost::DECADE);
/// What it adds to split a word in a language that joins its words freely.
const NOT_COMPOUND: Cost = Cost(Cost::DECADE);
/// The letters of all the clitics of one word.
const MAX_CLITICS: usize = 7;
/// No more ways than these lead on from a part.
const FOLLOWERS: [Kind; 6] =
    [Kind::Spaced, Kind::Hyphenated, Kind::Clitic, Kind::Glued, Kind::Link, Kind::Elided];

impl Walk<'_, '_> {
    /// Opens a segment for each kind of part that may follow the one at `position`, which has `depth`
    /// letters.
    #[inline(never)]
    pub(super) fn go_on(
        &mut self,
        branch: &Branch,
        position: u32,
        text: &str,
        depth: usize,
    ) -> Option<()> {
        let (last, context, search) = (self.segment.kind, self.context, &*self.search);
        let (mut at, mut penalty) = self.table.likeliest_end(depth);
        let whole = self.table.row(depth).whole;
        if last == Kind::Elision && whole < penalty {
            (at, penalty) = (self.table.evidence.len(), whole);
        }
        let may_go_on = last != Kind::Learnt && !matches!(search.purpose, Purpose::Join(_));
        (may_go_on && penalty <= self.most && branch.cost + cost(penalty) < search.bound())
            .then_some(())?;
        let (id, own) = self.part(position)?;
        let before = self.segment.before.then(last, id).filter(|before| !before.is_full())?;
        let is_allowed =
            search.admits(context, last, id, text)? && !search.keyboard.stats(text).is_blocked();
        let joins = last.is_word() && is_allowed && is_part(context, WordId(id), text);

        for kind in FOLLOWERS.into_iter().filter(|_| is_allowed) {
            // A row of endings after a slip would explain nearly anything.
            if (last, kind) == (Kind::Clitic, Kind::Clitic) && penalty > self.search.literal_penalty
            {
                continue;
            }
            let Some((joint, penalties)) = self.joint(kind, at, joins) else { continue };
            let (mut so_far, mut penalty) = (self.segment.cost + own, penalty);
            if kind == Kind::Spaced {
                if last.is_word() && !stands_alone(context, WordId(id), text) {
                    continue;
                }
                // A form ends at a space, and only there is its least cost due.
                so_far = self.segment.total(context, own);
                penalty = self.segment.with_surcharge(penalty, fitted::SLIP_IN_PHRASE.get());
            } else if kind != Kind::Hyphenated && kind != Kind::Elided {
                penalty = self.segment.with_surcharge(penalty, GUESSED_FORM);
            }
            let penalties = penalties.map(|own| own.saturating_add(penalty));
            let segment = Segment {
                before,
                kind,
                at: at as u8,
                penalties,
                cost: so_far + joint,
                ..self.segment
            };
            let words = 0..if kind.is_word() { context.model.vocabulary.len() } else { u32::MAX };
            self.open(&segment, words, 0);
        }
        Some(())
    }

    /// What it costs that a part of this `kind` follows after `at` keystrokes, and the penalties
    /// without and with the next keystroke as the joint. `None` if the language has no such thing.
    fn joint(&self, kind: Kind, at: usize, joins: bool) -> Option<(Cost, [Penalty; 2])> {
        let (language, evidence, last) =
            (self.context.language, self.table.evidence, self.segment.kind);
        let (direct, hyphen) = ([0, Penalty::MAX], evidence.penalty_at(at, b'-'));
        let has = |field| !language.field(field).is_empty();
        match (last, kind) {
            (Kind::Elision, Kind::Elided) | (Kind::Link, Kind::Glued) => Some((Cost::ZERO, direct)),
            (Kind::Elision | Kind::Link, _) => None,
            // An ending and a lost space together would explain nearly anything.
            (Kind::Clitic, Kind::Spaced) | (Kind::Spaced, Kind::Clitic) => None,
            (_, Kind::Spaced) => {
                // Someone who has left out one space is likelier to leave out the next.
                let missing = fitted::MISSING_SPACE.get() >> u8::from(last == Kind::Spaced);
                let joint = if language.number(Number::Compound).is_some() {
                    NOT_COMPOUND
                } else {
                    Cost::ZERO
                };
                Some((joint, [missing, evidence.penalty_at(at, b' ')]))
            }
            (_, Kind::Hyphenated) => Some((HYPHEN, [Penalty::MAX, hyphen])),
            (_, Kind::Clitic) if has(Field::Clitics) && evidence.len() - at <= MAX_CLITICS => {
                Some((Cost::ZERO, direct))
            }
            (_, Kind::Glued) if joins => Some((language.cost(Number::Compound)?, direct)),
            (_, Kind::Link) if joins && has(Field::Links) => {
                Some((language.cost(Number::Compound)?, direct))
            }
            _ => None,
        }
    }
}
