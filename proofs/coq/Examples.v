(** A true claim of each kind that the checker accepts, so that no theorem is vacuous; and false
    claims that the specification refutes. *)

From Coq Require Import QArith.
From Planarcert Require Import Sums OddSets Bounds Gadgets Factors Limits Flows Cuts Checker.
Open Scope Z_scope.

Definition column (l : list Z) (i : Z) : Z := nth (Z.to_nat i) l 0.
Definition among (l : list Z) (v : Z) : bool := existsb (Z.eqb v) l.
Definition whole (l : list Z) : flow := {| units := column l; per := 1 |}.

(** From triples (tail, head, weight). *)
Definition graph_on (n : Z) (l : list (Z * Z * Z)) : graph := {|
  vertices := n; edges := Z.of_nat (length l); weight := column (map snd l);
  tail := column (map (fun e => fst (fst e)) l); head := column (map (fun e => snd (fst e)) l) |}.

(** Sets of consecutive vertices, as triples (first, width, parent). *)
Definition intervals (inner : list Z) (l : list (Z * Z * Z)) : nest := {|
  sets := Z.of_nat (length l); innermost := column inner; parent := column (map snd l);
  first := column (map (fun s => fst (fst s)) l); width := column (map (fun s => snd (fst s)) l);
  place v := v; occupant v := v; top s := s |}.
Definition no_sets := intervals [] [].

Definition dual_of scale y z above F := Build_dual scale (column y) (column z) (column above) F.
Definition on_vertices y := dual_of 1 y [] [] no_sets.
Definition no_tutte := Build_tutte (among []) no_sets.
Definition along cut p x path cycle :=
  Build_flow_witness (among cut) (column p) (whole x) path cycle.

Definition no_flow := along [] [] [] [] [].

(** From the face, the dart, the next slot and the previous slot of each slot. *)
Definition faces_of k f d n p := Build_faces k (column f) (column d) (column n) (column p).
Definition no_faces := faces_of 0 [] [] [] [].

Definition ladder_of l := Build_ladder (Z.of_nat (length l)) (column l).
Definition no_ladder := ladder_of [].

Definition for_edges t d shift w := Build_witness t d shift w no_ladder no_flow (among []) no_faces.
Definition by_dual d := for_edges no_tutte d 0 (Vertex 0).
Definition by_tutte t := for_edges t (on_vertices []) 0 (Vertex 0).
Definition by_flow w :=
  Build_witness no_tutte (on_vertices []) 0 (Vertex 0) no_ladder w (among []) no_faces.
Definition by_faces F d := Build_witness no_tutte d 0 (Vertex 0) no_ladder no_flow (among []) F.
Definition by_part l :=
  Build_witness no_tutte (on_vertices []) 0 (Vertex 0) no_ladder no_flow (among l) no_faces.

Ltac accepted w := apply (sound _ _ w); vm_compute; reflexivity.

(** * Matchings *)

(** A triangle within a set of five, and one more vertex. The loop is cheap but useless. *)
Definition tower := graph_on 6
  [(0, 1, 0); (1, 2, 0); (0, 2, 0); (2, 3, 1); (3, 4, 0); (1, 4, 1);
   (4, 5, 2); (0, 5, 4); (5, 5, -9)].
Definition nested := intervals [0; 0; 0; 1; 1; 2] [(0, 3, 1); (0, 5, 2)].

Example cheapest_perfect : holds tower (PerfectMatching Min (Optimal [0; 3; 6] 3)).
Proof. accepted (by_dual (dual_of 1 [] [1; 2] [3; 2] nested)). Qed.

Example heaviest_perfect :
  holds (graph_on 2 [(0, 1, 3); (0, 1, 2)]) (PerfectMatching Max (Optimal [0] 3)).
Proof. accepted (by_dual (on_vertices [-1; -2])). Qed.

(** Vertex 5 separates a triangle and two leaves. *)
Definition spider := graph_on 6 [(0, 1, 4); (1, 2, 4); (0, 2, 4); (2, 5, 1); (3, 5, 2); (4, 5, 1)].
Definition apart := intervals [0; 0; 0; 1; 2; 3] [(0, 3, 3); (3, 1, 3); (4, 1, 3)].
Definition hub := Build_tutte (among [5]) apart.

Example no_perfect : holds spider (PerfectMatching Min Infeasible).
Proof. accepted (by_tutte hub). Qed.

