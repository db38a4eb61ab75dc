(** Flows. Under any potentials, a flow's cost is a sum of terms, one for each arc and one for each
    vertex. Optimal means that each term is least, and infeasible that the least are too much. *)

From Coq Require Import QArith.
From Planarcert Require Import Sums Tally.
Open Scope Z_scope.

(** * Intervals, whose ends may be missing *)

Definition interval : Type := option Z * option Z.

Definition within (k : positive) (i : interval) (t : Z) : Prop :=
  (forall c, fst i = Some c -> Zpos k * c <= t) /\ (forall c, snd i = Some c -> t <= Zpos k * c).

Definition is_within (i : interval) (t : Z) : bool :=
  match fst i with Some c => c <=? t | None => true end &&
  match snd i with Some c => t <=? c | None => true end.

Lemma is_within_sound i t : is_within i t = true -> within 1 i t.
Proof. unfold is_within. intro. tests. split; intros c E; rewrite E in *; tests; lia. Qed.

(** The least value of r * t for t in the interval, if there is one. *)
Definition least (r : Z) (i : interval) : option Z :=
  match r ?= 0 with
  | Eq => Some 0
  | Gt => option_map (Z.mul r) (fst i)
  | Lt => option_map (Z.mul r) (snd i)
  end.

Lemma least_sound k r i t c : within k i t -> least r i = Some c -> Zpos k * c <= r * t.
Proof.
  intros [L U]. unfold least. destruct (Z.compare_spec r 0).
  - intros [= <-]. nia.
  - destruct (snd i) as [u|]; [|easy]. intros [= <-]. specialize (U u eq_refl). nia.
  - destruct (fst i) as [l|]; [|easy]. intros [= <-]. specialize (L l eq_refl). nia.
Qed.

Definition is_least (r : Z) (i : interval) (t : Z) : bool :=
  match least r i with Some c => r * t =? c | None => false end.
Definition has_least (r : Z) (i : interval) : bool := if least r i then true else false.
Definition least_or_zero (r : Z) (i : interval) : Z :=
  match least r i with Some c => c | None => 0 end.

Section Flows.
Variables (G : graph) (N : network).
Let n := vertices G.
Let m := arcs G N.
Let inflow := net_inflow G N.
Let unit_cost a := weight G (edge_of G a).
Let spent (c : Z -> Z) (x : flow) := sum (range m) (fun a => units x a * c a).

Hypothesis wellformed : multigraph G.

Lemma arc_ends a : 0 <= a < m -> 0 <= from G a < n /\ 0 <= to G a < n.
Proof.
  intro A. destruct wellformed as (_ & E & H). destruct (H (edge_of G a)).
  - revert A. unfold edge, edge_of, m, arcs. destruct (directed N); cases; lia.
  - unfold from, to. now destruct (a <? edges G).
Qed.

(** * Flows whose net inflow at each vertex lies in an interval *)

Definition arc_range a : interval := (Some (lower N (edge_of G a)), capacity N (edge_of G a)).

Definition ranged (I : Z -> interval) (x : flow) :=
  (forall a, 0 <= a < m -> within (per x) (arc_range a) (units x a)) /\
  (forall v, 0 <= v < n -> within (per x) (I v) (inflow x v)).

Definition demand_range (demand : Z -> Z) v : interval := (Some (demand v), Some (demand v)).
Definition surplus_range (demand : Z -> Z) v : interval :=
  (Some (demand v), Some (Z.max 0 (demand v))).
Definition role_range (roles : Z -> role) v : interval :=
  match roles v with
  | Inner => (Some 0, Some 0)
  | Source most => (option_map Z.opp most, Some 0)
  | Sink most => (Some 0, most)
  end.

Lemma some_only (P : Z -> Prop) a : (forall c, Some a = Some c -> P c) <-> P a.
Proof. split; [auto|now intros H c [= <-]]. Qed.

Lemma ranged_iff I x (P : Z -> Prop) : (forall v, P v <-> within (per x) (I v) (inflow x v)) ->
  fits G N x /\ (forall v, vertex G v -> P v) <-> ranged I x.
Proof.
  intro H. split; intros [A V]; split; try (intros v R; now apply H, V);
    intros a R%A; revert R; unfold within, between, arc_range; cbn [fst snd]; now rewrite some_only.
Qed.

Lemma demand_ranged demand x : demand_flow G N demand x <-> ranged (demand_range demand) x.
Proof.
  apply ranged_iff. intro v. unfold within, demand_range, inflow. cbn [fst snd].
  rewrite !some_only. lia.
