(** One bound serves joins, tours and cuts: a T-join leaves every set that holds an odd number of
    terminals and no boundary vertex, so it weighs at least the value of a packing of such sets.

    Here a join is a function [x] that says how often each edge is taken, and the terminals are
    the vertices where a function [t] is odd. *)

From Planarcert Require Import Sums Tally Prefixes OddSets Bounds.

Lemma sum_even {A} (l : list A) f : (forall a, In a l -> (2 | f a)) -> (2 | sum l f).
Proof.
  induction l; intro H; [now exists 0|]. rewrite sum_cons.
  apply Z.divide_add_r; auto with datatypes.
Qed.

Section Packings.
Variables (G : graph) (boundary : Z -> bool).
Let n := vertices G.
Let m := edges G.

Definition weighted_degree (x : Z -> Z) (v : Z) : Z :=
  sum (range m) (fun e => x e * (same (tail G e) v + same (head G e) v)).
Definition has_parities (t x : Z -> Z) :=
  forall v, vertex G v -> boundary v = false -> (2 | weighted_degree x v - t v).
Definition leaves (S : Z -> bool) (e : Z) : bool := xorb (S (tail G e)) (S (head G e)).
Definition total_in (S : Z -> bool) (t : Z -> Z) : Z := sum (range n) (fun v => one_if (S v) * t v).

Definition weighted_degrees (x : Z -> Z) : tree :=
  let all := upto m in tally all (head G) x (tally all (tail G) x (blank n)).

Lemma get_weighted_degrees x v : get (weighted_degrees x) v = weighted_degree x v.
Proof.
  unfold weighted_degrees. rewrite !get_tally, get_blank, upto_range, Z.add_0_l, <- sum_add.
  apply sum_ext. lia.
Qed.

Lemma weighted_degree_sub x y v :
  weighted_degree (fun e => x e - y e) v = weighted_degree x v - weighted_degree y v.
Proof. unfold weighted_degree. rewrite <- sum_sub. apply sum_ext. lia. Qed.

(** * A join leaves every odd set *)

Hypothesis wellformed : multigraph G.

Lemma degrees_in S x : total_in S (weighted_degree x)
  = sum (range m) (fun e => x e * one_if (S (tail G e)) + x e * one_if (S (head G e))).
Proof.
  rewrite sum_add, (regroup n _ (tail G) x (fun v => one_if (S v))),
    (regroup n _ (head G) x (fun v => one_if (S v))), <- sum_add
    by (intros e I%in_range; now apply wellformed).
  apply sum_ext. intros v _. rewrite <- Z.mul_add_distr_l, <- sum_add. f_equal. apply sum_ext. lia.
Qed.

Lemma leaves_odd_set S t x :
  total_in S t mod 2 = 1 -> total_in S (fun v => one_if (boundary v)) = 0 ->
  has_parities t x -> (forall e, edge G e -> 0 <= x e) ->
  1 <= sum (range m) (fun e => x e * one_if (leaves S e)).
Proof.
  intros Odd Inner P X.
  assert (2 | total_in S (weighted_degree x) - total_in S t) as [a Ha].
  { unfold total_in. rewrite <- sum_sub. apply sum_even. intros v I.
    rewrite <- Z.mul_sub_distr_l. destruct (S v) eqn:Sv; [|now exists 0].
    apply Z.divide_mul_r, P; [now apply in_range|].
    assert (H : one_if (S v) * one_if (boundary v) <= 0).
    { rewrite <- Inner. apply (sum_term _ (fun v => one_if (S v) * one_if (boundary v)) v I).
      intro u. now destruct (S u), (boundary u). }
    rewrite Sv in H. now destruct (boundary v). }
  assert (2 | total_in S (weighted_degree x) - sum (range m) (fun e => x e * one_if (leaves S e)))
    as [b Hb].
  { rewrite degrees_in, <- sum_sub. apply sum_even. intros e _. unfold leaves.
    exists (x e * one_if (S (tail G e) && S (head G e))).
    destruct (S (tail G e)), (S (head G e)); cbn [xorb andb one_if]; lia. }
  assert (0 <= sum (range m) (fun e => x e * one_if (leaves S e))).
  { apply sum_nonneg. intros e I%in_range%X. destruct (leaves S e); cbn [one_if]; lia. }
  pose proof (Z.div_mod (total_in S t) 2). lia.
Qed.

(** * Packings. The vertex duals of [d] are not read. *)

Variable d : dual.
Let F := blossoms d.
Let z := set_dual d.

