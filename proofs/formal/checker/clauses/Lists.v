(** * Lists of colors, one color at a time

    The formula has a variable for each color of each list, so here the ranges are spelled out. *)

From Coq Require Import List NArith Lia Sorted.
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

Lemma in_span x low high : In x (span low high) <-> low <= x <= high.
Proof. unfold span. rewrite in_run. lia. Qed.

Lemma in_spelled_out x s : In x (spelled_out s) <-> In x (elements s).
Proof.
  unfold spelled_out, elements. rewrite !in_flat_map.
  setoid_rewrite in_span. now setoid_rewrite in_interval.
Qed.

Lemma same_spec s t : same s t = true <-> s = t.
Proof. unfold same. now destruct (list_eq_dec N.eq_dec s t). Qed.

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
