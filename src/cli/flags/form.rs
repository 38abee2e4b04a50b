//! The flags that say what a file is, so that nothing is guessed.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tebak::formats::{Form, corpus};

/// A parser of the names of these forms.
pub fn among(forms: &[&[Form]]) -> impl TypedValueParser<Value = Form> + use<> {
    let names: Vec<_> = forms.concat().into_iter().map(Form::name).collect();
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

#[derive(Args)]
pub struct TextForm {
    /// What the text comes in, if that is not to be guessed
    #[arg(long, value_name = "FORM", value_parser = among(&[Form::TEXTS]))]
    pub input_format: Option<Form>,
    /// The field of JSON lines, or the column of a table, that holds the text
    #[arg(long, value_name = "NAME")]
    pub text_field: Option<String>,
}

/// How to read a corpus.
#[derive(Clone)]
pub struct TextReading {
    pub form: Option<Form>,
    pub options: corpus::Options,
}

impl TextForm {
    pub fn reading(&self, wrapped: bool, pretokenized: bool) -> TextReading {
        let text_field = self.text_field.clone();
        let options = corpus::Options { wrapped, pretokenized, text_field, may_lack_field: false };
        TextReading { form: self.input_format, options }
    }
}

impl TextReading {
    /// For held-out text, which may be plain though the training text is not.
    pub fn held_out(mut self) -> Self {
        self.form = self.form.filter(|&form| form == Form::Text);
        self.options.may_lack_field = true;
        self
    }
}
