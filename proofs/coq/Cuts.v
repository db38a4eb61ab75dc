(** Maximum cuts. A cut meets a closed walk an even number of times, so its edges form a join
    without terminals in the dual graph of any closed walks. No planarity is needed. *)

From Coq Require Import QArith.
From Planarcert Require Import Sums Bounds Matchings Packings.
Open Scope Z_scope.

(** Edge e has the two slots 2e and 2e + 1. Each lies on one of the walks 0, ..., [walks] - 1,
    which passes it along the dart [passed] and goes on to the slot [next]; or it is unused, and
    lies on [walks], the boundary vertex of the dual. [previous] is the inverse of [next]. *)
Record faces := { walks : Z; face : Z -> Z; passed : Z -> Z; next : Z -> Z; previous : Z -> Z }.

Lemma sum_pairs m g : 0 <= m ->
  sum (range (2 * m)) g = sum (range m) (fun e => g (2 * e) + g (2 * e + 1)).
Proof.
  revert m. apply natlike_ind; [easy|]. intros m M IH.
  replace (2 * Z.succ m) with (Z.succ (2 * m + 1)) by lia. rewrite !range_succ by lia.
  change (2 * m + 1) with (Z.succ (2 * m)) at 1.
  rewrite range_succ, !sum_app, IH, !sum_cons, !sum_nil; lia.
Qed.

Lemma sum_permuted n (p inverse g : Z -> Z) :
  (forall i, 0 <= i < n -> 0 <= p i < n /\ p (inverse i) = i /\ inverse (p i) = i
                           /\ 0 <= inverse i < n) ->
  sum (range n) (fun i => g (p i)) = sum (range n) g.
Proof.
  intro H. transitivity (sum (range n) (fun i => sum (range n) (fun j => same (p i) j * g j))).
  - apply sum_ext. intros i I%in_range%H. now rewrite sum_at.
  - rewrite sum_swap. apply sum_ext. intros j J%in_range%H.
    etransitivity; [|now apply (sum_at n (inverse j) (fun _ => g j))].
    apply sum_ext. intros i I%in_range%H. cases; intuition congruence.
Qed.

Section Cuts.
Variables (G : graph) (F : faces).
Let m := edges G.

(** The weights are negated, so that a heavy cut is a light join. *)
Definition dual_graph : graph := {|
  vertices := walks F + 1; edges := m; weight e := - weight G e;
  tail e := face F (2 * e); head e := face F (2 * e + 1) |}.
Definition unused (f : Z) : bool := f =? walks F.

Definition permutes (i : Z) : bool :=
  below (2 * m) (next F i) && (next F (previous F i) =? i) && (previous F (next F i) =? i)
  && below (2 * m) (previous F i).
Definition goes_on (i : Z) : bool :=
  (passed F i / 2 =? i / 2) && (face F (next F i) =? face F i)
  && (unused (face F i) || (target G (passed F i) =? origin G (passed F (next F i)))).
Definition closed_walks : bool := each (2 * m) permutes && each (2 * m) goes_on.

Lemma cut_parities side : 0 <= m -> closed_walks = true ->
  has_parities dual_graph unused (fun _ => 0) (fun e => one_if (leaves G side e)).
Proof.
  intros M [Permutes GoesOn]%andb_prop f _ Used.
  set (starts i := same (face F i) f * one_if (side (origin G (passed F i)))).
  set (crosses i := same (face F i) f * one_if (leaves G side (i / 2))).
  replace (_ - 0) with (sum (range (2 * m)) crosses).
  - assert (2 | sum (range (2 * m)) (fun i => crosses i + starts i - starts (next F i))) as H.
    { apply sum_even. intros i I%in_range%(each_true GoesOn).
      apply andb_prop in I as [[Edge%Z.eqb_eq Face%Z.eqb_eq]%andb_prop Meets].
      unfold crosses, starts, same. rewrite Face, <- Edge.
      destruct (Z.eqb_spec (face F i) f) as [E|]; [|now exists 0].
      rewrite E, Used in Meets. apply Z.eqb_eq in Meets as <-. unfold leaves, origin, target.
      destruct (_ =? 0), (side (tail G _)), (side (head G _)); now apply Z.mod_divide. }
    rewrite sum_sub, sum_add, (sum_permuted _ (next F) (previous F) starts), Z.add_simpl_r in H;
      [easy|].
    intros i I%(each_true Permutes). unfold permutes in I. now tests.
  - rewrite Z.sub_0_r, sum_pairs by easy. apply sum_ext. intros e _. unfold crosses.
    rewrite <- (Z.div_unique (2 * e) 2 e 0), <- (Z.div_unique (2 * e + 1) 2 e 1) by lia.
    cbn [dual_graph tail head]. lia.
Qed.

Let term side e := if leaves G side e then weight G e else 0.
Definition cut_value (side : Z -> bool) : Z := sum (upto m) (term side).

Lemma cut_value_spec side : cut_weight G side = cut_value side # 1.
Proof. unfold cut_value. now rewrite upto_range. Qed.

Definition none_heavier (d : dual) (bound : Z) : bool :=
  is_multigraph dual_graph && closed_walks
  && none_lighter dual_graph unused d (fun _ => 0) (- bound).

Lemma cut_bound d bound side : none_heavier d bound = true -> cut_value side <= bound.
Proof.
  intros [[Dual%is_multigraph_sound Closed]%andb_prop H]%andb_prop.
  apply (signed_bound _ _ Dual _ _ _ (fun e => one_if (leaves G side e))) in H.
  - rewrite (sum_ext _ _ (fun e => -1 * term side e)), sum_scale in H.
    + unfold cut_value. rewrite upto_range. cbn [dual_graph edges] in H. lia.
    + intros e _. unfold term. destruct (leaves G side e); cbn [one_if dual_graph weight]; lia.
  - apply cut_parities; [apply Dual|easy].
  - intros e _. now destruct (leaves G side e).
Qed.

Definition brackets (side : Z -> bool) (value bound : Z) (d : dual) : bool :=
  (cut_value side =? value) && none_heavier d bound.

Lemma brackets_sound side value bound d : brackets side value bound d = true ->
  (cut_weight G side == value # 1)%Q /\ forall rival, (cut_weight G rival <= bound # 1)%Q.
Proof.
  intros [<-%Z.eqb_eq H]%andb_prop. split; [now rewrite cut_value_spec|].
  intro rival. rewrite cut_value_spec. apply (no_worse_whole Max), (cut_bound d), H.
Qed.

Definition check_cut (a : answer (Z -> bool)) (d : dual) : bool :=
  match a with Optimal side value => brackets side value value d | _ => false end.

Theorem cut_sound a d : check_cut a d = true -> correct Max (fun _ => True) (cut_weight G) a.
Proof.
  destruct a as [side value| |]; [|easy..]. intros [Value Bound]%brackets_sound.
  repeat split; [|easy]. intros rival _. cbn [no_worse]. now rewrite Value.
Qed.

(** The claim would be true of a cut that meets the bound, but a certificate calls that optimal. *)
Definition check_bounded_cut (side : Z -> bool) (value bound : Z) (d : dual) : bool :=
  (value <? bound) && brackets side value bound d.

Theorem bounded_cut_sound side value bound d : check_bounded_cut side value bound d = true ->
  (cut_weight G side == value # 1)%Q /\ forall rival, (cut_weight G rival <= bound # 1)%Q.
Proof. now intros [_ H%brackets_sound]%andb_prop. Qed.
End Cuts.
