//! The keyboard: suggestions, correction and settings.

use core::ffi::{c_char, c_void};

use super::lm::tebak_lm;
use super::pointers::{self, Opaque, opened, opened_mut};
use super::status::{Failure, TEBAK_ERROR_RANGE, report, tebak_status};
use super::suggest::{tebak_suggestion, write_suggestions};
use crate::keyboard::{
    Autocorrect, Key, Keyboard, Layout, Learnt, MAX_MODELS, MAX_SUGGESTIONS, Settings, Tap,
};

/// The most models of one keyboard.
pub const TEBAK_MAX_MODELS: usize = 4;
/// The longest strip.
pub const TEBAK_MAX_SUGGESTIONS: usize = 16;
/// Both coordinates of a character that was not tapped.
pub const TEBAK_NO_TAP: i16 = -32768;

/// Keys of 100 by 100 from the top left at 0, 0, in rows that start at 0, 50 and 150.
pub const TEBAK_LAYOUT_QWERTY: u8 = 0;
/// Likewise.
pub const TEBAK_LAYOUT_QWERTZ: u8 = 1;
/// The rows start at 0, 0 and 150.
pub const TEBAK_LAYOUT_AZERTY: u8 = 2;
/// The 12-key pad. A digit from 1 to 9 in the text stands for a press of its key.
pub const TEBAK_LAYOUT_PHONE_PAD: u8 = 3;

/// A suggestion is safe if it is likelier than all else that may have been meant.
pub const TEBAK_AUTOCORRECT_NORMAL: u8 = 0;
/// None is safe. The strip still has corrections.
pub const TEBAK_AUTOCORRECT_OFF: u8 = 1;
/// It must be ten times as likely.
pub const TEBAK_AUTOCORRECT_MILD: u8 = 2;
/// A tenth as likely is enough.
pub const TEBAK_AUTOCORRECT_STRONG: u8 = 3;

const _: () = {
    assert!(TEBAK_MAX_MODELS == MAX_MODELS && TEBAK_MAX_SUGGESTIONS == MAX_SUGGESTIONS);
    assert!(TEBAK_NO_TAP == Tap::NONE.x && TEBAK_NO_TAP == Tap::NONE.y);
    assert!(
        size_of::<tebak_tap>() == size_of::<Tap>() && size_of::<tebak_key>() == size_of::<Key>()
    );
};

/// A keyboard. Calls that take it as const may run in several threads at once; the others need it
/// to themselves. There is nothing to close.
#[repr(C)]
pub struct tebak_keyboard {
    opaque: [usize; 32],
}

impl Opaque for tebak_keyboard {
    type Value = Keyboard<'static>;
    const TAG: usize = 0x626B_4254;
}

/// Where a finger came down, in the units of the layout.
#[repr(C)]
pub struct tebak_tap {
    /// To the right.
    pub x: i16,
    /// Down.
    pub y: i16,
}

/// A letter and the centre of its key. Letters that share a key have the same centre, and a space
/// stands for the space bar.
#[repr(C)]
pub struct tebak_key {
    /// A Unicode code point.
    pub letter: u32,
    /// To the right, in any unit, such as pixels.
    pub x: i16,
    /// Down.
    pub y: i16,
}

/// What a keyboard does. Set `size`; 0 is the default of every other field.
#[repr(C)]
pub struct tebak_keyboard_options {
    /// sizeof(tebak_keyboard_options)
    pub size: usize,
    /// A layout of your own, in place of `layout`. It is not copied.
    pub keys: *const tebak_key,
    /// At most 256.
    pub key_count: usize,
    /// With `keys`: the usual distance between the centres of neighbours in a row.
    pub key_width: u16,
    /// With `keys`: that between rows.
    pub key_height: u16,
    /// How many places in the vocabulary the search for slips looks at, at most, for one key; 0 means
    /// 560. The time of a slow key goes with it.
    pub search_steps: u16,
    /// A TEBAK_LAYOUT_*.
    pub layout: u8,
    /// The uses after which a new word is suggested and no longer corrected; 0 means 2. One that
    /// looks like a slip needs 2 more.
    pub uses_to_learn: u8,
    /// Unless 0, the strip has only words that begin with what was typed.
    pub no_correction: u8,
    /// Unless 0, nothing is learnt, as for a password. What was learnt before is still used.
    pub no_learning: u8,
    /// Unless 0, words that a model marks as offensive are offered.
    pub allow_offensive: u8,
    /// A TEBAK_AUTOCORRECT_*.
    pub autocorrect: u8,
    /// Unless 0, emoji for the last word end the strip, in up to a third of its places.
    pub offer_emoji: u8,
    /// Leave these 0.
    pub reserved: [u8; 3],
}

