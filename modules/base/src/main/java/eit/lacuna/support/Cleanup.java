package eit.lacuna.support;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** An action that runs once: when closed, or when the program is stopped before that. */
final class Cleanup implements AutoCloseable {
  private static final Set<Cleanup> PENDING = ConcurrentHashMap.newKeySet();
  private static final ReadWriteLock STOP = new ReentrantReadWriteLock();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::stop));
  }

  /** Does brief work that must not be left half done. A program that is stopped waits for it. */
  static void uninterrupted(Runnable work) {
    STOP.readLock().lock();
    try {
      work.run();
    } finally {
      STOP.readLock().unlock();
    }
  }

  /** The lock is kept, so that no such work begins on files that are being removed. */
  @SuppressWarnings("LockNotBeforeTry")
  private static void stop() {
    STOP.writeLock().lock();
    PENDING.forEach(Cleanup::close);
  }

  private final Runnable action;

  private Cleanup(Runnable action) {
    this.action = action;
  }

  /** Registers the action. */
  public static Cleanup of(Runnable action) {
    var cleanup = new Cleanup(action);
    PENDING.add(cleanup);
    return cleanup;
  }

  @Override
  public void close() {
    if (PENDING.remove(this)) {
      action.run();
    }
  }
}
