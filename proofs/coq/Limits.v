(** Degree limits. One bound by vertex duals proves the best weight, the largest size and that there
    is no solution. Where it is too weak, a solution is an f-factor of two copies of the graph. *)

From Coq Require Import QArith.
From Planarcert Require Import Sums Tally OddSets Bounds Matchings Gadgets Factors.
Open Scope Z_scope.

(** Vertex [rung j] is joined to its copy, for each j below [rungs]. *)
Record ladder := { rungs : Z; rung : Z -> Z }.

(** Any part of a stock can be taken from it. *)
Lemma take (key : Z -> Z) L : forall need : Z -> Z,
  (forall v, 0 <= need v <= sum L (fun j => same (key j) v)) ->
  exists T, (forall j, count T j <= count L j) /\ forall v, sum T (fun j => same (key j) v) = need v.
Proof.
  unfold count. induction L as [|a L IH]; intros need H.
  - exists []. split; [easy|]. intro v. specialize (H v). rewrite sum_nil in *. lia.
  - assert (P : forall v, 0 <= sum L (fun j => same (key j) v))
      by (intro; apply sum_nonneg; intros; cases; lia).
    destruct (Z.eq_dec (need (key a)) 0) as [E|E].
    + destruct (IH need) as (T & C & S).
      { intro v. generalize (H v), (P v). rewrite sum_cons. unfold same at 1.
        destruct (Z.eqb_spec (key a) v); subst; lia. }
      exists T. split; [|easy]. intro j. rewrite sum_cons. specialize (C j).
      enough (0 <= same a j) by lia. cases; lia.
    + destruct (IH (fun v => need v - same (key a) v)) as (T & C & S).
      { intro v. generalize (H v). rewrite sum_cons. generalize (sum L (fun j => same (key j) v)).
        intro. cases; subst; lia. }
      exists (a :: T). split; intro j; rewrite !sum_cons; [specialize (C j)|rewrite S]; lia.
Qed.

Lemma count_range k j : count (range k) j = one_if (below k j).
Proof.
  rewrite <- (Z.mul_1_r (one_if _)), <- (sum_same k j (fun _ => 1)).
  apply sum_ext. intros. cases; lia.
Qed.

Lemma count_moved d l j : count (map (Z.add d) l) j = count l (j - d).
Proof. unfold count. rewrite sum_map. apply sum_ext. intros. cases; lia. Qed.

Section Limits.
Variables (G : graph) (low high : Z -> Z).
Let n := vertices G.
Let m := edges G.

Hypothesis wellformed : multigraph G.

Lemma edge_count R e : edge_set G R -> 0 <= count R e <= one_if (below m e).
Proof.
  intros [D E]. rewrite count_distinct in D. specialize (D e). specialize (E e).
  rewrite count_in in E. pose proof (count_nonneg R e). unfold edge in E. fold m in E. cases; lia.
Qed.

Definition is_limited M := chosen G M (fun v k => (low v <=? k) && (k <=? high v)).

Lemma is_limited_sound M : is_limited M = true -> limited G low high M.
Proof. intros [E H]%chosen_sound. split; [easy|]. intros v V%H. now tests. Qed.

(** * The bound by vertex duals, on the cost [c] of a solution whose edges are all [usable] *)

Definition least_cost (usable : Z -> bool) (c y : Z -> Z) : Z :=
  sum (upto m) (fun e => if usable e then Z.min 0 (c e - y (tail G e) - y (head G e)) else 0)
  + sum (upto n) (fun v => Z.min (low v * y v) (high v * y v)).

Lemma least_cost_sound usable c y R : limited G low high R ->
  (forall e, In e R -> usable e = true) -> least_cost usable c y <= sum R c.
