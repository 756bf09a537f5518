package org.chalkspace.solver.nogood;

import java.util.Arrays;

/** The strongly connected components of a graph, by Tarjan's algorithm with a stack of its own. */
final class Components {
    /** The component of a node that shares it with no other node. */
    static final int ALONE = -1;

    private static final int CLOSED = Integer.MAX_VALUE;

    private final Adjacency graph;
    private final int[] components;
    private final int[] lowLinks;
    private final IntList open = new IntList();
    /** Triples of a node, its place in the visiting order, and its next edge. */
    private final IntList path = new IntList();

    private int visited;
    private int count;

    Components(Adjacency graph) {
        this.graph = graph;
        components = new int[graph.nodeCount()];
        lowLinks = new int[graph.nodeCount()];
        Arrays.fill(components, ALONE);
        for (int node = 0; node < components.length; node++) {
            if (lowLinks[node] == 0 && graph.start(node) < graph.end(node)) {
                explore(node);
            }
        }
    }

    /** How many components have more than one node. They are numbered from 0. */
    int count() {
        return count;
    }

    int of(int node) {
        return components[node];
    }

    private void explore(int root) {
        enter(root);
        while (!path.isEmpty()) {
            int top = path.size() - 3;
            int node = path.get(top);
            int edge = path.get(top + 2);
            int end = graph.end(node);
            for (; edge < end && lowLinks[graph.target(edge)] != 0; edge++) {
                lowLinks[node] = Math.min(lowLinks[node], lowLinks[graph.target(edge)]);
            }
            if (edge < end) {
                path.set(top + 2, edge);
                enter(graph.target(edge));
            } else {
                if (lowLinks[node] == path.get(top + 1)) {
                    close(node);
                }
                path.truncate(top);
            }
        }
    }

    private void enter(int node) {
        lowLinks[node] = ++visited;
        open.add(node);
        path.add(node);
        path.add(visited);
        path.add(graph.start(node));
    }

    private void close(int root) {
        int component = open.last() == root ? ALONE : count++;
        int member;
        do {
            member = open.pop();
            components[member] = component;
            lowLinks[member] = CLOSED;
        } while (member != root);
    }
}
