package eit.lacuna.support.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A process and all that it has started.
 *
 * <p>The system forgets a process's descent when its parent ends. So descendants are noted while
 * that is known, and on Linux they are also found by a mark in the environment that they inherit.
 */
final class Family {
  /** One that starts others as fast as they are stopped is given up at last. */
  private static final int MOST_ROUNDS = 50;

  private final Set<ProcessHandle> known = ConcurrentHashMap.newKeySet();
  private final String mark = UUID.randomUUID().toString();

  private boolean isStopped;

  /** Marks a process and starts it. Once the family is stopped, none is started. */
  synchronized Process start(ProcessBuilder builder) throws IOException {
    if (isStopped) {
      throw new IOException("Lacuna is being stopped");
    }
    builder.environment().put("LACUNA_JOB", mark);
    Process first = builder.start();
    known.add(first.toHandle());
    return first;
  }

  /** Notes the present descendants. */
  void note() {
    known.removeIf(member -> !member.isAlive());
    known.addAll(known.stream().flatMap(ProcessHandle::descendants).toList());
  }

  /** Stops them all, and those that they start meanwhile. */
  synchronized void stop() {
    isStopped = true;
    Set<ProcessHandle> stopped = new HashSet<>();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      known.addAll(ProcessHandle.allProcesses().filter(this::isMarked).toList());
      note();
      List<ProcessHandle> left = known.stream().filter(stopped::add).toList();
      if (left.isEmpty()) {
        return;
      }
      left.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Only a process of the same user that began after Lacuna can be one of them. */
  private boolean isMarked(ProcessHandle process) {
    ProcessHandle.Info own = ProcessHandle.current().info();
    ProcessHandle.Info other = process.info();
    try {
      return other.user().equals(own.user())
          && !other
              .startInstant()
              .orElse(Instant.MAX)
              .isBefore(own.startInstant().orElse(Instant.MIN))
          && Files.readString(
                  Path.of("/proc/" + process.pid() + "/environ"), StandardCharsets.ISO_8859_1)
              .contains(mark);
    } catch (IOException goneOrNotLinux) {
      return false;
    }
  }
}
