//! Which blocks lie on every path to which, by the method of Cooper, Harvey and Kennedy.

pub struct Dominance {
    /// Each block's number in postorder, or `None` if no path reaches it.
    numbers: Vec<Option<usize>>,
    /// For each number, that of the nearest other block that dominates it, which is greater.
    parents: Vec<usize>,
}

impl Dominance {
    /// Block 0 is the entry.
    pub fn of(successors: &[Vec<usize>]) -> Self {
        let order = postorder(successors);
        let mut numbers = vec![None; successors.len()];
        for (number, &block) in order.iter().enumerate() {
            numbers[block] = Some(number);
        }
        let mut predecessors = vec![Vec::new(); order.len()];
        for (number, &block) in order.iter().enumerate() {
            for successor in successors[block].iter().filter_map(|&it| numbers[it]) {
                predecessors[successor].push(number);
            }
        }

        // A block that is its own parent has not been visited yet, unless it is the entry.
        let entry = order.len() - 1;
        let mut parents: Vec<_> = (0..=entry).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for block in (0..entry).rev() {
                let known = predecessors[block].iter().copied();
                let known = known.filter(|&it| it == entry || parents[it] != it);
                let parent = known.reduce(|a, b| common_ancestor(&parents, a, b));
                let parent = parent.unwrap_or(block);
                has_changed |= std::mem::replace(&mut parents[block], parent) != parent;
            }
        }
        Self { numbers, parents }
    }

    /// Whether every path from the entry to `later` passes `earlier`.
    pub fn holds(&self, earlier: usize, later: usize) -> bool {
        match (self.numbers[earlier], self.numbers[later]) {
            (_, None) => true,
            (None, _) => false,
            (Some(a), Some(b)) => earlier == 0 || common_ancestor(&self.parents, a, b) == a,
        }
    }
}

fn common_ancestor(parents: &[usize], mut a: usize, mut b: usize) -> usize {
    while a != b {
        (a, b) = (parents[a.min(b)], a.max(b));
    }
    a
}

fn postorder(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut is_seen = vec![false; successors.len()];
    is_seen[0] = true;
    let (mut order, mut path) = (Vec::new(), vec![(0, successors[0].iter())]);
    while let Some((block, rest)) = path.last_mut() {
        match rest.find(|&&next| !is_seen[next]) {
            Some(&next) => {
                is_seen[next] = true;
                path.push((next, successors[next].iter()));
            }
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order
}
