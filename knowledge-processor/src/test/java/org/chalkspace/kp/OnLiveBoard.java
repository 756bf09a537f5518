package org.chalkspace.kp;

import java.nio.file.Path;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a node and a board of its own. */
abstract class OnLiveBoard {
    @TempDir
    Path folder;

    Node node;
    LiveBoard board;

    @BeforeEach
    void startNode() {
        node = Node.start(NodeOptions.inFolder(folder.resolve("data")));
        board = new LiveBoard(node.url(), folder);
    }

    @AfterEach
    void stopNode() {
        board.close();
        node.close();
    }
}