Qed.

Lemma surplus_ranged demand x : surplus_flow G N demand x <-> ranged (surplus_range demand) x.
Proof.
  apply ranged_iff. intro v. unfold within, between, surplus_range, inflow. cbn [fst snd].
  now rewrite !some_only.
Qed.

Lemma terminal_ranged roles x : terminal_flow G N roles x <-> ranged (role_range roles) x.
Proof.
  apply ranged_iff. intro v. unfold within, between, role_range, inflow.
  destruct (roles v) as [|[c|]|[c|]]; cbn [fst snd option_map]; rewrite !some_only; try lia;
    intuition (try lia; easy).
Qed.

Definition inflows (x : flow) : tree :=
  let all := upto m in
  tally all (to G) (units x) (tally all (from G) (fun a => - units x a) (blank n)).

Lemma get_inflows x v : get (inflows x) v = inflow x v.
Proof.
  unfold inflows. rewrite !get_tally, get_blank, upto_range, Z.add_0_l, <- sum_add.
  apply sum_ext. lia.
Qed.

(** The given flow is whole, and [net] is its net inflow. *)
Definition is_ranged (I : Z -> interval) (x : flow) (net : Z -> Z) : bool :=
  (Zpos (per x) =? 1) && each m (fun a => is_within (arc_range a) (units x a))
  && each n (fun v => is_within (I v) (net v)).

Lemma is_ranged_sound I x : is_ranged I x (get (inflows x)) = true ->
  per x = 1%positive /\ ranged I x.
Proof.
  unfold is_ranged, ranged. intro H. tests. injection H as ->. split; [easy|].
  split; intros ? R; apply is_within_sound; [|rewrite <- get_inflows].
  - apply (each_true H1 _ R).
  - apply (each_true H0 _ R).
Qed.

(** * Potentials *)

Definition reduced (c p : Z -> Z) a := c a + p (from G a) - p (to G a).

Lemma spent_split c p x :
  spent c x = sum (range m) (fun a => reduced c p a * units x a)
              + sum (range n) (fun v => p v * inflow x v).
Proof.
  replace (sum (range n) _) with (sum (range m) (fun a => units x a * p (to G a))
                                  - sum (range m) (fun a => units x a * p (from G a))).
  - rewrite <- sum_sub, <- sum_add. apply sum_ext. unfold reduced. lia.
  - rewrite (regroup n _ (to G)), (regroup n _ (from G)), <- sum_sub
      by (intros a A%in_range; now apply arc_ends).
    apply sum_ext. intros v _. rewrite <- Z.mul_sub_distr_l, <- sum_sub. f_equal.
    apply sum_ext. lia.
Qed.

Lemma spent_nothing x : spent (fun _ => 0) x = 0.
Proof. etransitivity; [|apply (sum_zero (range m))]. apply sum_ext. lia. Qed.

(** [x] minimises its cost under [c], less its net inflows priced at [q]. *)
Definition slack (I : Z -> interval) (c q p : Z -> Z) (x : flow) (net : Z -> Z) : bool :=
  each m (fun a => is_least (reduced c p a) (arc_range a) (units x a))
  && each n (fun v => is_least (p v - q v) (I v) (net v)).

Lemma slack_sound I c q p x r : slack I c q p x (get (inflows x)) = true -> ranged I r ->
  let worth x := spent c x - sum (range n) (fun v => q v * inflow x v) in
  Zpos (per r) * worth x <= worth r.
Proof.
  intros [A V]%andb_prop [RA RV]. cbv beta zeta.
  rewrite !(spent_split c p), <- !Z.add_sub_assoc, <- !sum_sub, Z.mul_add_distr_l, <- !sum_scale.
  apply Z.add_le_mono; apply sum_le; intros i R%in_range.
  - apply (each_true A) in R as L. unfold is_least in L. destruct (least _ _) eqn:E; [|easy].
    tests. rewrite L. apply (least_sound _ _ _ _ _ (RA i R) E).
  - apply (each_true V) in R as L. unfold is_least in L. destruct (least _ _) eqn:E; [|easy].
    tests. rewrite <- !Z.mul_sub_distr_r, <- get_inflows, L.
    apply (least_sound _ _ _ _ _ (RV i R) E).
Qed.

Definition overloaded (I : Z -> interval) (p : Z -> Z) : bool :=
  let r := reduced (fun _ => 0) p in
  each m (fun a => has_least (r a) (arc_range a)) && each n (fun v => has_least (p v) (I v))
  && (0 <? sum (upto m) (fun a => least_or_zero (r a) (arc_range a))
           + sum (upto n) (fun v => least_or_zero (p v) (I v))).

