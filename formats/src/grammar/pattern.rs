//! Patterns of children, compiled to position automata (Glushkov's construction).

/// The states of an automaton, one bit for each mention of a name in its pattern.
pub(super) type States = u64;

/// The state before the first child.
pub(super) const START: States = 1;

pub(super) enum Pattern {
    Name(&'static str),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    AnyOrder(Vec<Pattern>),
    Repeat { inner: Box<Pattern>, min: usize, unbounded: bool },
}

impl Pattern {
    /// # Panics
    /// On a malformed pattern. Patterns are constants, and the coverage test compiles them all.
    pub fn parse(mut text: &'static str) -> Self {
        let pattern = Self::alternatives(&mut text);
        assert!(text.is_empty(), "`{text}` is left over in a pattern");
        pattern
    }

    fn alternatives(text: &mut &'static str) -> Self {
        let mut items = vec![Self::sequence(text)];
        let any_order = text.starts_with('&');
        while let Some(rest) = text.strip_prefix(if any_order { '&' } else { '|' }) {
            *text = rest;
            items.push(Self::sequence(text));
        }
        if any_order { Self::AnyOrder(items) } else { Self::Choice(items) }
    }

    fn sequence(text: &mut &'static str) -> Self {
        let mut items = Vec::new();
        loop {
            *text = text.trim_start();
            let inner = if let Some(rest) = text.strip_prefix('(') {
                *text = rest;
                let group = Self::alternatives(text);
                *text = text.strip_prefix(')').expect("a group is closed");
                group
            } else {
                let name;
                (name, *text) = text.split_at(text.find(|c| " ()|&?*+{".contains(c)).unwrap_or(text.len()));
                if name.is_empty() {
                    return Self::Sequence(items);
                }
                Self::Name(name)
            };
            let (min, unbounded, length) = match text.as_bytes() {
                [b'?', ..] => (0, false, 1),
                [b'*', ..] => (0, true, 1),
                [b'+', ..] => (1, true, 1),
                [b'{', digit, b',', b'}', ..] => (usize::from(digit - b'0'), true, 4),
                _ => (1, false, 0),
            };
            *text = &text[length..];
            items.push(Self::Repeat { inner: Box::new(inner), min, unbounded });
        }
    }

    /// How often `name` stands, at least and at most.
    pub fn count(&self, name: &str) -> (usize, usize) {
        let each = |items: &[Self]| items.iter().map(|item| item.count(name)).collect::<Vec<_>>().into_iter();
        match self {
            Self::Name(mentioned) => (usize::from(*mentioned == name), usize::from(*mentioned == name)),
            Self::Sequence(items) | Self::AnyOrder(items) => {
                each(items).fold((0, 0), |a, b| (a.0 + b.0, b.1.saturating_add(a.1)))
            }
            Self::Choice(items) => each(items).fold((usize::MAX, 0), |a, b| (a.0.min(b.0), a.1.max(b.1))),
            Self::Repeat { inner, min, unbounded } => {
                let (least, most) = inner.count(name);
                (least * min, if *unbounded && most > 0 { usize::MAX } else { most })
            }
        }
    }
}

/// Checks the order of children. How many there are is checked apart, by [`Pattern::count`].
pub(super) struct Automaton {
    names: Vec<&'static str>,
    follow: Vec<States>,
    pub accepting: States,
}

/// Where a part of a pattern can begin and end, and whether it can be empty.
#[derive(Clone, Copy)]
struct Span {
    first: States,
    last: States,
    optional: bool,
}

impl Automaton {
    pub fn new(pattern: &Pattern) -> Self {
        let mut automaton = Self { names: vec![""], follow: vec![0], accepting: 0 };
        let whole = automaton.add(pattern);
        automaton.link(START, whole.first);
        automaton.accepting = whole.last | if whole.optional { START } else { 0 };
        automaton
    }

    fn link(&mut self, from: States, to: States) {
        for position in positions(from) {
            self.follow[position] |= to;
        }
    }

    fn add(&mut self, pattern: &Pattern) -> Span {
        match pattern {
            Pattern::Name(name) => {
                let state = START.checked_shl(self.names.len() as u32).expect("a pattern has under 64 names");
                self.names.push(name);
                self.follow.push(0);
                Span { first: state, last: state, optional: false }
            }
            Pattern::Sequence(items) => items.iter().fold(Span { first: 0, last: 0, optional: true }, |a, item| {
                let b = self.add(item);
                self.link(a.last, b.first);
                Span {
                    first: a.first | if a.optional { b.first } else { 0 },
                    last: b.last | if b.optional { a.last } else { 0 },
                    optional: a.optional && b.optional,
                }
            }),
            Pattern::Choice(items) => self.add_choice(items),
            Pattern::AnyOrder(items) => {
                let any = self.add_choice(items);
                self.link(any.last, any.first);
                Span { optional: true, ..any }
            }
            Pattern::Repeat { inner, min, unbounded } => {
                let once = self.add(inner);
                if *unbounded {
                    self.link(once.last, once.first);
                }
                Span { optional: once.optional || *min == 0, ..once }
            }
        }
    }

    fn add_choice(&mut self, items: &[Pattern]) -> Span {
        items.iter().fold(Span { first: 0, last: 0, optional: false }, |a, item| {
            let b = self.add(item);
            Span { first: a.first | b.first, last: a.last | b.last, optional: a.optional || b.optional }
        })
    }

    /// The states that can come after `states`.
    pub fn next(&self, states: States) -> States {
        positions(states).fold(0, |next, position| next | self.follow[position])
    }

    /// The states in which `name` has just been read.
    pub fn states_of(&self, name: &str) -> States {
        (1..self.names.len()).filter(|&i| self.names[i] == name).fold(0, |states, i| states | START << i)
    }
}

fn positions(mut states: States) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (states != 0).then(|| states.trailing_zeros() as usize)?;
        states &= states - 1;
        Some(lowest)
    })
}
