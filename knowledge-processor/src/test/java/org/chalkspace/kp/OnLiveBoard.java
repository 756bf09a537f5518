package org.chalkspace.kp;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.SpaceUrl;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a space of its own. Several tests share a node, since stopping one is slow. */
abstract class OnLiveBoard {
    private static final List<String> SPACES = List.of("a", "b", "c", "d", "e", "f", "g", "h", "i");
    private static final Deque<Node> NODES = new ArrayDeque<>();
    private static final Deque<SpaceUrl> UNUSED = new ArrayDeque<>();

    @TempDir
    static Path data;

    @TempDir
    Path folder;

    LiveBoard board;

    @BeforeEach
    void openBoard() {
        if (UNUSED.isEmpty()) {
            Node node = Node.start(
                    NodeOptions.inFolder(data.resolve("node" + NODES.size())).withSpaces(SPACES));
            NODES.add(node);
            SPACES.forEach(space -> UNUSED.add(node.url(space)));
        }
        board = new LiveBoard(UNUSED.remove(), folder);
    }

    @AfterEach
    void closeBoard() {
        board.close();
    }

    @AfterAll
    static void stopNodes() {
        NODES.forEach(Node::close);
        NODES.clear();
        UNUSED.clear();
    }
}