Proof.
  intros [E D] U. unfold least_cost. rewrite !upto_range.
  replace (sum R c) with (sum R (fun e => c e - y (tail G e) - y (head G e))
                          + sum R (fun e => y (tail G e) + y (head G e)))
    by (rewrite <- sum_add; apply sum_ext; lia).
  apply Z.add_le_mono.
  - rewrite (by_count m R _ (proj2 E)). apply sum_le. intros e _.
    assert (C : count R e = 0 \/ count R e = 1) by (generalize (edge_count R e E); cases; lia).
    destruct C as [C|C]; [destruct (usable e)|rewrite U by (apply count_in; lia)]; rewrite C; lia.
  - rewrite (handshake _ _ R n y) by (intro; now apply chosen_ends).
    apply sum_le. intros v V%in_range%D. change (touches _ _ R v) with (degree G R v).
    destruct (Z.le_ge_cases 0 (y v)); [rewrite Z.le_min_l|rewrite Z.le_min_r]; nia.
Qed.

(** No solution of [k] edges is better than [value]. If the shift is 0, nor is any other. *)
Definition none_better usable s (d : dual) (shift k value : Z) : bool :=
  (0 <? scale d) &&
  (- scale d * gain s value - shift * k
   <=? least_cost usable (fun e => - scale d * gain s (weight G e) - shift) (vertex_dual d)).

Lemma none_better_sound usable s d shift k value R : none_better usable s d shift k value = true ->
  limited G low high R -> (forall e, In e R -> usable e = true) ->
  shift * sum R (fun _ => 1) = shift * k -> gain s (sum R (weight G)) <= gain s value.
Proof.
  unfold none_better. intros H L U K. tests. rewrite (least_cost_sound _ _ _ R L U) in H0.
  rewrite sum_sub, sum_scale, sum_gain in H0.
  replace (sum R (fun _ => shift)) with (shift * sum R (fun _ => 1)) in H0
    by (rewrite <- sum_scale; apply sum_ext; lia).
  nia.
Qed.

(** * Two copies of the graph *)

Section Doubled.
Variable L : ladder.

Definition by_copy (first second third : Z -> Z) (e : Z) : Z :=
  if e <? m then first e else if e <? m + m then second (e - m) else third (e - (m + m)).

Definition doubled : graph := {|
  vertices := n + n; edges := m + m + rungs L;
  tail := by_copy (tail G) (fun e => n + tail G e) (rung L);
  head := by_copy (head G) (fun e => n + head G e) (fun j => n + rung L j);
  weight := by_copy (weight G) (weight G) (fun _ => 0) |}.

(** [all] holds the degrees of the graph. *)
Definition filled (all : tree) (v : Z) : Z :=
  let u := if v <? n then v else v - n in Z.min (high u) (get all u).

Definition enough_rungs (all : tree) : bool :=
  (0 <=? rungs L) && each (rungs L) (fun j => below n (rung L j)) &&
  let t := tally (upto (rungs L)) (rung L) (fun _ => 1) (blank n) in
  each n (fun v => filled all v - low v <=? get t v).

Definition both_copies (R T : list Z) := R ++ map (Z.add m) R ++ map (Z.add (m + m)) T.

Lemma sum_copies R T (g : Z -> Z -> Z -> Z) : edge_set G R -> (forall j, In j T -> 0 <= j) ->
  sum (both_copies R T) (fun e => g (tail doubled e) (head doubled e) (weight doubled e))
  = sum R (fun e => g (tail G e) (head G e) (weight G e))
    + (sum R (fun e => g (n + tail G e) (n + head G e) (weight G e))
       + sum T (fun j => g (rung L j) (n + rung L j) 0)).
Proof.
  intros [_ E] P. destruct wellformed as (_ & M & _). unfold edge in E. fold m in E, M.
  unfold both_copies. rewrite !sum_app, !sum_map.
  f_equal; [|f_equal]; apply sum_ext; intros e I; (apply E in I || apply P in I);
    cbn [doubled tail head weight]; unfold by_copy; rewrite ?Z.add_simpl_l; cases; easy || lia.
Qed.

Theorem doubles R : let all := degrees G (upto m) in
  enough_rungs all = true -> limited G low high R ->
  exists F, factor doubled (filled all) F /\ sum F (weight doubled) = 2 * sum R (weight G).