/// Opens a keyboard of 1 to TEBAK_MAX_MODELS open models, which must stay where they are. The first
/// leads until the text says otherwise. `memory` holds what it learns, and is the keyboard's alone
/// from now on: 2,048 bytes or more, or 0 for a keyboard that does not learn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_open(
    keyboard: *mut tebak_keyboard,
    models: *const *const tebak_lm,
    model_count: usize,
    memory: *mut c_void,
    memory_len: usize,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        pointers::open(keyboard, || {
            let models = pointers::array(models, model_count)?;
            let (&first, others) = models.split_first().ok_or(Failure(TEBAK_ERROR_RANGE))?;
            let mut keyboard = Keyboard::new(opened(first)?);
            for &model in others {
                keyboard = keyboard.with_model(opened(model)?).ok_or(Failure(TEBAK_ERROR_RANGE))?;
            }
            if memory_len > 0 {
                keyboard.learnt = Some(Learnt::new(pointers::scratch(memory, memory_len)?)?);
            }
            Ok(keyboard)
        })
    })
}

/// Changes what a keyboard does, at any time. After a failure it is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_configure(
    keyboard: *mut tebak_keyboard,
    options: *const tebak_keyboard_options,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Key` is laid out as a `tebak_key`, and may hold any
    // number.
    report(|| unsafe {
        let (keyboard, options) = (opened_mut(keyboard)?, sized(options)?);
        let layout =
            match (pointers::array(options.keys.cast::<Key>(), options.key_count)?, options.layout)
            {
                ([], TEBAK_LAYOUT_QWERTY) => Some(Layout::QWERTY),
                ([], TEBAK_LAYOUT_QWERTZ) => Some(Layout::QWERTZ),
                ([], TEBAK_LAYOUT_AZERTY) => Some(Layout::AZERTY),
                ([], TEBAK_LAYOUT_PHONE_PAD) => Some(Layout::PHONE_PAD),
                ([], _) => None,
                (keys, _) => Layout::new(keys, options.key_width, options.key_height),
            };
        keyboard.settings = Settings {
            layout: layout.ok_or(Failure(TEBAK_ERROR_RANGE))?,
            corrects: options.no_correction == 0,
            autocorrect: match options.autocorrect {
                TEBAK_AUTOCORRECT_NORMAL => Autocorrect::Normal,
                TEBAK_AUTOCORRECT_OFF => Autocorrect::Off,
                TEBAK_AUTOCORRECT_MILD => Autocorrect::Mild,
                TEBAK_AUTOCORRECT_STRONG => Autocorrect::Strong,
                _ => return Err(Failure(TEBAK_ERROR_RANGE)),
            },
            learns: options.no_learning == 0,
            allows_offensive: options.allow_offensive != 0,
            offers_emoji: options.offer_emoji != 0,
            uses_to_learn: match options.uses_to_learn {
                0 => Settings::default().uses_to_learn,
                uses => uses,
            },
            search_steps: match options.search_steps {
                0 => Settings::default().search_steps,
                steps => steps,
            },
        };
        Ok(())
    })
}

/// Puts a built-in layout into the `keys`, `key_count`, `key_width` and `key_height` of `options`:
/// qwerty, qwertz, azerty, phone, spanish, swedish, danish, norwegian, icelandic, turkish, russian,
/// ukrainian, greek, arabic, persian, hindi, hebrew or korean, or that of a language's tag, such as fi.
/// Its keys are 100 by 100, in rows that are centred on the longest. Any other name is
/// TEBAK_ERROR_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_layout_named(
    name: *const c_char,
    name_len: usize,
    options: *mut tebak_keyboard_options,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let layout = Layout::named(pointers::text(name, name_len)?);
        set_layout(layout.ok_or(Failure(TEBAK_ERROR_RANGE))?, options)
    })
}

/// As tebak_layout_named, for the layout that suits a model's words. That is qwerty unless the model
/// names another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_layout_of_model(
    lm: *const tebak_lm,
    options: *mut tebak_keyboard_options,
) -> tebak_status {
    // SAFETY: the conventions of the header.
    report(|| unsafe {
        let layout = opened(lm)?.layout_name().and_then(Layout::named);
        set_layout(layout.unwrap_or(Layout::QWERTY), options)
    })
}

unsafe fn set_layout(
    layout: Layout<'static>,
    options: *mut tebak_keyboard_options,
) -> Result<(), Failure> {
    // SAFETY: the caller's promise, and `sized` has checked the pointer.
    let options = unsafe {
        sized(options)?;
        &mut *options
    };
    (options.keys, options.key_count) = (layout.keys().as_ptr().cast(), layout.keys().len());
    [options.key_width, options.key_height] = layout.key_size();
    Ok(())
}

/// The size comes first, and says that the rest is there.
unsafe fn sized<'a>(
    options: *const tebak_keyboard_options,
) -> Result<&'a tebak_keyboard_options, Failure> {
    // SAFETY: the caller's promise.
    unsafe {
        if *pointers::input(options.cast::<usize>())? < size_of::<tebak_keyboard_options>() {
            return Err(Failure(TEBAK_ERROR_RANGE));
        }
        pointers::input(options)
    }
}

/// The strip for the cursor at the end of `text`: predictions, completions and corrections. Up to
/// `capacity`, and at most TEBAK_MAX_SUGGESTIONS, go to `out`, best first, and their number to
/// `count`. The last of `taps`, if there are any, belongs to the last character, and so on back.
/// Pass those of the words before too, as far as the text has kept their lengths: they show how sloppy
/// the typing is, and let a space mend the word before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_suggest(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    taps: *const tebak_tap,
    tap_count: usize,
    out: *mut tebak_suggestion,
    capacity: usize,
    count: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Tap` is laid out as a `tebak_tap`.
    report(|| unsafe {
        let (count, keyboard) = (pointers::output(count, 0)?, opened(keyboard)?);
        let (text, taps) =
            (pointers::text(text, text_len)?, pointers::array(taps.cast(), tap_count)?);
        let out = pointers::output_array(out, capacity)?;
        let strip = &mut keyboard.empty_strip(text);
        strip.fill(taps, capacity);
        *count = write_suggestions(strip, out);
        Ok(())
    })
}

/// Corrects whole sentences, with the context on both sides of each word, and keeps their spacing,
/// punctuation and case. The result and a NUL go to `out`, and its length without the NUL to
/// `out_len`. With too little room, the status is TEBAK_ERROR_BUFFER, `out` holds an empty string,
/// and `out_len` is still the length. `taps` are as for tebak_keyboard_suggest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tebak_keyboard_correct(
    keyboard: *const tebak_keyboard,
    text: *const c_char,
    text_len: usize,
    taps: *const tebak_tap,
    tap_count: usize,
    out: *mut c_char,
    capacity: usize,
    out_len: *mut usize,
) -> tebak_status {
    // SAFETY: the conventions of the header. A `Tap` is laid out as a `tebak_tap`.
    report(|| unsafe {
        let (len, keyboard) = (pointers::output(out_len, 0)?, opened(keyboard)?);
        let (text, taps) =
            (pointers::text(text, text_len)?, pointers::array(taps.cast(), tap_count)?);
        let out = pointers::output_array(out.cast::<u8>(), capacity)?;
        pointers::write_pieces(out, len, |write| keyboard.correct(text, taps, write))
    })
}
