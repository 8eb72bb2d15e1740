(** * A family of sets, arranged to be weighed many times

    The sets that hold the commonest vertex are kept together, and that vertex is weighed once for
    all of them; and so on, within those sets and within the others. Each set has a label. *)

From Coq Require Import List NArith ZArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Tables.
Import ListNotations.
Local Open Scope N_scope.

(** The sets of [holding] are written without their common vertex. *)
Inductive family (A : Type) :=
| Sets (labelled : list (list vertex * A))
| Fork (common : vertex) (holding others : family A).

Arguments Sets {A}.
Arguments Fork {A}.

(** The vertex that comes most often, if any comes twice. Only the speed depends on it. *)
Fixpoint commonest (l : list vertex) (counts : store N) (best : option vertex) (most : N) :=
  match l with
  | [] => best
  | v :: rest =>
      let earlier := default 0 (get counts v) in
      let counts := put v (N.succ earlier) counts in
      if most <? earlier then commonest rest counts (Some v) earlier
      else commonest rest counts best most
  end.

Fixpoint drop (v : vertex) (set : list vertex) : list vertex :=
  match set with [] => [] | u :: rest => if v =? u then rest else u :: drop v rest end.

Fixpoint arrange {A} (depth : nat) (sets : list (list vertex * A)) : family A :=
  match depth, commonest (flat_map fst sets) empty_store None 0 with
  | S less, Some v =>
      let has_it s := existsb (N.eqb v) (fst s) in
      Fork v (arrange less (map (fun s => (drop v (fst s), snd s)) (filter has_it sets)))
             (arrange less (filter (fun s => negb (has_it s)) sets))
  | _, _ => Sets sets
  end.

Section Relabel.
  Context {A B : Type} (change : A -> B).

  Fixpoint relabel (f : family A) : family B :=
    match f with
    | Sets sets => Sets (map (fun s => (fst s, change (snd s))) sets)
    | Fork v holding others => Fork v (relabel holding) (relabel others)
    end.
End Relabel.

(** A set is worth [shared], its weight, and the [extra] of its label. *)
Section Highest.
  Context {A : Type} (y : weight) (extra : A -> Z).

  Fixpoint add_weights (set : list vertex) (shared : N) : N :=
    match set with [] => shared | v :: rest => add_weights rest (y v + shared) end.

  Fixpoint highest_of_sets (sets : list (list vertex * A)) (shared : N) : Z :=
    match sets with
    | [] => 0
    | (set, label) :: rest =>
        Z.max (extra label + Z.of_N (add_weights set shared)) (highest_of_sets rest shared)
    end.

  (** The highest worth, or 0 if that is more. *)
  Fixpoint highest_worth (f : family A) (shared : N) : Z :=
    match f with
    | Sets sets => highest_of_sets sets shared
    | Fork v holding others =>
        Z.max (highest_worth holding (y v + shared)) (highest_worth others shared)
    end.

  Lemma add_weights_spec set : forall shared, add_weights set shared = sum y set + shared.
  Proof. induction set as [|v set IH]; intro; cbn [add_weights sum]; rewrite ?IH; lia. Qed.

  Lemma highest_of_sets_spec sets set label shared : In (set, label) sets ->
    (extra label + Z.of_N (sum y set + shared) <= highest_of_sets sets shared)%Z.
  Proof.
    induction sets as [|[first ?] rest IH]; [easy|]. cbn [highest_of_sets].
    rewrite add_weights_spec. intros [[= -> ->] | H%IH]; lia.
  Qed.
End Highest.

Lemma relabel_twice {A B C} (first : A -> B) (second : B -> C) f :
  relabel second (relabel first f) = relabel (fun a => second (first a)) f.
Proof. induction f; cbn [relabel]; [now rewrite map_map | congruence]. Qed.

Lemma sum_drop y v set : existsb (N.eqb v) set = true -> sum y set = y v + sum y (drop v set).
Proof.
  induction set as [|u set IH]; [easy|]. cbn [existsb drop].
  destruct (N.eqb_spec v u) as [->|]; [easy|]. intros H%IH. cbn [sum]. lia.
Qed.

Theorem highest_worth_spec {A B} y extra (change : A -> B) label depth : forall sets set shared,
  In (set, label) sets ->
  (extra (change label) + Z.of_N (sum y set + shared)
   <= highest_worth y extra (relabel change (arrange depth sets)) shared)%Z.
Proof.
  induction depth as [|less IH]; intros * Hin; cbn [arrange];
    [|destruct (commonest _ _ _ _) as [v|]].
  1, 3: apply highest_of_sets_spec, in_map_iff; now exists (set, label).
  apply Z.max_le_iff. destruct (existsb (N.eqb v) set) eqn:Hv; [left | right].
  - rewrite (sum_drop _ _ _ Hv), (N.add_comm (y v)), <- N.add_assoc.
    apply IH, in_map_iff. exists (set, label). now rewrite filter_In.
  - apply IH, filter_In. cbn [fst]. now rewrite Hv.
Qed.