Proof.
  intros all H [E D]. unfold enough_rungs in H. tests.
  destruct wellformed as (N & M & _). fold n in N. fold m in M.
  destruct (take (rung L) (range (rungs L))
              (fun v => one_if (below n v) * (filled all v - degree G R v))) as (T & C & S).
  { intro v. destruct (below_spec n v) as [V|V]; cbn [one_if].
    - apply (each_true H0) in V as K. tests. rewrite get_tally, get_blank, upto_range, sum_scale in K.
      specialize (D v V). enough (degree G R v <= filled all v) by lia.
      unfold filled, all. rewrite get_degrees, upto_range. destruct (Z.ltb_spec v n); [|lia].
      apply Z.min_glb; [easy|]. unfold degree. rewrite (by_count m R _ (proj2 E)). apply sum_le.
      intros e _. generalize (edge_count R e E). cases; lia.
    - split; [lia|]. apply sum_nonneg. intros. cases; lia. }
  setoid_rewrite count_range in C.
  assert (P : forall j, In j T -> 0 <= j).
  { intros j I%count_in. generalize (C j). cases; lia. }
  assert (K : forall e, count (both_copies R T) e <= one_if (below (m + m + rungs L) e)).
  { intro e. unfold both_copies, count at 1. rewrite !sum_app.
    fold (count R e) (count (map (Z.add m) R) e) (count (map (Z.add (m + m)) T) e).
    rewrite !count_moved.
    generalize (edge_count R e E), (edge_count R (e - m) E), (C (e - (m + m))). cases; lia. }
  exists (both_copies R T). split; [split; [split|]|].
  - apply count_distinct. intro e. generalize (K e). cases; lia.
  - intros e I%count_in. generalize (K e). unfold edge. cbn [doubled edges]. cases; lia.
  - intros v V. unfold vertex in V. cbn [doubled vertices] in V. unfold degree.
    rewrite (sum_copies R T (fun a b _ => same a v + same b v) E P). fold (degree G R v).
    rewrite (sum_ext R _ (fun e => same (tail G e) (v - n) + same (head G e) (v - n))),
      (sum_ext T _ (fun j => same (rung L j) v + same (rung L j) (v - n)))
      by (intros; cases; lia).
    fold (degree G R (v - n)). rewrite sum_add, !S.
    pose proof (degree_outside G wellformed R v E) as A.
    pose proof (degree_outside G wellformed R (v - n) E) as B.
    unfold vertex in A, B. fold n in A, B. unfold filled. cases; lia.
  - etransitivity; [apply (sum_copies R T (fun _ _ w => w) E P)|]. rewrite sum_zero.
    change (sum R (fun e => weight G e)) with (sum R (weight G)). lia.
Qed.

Definition doubly_expanded k ports test finish : bool :=
  let all := degrees G (upto m) in
  enough_rungs all && is_multigraph doubled && expanded doubled (filled all) k ports test finish.

Lemma two_copies_extend k ports test finish R :
  doubly_expanded k ports test finish = true -> limited G low high R ->
  exists size M, finish size = true /\
    spanning (fun e : Z * Z * Z => fst (fst e)) (fun e => snd (fst e)) M size /\
    sum M snd = 2 * sum R (weight G) /\
    forall e, In e M -> test (fst (fst e)) (snd (fst e)) (snd e) = true.
Proof.
  intros [[A W%is_multigraph_sound]%andb_prop X]%andb_prop (F & I & <-)%(doubles R A).
  apply (factor_extends _ _ W _ _ _ _ _ X I).
Qed.
End Doubled.

(** * The claim *)

