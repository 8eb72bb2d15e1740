(** * When a least value exists

    Without the law of the excluded middle, a non-empty set of numbers is known to have a least
    element only if membership is [decidable]: for each number, it holds or it does not. This file
    shows that a search through finitely many cases is decidable. *)

From Coq Require Import List NArith Lia Decidable.
From Vecolor Require Import Spec Vectorial paper.FiniteSets.
Import ListNotations.
Local Open Scope N_scope.

(** ** Decidable properties *)

Lemma decidable_iff P Q : (P <-> Q) -> decidable P -> decidable Q.
Proof. unfold decidable. tauto. Qed.

Lemma decidable_all {A} (cases : list A) (P : A -> Prop) :
  (forall x, decidable (P x)) -> decidable (forall x, In x cases -> P x).
Proof.
  intros HP. apply (decidable_iff _ _ (Forall_forall P cases)).
  induction cases as [|x cases IH]; [now left|].
  apply (decidable_iff _ _ (iff_sym (Forall_cons_iff P x cases))), dec_and; auto.
Qed.

Lemma decidable_some {A} (cases : list A) (P : A -> Prop) :
  (forall x, decidable (P x)) -> decidable (exists x, In x cases /\ P x).
Proof.
  intros HP. apply (decidable_iff _ _ (Exists_exists P cases)).
  induction cases as [|x cases IH]; [now right|].
  apply (decidable_iff _ _ (iff_sym (Exists_cons P x cases))), dec_or; auto.
Qed.

Lemma decidable_in (x : N) s : decidable (In x s).
Proof. destruct (member_spec x s); [now left|now right]. Qed.

Lemma decidable_incl (s t : list N) : decidable (incl s t).
Proof. apply decidable_all. auto using decidable_in. Qed.

Lemma decidable_size s k : decidable (has_size s k).
Proof. apply dec_and; [apply ListDec.NoDup_decidable|]; red; apply N.eq_decidable. Qed.

Lemma decidable_adjacent G u v : decidable (adjacent G u v).
Proof.
  assert (Hpairs : forall e f : N * N, {e = f} + {e <> f}) by (decide equality; apply N.eq_dec).
  apply dec_or; apply ListDec.In_decidable; intros e f; destruct (Hpairs e f); red; auto.
Qed.

(** [auto with decide] takes a property apart, down to these. *)
Create HintDb decide.
#[export] Hint Resolve dec_and dec_not dec_imp N.eq_decidable N.le_decidable : decide.
#[export] Hint Resolve decidable_in decidable_incl decidable_size decidable_adjacent : decide.
#[export] Hint Extern 1 (decidable _) => apply decidable_all : decide.
#[export] Hint Extern 1 (decidable _) => apply decidable_some : decide.

(** ** Least values *)

Lemma least_exists (P : N -> Prop) b : (forall a, decidable (P a)) -> P b -> exists a, least P a.
Proof.
  intros HP. induction b as [b IH] using (well_founded_ind N.lt_wf_0). intros Hb.
  assert (Hsmaller : decidable (exists a, In a (interval 0 b) /\ a <> b /\ P a))
    by auto with decide.
  destruct Hsmaller as [(a & Ha%in_interval & Hne & HPa)|Hnone].
  - apply (IH a); [lia|assumption].
  - exists b. split; [assumption|]. intros a Ha. apply N.nlt_ge. intros Hlt.
    apply Hnone. exists a. rewrite in_interval. repeat split; [lia..|assumption].
Qed.

Lemma cheapest_exists {A} (cases : list A) (P : A -> Prop) (cost : A -> N) some :
  (forall x, decidable (P x)) -> In some cases -> P some ->
  exists best, P best /\ forall x, In x cases -> P x -> cost best <= cost x.
Proof.
  intros HP Hin Hsome.
  destruct (least_exists (fun c => exists x, In x cases /\ P x /\ cost x = c) (cost some))
    as (c & (best & _ & Hbest & <-) & Hleast); [auto with decide|eauto|].
  exists best. eauto 6.
Qed.

(** ** Listing the cases *)

Fixpoint subsets (s : list N) : list (list N) :=
  match s with
  | [] => [[]]
  | x :: rest => map (cons x) (subsets rest) ++ subsets rest
  end.

Lemma filter_in_subsets f s : In (filter f s) (subsets s).
Proof.
  induction s as [|x s IH]; cbn; [now left|]. apply in_or_app. destruct (f x); auto using in_map.
Qed.

Lemma subsets_listed (whole : list N) :
  exists cases, forall s, incl s whole -> exists t, In t cases /\ NoDup t /\ same_set s t.
Proof.
  exists (subsets (nodup N.eq_dec whole)). intros s Hs.
  exists (filter (fun x => member x s) (nodup N.eq_dec whole)).
  split; [apply filter_in_subsets|]. split; [apply NoDup_filter, NoDup_nodup|].
  split; intros x; rewrite filter_In, nodup_In, member_true; [auto|tauto].
Qed.

Lemma assignments_listed (keys : list vertex) (L : assignment) :
  exists cases, forall C : assignment, (forall v, In v keys -> incl (C v) (L v)) ->
    exists D, In D cases /\ forall v, In v keys -> NoDup (D v) /\ same_set (C v) (D v).
Proof.
  induction keys as [|u keys [cases IH]].
  - exists [L]. intros C _. exists L. now split; [left|].
  - destruct (subsets_listed (L u)) as [sets Hsets].
    set (update (D : assignment) t := fun v => if v =? u then t else D v).
    exists (flat_map (fun D => map (update D) sets) cases). intros C HC.
    destruct (IH C) as (D & HD & Hsame); [auto with datatypes|].
    destruct (Hsets (C u)) as (t & Ht & Hu); [auto with datatypes|].
    exists (update D t). split; [apply in_flat_map; eauto using in_map|].
    intros v Hv. unfold update. destruct (N.eqb_spec v u) as [->|Hne]; [assumption|].
    destruct Hv; [congruence|auto].
Qed.

Lemma selection_exists {A} (cases : list A) (P : A -> Prop) :
  (forall x, decidable (P x)) -> exists chosen, forall x, In x chosen <-> In x cases /\ P x.
Proof.
  intros HP. induction cases as [|y cases [chosen IH]].
  - exists []. cbn. tauto.
  - destruct (HP y); [exists (y :: chosen)|exists chosen];
      intros x; cbn; rewrite IH; intuition congruence.
Qed.
