package org.chalkspace.solver.nogood;

/** An immutable list of ints for each node. Those of node n are {@code target(start(n))} up to before {@code end(n)}. */
public final class Adjacency {
    private final int[] starts;
    private final int[] targets;

    private Adjacency(int[] starts, int[] targets) {
        this.starts = starts;
        this.targets = targets;
    }

    public int nodeCount() {
        return starts.length - 1;
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public int target(int position) {
        return targets[position];
    }

    /** The same edges the other way round. */
    Adjacency reversed(int targetCount) {
        Builder builder = new Builder();
        for (int node = 0; node < nodeCount(); node++) {
            for (int i = start(node); i < end(node); i++) {
                builder.add(targets[i], node);
            }
        }
        return builder.build(targetCount);
    }

    /** Collects edges in any order. Those of one node keep their order. */
    public static final class Builder {
        private final IntList edges = new IntList();

        public void add(int node, int target) {
            edges.add(node);
            edges.add(target);
        }

        public boolean isEmpty() {
            return edges.isEmpty();
        }

        public Adjacency build(int nodeCount) {
            int[] pairs = edges.array();
            int[] starts = new int[nodeCount + 1];
            for (int i = 0; i < edges.size(); i += 2) {
                starts[pairs[i]]++;
            }
            for (int node = 0; node < nodeCount; node++) {
                starts[node + 1] += starts[node];
            }
            int[] targets = new int[edges.size() / 2];
            for (int i = edges.size() - 2; i >= 0; i -= 2) {
                targets[--starts[pairs[i]]] = pairs[i + 1];
            }
            return new Adjacency(starts, targets);
        }
    }
}