Lemma overloaded_sound I p x : overloaded I p = true -> ~ ranged I x.
Proof.
  unfold overloaded. rewrite !upto_range. intros [[A V]%andb_prop P]%andb_prop [RA RV]. tests.
  revert P. apply Z.le_ngt, (Z.mul_le_mono_pos_l _ _ (Zpos (per x))); [easy|].
  rewrite Z.mul_0_r. etransitivity; [|apply Z.eq_le_incl, (spent_nothing x)].
  rewrite (spent_split _ p), Z.mul_add_distr_l, <- !sum_scale.
  apply Z.add_le_mono; apply sum_le; intros i R%in_range; unfold least_or_zero.
  - apply (each_true A) in R as L. unfold has_least in L. destruct (least _ _) eqn:E; [|easy].
    apply (least_sound _ _ _ _ _ (RA i R) E).
  - apply (each_true V) in R as L. unfold has_least in L. destruct (least _ _) eqn:E; [|easy].
    apply (least_sound _ _ _ _ _ (RV i R) E).
Qed.

Definition no_flow (I : Z -> interval) (cut : Z -> bool) : bool :=
  overloaded I (fun v => one_if (cut v)) || overloaded I (fun v => - one_if (cut v)).

Lemma no_flow_sound I cut x : no_flow I cut = true -> ~ ranged I x.
Proof. intros [H|H]%orb_prop; apply (overloaded_sound _ _ _ H). Qed.

(** * Walks without capacities *)

Fixpoint walk_ends (at_vertex : Z) (W : list Z) (finish : Z -> bool) : bool :=
  match W with
  | [] => finish at_vertex
  | a :: rest =>
      below m a && (from G a =? at_vertex) && (if capacity N (edge_of G a) then false else true)
      && walk_ends (to G a) rest finish
  end.

Definition start (W : list Z) : Z := from G (hd 0 W).

Lemma walk_facts W : forall u finish, walk_ends u W finish = true ->
  (forall a, In a W -> 0 <= a < m /\ capacity N (edge_of G a) = None) /\
  exists w, finish w = true /\
    forall v, sum W (fun a => same (to G a) v - same (from G a) v) = same w v - same u v.
Proof.
  induction W as [|a W IH]; cbn [walk_ends]; intros u finish H.
  - split; [easy|]. exists u. split; [easy|]. intro. rewrite sum_nil. lia.
  - tests. destruct (IH _ _ H0) as (A & w & F & S). split.
    + intros b [<-|B]; auto. now destruct (capacity _ _).
    + exists w. split; [easy|]. intro. rewrite sum_cons, S. subst. lia.
Qed.

(** Any amount can be added along a walk. *)
Lemma push u W finish x t : walk_ends u W finish = true -> 0 <= t ->
  (forall a, 0 <= a < m -> within (per x) (arc_range a) (units x a)) ->
  exists w r, finish w = true /\ per r = per x /\
    (forall a, 0 <= a < m -> within (per r) (arc_range a) (units r a)) /\
    (forall v, inflow r v = inflow x v + t * (same w v - same u v)) /\
    spent unit_cost r = spent unit_cost x + t * sum W unit_cost.
Proof.
  intros (A & w & F & S)%walk_facts T X.
  set (r := {| units a := units x a + t * count W a; per := per x |}).
  assert (E : forall c, spent c r = spent c x + t * sum W c).
  { intro c. unfold spent. rewrite (by_count m W), <- sum_scale, <- sum_add by apply A.
    apply sum_ext. cbn. lia. }
  exists w, r. do 2 (split; [easy|]). split; [|split; [|apply E]].
  - intros a [L U]%X. pose proof (count_nonneg W a). split; cbn [r units per].
    + intros c C%L. nia.
    + intros c C. destruct (Z.eq_dec (count W a) 0) as [->|]; [apply U in C; lia|].
      destruct (A a) as [_ B]; [apply count_in; lia|]. cbn in C. congruence.
  - intro v. rewrite <- S. apply E.
Qed.

Definition negative_cycle (W : list Z) : bool :=
  walk_ends (start W) W (Z.eqb (start W)) && (sum W unit_cost <? 0).

