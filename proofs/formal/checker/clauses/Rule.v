(** * The rule [clauses]

    The checker builds the formula itself, and follows the certificate's lemmas to the empty clause.
    A partial coloring could be renamed to one that satisfies the formula; so there is none. *)

From Coq Require Import List NArith.
From Vecolor Require Import Spec.
From Vecolor.checker Require Import Sums Tables Ranges Part Certificate.
From Vecolor.checker.clauses Require Import Lists Propagation Symmetry Clique Formula.
Local Open Scope N_scope.

Definition max_formula : N := 30000000.

(** Roughly the number of clauses. It is found before any range is spelled out. *)
Definition estimate (P : part) (spare : N) : N :=
  let all := everyone P in
  let of_vertex v :=
    (size (allowed P v) + demand P v) * (card (filter (joined P v) all) + 2 * demand P v + 1) in
  spare * sum (demand P) all + sum of_vertex all.

Definition lists_of (P : part) : assignment :=
  memo (everyone P) (fun v => spelled_out (allowed P v)).

Definition formula_of (P : part) (spare ordered : N) (lists : assignment) : list clause :=
  let L := memo (everyone P) lists in
  formula P spare ordered L (memo (everyone P) (fun v => set_of (L v))).

Definition refute_by_clauses (P : part) (spare clique ordered : N) (lemmas : list hinted_lemma)
  : bool :=
  if max_formula <? estimate P spare then false
  else
    let L := lists_of P in
    if may_fix_clique P clique spare L
    then refutes (formula_of P spare ordered (fix_clique P clique L)) lemmas
    else false.

Lemma servable_serves P spare : servable P spare -> exists C, serves P spare (lists_of P) C.
Proof.
  intros (C & HC & Hspare). exists C. split; try apply HC; [| easy].
  intros v Hv x Hx. unfold lists_of. rewrite memo_spec, in_spelled_out. now apply HC.
Qed.

Lemma refuted_formula P spare ordered L lemmas :
  refutes (formula_of P spare ordered L) lemmas = true -> forall C, ~ serves P spare L C.
Proof.
  intros Hrefutes C HC. apply (without_loss_in_order P spare (memo (everyone P) L)) with C.
  - intros D HD Horder.
    edestruct formula_satisfiable as [truth Htruth]; [| exact HD | exact Horder |].
    2: exact (refutes_sound truth _ _ Hrefutes Htruth).
    intros v c. rewrite (memo_spec _ (fun v => set_of _)). apply set_of_spec.
  - split; try apply HC. intros v. rewrite memo_spec. apply HC.
Qed.

Theorem refute_by_clauses_sound P spare clique ordered lemmas :
  well_formed P -> refute_by_clauses P spare clique ordered lemmas = true -> ~ servable P spare.
Proof.
  unfold refute_by_clauses. intros HP. destruct (max_formula <? estimate P spare); [easy |].
  destruct (may_fix_clique P clique spare (lists_of P)) eqn:Hclique; [| easy].
  intros Hrefutes [C HC]%servable_serves. revert C HC.
  apply (fix_clique_sound P clique); [easy | | easy | exact (refuted_formula _ _ _ _ _ Hrefutes)].
  unfold lists_of. rewrite memo_spec. apply (increasing_spelled_out _ 0), HP.
Qed.
