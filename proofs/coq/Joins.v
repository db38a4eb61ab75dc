(** Minimum T-joins. *)

From Coq Require Import QArith.
From Planarcert Require Import Sums Tally Bounds Matchings Packings.
Open Scope Z_scope.

Section Joins.
Variable G : graph.

(** No edge leaves [S]. *)
Definition shut (S : Z -> bool) : bool := each (edges G) (fun e => negb (leaves G S e)).

Lemma shut_sound S e : shut S = true -> edge G e -> leaves G S e = false.
Proof. intros H E. apply negb_true_iff, (each_true H e E). Qed.

Variables terminal boundary : Z -> bool.
Let t v := one_if (terminal v).

Definition is_join (J : list Z) : bool :=
  chosen G J (fun v k => boundary v || eqb (Z.odd k) (terminal v)).

Lemma is_join_sound J : is_join J = true -> join G terminal boundary J.
Proof.
  intros [E H]%chosen_sound. split; [easy|]. intros v V%H B. rewrite B in V. now apply eqb_prop.
Qed.

Lemma join_parities J : join G terminal boundary J -> has_parities G boundary t (count J).
Proof.
  intros [[_ E] H] v V B. unfold weighted_degree, t. rewrite <- by_count, <- (H v V B) by easy.
  fold (degree G J v). exists (Z.div2 (degree G J v)).
  pose proof (Z.div2_odd (degree G J v)). destruct (Z.odd _); cbn [one_if Z.b2z] in *; lia.
Qed.

(** A join would have to leave [S], but no edge does. *)
Definition stranded (S : Z -> bool) : bool :=
  let total f := sum (upto (vertices G)) (fun v => one_if (S v) * f v) in
  shut S && (total t mod 2 =? 1) && (total (fun v => one_if (boundary v)) =? 0).

Definition check_join (a : answer (list Z)) (S : Z -> bool) (d : dual) : bool :=
  match a with
  | Optimal J value =>
      is_join J && (sum J (weight G) =? value) && none_lighter G boundary d t value
  | Infeasible => stranded S
  | Unbounded => false
  end.

Theorem join_sound a S d : multigraph G ->
  check_join a S d = true -> correct Min (join G terminal boundary) (total_weight G) a.
Proof.
  intro W. destruct a as [J value| |]; cbn [check_join]; [| |easy].
  - intros [[Join Value%Z.eqb_eq]%andb_prop Bound]%andb_prop.
    apply optimal_intro; [now apply is_join_sound|easy|]. intros R P. cbn [gain].
    apply -> Z.opp_le_mono. rewrite (by_count (edges G)) by apply P.
    apply (signed_bound G boundary W d t _ _ Bound (join_parities R P)).
    intros e _. split; [apply count_nonneg|apply count_distinct, P].
  - unfold stranded. rewrite upto_range.
    intros [[Shut Odd%Z.eqb_eq]%andb_prop Inner%Z.eqb_eq]%andb_prop R P%join_parities.
    pose proof (leaves_odd_set G boundary W S t _ Odd Inner P (fun e _ => count_nonneg R e)) as H.
    rewrite (sum_ext _ _ (fun _ => 0)), sum_zero in H; [easy|].
    intros e I%in_range. rewrite shut_sound by easy. apply Z.mul_0_r.
Qed.
End Joins.