Example largest : holds spider (MaxMatching (Optimal [0; 3] 2)).
Proof. accepted (by_tutte hub). Qed.

Example heaviest : holds spider (MaxWeightMatching (Optimal [0; 4] 6)).
Proof. accepted (by_dual (dual_of 1 [0; 0; 0; 0; 0; 2] [4] [4] apart)). Qed.

Example cheapest_of_the_largest : holds spider (BestMaxMatching Min (Optimal [0; 5] 5)).
Proof. accepted (for_edges hub (dual_of 1 [0; 0; 0; 0; 0; 4] [1] [1] apart) 5 (Vertex 0)). Qed.

Example assigned : holds (graph_on 5 [(0, 2, 1); (0, 3, 2); (1, 2, 2); (1, 4, 7)])
                         (Assignment Min (among [0; 1]) (Optimal [1; 2] 4)).
Proof. accepted (for_edges no_tutte (on_vertices [1; 0; 1]) 3 (Vertex 0)). Qed.

Example unassignable :
  holds (graph_on 4 [(0, 2, 1); (1, 2, 1)]) (Assignment Min (among [0; 1]) Infeasible).
Proof. accepted (by_tutte (Build_tutte (among [2]) no_sets)). Qed.

(** * Factors, through each gadget *)

Definition fan := graph_on 6 [(5, 0, 1); (5, 1, 2); (5, 2, 4); (5, 3, 8); (5, 4, 16)].
Definition fan_ports v := if v =? 5 then [0; 2; 4; 6; 8] else [2 * v + 1].

Example factor_accepted k :
  check fan (Factor Min (column [1; 0; 1; 0; 1; 3]) (Optimal [0; 2; 4] 21))
    (for_edges no_tutte (on_vertices [0; 1; 0; 2; 0; 4; 0; 8; 0; 16; -2; -8]) 0
               (Gadgets k fan_ports))
  = true.
Proof. now destruct k. Qed.

Example no_factor_by_tutte : holds fan (Factor Min (fun _ => 1) Infeasible).
Proof.
  accepted (for_edges (Build_tutte (among [0; 2; 4; 6; 8]) no_sets) (on_vertices []) 0
                      (Gadgets Band fan_ports)).
Qed.

Example no_factor_by_degree : holds fan (Factor Min (fun _ => 2) Infeasible).
Proof. accepted (for_edges no_tutte (on_vertices []) 0 (Vertex 3)). Qed.

Example no_factor_by_parity : holds fan (Factor Max (column [1; 1; 1; 1; 1; 4]) Infeasible).
Proof. accepted (for_edges no_tutte (on_vertices []) 0 (OddSum (fun _ => true))). Qed.

(** * Degree limits *)

Example within_limits :
  holds fan (Limited Min (column [0; 0; 0; 0; 0; 2]) (fun _ => 3) (Optimal [0; 1] 3)).
Proof. accepted (by_dual (on_vertices [0; 0; 0; 0; 0; 2])). Qed.

Example too_few_partners : holds fan (Limited Min (fun _ => 1) (fun _ => 4) Infeasible).
Proof. accepted (by_dual (on_vertices [1; 1; 1; 1; 1; -1])). Qed.

(** Vertex 1 may be left out, and so has a rung. Vertex 0 may not. *)
Example by_two_copies :
  holds (graph_on 2 [(0, 1, 5)]) (Limited Min (column [1; 0]) (fun _ => 7) (Optimal [0] 5)).
Proof.
  accepted (Build_witness no_tutte (on_vertices [5; 0; 5]) 0
              (Gadgets Band (fun v => nth (Z.to_nat v) [[0]; [1; 4]; [2]; [3; 5]] []))
              (ladder_of [1]) no_flow (among []) no_faces).
Qed.

Example as_many_as_are_cheap :
  holds fan (Partial Min (fun _ => 3) (Some 2) (Optimal [0; 1] 3)).
Proof. accepted (for_edges no_tutte (on_vertices []) 2 (Vertex 0)). Qed.

Example supply_is_left :
  holds (graph_on 3 [(0, 2, 1); (1, 2, 4)])
        (Transport (Build_network true (fun _ => 0) (fun _ => None)) (column [-2; -9; 3])
                   (Optimal (whole [2; 1]) 6)).
