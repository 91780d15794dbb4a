//! A parsed formula, and its way to a program.

use std::borrow::Cow;

use crate::graph::Graph;
use crate::program::{Id, Node, Program, Requirement};
use crate::rewrite::rewrite;

/// A formula as it was written, with its rational constants folded.
#[derive(Debug)]
pub struct Written {
    pub(super) graph: Graph,
    pub(super) root: Id,
    /// The index of the token that first made each node of the graph.
    pub(super) origins: Vec<usize>,
    /// The index of the token that first names each input. Empty for text, which declares them.
    pub inputs: Vec<usize>,
    pub(super) may_rewrite: bool,
}

impl Written {
    /// Makes the result depend on every binding, since a formula is undefined wherever any part
    /// of it is. Each binding comes with the index of its name.
    pub(super) fn require_defined(&mut self, bindings: &[(Id, usize)]) {
        let mut used = vec![false; self.graph.nodes().len()];
        self.mark(self.root, &mut used);
        for &(subject, at) in bindings.iter().rev() {
            if !used[subject.index()] && self.graph.value(subject).is_none() {
                self.mark(subject, &mut used);
                let given = Node::Given { subject, is: Requirement::Defined, value: self.root };
                self.root = self.graph.insert(given);
                self.origins.resize(self.graph.nodes().len(), at);
            }
        }
    }

    fn mark(&self, root: Id, used: &mut [bool]) {
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut used[id.index()], true) {
                pending.extend(self.graph[id].operands());
            }
        }
    }

    /// The index of the token that stands for each node of the program's written table.
    pub fn origins(&self) -> Vec<usize> {
        self.graph.used_by(self.root).iter().map(|id| self.origins[id.index()]).collect()
    }

    /// Rewrites the formula, unless it says not to, and lays out its tables.
    pub fn into_program(mut self, input_names: impl IntoIterator<Item = String>) -> Program {
        let better = self.may_rewrite.then(|| rewrite(&mut self.graph, self.root)).flatten();
        Program {
            written: self.graph.table(self.root),
            rewritten: better.as_ref().map(|better| self.graph.table(better.root)),
            rules: better.map_or(Vec::new(), |better| better.rules).into(),
            inputs: input_names.into_iter().map(Cow::Owned).collect(),
            places: Cow::Borrowed(&[]),
        }
    }
}
