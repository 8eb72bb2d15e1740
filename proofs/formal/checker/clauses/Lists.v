(** * Lists of colors, one color at a time

    The formula has a variable for each color of each list, so here the ranges are spelled out. *)

From Coq Require Import List NArith Lia Sorted FMapPositive MSetPositive.
From Vecolor Require Import Spec checker.Sums checker.Ranges.
Import ListNotations.
Local Open Scope N_scope.

(** [low], ..., [high], in linear time. *)
Definition span (low high : N) : list N := run low (N.to_nat (high + 1 - low)).

Definition spelled_out (s : ranges) : list color := flat_map (fun r => span (fst r) (snd r)) s.

Definition increasing : list N -> Prop := StronglySorted N.lt.

(** The union of two increasing lists. *)
Fixpoint merge (s : list N) : list N -> list N :=
  fix with_s t :=
    match s, t with
    | [], _ => t
    | _, [] => s
    | a :: s', b :: t' =>
        match a ?= b with Lt => a :: merge s' t | Eq => a :: merge s' t' | Gt => b :: with_s t' end
    end.

Definition same (s t : list N) : bool := if list_eq_dec N.eq_dec s t then true else false.

(** [member_of s] builds a set once, and then takes logarithmic time. *)
Definition member_of (s : list N) : N -> bool :=
  let set := fold_right (fun x => PositiveSet.add (N.succ_pos x)) PositiveSet.empty s in
  fun x => PositiveSet.mem (N.succ_pos x) set.

(** The function [f], with its values on [keys] computed once. *)
Definition remembered {A} (keys : list N) (f : N -> A) : N -> A :=
  let known :=
    fold_right (fun k => PositiveMap.add (N.succ_pos k) (f k)) (PositiveMap.empty A) keys in
  fun k => match PositiveMap.find (N.succ_pos k) known with Some a => a | None => f k end.

Lemma in_span x low high : In x (span low high) <-> low <= x <= high.
Proof. unfold span. rewrite in_run. lia. Qed.

Lemma in_spelled_out x s : In x (spelled_out s) <-> In x (elements s).
Proof.
  unfold spelled_out, elements. rewrite !in_flat_map.
  setoid_rewrite in_span. now setoid_rewrite in_interval.
Qed.

Lemma same_spec s t : same s t = true <-> s = t.
Proof. unfold same. now destruct (list_eq_dec N.eq_dec s t). Qed.

Lemma succ_pos_injective j k : N.succ_pos j = N.succ_pos k -> j = k.
Proof. intros Hsame%(f_equal Pos.pred_N). now rewrite !N.pos_pred_succ in Hsame. Qed.

Lemma member_of_spec s x : member_of s x = true <-> In x s.
Proof.
  unfold member_of. induction s as [| y s IH]; cbn [fold_right In]; [easy |].
  rewrite <- IH. etransitivity; [apply PositiveSet.add_spec |].
  split; (intros [Hsame | ?]; [left | now right]); [now apply succ_pos_injective | now subst].
Qed.

Lemma remembered_spec {A} keys (f : N -> A) k : remembered keys f k = f k.
Proof.
  unfold remembered. induction keys as [| j keys IH]; cbn [fold_right].
  - now rewrite PositiveMap.gempty.
  - rewrite PositiveMapAdditionalFacts.gsspec.
    now destruct (PositiveMap.E.eq_dec _ _) as [->%succ_pos_injective |].
Qed.

(** ** Increasing lists *)

Lemma increasing_run count : forall first rest,
  increasing rest -> (forall x, In x rest -> first + N.of_nat count <= x) ->
  increasing (run first count ++ rest).
Proof.
  induction count as [| count IH]; intros first rest Hrest Habove; [easy |]. constructor.
  - apply IH; [easy |]. intros x Hx%Habove. lia.
  - apply Forall_forall. intros x [Hx%in_run | Hx%Habove]%in_app_iff; lia.
Qed.

Lemma increasing_spelled_out s : forall floor, normal_from floor s -> increasing (spelled_out s).
Proof.
  induction s as [| [low high] s IH]; [constructor |]. intros floor [Hlow Hs].
  apply increasing_run; [now apply (IH (high + 2)) |].
  intros x Hx%in_spelled_out%(above_floor _ _ _ Hs). cbn [fst snd]. lia.
Qed.

Lemma increasing_filter keep s : increasing s -> increasing (filter keep s).
Proof.
  induction 1 as [| x s _ IH Hx]; cbn; [constructor |]. destruct (keep x); [| easy].
  constructor; [easy |]. exact (incl_Forall (incl_filter keep s) Hx).
Qed.

Lemma increasing_before before b after :
  increasing (before ++ b :: after) -> NoDup (b :: before) /\ forall a, In a before -> a < b.
Proof.
  induction before as [| a before IH]; [split; [now repeat constructor | easy] |].
  intros [[[Hb Hdistinct]%NoDup_cons_iff Hlower]%IH Ha]%StronglySorted_inv.
  rewrite Forall_forall in Ha. assert (a < b) by apply Ha, in_elt. split.
  - repeat constructor; [intros [? | ?]; [lia | easy] | | easy].
    intros Hagain. apply (N.lt_irrefl a), Ha, in_or_app. now left.
  - intros x [<- | ?]; auto.
Qed.

(** A subset that has, with each element, all the lower ones, is a beginning of the list. *)
Lemma closed_downward_is_first s all :
  increasing all -> NoDup s -> incl s all ->
  (forall a b, In a all -> In b s -> a < b -> In a s) ->
  incl s (firstn (length s) all) /\ incl (firstn (length s) all) s.
Proof.
  intros Hall Hs Hincl Hclosed.
  enough (incl s (firstn (length s) all)) by auto using NoDup_length_incl, firstn_le_length.
  intros b Hb. destruct (in_split b all (Hincl b Hb)) as (before & after & ->).
  apply increasing_before in Hall as [Hdistinct Hlower].
  assert (Hroom : (length (b :: before) <= length s)%nat).
  { apply NoDup_incl_length; [easy |]. intros a [<- | Ha]; eauto with datatypes. }
  rewrite firstn_app. apply in_or_app. right. cbn in Hroom.
  destruct (length s - length before)%nat eqn:Hleft; [lia | now left].
Qed.