Proof. accepted (by_flow (along [] [3; 0; 4] [] [] [])). Qed.

(** * Flows *)

Definition routes := graph_on 3 [(0, 1, 1); (1, 2, 1); (0, 2, 5); (2, 0, -3)].
Definition limited l := {| directed := true; lower _ := 0; capacity e := nth (Z.to_nat e) l None |}.
Definition tight := limited [Some 2; Some 3; Some 4; Some 0].
Definition free := limited [].
Definition ends most v := nth (Z.to_nat v) [Source most; Inner; Sink None] Inner.

Example cheapest_flow :
  holds routes (MinCostFlow tight (column [-3; 0; 3]) (Optimal (whole [2; 2; 1; 0]) 9)).
Proof. accepted (by_flow (along [] [0; 4; 5] [] [] [])). Qed.

Example too_much_demand : holds routes (MinCostFlow tight (column [-7; 0; 7]) Infeasible).
Proof. accepted (by_flow (along [0] [] [] [] [])). Qed.

Example ever_cheaper : holds routes (MinCostFlow free (column []) Unbounded).
Proof. accepted (by_flow (along [] [] [] [] [0; 1; 3])). Qed.

Example largest_flow : holds routes (MaxFlow tight (ends None) (Optimal (whole [2; 2; 4; 0]) 6)).
Proof. accepted (by_flow (along [0] [] [] [] [])). Qed.

Example against_the_edges :
  holds (graph_on 3 [(1, 0, 0); (1, 2, 0)])
        (MaxFlow (Build_network false (column []) (fun e => Some (e + 2))) (ends None)
                 (Optimal (whole [0; 2; 2; 0]) 2)).
Proof. accepted (by_flow (along [0] [] [] [] [])). Qed.

Example forced_backwards :
  holds (graph_on 3 [(2, 0, 0)])
        (MaxFlow (Build_network true (column [1]) (fun _ => None)) (ends None) Infeasible).
Proof. accepted (by_flow (along [0] [] [] [] [])). Qed.

Example ever_larger : holds routes (MaxFlow free (ends None) Unbounded).
Proof. accepted (by_flow (along [] [] [] [0; 1] [])). Qed.

Example cheapest_largest_flow :
  holds routes (MinCostMaxFlow tight (ends (Some 3)) (Optimal (whole [2; 2; 1; 0]) 9)).
Proof. accepted (by_flow (along [] [0; 4; 5; 0; 5] [] [] [])). Qed.

Example largest_and_ever_cheaper : holds routes (MinCostMaxFlow free (ends (Some 1)) Unbounded).
Proof. accepted (by_flow (along [] [] [0; 0; 1; 0] [] [0; 1; 3])). Qed.

(** * Joins and tours *)

(** A triangle with a tail, and an isolated vertex. *)
Definition kite last := graph_on 5 [(0, 1, 1); (1, 2, 2); (0, 2, 4); (2, 3, last)].
Definition chain := intervals [0; 1; 2; 3; 3] [(0, 1, 1); (0, 2, 2); (0, 3, 3)].
Definition moats z above := by_dual (dual_of 1 [] z above chain).

Example lightest_join :
  holds (kite 5) (MinJoin (among [0; 3]) (among []) (Optimal [0; 1; 3] 8)).
Proof. accepted (moats [1; 2; 5] [8; 7; 5]). Qed.

Example join_to_the_boundary :
  holds (kite 5) (MinJoin (among [0]) (among [3]) (Optimal [0; 1; 3] 8)).
Proof. accepted (moats [1; 2; 5] [8; 7; 5]). Qed.

(** With no terminals, the lightest join takes the negative cycle but not the negative bridge. *)
Example join_with_negative_edges :
  holds (graph_on 3 [(0, 1, -2); (1, 2, -3); (1, 2, 1)])
        (MinJoin (among []) (among []) (Optimal [1; 2] (-2))).
Proof.
  accepted (by_dual (dual_of 1 [] [2; 1] [3; 1] (intervals [0; 1; 2] [(0, 1, 1); (0, 2, 2)]))).
Qed.

Example no_join : holds (kite 5) (MinJoin (among [0; 4]) (among [3]) Infeasible).
Proof. accepted (by_part [4]). Qed.