Definition check_limited s (a : answer (list Z)) (w : factor_witness) L (t : tutte) (d : dual) :=
  match a, w with
  | Optimal M value, Gadgets k ports =>
      is_limited M && (sum M (weight G) =? value)
      && doubly_expanded L k ports (perfect_edge s d) (fun size => none_beats size s d (2 * value))
  | Optimal M value, _ =>
      is_limited M && (sum M (weight G) =? value) && none_better (fun _ => true) s d 0 0 value
  | Infeasible, Gadgets k ports =>
      doubly_expanded L k ports (fun u v _ => tutte_edge t u v) (fun size => too_few_edges size t)
  | Infeasible, _ => 0 <? least_cost (fun _ => true) (fun _ => 0) (vertex_dual d)
  | Unbounded, _ => false
  end.

Theorem limited_sound s a w L t d :
  check_limited s a w L t d = true -> correct s (limited G low high) (total_weight G) a.
Proof.
  destruct a as [M value| |], w as [k ports|v|side]; cbn [check_limited];
    intro H; try discriminate; tests.
  1-3: apply optimal_intro; [now apply is_limited_sound|easy|].
  2-3: intros R I; now apply (none_better_sound _ _ _ _ _ _ R H0).
  3-4: intros R I; revert H; apply Z.le_ngt; rewrite (least_cost_sound _ _ _ R I), sum_zero; easy.
  - intros R (size & P & B & S & W & T)%(two_copies_extend _ _ _ _ _ _ H0).
    pose proof (perfect_bound _ _ _ _ _ _ _ _ B S T) as K. rewrite W in K.
    destruct s; cbn [gain] in *; lia.
  - intros R (size & P & B & S & _ & T)%(two_copies_extend _ _ _ _ _ _ H).
    apply (not_spanning _ _ _ _ _ T B S).
Qed.
End Limits.

(** * Partial assignments. The cover is a dual for the cost -1 on each edge. *)

Section Partial.
Variables (G : graph) (high : Z -> Z) (max_cost : option Z).

Hypothesis wellformed : multigraph G.

Definition is_cheap (e : Z) : bool :=
  match max_cost with Some c => weight G e <=? c | None => true end.

Lemma partial_iff M : partial G high max_cost M <->
  limited G (fun _ => 0) high M /\ forall e, In e M -> is_cheap e = true.
Proof.
  apply and_iff_compat_l. unfold is_cheap. destruct max_cost as [c|]; [|easy].
  split; [intros H e I; apply Z.leb_le; eauto|intros H e ? I%H [= <-]; now tests].
Qed.

Definition check_partial s (a : answer (list Z)) (cover : Z -> bool) (shift : Z) (d : dual) :=
  match a with
  | Optimal M value =>
      let k := sum M (fun _ => 1) in
      is_limited G (fun _ => 0) high M && forallb is_cheap M && (sum M (weight G) =? value)
      && (- k <=? least_cost G (fun _ => 0) high is_cheap (fun _ => -1) (fun v => - one_if (cover v)))
      && none_better G (fun _ => 0) high is_cheap s d shift k value
  | _ => false
  end.

Theorem partial_sound s a cover shift d : check_partial s a cover shift d = true ->
  correct s (best Max (partial G high max_cost) size) (total_weight G) a.
Proof.
  destruct a as [M value| |]; cbn [check_partial]; intro H; try discriminate. tests.
  assert (X : partial G high max_cost M).
  { apply partial_iff. split; [now apply is_limited_sound|now apply forallb_forall]. }
  assert (B : forall R, partial G high max_cost R -> sum R (fun _ => 1) <= sum M (fun _ => 1)).
  { intros R [I U]%partial_iff. rewrite (least_cost_sound _ _ _ wellformed _ _ _ R I U) in H1.
    rewrite (sum_scale R (-1) (fun _ => 1) : sum R (fun _ => -1) = _) in H1. lia. }
  apply optimal_intro; [split; [easy|]|easy|].
  - intros R I%B. now apply no_worse_whole.
  - intros R [I A]. apply A, no_worse_whole in X. apply B in I as K. cbn [gain] in X.
    apply partial_iff in I as [I U].
    apply (none_better_sound _ _ _ wellformed _ _ _ _ _ _ R H0 I U). f_equal. lia.
Qed.
End Partial.
