package org.chalkspace.solver.safety;

import java.util.Arrays;
import org.chalkspace.solver.nogood.IntList;

/** A directed graph on the nodes 0 to {@code size - 1}. A node's edges form a chain through {@code nextEdge}. */
public final class Digraph {
    private static final int NONE = -1;

    private final int[] firstEdge;
    private final IntList targets = new IntList();
    private final IntList nextEdge = new IntList();

    public Digraph(int size) {
        firstEdge = new int[size];
        Arrays.fill(firstEdge, NONE);
    }

    public void addEdge(int from, int to) {
        nextEdge.add(firstEdge[from]);
        firstEdge[from] = targets.size();
        targets.add(to);
    }

    /**
     * Returns the number of each node's strongly connected component. Numbers start at 0, and no edge leads to a
     * greater one. This is Tarjan's algorithm, with the path on the heap.
     */
    public int[] components() {
        int size = firstEdge.length;
        int[] component = new int[size];
        Arrays.fill(component, NONE);
        int[] visit = new int[size];
        int[] low = new int[size];
        int[] edge = firstEdge.clone();
        IntList path = new IntList();
        IntList unassigned = new IntList();
        int visits = 0;
        int components = 0;
        for (int root = 0; root < size; root++) {
            if (visit[root] == 0) {
                path.add(root);
            }
            while (!path.isEmpty()) {
                int node = path.last();
                if (visit[node] == 0) {
                    visit[node] = ++visits;
                    low[node] = visits;
                    unassigned.add(node);
                }
                if (edge[node] != NONE) {
                    int target = targets.get(edge[node]);
                    if (visit[target] == 0) {
                        // The edge is looked at again on the way back.
                        path.add(target);
                        continue;
                    }
                    if (component[target] == NONE) {
                        low[node] = Math.min(low[node], low[target]);
                    }
                    edge[node] = nextEdge.get(edge[node]);
                    continue;
                }
                path.pop();
                if (low[node] == visit[node]) {
                    while (component[node] == NONE) {
                        component[unassigned.pop()] = components;
                    }
                    components++;
                }
            }
        }
        return component;
    }
}
