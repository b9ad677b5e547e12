//! Names in nested scopes.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// A map in which bindings can be undone, newest first. Every operation takes constant time.
pub struct Scopes<K, V> {
    visible: FxHashMap<K, V>,
    /// Each binding made, with the value that it shadowed.
    history: Vec<(K, Option<V>)>,
}

/// A state of [`Scopes`] to go back to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<K, V> Default for Scopes<K, V> {
    fn default() -> Self {
        Self {
            visible: FxHashMap::default(),
            history: Vec::new(),
        }
    }
}

impl<K: Clone + Eq + Hash, V> Scopes<K, V> {
    pub fn get<Q: Eq + Hash + ?Sized>(&self, name: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.visible.get(name)
    }

    pub fn bind(&mut self, name: K, value: V) {
        let shadowed = self.visible.insert(name.clone(), value);
        self.history.push((name, shadowed));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.history.len())
    }

    /// Undoes every binding made since `mark`.
    pub fn restore(&mut self, mark: Mark) {
        for (name, shadowed) in self.history.drain(mark.0..).rev() {
            match shadowed {
                Some(value) => self.visible.insert(name, value),
                None => self.visible.remove(&name),
            };
        }
    }
}
