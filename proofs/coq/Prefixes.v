(** Sums over all keys up to a given one, in O(log n) steps each.

    The trees are those of [Tally], but a node holds the total of its own key and its left
    subtree. As there, only the speed depends on the tree's shape. *)

From Planarcert Require Import Sums Tally.

Fixpoint up_to (t : tree) (v : Z) : Z :=
  match t with
  | Leaf => 0
  | Node l k x r => match v ?= k with Lt => up_to l v | Eq => x | Gt => x + up_to r v end
  end.

Fixpoint deposit (u d : Z) (t : tree) : tree :=
  match t with
  | Leaf => Node Leaf u d Leaf
  | Node l k x r =>
      match u ?= k with
      | Lt => Node (deposit u d l) k (x + d) r
      | Eq => Node l k (x + d) r
      | Gt => Node l k x (deposit u d r)
      end
  end.

(** Put [w a] at [key a], for each [a] below [n]. *)
Definition deposits (n : Z) (key w : Z -> Z) (t : tree) : tree :=
  fold_left (fun t a => let d := w a in if d =? 0 then t else deposit (key a) d t) (upto n) t.

Lemma up_to_blank n v : up_to (blank n) v = 0.
Proof.
  unfold blank. generalize 62%nat as depth, 0 at 1 as low. intro depth. revert n.
  induction depth; intros; cbn [zeros]; [easy|]. destruct (_ <=? _); cbn [up_to]; [easy|].
  destruct (_ ?= _); now rewrite ?IHdepth.
Qed.

Lemma up_to_deposit u d t v : up_to (deposit u d t) v = up_to t v + d * one_if (u <=? v).
Proof.
  induction t as [|l IHl k x r IHr]; cbn [deposit up_to].
  - destruct (Z.compare_spec v u); cases; lia.
  - destruct (Z.compare_spec u k); cbn [up_to]; destruct (Z.compare_spec v k);
      rewrite ?IHl, ?IHr; cases; lia.
Qed.

Lemma up_to_deposits n key w t v :
  up_to (deposits n key w t) v = up_to t v + sum (range n) (fun a => w a * one_if (key a <=? v)).
Proof.
  unfold deposits. rewrite upto_range. revert t.
  induction (range n) as [|a l IH]; intro t; cbn [fold_left].
  - rewrite sum_nil. lia.
  - rewrite IH, sum_cons. destruct (Z.eqb_spec (w a) 0) as [->|]; rewrite ?up_to_deposit; lia.
Qed.
