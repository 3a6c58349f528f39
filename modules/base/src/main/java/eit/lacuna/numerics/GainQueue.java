package eit.lacuna.numerics;

/** A binary max-heap of vertices whose gains can change. */
final class GainQueue {
  private final int[] heap;
  private final int[] gain;
  private final int[] slot;
  private int count;

  GainQueue(int vertices) {
    heap = new int[vertices + 1];
    gain = new int[vertices];
    slot = new int[vertices];
  }

  boolean isEmpty() {
    return count == 0;
  }

  void clear() {
    for (; count > 0; count--) {
      slot[heap[count]] = 0;
    }
  }

  void add(int vertex, int initialGain) {
    gain[vertex] = initialGain;
    rise(vertex, ++count);
  }

  /** Raises the gain of a vertex if it is queued. */
  void raise(int vertex, int amount) {
    if (slot[vertex] > 0) {
      gain[vertex] += amount;
      rise(vertex, slot[vertex]);
    }
  }

  int removeBest() {
    int best = heap[1];
    int last = heap[count--];
    int at = 1;
    for (int child = 2; child <= count; child = 2 * at) {
      if (child < count && gain[heap[child + 1]] > gain[heap[child]]) {
        child++;
      }
      if (gain[heap[child]] <= gain[last]) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(last, at);
    slot[best] = 0;
    return best;
  }

  private void rise(int vertex, int from) {
    int at = from;
    for (; at > 1 && gain[heap[at / 2]] < gain[vertex]; at /= 2) {
      put(heap[at / 2], at);
    }
    put(vertex, at);
  }

  private void put(int vertex, int at) {
    heap[at] = vertex;
    slot[vertex] = at;
  }
}
