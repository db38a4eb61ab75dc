// Reads "n m" and then "u v weight" lines. Prints the least weight of a perfect matching, the
// seconds that LEMON took to find it, and the peak memory in kilobytes.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

int main() {
  using Graph = lemon::SmartGraph;
  Graph graph;
  Graph::EdgeMap<long> negated(graph);
  int n, m;
  std::cin >> n >> m;
  for (int v = 0; v < n; ++v) graph.addNode();
  for (long u, v, weight; m-- && std::cin >> u >> v >> weight;)
    negated[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = -weight;

  auto start = std::chrono::steady_clock::now();
  lemon::MaxWeightedPerfectMatching<Graph, Graph::EdgeMap<long>> solver(graph, negated);
  if (!solver.run()) return 1;
  std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;

  std::ifstream status("/proc/self/status");
  std::string peak;
  while (status >> peak && peak != "VmHWM:") {}
  status >> peak;
  std::cout << -solver.matchingWeight() << ' ' << taken.count() << ' ' << peak << '\n';
}
