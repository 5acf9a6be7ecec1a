//! Elements and their values.

/// An attribute's value or an element's text. Numbers are kept apart so that their spelling can vary.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(String),
    Number(f64),
    Whole(i64),
    /// Written as it stands, without escapes, and for an attribute without quotes.
    Raw(String),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Whole(count as i64)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, Value)>,
    /// Written before the children.
    pub text: Option<Value>,
    pub children: Vec<Element>,
    /// Whether it is part of what the product will be asked for. Faults go there, where no reader can miss them.
    pub focus: bool,
}

pub fn element(name: &str) -> Element {
    Element { name: name.to_owned(), ..Element::default() }
}

impl Element {
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.set(name, value);
        self
    }

    #[must_use]
    pub fn with_some(self, name: &str, value: Option<impl Into<Value>>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    #[must_use]
    pub fn with_text(self, text: impl Into<Value>) -> Self {
        Self { text: Some(text.into()), ..self }
    }

    #[must_use]
    pub fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    #[must_use]
    pub fn focused(self, focus: bool) -> Self {
        Self { focus, ..self }
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.set_value(name, value.into());
    }

    fn set_value(&mut self, name: &str, value: Value) {
        match self.attributes.iter_mut().find(|(key, _)| key == name) {
            Some((_, old)) => *old = value,
            None => self.attributes.push((name.to_owned(), value)),
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<Value> {
        let position = self.attributes.iter().position(|(key, _)| key == name)?;
        Some(self.attributes.remove(position).1)
    }

    pub fn position(&self, child: &str) -> Option<usize> {
        self.children.iter().position(|element| element.name == child)
    }

    /// The first element of this name: in the focus if it has one, else anywhere.
    pub fn find(&mut self, name: &str) -> Option<&mut Self> {
        self.find_where(&|element| element.name == name)
    }

    /// The first element that passes `test`: in the focus if it has one, else anywhere.
    pub fn find_where(&mut self, test: &dyn Fn(&Self) -> bool) -> Option<&mut Self> {
        let route = self.route(test, false).or_else(|| self.route(test, true))?;
        Some(route.into_iter().rev().fold(self, |element, step| &mut element.children[step]))
    }

    /// The positions that lead to a match, innermost first.
    fn route(&self, test: &dyn Fn(&Self) -> bool, in_focus: bool) -> Option<Vec<usize>> {
        let in_focus = in_focus || self.focus;
        if in_focus && test(self) {
            return Some(Vec::new());
        }
        self.children
            .iter()
            .enumerate()
            .find_map(|(step, child)| Some([child.route(test, in_focus)?, vec![step]].concat()))
    }

    /// Changes it and everything in it.
    pub fn each(&mut self, change: &mut dyn FnMut(&mut Self)) {
        change(self);
        self.children.iter_mut().for_each(|child| child.each(change));
    }
}
