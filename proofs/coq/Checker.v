(** The whole checker, and its theorem. *)

From Planarcert Require Import Sums Bounds Matchings Factors Limits Flows Joins Tours Cuts.

(** A claim reads the parts that it needs. Nothing is assumed about any of them.
    [part] is a set of vertices that no edge leaves, for an infeasible join or tour, or the cover
    of a partial assignment. *)
Record witness := {
  tutte_set : tutte; duals : dual; shift : Z;
  for_factor : factor_witness; for_limits : ladder; for_flow : flow_witness;
  part : Z -> bool; for_cut : faces }.

Definition check (G : graph) (c : claim) (w : witness) : bool :=
  is_multigraph G &&
  match c with
  | PerfectMatching s a => check_perfect G s a (tutte_set w) (duals w)
  | MaxMatching a => check_size G a (tutte_set w)
  | MaxWeightMatching a => check_weight G a (duals w)
  | BestMaxMatching s a => check_largest G s a (tutte_set w) (shift w) (duals w)
  | Assignment s is_row a => check_assignment G is_row s a (tutte_set w) (shift w) (duals w)
  | Factor s f a => check_factor G f s a (for_factor w) (tutte_set w) (duals w)
  | Limited s low high a =>
      check_limited G low high s a (for_factor w) (for_limits w) (tutte_set w) (duals w)
  | Partial s high max_cost a => check_partial G high max_cost s a (part w) (shift w) (duals w)
  | Transport N demand a => check_cheapest G N (surplus_range demand) a (for_flow w)
  | MinCostFlow N demand a => check_cheapest G N (demand_range demand) a (for_flow w)
  | MaxFlow N roles a => check_amount G N roles a (for_flow w)
  | MinCostMaxFlow N roles a =>
      match a with
      | Optimal _ _ => check_both G N roles a (for_flow w)
      | Infeasible => check_amount G N roles a (for_flow w)
      | Unbounded => check_amount G N roles a (for_flow w) || check_both G N roles a (for_flow w)
      end
  | MinJoin terminal boundary a => check_join G terminal boundary a (part w) (duals w)
  | Postman a => check_tour G a (part w) (duals w)
  | MaxCut a => check_cut G (for_cut w) a (duals w)
  | BoundedCut side value bound => check_bounded_cut G (for_cut w) side value bound (duals w)
  end.

Theorem sound G c w : check G c w = true -> multigraph G /\ holds G c.
Proof.
  intros [W%is_multigraph_sound H]%andb_prop. split; [easy|]. destruct c; cbn [holds].
  - eapply perfect_sound; eassumption.
  - eapply size_sound; eassumption.
  - eapply weight_sound; eassumption.
  - eapply largest_sound; eassumption.
  - eapply assignment_sound; eassumption.
  - eapply factor_sound; eassumption.
  - eapply limited_sound; eassumption.
  - eapply partial_sound; eassumption.
  - eapply cheapest_sound; eauto using surplus_ranged.
  - eapply cheapest_sound; eauto using demand_ranged.
  - eapply amount_sound; eassumption.
  - destruct a; [| |apply orb_prop in H as [H|H]; [left|right]];
      solve [eapply both_sound; eassumption|eapply amount_sound; eassumption].
  - eapply join_sound; eassumption.
  - eapply tour_sound; eassumption.
  - eapply cut_sound; eassumption.
  - eapply bounded_cut_sound; eassumption.
Qed.