Lemma cycle_sound I W x goal : negative_cycle W = true -> per x = 1%positive -> ranged I x ->
  exists r, ranged I r /\ per r = per x /\ (forall v, inflow r v = inflow x v) /\
            (cost G N r <= goal # 1)%Q.
Proof.
  intros [C L]%andb_prop P [A V].
  destruct (push _ _ _ x (Z.abs (spent unit_cost x - goal)) C) as (w & r & F & K & A' & V' & S);
    [lia|easy|]. tests.
  assert (E : forall v, inflow r v = inflow x v) by (intro; rewrite V', F; lia).
  exists r. split; [split; [easy|]|do 2 (split; [easy|])].
  - intros v R. rewrite K, E. auto.
  - change (spent unit_cost r * 1 <= goal * Zpos (per r)). rewrite K, P, S. nia.
Qed.

(** * Least cost, with demands or with supplies that may be left *)

Definition has_cost (x : flow) (value : Z) : bool :=
  sum (upto m) (fun a => units x a * unit_cost a) =? value.

Lemma has_cost_sound x value : has_cost x value = true -> per x = 1%positive ->
  (cost G N x == value # 1)%Q.
Proof. unfold has_cost, cost. rewrite upto_range. intros H ->. tests. now subst. Qed.

(** [sample] is some flow, from which an unbounded claim starts. *)
Record flow_witness := {
  cut : Z -> bool; potential : Z -> Z; sample : flow; path : list Z; cycle : list Z }.

Definition check_cheapest (I : Z -> interval) (a : answer flow) (w : flow_witness) : bool :=
  match a with
  | Optimal x value =>
      let net := inflows x in
      is_ranged I x (get net) && has_cost x value
      && slack I unit_cost (fun _ => 0) (potential w) x (get net)
  | Infeasible => no_flow I (cut w)
  | Unbounded =>
      let net := inflows (sample w) in is_ranged I (sample w) (get net) && negative_cycle (cycle w)
  end.

Theorem cheapest_sound I allowed a w : (forall x, allowed x <-> ranged I x) ->
  check_cheapest I a w = true -> correct Min allowed (cost G N) a.
Proof.
  intro same_flows.
  destruct a as [x value| |]; cbn [check_cheapest]; intro H; tests.
  - apply is_ranged_sound in H as [P X]. split; [split|now apply has_cost_sound].
    + now apply same_flows.
    + intros r R%same_flows%(slack_sound _ _ _ _ _ _ H0). cbv beta zeta in R.
      rewrite !sum_scale in R.
      change (spent unit_cost x * Zpos (per r) <= spent unit_cost r * Zpos (per x)).
      rewrite P. lia.
  - intros x X%same_flows. apply (no_flow_sound _ _ _ H X).
  - apply is_ranged_sound in H as [P X]. intro goal.
    destruct (cycle_sound _ _ _ goal H0 P X) as (r & R%same_flows & _ & _ & C). now exists r.
Qed.

(** * Largest amount, and least cost among the largest *)

Section Terminals.
Variable roles : Z -> role.
Let I := role_range roles.
Let at_sources (k v : Z) := match roles v with Source _ => k | _ => 0 end.
Let sent (net : Z -> Z) := sum (range n) (fun v => at_sources (- net v) v).

Lemma priced_sources k x :
  sum (range n) (fun v => at_sources k v * inflow x v) = - k * sent (inflow x).
Proof.
  unfold sent, at_sources. rewrite <- sum_scale. apply sum_ext. intros v _. destruct (roles v); lia.
Qed.

Lemma sent_ext f g : (forall v, f v = g v) -> sent f = sent g.
Proof. intro H. apply sum_ext. intros. now rewrite H. Qed.

Lemma amount_sent x : amount G N roles x = sent (inflow x) # per x.
Proof. reflexivity. Qed.

Definition is_largest (side : Z -> bool) (x : flow) (net : Z -> Z) : bool :=
  is_ranged I x net
  && slack I (fun _ => 0) (at_sources (-1)) (fun v => - one_if (side v)) x net.

Lemma is_largest_sound side x : is_largest side x (get (inflows x)) = true ->
  per x = 1%positive /\ best Max (terminal_flow G N roles) (amount G N roles) x.
Proof.
  intros [[P X]%is_ranged_sound S]%andb_prop. split; [easy|]. split; [now apply terminal_ranged|].
  intros r R%terminal_ranged%(slack_sound _ _ _ _ _ _ S). cbv beta zeta in R.
  rewrite !spent_nothing, !priced_sources in R. rewrite !amount_sent, P.
  unfold no_worse, Qle. cbn [Qnum Qden]. lia.
Qed.

Definition open_path (W : list Z) : bool :=
  below n (start W) && match roles (start W) with Source None => true | _ => false end
  && walk_ends (start W) W (fun v => match roles v with Sink None => true | _ => false end).

Lemma path_sound W x goal : open_path W = true -> per x = 1%positive -> ranged I x ->
  exists r, ranged I r /\ (goal # 1 <= amount G N roles r)%Q.
Proof.
  unfold open_path. generalize (start W). intros u H P [A V]. tests.
  set (t := Z.abs (goal - sent (inflow x))).
  destruct (push _ _ _ x t H0) as (w & r & F & K & A' & V' & _); [lia|easy|].
  destruct (roles u) as [|[]|] eqn:U, (roles w) as [| |[]] eqn:E; try easy.
  exists r. split; [split; [easy|]|].
  - intros v R%V. rewrite K, V'. revert R. unfold I, role_range, within.
    cases; subst; try congruence; rewrite ?U, ?E; cbn [fst snd option_map];
      rewrite ?some_only, ?Z.mul_0_r, ?Z.add_0_r; intuition (try lia; easy).
  - assert (S : sent (inflow r) = sent (inflow x) + t).
    { rewrite <- (sum_at n u (fun _ => t) H). unfold sent. rewrite <- sum_add. apply sum_ext.
      intros v _. unfold at_sources. rewrite V'.
      cases; subst; try congruence; rewrite ?U, ?E; try lia. destruct (roles v); lia. }
    rewrite amount_sent, K, P, S. unfold Qle. cbn [Qnum Qden]. lia.
Qed.

Definition check_amount (a : answer flow) (w : flow_witness) : bool :=
  match a with
  | Optimal x value =>
      let net := inflows x in
      is_largest (cut w) x (get net)
      && (sum (upto n) (fun v => at_sources (- get net v) v) =? value)
  | Infeasible => no_flow I (cut w)
  | Unbounded =>
      open_path (path w) && let net := inflows (sample w) in is_ranged I (sample w) (get net)
  end.

Theorem amount_sound a w :
  check_amount a w = true -> correct Max (terminal_flow G N roles) (amount G N roles) a.
Proof.
  destruct a as [x value| |]; cbn [check_amount]; intro H; tests.
  - apply is_largest_sound in H as [P B]. split; [easy|].
    now rewrite amount_sent, P, <- H0, upto_range, <- (sent_ext _ _ (get_inflows x)).
  - intros x X%terminal_ranged. apply (no_flow_sound _ _ _ H X).
  - apply is_ranged_sound in H0 as [P X]. intro goal.
    destruct (path_sound _ _ goal H P X) as (r & R%terminal_ranged & C). now exists r.
Qed.

(** Potentials n and n + 1 belong to the sources as a whole, and to the sinks. *)
Definition check_both (a : answer flow) (w : flow_witness) : bool :=
  match a with
  | Optimal x value =>
      let net := inflows x in
      let base := potential w (n + 1) in
      let p v := potential w v - base in
      is_largest (cut w) x (get net) && has_cost x value
      && slack I unit_cost (at_sources (p n)) p x (get net)
  | Infeasible => false
  | Unbounded =>
      negative_cycle (cycle w)
      && let net := inflows (sample w) in is_largest (cut w) (sample w) (get net)
  end.

Theorem both_sound a w : check_both a w = true ->
  correct Min (best Max (terminal_flow G N roles) (amount G N roles)) (cost G N) a.
Proof.
  destruct a as [x value| |]; cbn [check_both]; intro H; tests; [|easy|].
  - apply is_largest_sound in H as [P B]. split; [split; [easy|]|now apply has_cost_sound].
    destruct B as [X B]. intros r [R B']. apply B' in X. apply B in R as R'.
    apply terminal_ranged, (slack_sound _ _ _ _ _ _ H0) in R. cbv beta zeta in R.
    rewrite !priced_sources in R. rewrite !amount_sent, P in X, R'.
    unfold no_worse, Qle in X, R'. cbn [Qnum Qden] in X, R'.
    replace (sent (inflow r)) with (sent (inflow x) * Zpos (per r)) in R by lia.
    change (spent unit_cost x * Zpos (per r) <= spent unit_cost r * Zpos (per x)). rewrite P. lia.
  - apply is_largest_sound in H0 as (P & X%terminal_ranged & B). intro goal.
    destruct (cycle_sound _ _ _ goal H P X) as (r & R%terminal_ranged & K & E & C).
    exists r. split; [split|]; try easy. now rewrite (amount_sent r), K, (sent_ext _ _ E).
Qed.
End Terminals.
End Flows.
