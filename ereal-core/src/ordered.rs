//! Sorting and ordered collections that are quick to compile.
//!
//! The standard sorts and B-trees are compiled afresh for each element type, at several times the
//! cost of the code that uses them here. Every user's build would pay that.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A stable sort, whose algorithm is compiled once for all types.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        return;
    }
    let mut sources = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Each cycle of the permutation is followed once, and its places are marked as done.
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Removes the greatest item, with all its repetitions.
pub fn pop_distinct<T: Ord>(heap: &mut BinaryHeap<T>) -> Option<T> {
    let greatest = heap.pop()?;
    while heap.peek() == Some(&greatest) {
        heap.pop();
    }
    Some(greatest)
}

/// A map in order of key, for up to a few thousand entries. An insertion moves those after it.
#[derive(Debug)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map(Vec::new())
    }
}

impl<K: Ord, V> Map<K, V> {
    fn find(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(key))
    }

    /// The value for `key`, if there is one.
    pub fn get(&self, key: &K) -> Option<&V> {
        self.find(key).ok().map(|place| &self.0[place].1)
    }

    /// The value for `key`, which is made if there is none.
    pub fn entry(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let place = self.find(&key).unwrap_or_else(|place| {
            self.0.insert(place, (key, make()));
            place
        });
        &mut self.0[place].1
    }

    /// Removes the entries whose values fail the test.
    pub fn retain(&mut self, keep: impl Fn(&V) -> bool) {
        self.0.retain(|(_, value)| keep(value));
    }

    /// The entries, in order.
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    /// The entries, in order.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    #[test]
    fn each_agrees_with_its_standard_counterpart() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let items: Vec<(u8, usize)> = (0..length).map(|place| (rng.u8(..20), place)).collect();
            let (mut ours, mut theirs) = (items.clone(), items.clone());
            sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);

            let (mut map, mut tree) = (Map::default(), BTreeMap::new());
            for &(key, value) in &items {
                *map.entry(key, || 0) += value;
                *tree.entry(key).or_insert(0) += value;
            }
            assert_eq!(map.get(&7), tree.get(&7));
            assert_eq!(map.into_entries(), Vec::from_iter(tree));

            let mut heap: BinaryHeap<u8> = items.iter().map(|item| item.0).collect();
            let set: BTreeSet<u8> = heap.iter().copied().collect();
            assert!(std::iter::from_fn(|| pop_distinct(&mut heap)).eq(set.into_iter().rev()));
        }
    }
}
