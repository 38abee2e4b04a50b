//! Small files in other programs' forms, for tests and as seeds for fuzzing.

pub const PACKED: [(&str, &[u8]); 4] = [
    ("xz", include_bytes!("../packed/text.xz")),
    ("bzip2", include_bytes!("../packed/text.bz2")),
    ("zstd", include_bytes!("../packed/text.zst")),
    ("zip", include_bytes!("../packed/text.zip")),
];

pub const WRAPPED_TEXT: &str =
    "Is the ferry late?\n12\nIt leaves at 9:30, I hope.\nWe will wait.\n";
/// That text in each wrapping, with a part of what is said of it.
pub const WRAPPED: [(&str, &str); 8] = [
    (
        "1\n00:00:01,000 --> 00:00:02,000\n<i>Is the ferry\nlate?</i>\n\n2\n00:00:03,000 --> 00:00:04,000\n12\n
3\n00:00:05,000 --> 00:00:06,000\n{\\an8}- It leaves at 9:30, I hope.\n- We will wait.\n[horn]\n",
        "subtitles",
    ),
    (
        "WEBVTT\nKind: captions\n\nNOTE by the crew\n\nfirst\n00:01.000 --> 00:02.000 align:start\n<v Ada>Is the ferry late?\n
00:03.000 --> 00:04.000\n12\n\n00:05.000 --> 00:06.000\nIt leaves at 9:30, I hope.\n\n00:07.000 --> 00:08.000\nWe will wait.\n",
        "subtitles",
    ),
    (
        "01/02/2024, 09:00 - Messages are encrypted.\n01/02/2024, 09:01 - Ada: Is the ferry late?\n01/02/2024, 09:02 - Ben: 12
01/02/2024, 09:02 - Ben: <Media omitted>\n01/02/2024, 09:03 - Ada: It leaves at 9:30, I hope.\nWe will wait.\n",
        "WhatsApp",
    ),
    (
        "[2/1/24, 9:01:00\u{202F}AM] Ada: Is the ferry late?\n[2/1/24, 9:02:00\u{202F}AM] Ben: 12
\u{200E}[2/1/24, 9:02:10\u{202F}AM] Ben: \u{200E}image omitted\n[2/1/24, 9:03:00\u{202F}AM] Ada: It leaves at 9:30, I hope.\nWe will wait.\n",
        "WhatsApp",
    ),
    (
        r#"{"id": 1, "by": "Ada B", "text": "Is the ferry late?\n12"}
{"id": 2, "text": "It leaves at 9:30, \u0049 hope. We will wait."}
"#,
        "the field \"text\"",
    ),
    ("1\tIs the ferry late?\n2\t12\n3\tIt leaves at 9:30, I hope.\n4\tWe will wait.\n", "numbered sentences"),
    ("70\teng\tIs the ferry late?\n81\teng\t12\n95\teng\tIt leaves at 9:30, I hope.\n99\teng\tWe will wait.\n", "column 3"),
    ("by,text\nAda,Is the ferry late?\nBen,12\nAda,\"It leaves at 9:30, I hope.\nWe will wait.\"\nBen,\n", "column 2"),
];

/// Worked out from the format's description. The bigram's step of 7 is 90 + 8 (255 - 90) / 16.5.
pub const DICT_SOURCE: &str = "dictionary=main\n word=tea,f=200\n  bigram=té,f=170
 word=té,f=90,possibly_offensive=true\n word=ty,f=9,not_a_word=true\n  shortcut=ő,f=15\n";
#[rustfmt::skip]
pub const DICT: &[u8] = &[
    0x9B, 0xC1, 0x3A, 0xFE, 0, 202, 0, 0, 0, 0, 0, 16, b'a', 0x1F, b'b', 0x1F,
    1,
    0x40, b't', 1,
    3,
    0x34, b'e', b'a', 0x1F, 200, 0x17, 1,
    0x11, 0xE9, 90,
    0x1A, b'y', 9, 0, 7, 0x0F, 0, 0x01, 0x51, 0x1F,
];

/// Made up, in the form of CLDR's.
pub const ANNOTATIONS: &str = r#"{"annotations": {"identity": {"language": "en"}, "annotations": {
    "{": {"default": ["brace"], "tts": ["brace"]}, "☀": {"default": ["sun"], "tts": ["sun"]},
    "🍰": {"default": ["cake", "slice"], "tts": ["shortcake"]}, "🎂": {"default": ["cake"], "tts": ["party cake"]},
    "🍕": {"default": ["cheese", "slice"], "tts": ["pizza"]}}}}"#;
