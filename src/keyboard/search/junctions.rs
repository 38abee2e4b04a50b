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
/// A part that follows with nothing between.
const DIRECT: [Penalty; 2] = [0, Penalty::MAX];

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
        let (evidence, language) = (self.table.evidence, context.language);
        let (mut at, mut penalty) = self.table.likeliest_end(depth);
        let whole = self.table.row(depth).whole;
        // An elision may be all that is typed so far.
        if last == Kind::Elision && whole < penalty {
            (at, penalty) = (evidence.len(), whole);
        }
        let may_go_on =
            last != Kind::Learnt && !self.is_exact && !matches!(search.purpose, Purpose::Join(_));
        (may_go_on && penalty <= self.most && branch.cost + cost(penalty) < search.bound())
            .then_some(())?;
        let (id, own) = self.part(position)?;
        let before = self.segment.before.then(last, id).filter(|before| !before.is_full())?;
        (search.admits(context, last, id, text)? && !search.keyboard.stats(text).is_blocked())
            .then_some(())?;

        let (is_faultless, compound) =
            (penalty <= search.literal_penalty, language.cost(Number::Compound));
        let so_far = &Segment {
            before,
            at: at as u8,
            penalties: [penalty; 2],
            cost: self.segment.cost + own,
            ..self.segment
        };
        match last {
            Kind::Elision => return self.follow(so_far, Kind::Elided, Cost::ZERO, DIRECT),
            Kind::Link => return self.follow(so_far, Kind::Glued, Cost::ZERO, DIRECT),
            _ => self.follow(
                so_far,
                Kind::Hyphenated,
                HYPHEN,
                [Penalty::MAX, evidence.penalty_at(at, b'-')],
            ),
        };
        // An ending would explain nearly anything together with a lost space, or with a slip and
        // another ending.
        if last != Kind::Spaced
            && (last != Kind::Clitic || is_faultless)
            && evidence.len() - at <= MAX_CLITICS
        {
            self.follow(so_far, Kind::Clitic, Cost::ZERO, DIRECT);
        }
        (last != Kind::Clitic).then_some(())?;
        if stands_alone(context, WordId(id), text) {
            // Someone who has left out one space is likelier to leave out the next.
            let missing = fitted::MISSING_SPACE.get() >> u8::from(last == Kind::Spaced);
            // A form ends at a space, and only there is its least cost due.
            let due = self.segment.total(context, own) - so_far.cost;
            let joint = due + if compound.is_some() { NOT_COMPOUND } else { Cost::ZERO };
            self.follow(so_far, Kind::Spaced, joint, [missing, evidence.penalty_at(at, b' ')]);
        }
        let joint = compound.filter(|_| is_part(context, WordId(id), text))?;
        self.follow(so_far, Kind::Glued, joint, DIRECT);
        self.follow(so_far, Kind::Link, joint, DIRECT)
    }

    /// Opens a segment of this `kind` after the parts `so_far`. The joint adds a cost, and one of two
    /// penalties: without and with the next keystroke as its own.
    #[inline(never)]
    fn follow(
        &mut self,
        so_far: &Segment,
        kind: Kind,
        joint: Cost,
        [direct, typed]: [Penalty; 2],
    ) -> Option<()> {
        let surcharge = match kind {
            Kind::Spaced => fitted::SLIP_IN_PHRASE.get(),
            Kind::Hyphenated | Kind::Elided => 0,
            _ => GUESSED_FORM,
        };
        let penalty = self.segment.with_surcharge(so_far.least_penalty(), surcharge);
        let penalties = [penalty.saturating_add(direct), penalty.saturating_add(typed)];
        // A list of affixes ends where its field does.
        let size = |field: Field| self.context.language.field(field).len() as u32;
        let words = 0..kind.affixes().map_or(self.context.model.vocabulary.len(), size);
        self.open(&Segment { kind, penalties, cost: so_far.cost + joint, ..*so_far }, words, 0);
        Some(())
    }
}
