(** * Good states

    What the rules of choosability prove, in a form that suits both a graph and a part of it: the
    graph is any relation [adj], and every number is a vertex. Those that do not matter have the
    size 0 and the demand 0. Nothing here is run. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.Tables checker.Trees.
Import ListNotations.
Local Open Scope N_scope.

Definition adjacency := vertex -> vertex -> Prop.

Definition long_enough (f : weight) (L : assignment) : Prop :=
  forall v, NoDup (L v) /\ f v <= card (L v).

Definition serving (adj : adjacency) (L : assignment) (r : weight) (C : assignment) : Prop :=
  (forall v, incl (C v) (L v) /\ has_size (C v) (r v)) /\
  (forall u v x, adj u v -> In x (C u) -> ~ In x (C v)).

Definition serves adj L r : Prop := exists C, serving adj L r C.

(** All lists with at least the sizes f serve one of the demands R. *)
Definition good (adj : adjacency) (f : weight) (R : list weight) : Prop :=
  forall L, long_enough f L -> exists r, In r R /\ serves adj L r.

(** ** Sets of colors *)

Lemma smaller_set (s : list color) k : NoDup s -> k <= card s ->
  incl (firstn (N.to_nat k) s) s /\ has_size (firstn (N.to_nat k) s) k.
Proof.
  unfold card. intros Hs Hk. rewrite <- (firstn_skipn (N.to_nat k) s) in Hs. repeat split.
  - rewrite <- (firstn_skipn (N.to_nat k) s) at 2. apply incl_appl, incl_refl.
  - induction (skipn _ s) as [|x rest IH]; [now rewrite app_nil_r in Hs|].
    now apply IH, (NoDup_remove_1 _ _ x).
  - rewrite firstn_length. lia.
Qed.

Lemma size_zero s x : has_size s 0 -> ~ In x s.
Proof. now destruct s; intros [_ H]. Qed.

Lemma in_without_set x s removed : In x (without (set_of removed) s) <-> In x s /\ ~ In x removed.
Proof. unfold without. rewrite filter_In. destruct (set_ofP removed x); intuition. Qed.

Lemma card_after_removing s removed :
  NoDup s -> card s <= card (without (set_of removed) s) + card removed.
Proof.
  intro Hs. rewrite <- card_app. apply card_incl; [assumption|]. intros x Hx.
  rewrite in_app_iff, in_without_set. destruct (set_ofP removed x); auto.
Qed.

(** ** Longer lists and smaller demands do no harm *)

Lemma serves_less adj L L' r r' :
  serves adj L r -> (forall v, incl (L v) (L' v)) -> (forall v, r' v <= r v) -> serves adj L' r'.
Proof.
  intros (C & Hsets & Hapart) HL Hr. set (C' v := firstn (N.to_nat (r' v)) (C v)).
  assert (HC' : forall v, incl (C' v) (C v) /\ has_size (C' v) (r' v)).
  { intro v. destruct (Hsets v) as (_ & Hdistinct & Hsize). apply smaller_set; [assumption|].
    unfold card. now rewrite Hsize. }
  exists C'. split.
  - intro v. split; [|apply HC']. intros x Hx. now apply HL, Hsets, HC'.
  - intros u v x Huv Hu%HC' Hv%HC'. exact (Hapart u v x Huv Hu Hv).
Qed.

Lemma good_single adj f r : good adj f [r] <-> forall L, long_enough f L -> serves adj L r.
Proof.
  split; intros H L HL%H.
  - now destruct HL as (? & [<- | []] & ?).
  - exists r. now split; [left|].
Qed.

Lemma good_easier adj f f' r r' :
  good adj f [r] -> (forall v, f v <= f' v /\ r' v <= r v) -> good adj f' [r'].
Proof.
  rewrite !good_single. intros H Heasier L HL.
  apply (serves_less adj L L r); [|intro; apply incl_refl | apply Heasier].
  apply H. intro v. split; [apply HL|]. etransitivity; [apply Heasier | apply HL].
Qed.

(** ** In the words of Spec.v *)

Lemma choosable_easier G f f' g g' :
  choosable G f g -> (forall v, In v (vertices G) -> f v <= f' v /\ g v = g' v) ->
  choosable G f' g'.
Proof.
  intros H Heasier L HL. set (cut v := firstn (N.to_nat (f v)) (L v)).
  assert (Hcut : forall v, In v (vertices G) -> incl (cut v) (L v) /\ has_size (cut v) (f v)).
  { intros v Hv. destruct (HL v Hv) as [Hdistinct Hsize]. apply smaller_set; [assumption|].
    unfold card. rewrite Hsize. now apply Heasier. }
  destruct (H cut) as (C & Hsets & Hapart); [apply Hcut|]. exists C. split; [|assumption].
  intros v Hv. destruct (Heasier v Hv) as [_ <-]. split; [|now apply Hsets].
  intros x Hx. now apply Hcut, Hsets.
Qed.

Lemma good_choosable G f g :
  good (adjacent G) f [g] -> (forall v, ~ In v (vertices G) -> f v = 0) -> choosable G f g.
Proof.
  rewrite good_single. intros H Houtside L HL.
  destruct (H (fun v => if set_of (vertices G) v then L v else [])) as (C & Hsets & Hapart).
  - intro v. destruct (set_ofP (vertices G) v) as [[Hdistinct <-]%HL | ->%Houtside].
    + now split.
    + now split; [constructor|].
  - exists C. split; [|assumption]. intros v Hv%set_of_spec. specialize (Hsets v).
    now rewrite Hv in Hsets.
Qed.
