(** * Making clauses with fresh variables

    A [builder] is a program that takes variables as it needs them, in increasing order. The proof
    that a formula can be satisfied follows the program that builds it: each variable is given its
    truth value where it is made ([yields_fresh]). So no proof needs a variable's number. *)

From Coq Require Import List NArith Lia.
From Vecolor.checker Require Import Tables clauses.Propagation.
Import ListNotations.

(** ** Builders *)

(** From the next free variable, to a result and the next free variable after that. *)
Definition builder (A : Type) := variable -> A * variable.

Definition give {A} (a : A) : builder A := fun next => (a, next).

Definition bind {A B} (first : builder A) (then_ : A -> builder B) : builder B :=
  fun next => let (a, later) := first next in then_ a later.

Notation "a <- first ;; rest" := (bind first (fun a => rest))
  (at level 61, first at next level, right associativity).

Definition fresh : builder literal := fun next => (Yes next, Pos.succ next).

(** Variables are numbered from 1. *)
Definition build {A} (program : builder A) : A := fst (program 1%positive).

Fixpoint fill {A} (make : N -> builder A) (keys : list N) : builder (store A) :=
  match keys with
  | [] => give empty_store
  | k :: later => a <- make k ;; made <- fill make later ;; give (put k a made)
  end.

(** Something for each of the keys, in turn. Any other key gets [unused]. *)
Definition for_each {A} (unused : A) (keys : list N) (make : N -> builder A) : builder (N -> A) :=
  made <- fill make keys ;; give (fun k => default unused (get made k)).

Definition no_variables : N -> literal := fun _ => Yes 1%positive.

Definition fresh_for (keys : list N) : builder (N -> literal) :=
  for_each (Yes 1%positive) keys (fun _ => fresh).

(** The clauses of one builder, and then those of another. *)
Definition both (first second : builder (list clause)) : builder (list clause) :=
  earlier <- first ;; later <- second ;; give (earlier ++ later).

Fixpoint all_of {A} (make : A -> builder (list clause)) (items : list A) : builder (list clause) :=
  match items with [] => give [] | a :: later => both (make a) (all_of make later) end.

(** ** What a builder can achieve *)

(** The variables that [program] takes can be set so that [goal] holds, whatever the others are. *)
Definition yields {A} (program : builder A) (goal : A -> valuation -> Prop) : Prop :=
  forall next, (next <= snd (program next))%positive /\
    exists setting : valuation, forall truth,
      (forall x, (next <= x < snd (program next))%positive -> truth x = setting x) ->
      goal (fst (program next)) truth.

(** The clauses can be satisfied, provided that the earlier variables are as [given] says. *)
Definition satisfiable_if (given : valuation -> Prop) (program : builder (list clause)) : Prop :=
  yields program (fun clauses truth => given truth -> satisfies truth clauses).

Lemma yields_build {A} (program : builder A) goal :
  yields program goal -> exists truth, goal (build program) truth.
Proof.
  intros H. destruct (H 1%positive) as (_ & setting & Hgoal). exists setting. now apply Hgoal.
Qed.

Lemma yields_give {A} (a : A) (goal : A -> valuation -> Prop) :
  (forall truth, goal a truth) -> yields (give a) goal.
Proof. intros Hgoal next. split; [reflexivity | exists (fun _ => true); auto]. Qed.

Lemma yields_fresh b : yields fresh (fun l truth => value truth l = b).
Proof.
  intros next. cbn. split; [lia |]. exists (fun _ => b). intros truth H. apply H. lia.
Qed.

Lemma yields_weaken {A} (program : builder A) (strong weak : A -> valuation -> Prop) :
  yields program strong -> (forall a truth, strong a truth -> weak a truth) -> yields program weak.
Proof.
  intros H Hweaker next. destruct (H next) as (Hnext & setting & Hstrong).
  split; [| exists setting]; auto.
Qed.

(** The two programs take different variables, so their settings do not clash. *)
Lemma yields_bind {A B} (first : builder A) (then_ : A -> builder B) reached
    (goal : B -> valuation -> Prop) :
  yields first reached ->
  (forall a, yields (then_ a) (fun b truth => reached a truth -> goal b truth)) ->
  yields (bind first then_) goal.
Proof.
  intros Hfirst Hthen next. unfold bind.
  destruct (Hfirst next) as (Hmiddle & early & Hearly), (first next) as [a middle]. cbn in *.
  destruct (Hthen a middle) as (Hlast & late & Hlate). split; [lia |].
  exists (fun x => if (x <? middle)%positive then early x else late x). intros truth Htruth.
  apply Hlate; [| apply Hearly]; intros x Hx; rewrite Htruth by lia;
    destruct (Pos.ltb_spec x middle); easy || lia.
Qed.

Lemma yields_fill {A} (make : N -> builder A) goal keys :
  (forall k, yields (make k) (goal k)) ->
  yields (fill make keys) (fun made truth => forall k, In k keys ->
    exists a, get made k = Some a /\ goal k a truth).
Proof.
  intros Hmake. induction keys as [| first later IH]; cbn [fill]; [now apply yields_give |].
  eapply yields_bind; [apply Hmake | intros a]. eapply yields_bind; [apply IH | intros made].
  apply yields_give. intros truth Hlater Hfirst k Hk. rewrite get_put.
  destruct (N.eqb_spec first k) as [<- | Hother]; [eauto |]. apply Hlater. now destruct Hk.
Qed.

Lemma yields_for_each {A} (unused : A) keys make goal :
  (forall k, yields (make k) (goal k)) ->
  yields (for_each unused keys make)
    (fun made truth => forall k, In k keys -> goal k (made k) truth).
Proof.
  intros Hmake. eapply yields_bind; [apply yields_fill, Hmake | intros made].
  apply yields_give. intros truth Hmade k Hk. now destruct (Hmade k Hk) as (a & -> & Ha).
Qed.

Lemma yields_fresh_for keys (meaning : N -> bool) :
  yields (fresh_for keys)
    (fun made truth => forall k, In k keys -> value truth (made k) = meaning k).
Proof.
  apply yields_for_each with (goal := fun k l truth => value truth l = meaning k).
  intros k. apply yields_fresh.
Qed.

Lemma satisfiable_both given first second :
  satisfiable_if given first -> satisfiable_if given second ->
  satisfiable_if given (both first second).
Proof.
  intros Hfirst Hsecond. eapply yields_bind; [apply Hfirst | intros earlier].
  eapply yields_bind; [apply Hsecond | intros later].
  apply yields_give. intros truth Hlater Hearlier Hgiven. apply Forall_app. split.
  - now apply Hearlier.
  - now apply Hlater.
Qed.

Lemma satisfiable_all_of {A} given (make : A -> builder (list clause)) items :
  (forall a, In a items -> satisfiable_if given (make a)) ->
  satisfiable_if given (all_of make items).
Proof.
  induction items as [| a later IH]; cbn [all_of In]; intros Hmake.
  - apply yields_give. constructor.
  - apply satisfiable_both; auto.
Qed.
