(** * Going through the connected sets that hold a vertex

    proofs/checker.py lists the sets, and keeps a family of them as one long integer. A number in
    Coq is a linked list of bits, so that would be slow. Here a search decides one neighbor at a
    time, in or out. It carries only the covers that still fit, and stops where one of them fits
    whatever is decided later. Both accept the same. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Tables checker.Trees checker.choosability.ChoiceClaims.
From Vecolor Require Import checker.choosability.GoodStates checker.choosability.BitSets.
Import ListNotations.
Local Open Scope N_scope.

(** [existsb] and [forallb] go on to the end under [vm_compute]. These stop at the answer. *)
Section ShortCircuit.
  Context {A : Type} (test : A -> bool).

  Fixpoint any (l : list A) : bool :=
    match l with [] => false | a :: rest => if test a then true else any rest end.

  Fixpoint every (l : list A) : bool :=
    match l with [] => true | a :: rest => if test a then every rest else false end.

  Lemma any_spec l : any l = true <-> exists a, In a l /\ test a = true.
  Proof. exact (existsb_exists test l). Qed.

  Lemma every_spec l : every l = true <-> forall a, In a l -> test a = true.
  Proof. exact (forallb_forall test l). Qed.
End ShortCircuit.

(** It fits the sets that have no vertex of [avoids], and hold a set from each list of [needs]. *)
Record cover := Cover { avoids : bit_set; needs : list (list bit_set) }.

Definition fits (S : vertex_set) (c : cover) : Prop :=
  (forall u, S u = true -> has (avoids c) u = false) /\
  forall options, In options (needs c) ->
    exists I, In I options /\ forall u, has I u = true -> S u = true.

Definition supplies (members : bit_set) (c : cover) : bool :=
  every (any (fun I => within I members)) (needs c).

Definition avoiding (u : vertex) : list cover -> list cover :=
  filter (fun c => negb (has (avoids c) u)).

Section Search.
  (** The neighbors of each vertex. *)
  Variable rows : list bit_set.

  (** The sets that grow from [members], whose neighbors are [near], by [free] vertices. No cover
      avoids a member. *)
  Fixpoint covered_from (fuel : nat) (covers : list cover) (members near free : bit_set) : bool :=
    match fuel, N.land near free with
    | O, _ => false
    | _, 0 => any (supplies members) covers
    | S fuel, Npos frontier =>
        if any (fun c => if apart (avoids c) free then supplies members c else false) covers
        then true
        else
          let u := lowest frontier in
          let free := N.clearbit free u in
          if covered_from fuel (filter (supplies (N.lor members free)) covers) members near free
          then covered_from fuel (avoiding u covers) (N.setbit members u)
                            (N.lor near (component rows u)) free
          else false
    end.

  Definition all_covered (covers : list cover) (v : vertex) (allowed : bit_set) : bool :=
    covered_from (length rows) (avoiding v covers) (N.setbit 0 v) (component rows v)
                 (N.clearbit allowed v).

  (** What is left of [budget] when each set costs 1, or [None] if it does not suffice. *)
  Fixpoint spend (fuel : nat) (near free : bit_set) (budget : N) : option N :=
    match fuel, N.land near free with
    | S fuel, Npos frontier =>
        let u := lowest frontier in
        let free := N.clearbit free u in
        let? left_over := spend fuel near free budget in
        spend fuel (N.lor near (component rows u)) free left_over
    | _, _ => require 0 <? budget in Some (N.pred budget)
    end.

  Definition at_most_sets (limit : N) (v : vertex) (allowed : bit_set) : bool :=
    is_some (spend (length rows) (component rows v) (N.clearbit allowed v) limit).

  (** ** Soundness

      Given any set X, follow the decisions that X makes. They lead to a union of components of X,
      which is all that the rule needs: so the proofs do not speak of connectedness. *)

  Variables (adj : adjacency) (X : vertex_set).
  Hypothesis rows_complete : forall u v, adj u v -> has (component rows u) v = true.

  Definition made_of_components (S : vertex_set) : Prop :=
    (forall u, S u = true -> X u = true) /\
    (forall u v, S u = true -> adj u v -> X v = true -> S v = true).

  Definition some_cover_fits (covers : list cover) : Prop :=
    exists S c, made_of_components S /\ In c covers /\ fits S c.

  Record follows_X (covers : list cover) (members near free : bit_set) : Prop := {
    members_in : forall u, has members u = true -> X u = true;
    others_free : forall u, X u = true -> has members u = true \/ has free u = true;
    near_complete : forall u v, has members u = true -> adj u v -> has near v = true;
    none_avoided : forall c u, In c covers -> has members u = true -> has (avoids c) u = false
  }.

  Lemma supplies_sound members c (S : vertex_set) :
    supplies members c = true -> (forall u, has members u = true -> S u = true) ->
    (forall u, S u = true -> has (avoids c) u = false) -> fits S c.
  Proof.
    unfold supplies. rewrite every_spec. intros H Hmembers Havoids. split; [assumption|].
    intros options (I & HI & Hwithin)%H%any_spec. eauto using within_sound.
  Qed.

  Lemma fits_the_members covers members near free :
    follows_X covers members near free -> N.land near free = 0 ->
    any (supplies members) covers = true -> some_cover_fits covers.
  Proof.
    intros [Hin Hfree Hnear Havoided] Hnone (c & Hc & Hsupplies)%any_spec.
    exists (has members), c. split; [split; [assumption|] | eauto using supplies_sound].
    intros u v Hu Huv [Hv | Hv]%Hfree; [assumption|]. apply (f_equal (fun s => has s v)) in Hnone.
    now rewrite N.land_spec, Hv, (Hnear u v) in Hnone.
  Qed.

  Lemma fits_all_of_X covers members near free :
    follows_X covers members near free ->
    any (fun c => if apart (avoids c) free then supplies members c else false) covers = true ->
    some_cover_fits covers.
  Proof.
    intros [Hin Hfree _ Havoided] (c & Hc & H)%any_spec.
    destruct (apart _ _) eqn:Hapart; [|easy]. exists X, c. split; [easy|]. split; [assumption|].
    apply (supplies_sound _ _ _ H Hin). intros u [Hu | Hu]%Hfree; [auto|].
    apply not_true_is_false. intros Havoids%(apart_sound _ _ _ Hapart). congruence.
  Qed.

  Lemma follows_in covers members near free u :
    follows_X covers members near free -> X u = true ->
    follows_X (avoiding u covers) (N.setbit members u) (N.lor near (component rows u))
              (N.clearbit free u).
  Proof.
    intros [Hin Hfree Hnear Havoided] Hu. constructor.
    - intros v [<- | Hv]%N.setbit_iff; auto.
    - intros v Hv%Hfree. rewrite N.setbit_iff, N.clearbit_iff. destruct (N.eq_dec u v); tauto.
    - intros a b Ha%N.setbit_iff Hab. rewrite N.lor_spec, orb_true_iff. destruct Ha as [<-|]; eauto.
    - intros c v [Hc Hkept%negb_true_iff]%filter_In [<- | Hv]%N.setbit_iff; auto.
  Qed.

  Lemma follows_out test covers members near free u :
    follows_X covers members near free -> X u = false ->
    follows_X (filter test covers) members near (N.clearbit free u).
  Proof.
    intros [Hin Hfree Hnear Havoided] Hu. constructor; try assumption.
    - intros v Hv. rewrite N.clearbit_iff. destruct (Hfree v Hv); intuition congruence.
    - intros c v [Hc _]%filter_In. auto.
  Qed.

  Lemma fits_among_more test covers :
    some_cover_fits (filter test covers) -> some_cover_fits covers.
  Proof. intros (S & c & HS & [Hc _]%filter_In & Hfits). now exists S, c. Qed.

  Lemma covered_from_sound fuel : forall covers members near free,
    covered_from fuel covers members near free = true -> follows_X covers members near free ->
    some_cover_fits covers.
  Proof.
    induction fuel as [|fuel IH]; cbn [covered_from]; intros * H Hfollows; [easy|].
    destruct (N.land near free) as [|frontier] eqn:Hfrontier; [eauto using fits_the_members|].
    destruct (any _ covers) eqn:Hearly in H; [eauto using fits_all_of_X|].
    destruct (covered_from _ (filter _ _) _ _ _) eqn:Hout in H; [|easy].
    destruct (X (lowest frontier)) eqn:Hu; eapply fits_among_more.
    - now apply (IH _ _ _ _ H), follows_in.
    - now apply (IH _ _ _ _ Hout), follows_out.
  Qed.

  Theorem all_covered_sound covers v allowed :
    all_covered covers v allowed = true -> X v = true ->
    (forall u, X u = true -> has allowed u = true) -> some_cover_fits covers.
  Proof.
    intros H Hv Hallowed. eapply fits_among_more, (covered_from_sound _ _ _ _ _ H).
    apply (follows_in covers 0 0 allowed v); [|assumption]. constructor; auto; easy.
  Qed.
End Search.
