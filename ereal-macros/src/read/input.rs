//! Finds the Rust expressions in a formula: `consts::G`, `p.x`, `v[i]`, `*x`, `n as f64`, `{…}`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::{delimiters, is_punct};

fn group(tree: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match tree {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

fn contents(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// What is inside any invisible groups that enclose all of `trees`.
fn unwrapped(trees: &[TokenTree]) -> Vec<TokenTree> {
    let mut trees = trees.to_vec();
    while let (1, Some(inner)) = (trees.len(), group(trees.first(), Delimiter::None)) {
        trees = contents(inner);
    }
    trees
}

/// A name, or an invisible group, which may hold one.
fn is_word(tree: Option<&TokenTree>) -> bool {
    matches!(tree, Some(TokenTree::Ident(_))) || group(tree, Delimiter::None).is_some()
}

/// The number of trees in the path with which `trees` starts.
fn path_length(trees: &[TokenTree]) -> usize {
    let colons = |at: usize| is_punct(trees.get(at), ':') && is_punct(trees.get(at + 1), ':');
    let mut length = usize::from(is_word(trees.first()));
    while colons(length) && is_word(trees.get(length + 2)) {
        length += 3;
    }
    length
}

/// The number of trees in the fields and indexes with which `trees` starts.
fn projections_length(trees: &[TokenTree]) -> usize {
    let mut length = 0;
    loop {
        let member = trees.get(length + 1);
        let is_method = group(trees.get(length + 2), Delimiter::Parenthesis).is_some();
        if group(trees.get(length), Delimiter::Bracket).is_some() {
            length += 1;
        } else if is_punct(trees.get(length), '.')
            && (matches!(member, Some(TokenTree::Literal(_))) || is_word(member) && !is_method)
        {
            length += 2;
        } else {
            return length;
        }
    }
}

/// The number of `*` and `&` with which `trees` starts, and then of trees in the path or group
/// after them with its projections.
fn place_lengths(trees: &[TokenTree]) -> Option<(usize, usize)> {
    let is_pointer = |tree: &&TokenTree| is_punct(Some(tree), '*') || is_punct(Some(tree), '&');
    let pointers = trees.iter().take_while(is_pointer).count();
    let trees = &trees[pointers..];
    let head = match trees.first()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => return None,
        TokenTree::Group(_) => path_length(trees).max(1),
        _ => path_length(trees),
    };
    (head > 0).then(|| (pointers, head + projections_length(&trees[head..])))
}

/// Whether `trees` is all one name, path, field or index, and so holds no arithmetic.
pub fn is_place(trees: &[TokenTree]) -> bool {
    let trees = unwrapped(trees);
    place_lengths(&trees).is_some_and(|(pointers, length)| {
        let is_lone_group = length == 1 && matches!(trees[pointers], TokenTree::Group(_));
        pointers + length == trees.len() && !is_lone_group
    })
}

/// The number of trees in the input with which `trees` starts, unless it is a bare name.
pub fn length(trees: &[TokenTree]) -> Option<usize> {
    let (pointers, length) = place_lengths(trees)?;
    let end = pointers + length;
    let is_as = matches!(trees.get(end), Some(TokenTree::Ident(word)) if word == "as");
    let cast = if is_as { path_length(&trees[end + 1..]) } else { 0 };
    let whole = if cast == 0 { end } else { end + 1 + cast };
    let is_input = match &trees[pointers..end] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => true,
        // Any other group is a formula, which Rust must not be left to round.
        [TokenTree::Group(group)] => whole > 1 && is_place(&contents(group)),
        _ => whole > 1,
    };
    is_input.then_some(whole)
}

/// The number of trees in the path with which `trees` starts, if it is called and is more than a
/// bare name.
pub fn callee_length(trees: &[TokenTree]) -> Option<usize> {
    let length = path_length(trees);
    group(trees.get(length), Delimiter::Parenthesis)?;
    let is_compound = match &trees[..length] {
        [] | [TokenTree::Ident(_)] => false,
        path @ [_] => is_place(path),
        _ => true,
    };
    is_compound.then_some(length)
}

/// The contents of an input that is one pair of braces.
pub fn braced(trees: &[TokenTree]) -> Option<Vec<TokenTree>> {
    group(trees.first(), Delimiter::Brace).filter(|_| trees.len() == 1).map(contents)
}

/// An input as an expression that `&` can borrow whole.
pub fn expression(trees: &[TokenTree]) -> TokenStream {
    let parenthesised = |stream, span: Span| {
        let mut group = Group::new(Delimiter::Parenthesis, stream);
        group.set_span(Span::call_site().located_at(span));
        TokenTree::from(group)
    };
    let is_statement = |tree: &TokenTree| {
        is_punct(Some(tree), ';') || group(Some(tree), Delimiter::Brace).is_some()
    };
    let is_path =
        |at: usize| is_punct(trees.get(at + 1), ':') || at > 0 && !is_punct(trees.get(at - 1), '*');
    let borrowable = trees.iter().enumerate().map(|(at, tree)| match tree {
        // A block would move its value, where parentheses leave it in place.
        TokenTree::Group(block)
            if block.delimiter() == Delimiter::Brace
                && !contents(block).iter().any(is_statement) =>
        {
            parenthesised(block.stream(), block.span())
        }
        // The compiler ignores an invisible group that a macro hands back.
        TokenTree::Group(head) if head.delimiter() == Delimiter::None && !is_path(at) => {
            parenthesised(head.stream(), head.span())
        }
        _ => tree.clone(),
    });
    match trees.iter().any(|tree| matches!(tree, TokenTree::Ident(word) if word == "as")) {
        true => parenthesised(borrowable.collect(), trees[0].span()).into(),
        false => borrowable.collect(),
    }
}

/// How an input is written.
#[derive(Default)]
pub struct Spelling {
    /// Its text, with a space only between words.
    pub text: String,
    /// The names in it that are neither fields nor later parts of a path.
    pub variables: Vec<Ident>,
}

impl Spelling {
    pub fn of(trees: &[TokenTree]) -> Self {
        let mut spelling = Spelling::default();
        let mut levels = vec![(unwrapped(trees).into_iter(), "")];
        while let Some((trees, close)) = levels.last_mut() {
            match trees.next() {
                Some(TokenTree::Group(group)) => {
                    let inner = contents(&group);
                    let is_needless = group.delimiter() == Delimiter::None && inner.len() == 1;
                    let (open, close) = if is_needless { ("", "") } else { delimiters(&group) };
                    spelling.text += open;
                    levels.push((inner.into_iter(), close));
                }
                Some(leaf) => spelling.append(leaf),
                None => {
                    spelling.text += close;
                    levels.pop();
                }
            }
        }
        spelling
    }

    fn append(&mut self, leaf: TokenTree) {
        let text = leaf.to_string();
        let is_member =
            self.text.ends_with("::") || self.text.ends_with('.') && !self.text.ends_with("..");
        if self.text.ends_with(|c| is_in_word(c) || c == ']') && text.starts_with(is_in_word) {
            self.text.push(' ');
        }
        self.text += &text;
        if let (TokenTree::Ident(name), false) = (leaf, is_member) {
            self.variables.push(name);
        }
    }

    /// Whether it may hold a call, a macro, a block or an assignment. Two such inputs that are
    /// spelled alike need not be equal.
    pub fn has_effects(&self) -> bool {
        let ends_callee = |c| is_in_word(c) || ")]>".contains(c);
        self.text.contains(['{', '!', '=', ';'])
            || self.text.match_indices('(').any(|(at, _)| self.text[..at].ends_with(ends_callee))
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