(** Each set is an interval, so prefix sums give a set's total, and the duals round a vertex. *)
Definition by_place (t : Z -> Z) : tree := deposits n (place F) t (blank n).
Definition set_total (sums : tree) (s : Z) : Z :=
  up_to sums (first F s + width F s - 1) - up_to sums (first F s - 1).
Definition depths : tree :=
  deposits (sets F) (fun s => first F s + width F s) (fun s => - z s)
    (deposits (sets F) (first F) z (blank (n + 1))).

Lemma set_total_spec t s : 0 <= width F s -> set_total (by_place t) s = total_in (inside F s) t.
Proof.
  intro W. unfold set_total, by_place.
  rewrite !up_to_deposits, !up_to_blank, !Z.add_0_l, <- sum_sub.
  apply sum_ext. intros v _. unfold inside. cases; lia.
Qed.

Lemma depths_spec v : (forall s, 0 <= s < sets F -> 0 <= width F s) ->
  up_to depths (place F v) = sum (range (sets F)) (fun s => z s * one_if (inside F s v)).
Proof.
  intro W. unfold depths. rewrite !up_to_deposits, up_to_blank, Z.add_0_l, <- sum_add.
  apply sum_ext. intros s I%in_range%W. unfold inside. cases; lia.
Qed.

Definition sets_are_odd (t : Z -> Z) : bool :=
  let terminals := by_place t in
  let free := by_place (fun v => one_if (boundary v)) in
  each (sets F) (fun s => (set_total terminals s mod 2 =? 1) && (set_total free s =? 0)).

(** The sets that an edge leaves are those round its ends, less twice those round both. *)
Definition edges_have_room (cost : Z -> Z) : bool :=
  let sums := depths in
  each m (fun e => (0 <=? cost e) &&
    covered F (fun v => - up_to sums (place F v)) (fun s => 2 * set_above d s)
      (tail G e) (head G e) (- (scale d * cost e))).

(** [d] packs odd sets into the costs, and its value is [least]. *)
Definition packs (t cost : Z -> Z) (least : Z) : bool :=
  (0 <? scale d) && laid_out n F (fun s => 2 * z s) (fun s => 2 * set_above d s)
  && sets_are_odd t && edges_have_room cost && (scale d * least =? sum (upto (sets F)) z).

Lemma layout_facts above : laid_out n F (fun s => 2 * z s) above = true ->
  forall s, 0 <= s < sets F -> 0 <= z s /\ 0 <= width F s.
Proof. intros L s I%(set_facts _ _ _ _ L). unfold nested in I. tests. lia. Qed.

Lemma edge_load cost e : 0 < scale d ->
  laid_out n F (fun s => 2 * z s) (fun s => 2 * set_above d s) = true ->
  edges_have_room cost = true -> edge G e ->
  sum (range (sets F)) (fun s => z s * one_if (leaves (inside F s) e)) <= scale d * cost e.
Proof.
  intros Scale L Room E. apply (each_true Room) in E as [Cost%Z.leb_le C]%andb_prop. unfold leaves.
  destruct (Z.eq_dec (tail G e) (head G e)) as [->|Ends].
  - rewrite (sum_ext _ _ (fun _ => 0)), sum_zero; [nia|].
    intros s _. rewrite xorb_nilpotent. apply Z.mul_0_r.
  - apply (covered_sound _ _ _ _ _ L _ _ _ Ends) in C.
    cbv beta in C. rewrite !depths_spec in C by apply (layout_facts _ L).
    set (u := tail G e) in *. set (v := head G e) in *.
    rewrite (sum_ext _ _ (fun s => z s * one_if (inside F s u) + z s * one_if (inside F s v)
                                   - 2 * z s * one_if (inside F s u && inside F s v))).
    + rewrite sum_sub, sum_add. lia.
    + intros s _. destruct (inside F s u), (inside F s v); cbn [xorb andb one_if]; lia.
Qed.

Theorem packing_bound t cost least x : packs t cost least = true ->
  has_parities t x -> (forall e, edge G e -> 0 <= x e) ->
  least <= sum (range m) (fun e => x e * cost e).
Proof.
  intros [[[[Scale%Z.ltb_lt L]%andb_prop Odd]%andb_prop Room]%andb_prop Value%Z.eqb_eq]%andb_prop
    P X.
  apply (Z.mul_le_mono_pos_l _ _ _ Scale). rewrite Value, upto_range.
  transitivity (sum (range (sets F)) (fun s =>
                  sum (range m) (fun e => z s * (x e * one_if (leaves (inside F s) e))))).
  - apply sum_le. intros s I%in_range. destruct (layout_facts _ L s I) as [Dual Width].
    apply (each_true Odd) in I. rewrite !set_total_spec in I by easy. tests.
    pose proof (leaves_odd_set (inside F s) t x). rewrite sum_scale. intuition nia.
  - rewrite sum_swap, <- sum_scale. apply sum_le. intros e I%in_range.
    rewrite (sum_ext _ _ (fun s => x e * (z s * one_if (leaves (inside F s) e)))), sum_scale by lia.
    pose proof (edge_load cost e Scale L Room I). pose proof (X e I). nia.
Qed.

(** * Weights of any sign. Take every negative edge; to drop one then costs its absolute value. *)

Definition none_lighter (t : Z -> Z) (least : Z) : bool :=
  let negative e := one_if (weight G e <? 0) in
  let toggles := weighted_degrees negative in
  packs (fun v => t v + get toggles v) (fun e => Z.abs (weight G e))
        (least - sum (upto m) (fun e => negative e * weight G e)).

Theorem signed_bound t least x : none_lighter t least = true ->
  has_parities t x -> (forall e, edge G e -> 0 <= x e <= 1) ->
  least <= sum (range m) (fun e => x e * weight G e).
Proof.
  unfold none_lighter. cbv zeta. set (negative e := one_if (weight G e <? 0)). intros H P X.
  apply (packing_bound _ _ _ (fun e => if weight G e <? 0 then 1 - x e else x e)) in H.
  - rewrite upto_range in H. apply Z.le_sub_le_add_r in H. rewrite H, <- sum_add.
    apply sum_le. intros e _. cases; lia.
  - intros v V B. rewrite get_weighted_degrees. destruct (P v V B) as [k K].
    exists (k - weighted_degree (fun e => negative e * x e) v).
    enough (weighted_degree (fun e => if weight G e <? 0 then 1 - x e else x e) v
            = weighted_degree x v + weighted_degree negative v
              - 2 * weighted_degree (fun e => negative e * x e) v) by lia.
    unfold weighted_degree. rewrite <- sum_scale, <- sum_add, <- sum_sub.
    apply sum_ext. intros e _. unfold negative. destruct (weight G e <? 0); cbn [one_if]; lia.
  - intros e I%X. cases; lia.
Qed.
End Packings.
