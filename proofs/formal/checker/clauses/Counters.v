(** * At least so many of some literals

    [at_least] and [count_up] are those of checker.py, clause for clause. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor.checker Require Import Sums clauses.Lists clauses.Propagation clauses.Builder.
Import ListNotations.
Local Open Scope N_scope.

(** In row i of a counter, the variable j means "at least j of the first i literals are true". *)
Definition row := N -> literal.

(** The j of row i from which [count] can still be reached, with [total] literals in all. *)
Definition useful (total count i : N) : list N :=
  span (N.max 1 (count - (total - i))) (N.min i count).

(** To have j of the first i, the first i - 1 have j already; or [l] is true and they have j - 1. *)
Definition reach (i : N) (l : literal) (before now : row) (j : N) : list clause :=
  let unless_earlier := negate (now j) :: if j <? i then [before j] else [] in
  (unless_earlier ++ [l]) :: if 1 <? j then [unless_earlier ++ [before (j - 1)]] else [].

(** The rows after row [done], which is [before]. *)
Fixpoint count_up (total count done : N) (before : row) (literals : list literal)
  : builder (list clause) :=
  match literals with
  | [] => give [[before count]]
  | l :: later =>
      let i := done + 1 in
      now <- fresh_for (useful total count i) ;;
      rest <- count_up total count i now later ;;
      give (flat_map (reach i l before now) (useful total count i) ++ rest)
  end.

Definition at_least (count : N) (literals : list literal) : builder (list clause) :=
  if card literals <? count then give [[]]
  else if count =? 0 then give []
  else if count =? 1 then give [literals]
  else count_up (card literals) count 0 no_variables literals.

(** ** Counting true values *)

Definition trues : list bool -> N := sum N.b2n.

Lemma trues_app first second : trues (first ++ second) = trues first + trues second.
Proof. apply sum_app. Qed.

Lemma trues_flat_map {A} (f : A -> list bool) items :
  trues (flat_map f items) = sum (fun a => trues (f a)) items.
Proof. induction items as [| a later IH]; cbn [flat_map sum]; now rewrite ?trues_app, ?IH. Qed.

Lemma trues_negb values : trues (map negb values) + trues values = card values.
Proof.
  unfold trues. rewrite sum_map, <- sum_add, <- (N.mul_1_l (card values)), <- sum_const.
  apply sum_ext. now intros [].
Qed.

Lemma trues_below bound n : trues (map (fun i => i <? bound) (upto n)) = N.min bound n.
Proof.
  enough (H : forall count first,
    trues (map (fun i => i <? bound) (run first count)) = N.min (bound - first) (N.of_nat count))
    by (unfold upto; rewrite H; lia).
  unfold trues. induction count as [| count IH]; intros first; cbn [run map sum]; [lia |].
  rewrite IH. destruct (N.ltb_spec first bound); cbn [N.b2n]; lia.
Qed.

(** ** The clauses can be satisfied if enough of the literals are true *)

Lemma some_literal_holds truth literals :
  0 < trues (map (value truth) literals) -> holds truth literals.
Proof.
  unfold holds. induction literals as [| l later IH]; cbn; [easy |]. now destruct (value truth l).
Qed.

Section Counter.
  Variables total count : N.

  (** Row i has its meaning, where [found] of the first i literals are true. *)
  Definition counts (truth : valuation) (i : N) (r : row) (found : N) : Prop :=
    forall j, In j (useful total count i) -> value truth (r j) = (j <=? found).

  Lemma reach_holds truth done l before now found j :
    found <= done < total -> counts truth done before found ->
    counts truth (done + 1) now (found + N.b2n (value truth l)) ->
    In j (useful total count (done + 1)) -> satisfies truth (reach (done + 1) l before now j).
  Proof.
    intros Hfound Hbefore Hnow Hj. specialize (Hnow j Hj). apply in_span in Hj.
    unfold reach. destruct (N.ltb_spec j (done + 1)), (N.ltb_spec 1 j); repeat constructor;
      unfold holds; cbn [app existsb]; rewrite value_negate, Hnow, ?Hbefore by (apply in_span; lia);
      rewrite !orb_true_iff, negb_true_iff, N.leb_gt, ?N.leb_le;
      destruct (value truth l); cbn [N.b2n]; lia.
  Qed.

  Lemma count_up_satisfiable literals : forall values done before found,
    satisfiable_if
      (fun truth => map (value truth) literals = values /\ counts truth done before found /\
         found <= done /\ total = done + card literals /\ 0 < count <= found + trues values)
      (count_up total count done before literals).
  Proof.
    induction literals as [| l later IH]; intros values done before found.
    - apply yields_give. intros truth (<- & Hbefore & Hbounds). cbn in Hbounds.
      repeat constructor. unfold holds. cbn. rewrite Hbefore by (apply in_span; lia).
      rewrite orb_false_r, N.leb_le. lia.
    - pose (more := found + N.b2n (hd false values)).
      eapply yields_bind; [apply (yields_fresh_for _ (fun j => j <=? more)) | intros now].
      eapply yields_bind; [apply (IH (tl values) _ now more) | intros rest].
      apply yields_give. intros truth Hrest Hnow (<- & Hbefore & Hbounds). apply Forall_app. split.
      + apply Forall_flat_map, Forall_forall. intros j.
        apply reach_holds with found; [rewrite card_cons in Hbounds; lia | easy | easy].
      + apply Hrest. do 2 (split; [easy |]). rewrite card_cons in Hbounds. unfold more, trues in *.
        cbn [map hd tl sum] in *. destruct (value truth l); cbn [N.b2n] in *; lia.
  Qed.
End Counter.

Theorem at_least_satisfiable (given : valuation -> Prop) count literals values :
  count <= trues values -> (forall truth, given truth -> map (value truth) literals = values) ->
  satisfiable_if given (at_least count literals).
Proof.
  intros Henough Hvalues. unfold at_least.
  destruct (N.ltb_spec (card literals) count) as [Hfew | _];
    [| destruct (N.eqb_spec count 0); [| destruct (count =? 1)]].
  - apply yields_give. intros truth <-%Hvalues.
    pose proof (trues_negb (map (value truth) literals)) as Hall.
    unfold card in *. rewrite map_length in Hall. lia.
  - apply yields_give. constructor.
  - apply yields_give. intros truth <-%Hvalues. repeat constructor. apply some_literal_holds. lia.
  - eapply yields_weaken; [apply count_up_satisfiable with (values := values) (found := 0) |].
    intros clauses truth Hclauses Hgiven%Hvalues. apply Hclauses. repeat split; try easy; [| lia].
    intros j Hj%in_span. lia.
Qed.