(** Round the triangle, and twice along the tail. *)
Example shortest_tour : holds (kite 5) (Postman (Optimal [0; 2; 6; 7; 5] 17)).
Proof. accepted (by_dual (dual_of 1 [] [5] [5] (intervals [0; 0; 0; 1; 1] [(0, 3, 1)]))). Qed.

Example no_tour : holds (graph_on 3 [(0, 1, 1); (2, 2, 1)]) (Postman Infeasible).
Proof. accepted (by_part [2]). Qed.

(** * Cuts *)

(** The triangle is the only walk. A cut misses one of its edges, which weighs at least 1. *)
Definition triangle :=
  by_faces (faces_of 1 [0; 1; 0; 1; 0; 1; 1; 1] [0; 0; 2; 2; 5; 4; 6; 6]
                       [2; 1; 4; 3; 0; 5; 6; 7] [4; 1; 0; 3; 2; 5; 6; 7])
           (dual_of 1 [] [1] [1] (intervals [0; 1] [(0, 1, 1)])).

Example heaviest_cut : holds (kite 5) (MaxCut (Optimal (among [2]) 11)).
Proof. accepted triangle. Qed.

Example cut_with_a_negative_edge : holds (kite (-5)) (MaxCut (Optimal (among [2; 3]) 6)).
Proof. accepted triangle. Qed.

Example bounded_cut : holds (kite 5) (BoundedCut (among [0; 3]) 10 11).
Proof. accepted triangle. Qed.

(** * False claims do not hold, so no witness gets them accepted. *)

Example tower_is_feasible : ~ holds tower (PerfectMatching Min Infeasible).
Proof. intro H. apply (H [0; 3; 6]), cheapest_perfect. Qed.

Example dearer_is_not_optimal : ~ holds tower (PerfectMatching Min (Optimal [1; 4; 7] 4)).
Proof. intros [[_ H] _]. now apply (H [0; 3; 6] (proj1 (proj1 cheapest_perfect))). Qed.

Example tight_is_bounded : ~ holds routes (MaxFlow tight (ends None) Unbounded).
Proof.
  intro H. destruct (H 7) as (x & X & L), largest_flow as [[_ B] _].
  now apply (Qle_trans _ _ _ L (B x X)).
Qed.

Example kite_has_a_join : ~ holds (kite 5) (MinJoin (among [0; 3]) (among []) Infeasible).
Proof. intro H. apply (H [0; 1; 3]), lightest_join. Qed.

Example shortcut_is_heavier :
  ~ holds (kite 5) (MinJoin (among [0; 3]) (among []) (Optimal [2; 3] 9)).
Proof. intros [[_ H] _]. now apply (H _ (proj1 (proj1 lightest_join))). Qed.

Example only_the_boundary_is_free :
  ~ holds (kite 5) (MinJoin (among [0]) (among [3]) (Optimal [0] 1)).
Proof. intros [[[_ H] _] _]. now discriminate (H 1). Qed.

Example kite_has_a_tour : ~ holds (kite 5) (Postman Infeasible).
Proof. intro H. apply (H [0; 2; 6; 7; 5]), shortest_tour. Qed.

Example a_tour_is_closed : ~ holds (kite 5) (Postman (Optimal [5; 0; 2; 6] 12)).
Proof. now intros [[[(v & _ & <- & _ & _ & _ & _ & _ & _ & H) _] _] _]. Qed.

Example a_tour_misses_no_edge : ~ holds (kite 5) (Postman (Optimal [0; 2; 5] 7)).
Proof. intros [[[_ H] _] _]. now destruct (H 3) as (d & [<-|[<-|[<-|[]]]] & E). Qed.

Example a_detour_is_longer : ~ holds (kite 5) (Postman (Optimal [0; 1; 0; 2; 6; 7; 5] 19)).
Proof. intros [[_ H] _]. now apply (H _ (proj1 (proj1 shortest_tour))). Qed.

Example lighter_cut_is_not_optimal : ~ holds (kite 5) (MaxCut (Optimal (among [0; 3]) 10)).
Proof. intros [[_ H] _]. now apply (H (among [2]) I). Qed.

Example bound_too_low : ~ holds (kite 5) (BoundedCut (among [0; 3]) 10 10).
Proof. intros [_ H]. now apply (H (among [2])). Qed.

Example value_overstated : ~ holds (kite 5) (BoundedCut (among [0; 3]) 11 11).
Proof. now intros [H _]. Qed.
