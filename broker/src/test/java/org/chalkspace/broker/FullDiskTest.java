package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.testing.FreePorts;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One node is a process whose folder is a small file system, which only that process has mounted. */
class FullDiskTest {
    private static final String MOUNT = "mount -t tmpfs -o size=16m tmpfs \"$0\" && exec \"$@\"";

    @TempDir
    Path folder;

    /** The process of n3. It takes its folder, its peers and its port. */
    static final class Third {
        public static void main(String[] arguments) {
            Node node = Node.start(NodeOptions.inFolder(Path.of(arguments[0]))
                    .withPeers("n3", arguments[1])
                    .withPort(Integer.parseInt(arguments[2])));
            System.out.println("ready");
            System.out.println(node.failure().toCompletableFuture().join());
            System.exit(1);
        }
    }

    @Test
    @Thorough
    void followerRefusesWritesThenStepsOutAndComesBackWhenThereIsRoom() throws IOException {
        OutsideProgram unshare = OutsideProgram.require("unshare");
        Path disk = Files.createDirectory(folder.resolve("disk"));
        assumeTrue(
                unshare.run("", "-rm", "sh", "-c", MOUNT, disk.toString(), "true")
                                .status()
                        == 0,
                "this system lets no user mount a file system of its own");
        int port = FreePorts.next();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        try (var cluster = new TestCluster(folder);
                Running third = unshare.start(
                        "-rm",
                        "sh",
                        "-c",
                        MOUNT,
                        disk.toString(),
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dorg.slf4j.simpleLogger.log.org.apache.ratis=off",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Third.class.getName(),
                        disk.toString(),
                        cluster.peers(),
                        "" + port)) {
            cluster.start("n1", "n2");
            third.awaitLine("ready"::equals);
            Client healthy = cluster.admin("n1", "n2");
            Client cramped = cluster.connect(Identity.ADMIN, SpaceUrl.parse("mqtt://127.0.0.1:" + port + "/main"));
            Path ballast = fill(Path.of("/proc/" + third.pid() + "/root" + disk.toRealPath(), "ballast"));

            soon().until(() -> cramped.commit(set(triple("a", "n", 1))) instanceof Outcome.Refused refused
                    && refused.reason().contains("disk is full"));
            assertThat(healthy.commit(put(cluster.text("big", 3 << 20)))).isInstanceOf(Outcome.Committed.class);
            soon().untilAsserted(() -> assertThat(third.err()).contains("is full: waiting for room"));
            assertThat(healthy.commit(set(triple("a", "n", 2)))).isInstanceOf(Outcome.Committed.class);

            Files.delete(ballast);

            assertThat(cramped.commit(set(triple("a", "n", 3)))).isInstanceOf(Outcome.Committed.class);
            assertThat(all(cramped)).hasSize(2).isEqualTo(all(healthy));
        }
    }

    private static Path fill(Path file) {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(new byte[17 << 20]);
        } catch (IOException full) {
            return file;
        }
        throw new AssertionError(file + " is not on the small disk");
    }
}
