(** What the claims mean. To believe [Checker.sound], this is the only file to read. *)

From Coq Require Import List ZArith QArith.
Open Scope Z_scope.

(** The list 0, ..., n - 1; the sum of [f] over a list; 1 for equal numbers and 0 for others. *)
Definition range (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).
Definition sum {A} (l : list A) (f : A -> Z) : Z := fold_left (fun s a => s + f a) l 0.
Definition same (u v : Z) : Z := if u =? v then 1 else 0.

(** * Optimal, infeasible and unbounded *)

Inductive sense := Min | Max.
Inductive answer (S : Type) := Optimal (solution : S) (value : Z) | Infeasible | Unbounded.
Arguments Optimal {S}. Arguments Infeasible {S}. Arguments Unbounded {S}.

Definition no_worse (s : sense) (a b : Q) : Prop :=
  match s with Min => (a <= b)%Q | Max => (b <= a)%Q end.

Definition best {S} (s : sense) (allowed : S -> Prop) (worth : S -> Q) (x : S) : Prop :=
  allowed x /\ forall rival, allowed rival -> no_worse s (worth x) (worth rival).

Definition correct {S} (s : sense) (allowed : S -> Prop) (worth : S -> Q) (a : answer S) : Prop :=
  match a with
  | Optimal x value => best s allowed worth x /\ (worth x == value # 1)%Q
  | Infeasible => forall x, ~ allowed x
  | Unbounded => forall goal : Z, exists x, allowed x /\ no_worse s (worth x) (goal # 1)
  end.

(** * Graphs. Vertices and edges are numbered from 0. Loops and parallel edges are allowed. *)

Record graph := { vertices : Z; edges : Z; tail : Z -> Z; head : Z -> Z; weight : Z -> Z }.

Section OnAGraph.
Variable G : graph.

Definition vertex v := 0 <= v < vertices G.
Definition edge e := 0 <= e < edges G.
Definition multigraph :=
  0 <= vertices G /\ 0 <= edges G /\ forall e, edge e -> vertex (tail G e) /\ vertex (head G e).

(** * Matchings and factors are lists of edges. A loop adds 2 to the degree. *)

Definition edge_set M := NoDup M /\ forall e, In e M -> edge e.
Definition degree M v := sum M (fun e => same (tail G e) v + same (head G e) v).
Definition size (M : list Z) : Q := sum M (fun _ => 1) # 1.
Definition total_weight M : Q := sum M (weight G) # 1.

Definition matching M := edge_set M /\ forall v, vertex v -> degree M v <= 1.
Definition factor (f : Z -> Z) M := edge_set M /\ forall v, vertex v -> degree M v = f v.
Definition perfect_matching := factor (fun _ => 1).
Definition assignment (is_row : Z -> bool) M :=
  matching M /\ exists side, forall v, vertex v -> is_row v = side -> degree M v = 1.
Definition limited (low high : Z -> Z) M :=
  edge_set M /\ forall v, vertex v -> low v <= degree M v <= high v.
Definition partial (high : Z -> Z) (max_cost : option Z) M :=
  limited (fun _ => 0) high M /\ forall e c, In e M -> max_cost = Some c -> weight G e <= c.

(** * Flows. Edge e is arc e; without directions, its reversal is arc [edges G + e]. *)

(** [None] is no limit. *)
Record network := { directed : bool; lower : Z -> Z; capacity : Z -> option Z }.
Inductive role := Inner | Source (most : option Z) | Sink (most : option Z).
(** Arc a carries [units a / per], so a flow may have any rational amounts. *)
Record flow := { units : Z -> Z; per : positive }.

Definition arcs N := if directed N then edges G else 2 * edges G.
Definition edge_of a := if a <? edges G then a else a - edges G.
Definition from a := (if a <? edges G then tail G else head G) (edge_of a).
Definition to a := (if a <? edges G then head G else tail G) (edge_of a).

(** least <= t / per <= most *)
Definition between (x : flow) (least t : Z) (most : option Z) :=
  Zpos (per x) * least <= t /\ forall c, most = Some c -> t <= Zpos (per x) * c.
Definition fits N x := forall a, 0 <= a < arcs N ->
  between x (lower N (edge_of a)) (units x a) (capacity N (edge_of a)).
Definition net_inflow N x v :=
  sum (range (arcs N)) (fun a => units x a * (same (to a) v - same (from a) v)).

Definition demand_flow N (demand : Z -> Z) x :=
  fits N x /\ forall v, vertex v -> net_inflow N x v = Zpos (per x) * demand v.
(** A negative demand is a supply, of which any part may be left. *)
Definition surplus_flow N (demand : Z -> Z) x :=
  fits N x /\ forall v, vertex v ->
    between x (demand v) (net_inflow N x v) (Some (Z.max 0 (demand v))).
Definition terminal_flow N (roles : Z -> role) x :=
  fits N x /\ forall v, vertex v ->
    match roles v with
    | Inner => net_inflow N x v = 0
    | Source most => between x 0 (- net_inflow N x v) most
    | Sink most => between x 0 (net_inflow N x v) most
    end.

Definition cost N x : Q := sum (range (arcs N)) (fun a => units x a * weight G (edge_of a)) # per x.
Definition amount N (roles : Z -> role) x : Q :=
  sum (range (vertices G))
    (fun v => match roles v with Source _ => - net_inflow N x v | _ => 0 end) # per x.

(** * A T-join has odd degree at the terminals and even degree elsewhere, except that a boundary
      vertex may have any degree. *)

Definition join (terminal boundary : Z -> bool) J :=
  edge_set J /\ forall v, vertex v -> boundary v = false -> Z.odd (degree J v) = terminal v.

(** * Walks are lists of darts. Dart 2e goes from the tail of edge e to its head, and dart 2e + 1
      goes back. *)

Definition origin d := (if d mod 2 =? 0 then tail G else head G) (d / 2).
Definition target d := (if d mod 2 =? 0 then head G else tail G) (d / 2).

(** [W] leads from [u] to [v]. *)
Fixpoint walk (u : Z) (W : list Z) (v : Z) : Prop :=
  match W with
  | nil => u = v
  | d :: rest => edge (d / 2) /\ origin d = u /\ walk (target d) rest v
  end.

(** A postman's tour is a closed walk that passes along every edge, in either direction. *)
Definition tour W :=
  (exists v, walk v W v) /\ forall e, edge e -> exists d, In d W /\ d / 2 = e.
Definition walk_weight (W : list Z) : Q := sum W (fun d => weight G (d / 2)) # 1.

(** * A cut puts each vertex on one of two sides, and weighs the edges between the sides.
      Either side may be empty. *)

Definition cut_weight (side : Z -> bool) : Q :=
  sum (range (edges G))
    (fun e => if xorb (side (tail G e)) (side (head G e)) then weight G e else 0) # 1.

(** * The claims *)

Inductive claim :=
| PerfectMatching (s : sense) (a : answer (list Z))
| MaxMatching (a : answer (list Z))
| MaxWeightMatching (a : answer (list Z))
| BestMaxMatching (s : sense) (a : answer (list Z))
| Assignment (s : sense) (is_row : Z -> bool) (a : answer (list Z))
| Factor (s : sense) (f : Z -> Z) (a : answer (list Z))
| Limited (s : sense) (low high : Z -> Z) (a : answer (list Z))
| Partial (s : sense) (high : Z -> Z) (max_cost : option Z) (a : answer (list Z))
| Transport (N : network) (demand : Z -> Z) (a : answer flow)
| MinCostFlow (N : network) (demand : Z -> Z) (a : answer flow)
| MaxFlow (N : network) (roles : Z -> role) (a : answer flow)
| MinCostMaxFlow (N : network) (roles : Z -> role) (a : answer flow)
| MinJoin (terminal boundary : Z -> bool) (a : answer (list Z))
| Postman (a : answer (list Z))
| MaxCut (a : answer (Z -> bool))
| BoundedCut (side : Z -> bool) (value bound : Z).

Definition holds (c : claim) : Prop :=
  match c with
  | PerfectMatching s a => correct s perfect_matching total_weight a
  | MaxMatching a => correct Max matching size a
  | MaxWeightMatching a => correct Max matching total_weight a
  | BestMaxMatching s a => correct s (best Max matching size) total_weight a
  | Assignment s is_row a => correct s (assignment is_row) total_weight a
  | Factor s f a => correct s (factor f) total_weight a
  | Limited s low high a => correct s (limited low high) total_weight a
  | Partial s high max_cost a => correct s (best Max (partial high max_cost) size) total_weight a
  | Transport N demand a => correct Min (surplus_flow N demand) (cost N) a
  | MinCostFlow N demand a => correct Min (demand_flow N demand) (cost N) a
  | MaxFlow N roles a => correct Max (terminal_flow N roles) (amount N roles) a
  | MinCostMaxFlow N roles a =>
      let by_amount := correct Max (terminal_flow N roles) (amount N roles) a in
      let by_cost := correct Min (best Max (terminal_flow N roles) (amount N roles)) (cost N) a in
      match a with
      | Optimal _ _ => by_cost
      | Infeasible => by_amount
      | Unbounded => by_amount \/ by_cost
      end
  | MinJoin terminal boundary a => correct Min (join terminal boundary) total_weight a
  | Postman a => correct Min tour walk_weight a
  | MaxCut a => correct Max (fun _ => True) cut_weight a
  | BoundedCut side value bound =>
      (cut_weight side == value # 1)%Q /\ forall rival, (cut_weight rival <= bound # 1)%Q
  end.

End OnAGraph.
