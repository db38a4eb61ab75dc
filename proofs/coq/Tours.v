(** Postman tours. What a tour passes beyond one copy of each edge is a join of the vertices of
    odd degree. *)

From Coq Require Import QArith.
From Planarcert Require Import Sums Tally Bounds Matchings Packings Joins.
Open Scope Z_scope.

Section Tours.
Variable G : graph.
Let m := edges G.

(** The recursive call is in tail position, so a long walk takes no stack. *)
Fixpoint is_walk (u : Z) (W : list Z) (v : Z) : bool :=
  match W with
  | [] => u =? v
  | d :: rest => if below m (d / 2) && (origin G d =? u) then is_walk (target G d) rest v else false
  end.

Lemma is_walk_sound W v : forall u, is_walk u W v = true -> walk G u W v.
Proof.
  induction W as [|d W IH]; cbn [is_walk walk]; intros u H; [now tests|].
  destruct (_ && _) eqn:E in H; [|easy]. tests. auto.
Qed.

(** How often [W] passes along edge [e]. *)
Definition passes (W : list Z) : Z -> Z := count (map (fun d => d / 2) W).

Lemma passes_positive W e : 0 < passes W e <-> exists d, In d W /\ d / 2 = e.
Proof. unfold passes. rewrite <- count_in, in_map_iff. split; intros (d & ? & ?); now exists d. Qed.

Definition is_tour (W : list Z) : bool :=
  let v := origin G (hd 0 W) in
  is_walk v W v &&
  let t := tally W (fun d => d / 2) (fun _ => 1) (blank m) in each m (fun e => 0 <? get t e).

Lemma is_tour_sound W : is_tour W = true -> tour G W.
Proof.
  intros [Closed%is_walk_sound All]%andb_prop. split; [eauto|].
  intros e E%(each_true All)%Z.ltb_lt. rewrite get_tally, get_blank, sum_scale in E.
  apply passes_positive. unfold passes, count. rewrite sum_map. lia.
Qed.

Lemma walk_edges W v d : forall u, walk G u W v -> In d W -> edge G (d / 2).
Proof. induction W; cbn [walk In]; [easy|]. intros u (E & _ & Rest) [<-|I]; eauto. Qed.

Lemma by_passes u W v g : walk G u W v ->
  sum W (fun d => g (d / 2)) = sum (range m) (fun e => passes W e * g e).
Proof.
  intro H. rewrite <- (sum_map (fun d => d / 2)). apply by_count.
  intros e (d & <- & I)%in_map_iff. now apply (walk_edges W v d u).
Qed.

Lemma dart_ends (g : Z -> Z) d :
  g (tail G (d / 2)) + g (head G (d / 2)) = g (origin G d) + g (target G d).
Proof. unfold origin, target. destruct (_ =? _); lia. Qed.

Lemma walk_parity g W v : forall u, walk G u W v ->
  (2 | sum W (fun d => g (tail G (d / 2)) + g (head G (d / 2))) + g u - g v).
Proof.
  induction W as [|d W IH]; cbn [walk]; intro u.
  - intros ->. exists 0. rewrite sum_nil. lia.
  - intros (_ & <- & [k K]%IH). exists (k + g (origin G d)). rewrite sum_cons, dart_ends. lia.
Qed.

Lemma tour_parities W : tour G W ->
  has_parities G (fun _ => false) (weighted_degree G (fun _ => 1)) (fun e => passes W e - 1).
Proof.
  intros [[u Closed] _] v _ _. destruct (walk_parity (fun a => same a v) W u u Closed) as [k K].
  rewrite (by_passes u W u (fun e => same (tail G e) v + same (head G e) v) Closed) in K.
  change (sum _ _) with (weighted_degree G (passes W) v) in K.
  rewrite weighted_degree_sub. exists (k - weighted_degree G (fun _ => 1) v). lia.
Qed.

Definition none_shorter (d : dual) (value : Z) : bool :=
  let t := weighted_degrees G (fun _ => 1) in
  packs G (fun _ => false) d (get t) (weight G) (value - sum (upto m) (weight G)).

Lemma tour_bound d value W : multigraph G -> none_shorter d value = true -> tour G W ->
  value <= sum W (fun d => weight G (d / 2)).
Proof.
  intros Graph H T. apply (packing_bound G _ Graph _ _ _ _ (fun e => passes W e - 1)) in H.
  - destruct T as [[u Closed] _]. apply Z.le_sub_le_add_r in H.
    rewrite (by_passes u W u _ Closed), H, upto_range, <- sum_add. apply sum_le. lia.
  - intro v. rewrite get_weighted_degrees. now apply tour_parities.
  - intros e E%T%passes_positive. lia.
Qed.

(** No edge leaves [S], and there are edges both inside and outside it. *)
Definition separates (S : Z -> bool) : bool :=
  shut G S && existsb (fun e => S (tail G e)) (upto m)
  && existsb (fun e => negb (S (tail G e))) (upto m).

Lemma walk_stays S W v d : shut G S = true ->
  forall u, walk G u W v -> In d W -> S (tail G (d / 2)) = S u.
Proof.
  intro Shut. induction W as [|a W IH]; cbn [walk In]; [easy|].
  intros u (E%(shut_sound G S _ Shut)%xorb_eq & <- & Rest) [->|I]; [|rewrite (IH _ Rest I)];
    unfold origin, target; now destruct (_ =? _).
Qed.

Lemma no_tour S W : separates S = true -> ~ tour G W.
Proof.
  unfold separates. rewrite upto_range, !andb_true_iff, !existsb_exists.
  intros [[Shut (a & A & Inside)] (b & B & Outside)] [[u Closed] All].
  apply in_range, All in A as (da & A & <-), B as (db & B & <-).
  rewrite (walk_stays S W u da Shut u Closed A) in Inside.
  now rewrite (walk_stays S W u db Shut u Closed B), Inside in Outside.
Qed.

Definition check_tour (a : answer (list Z)) (S : Z -> bool) (d : dual) : bool :=
  match a with
  | Optimal W value =>
      is_tour W && (sum W (fun d => weight G (d / 2)) =? value) && none_shorter d value
  | Infeasible => separates S
  | Unbounded => false
  end.

Theorem tour_sound a S d : multigraph G ->
  check_tour a S d = true -> correct Min (tour G) (walk_weight G) a.
Proof.
  intro Graph. destruct a as [W value| |]; cbn [check_tour]; [| |easy].
  - intros [[Tour Value%Z.eqb_eq]%andb_prop Bound]%andb_prop.
    apply (optimal_intro Min _ (fun W => sum W (fun d => weight G (d / 2))));
      [now apply is_tour_sound|easy|].
    intros R T. apply -> Z.opp_le_mono. now apply (tour_bound d).
  - intros H R. now apply (no_tour S).
Qed.
End Tours.
