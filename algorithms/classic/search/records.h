// The records and containers of the search, for the compiler. records.py documents them.
// Whoever includes this file first defines Number, a signed integer type.
#include <algorithm>
#include <deque>
#include <vector>

const int BITS = 8 * sizeof(Number);
const Number LIMIT = Number(1) << (BITS - 6);

// The standard containers, under the names of Python's methods.
template <class T>
struct List : std::vector<T> {
  void append(const T& item) { this->push_back(item); }
  T pop() {
    T item = this->back();
    this->pop_back();
    return item;
  }
  void reverse() { std::reverse(this->begin(), this->end()); }
};
using Indices = List<int>;
using Numbers = List<Number>;
using Lists = List<Indices>;

template <class Container>
int len(const Container& items) {
  return items.size();
}

inline Indices filled(int value, int count) {
  Indices items;
  items.assign(count, value);
  return items;
}

struct Deque : std::deque<int> {
  void append(int item) { push_back(item); }
  void appendleft(int item) { push_front(item); }
  int popleft() {
    int item = front();
    pop_front();
    return item;
  }
};

struct NodeRecord {
  Number offset = 0;
  int rate = 0, matched = -1, tree = -1, upward = -1, blossom = -1, seen = 0;
  Indices border;
};

struct EdgeRecord {
  int u = 0, v = 0, place_u = 0, place_v = 0;
  Number reduced = 0, due = -1;
};

struct BlossomRecord {
  Number start = 0;
  int previous = -1, link = -1, base = -1;
};

// Indexing gives a pointer, so that a variable refers to the record, as it does in Python.
template <class Record>
struct Table {
  std::vector<Record> records;
  explicit Table(int count = 0) : records(count) {}
  Record* operator[](int i) { return &records[i]; }
};
using Nodes = Table<NodeRecord>;
using Edges = Table<EdgeRecord>;
using Blossoms = Table<BlossomRecord>;

// A radix heap. An entry waits in the bucket of the highest bit in which its time differs from
// the present. Entries of one time always share a bucket, and so keep their order.
class Calendar {
  struct Entry {
    Number time;
    int item;
  };
  std::vector<Entry> buckets[BITS];
  Number now = 0;
  size_t size = 0;

  static int highest_bit(Number positive) {
#ifdef __GNUC__
    unsigned long long high = positive >> 32 >> 31 >> 1;
    return high ? 127 - __builtin_clzll(high) : 63 - __builtin_clzll(positive);
#else
    int bit = 0;
    while (positive >>= 1) ++bit;
    return bit;
#endif
  }

 public:
  bool empty() const { return size == 0; }

  void push(Number time, int item) {
    buckets[highest_bit(time ^ now)].push_back({time, item});
    ++size;
  }

  Number advance(Deque& ready) {
    std::vector<Entry>* first = buckets;
    while (first->empty()) ++first;
    now = first->front().time;
    for (const Entry& entry : *first) now = std::min(now, entry.time);
    // The others agree with the new present in this bucket's bit, so they move to lower buckets.
    for (const Entry& entry : *first) {
      if (entry.time != now) {
        buckets[highest_bit(entry.time ^ now)].push_back(entry);
      } else {
        ready.append(entry.item);
        --size;
      }
    }
    first->clear();
    return now;
  }
};
