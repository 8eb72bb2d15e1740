(** * Colorings inside colorings

    Colors can be taken from a coloring at will. And there are only finitely many colorings, so it
    is decidable whether there is one. *)

From Coq Require Import List NArith Lia Decidable.
From Vecolor Require Import Spec Vectorial paper.FiniteSets paper.Minima.
Import ListNotations.
Local Open Scope N_scope.

(** Each vertex has in D the colors that it has in C. *)
Definition inside (G : graph) (C D : assignment) : Prop :=
  forall v, In v (vertices G) -> incl (C v) (D v).

(** ** The parts of Definition 1 *)

Lemma adjacent_ends G u v :
  simple G -> adjacent G u v -> u <> v /\ In u (vertices G) /\ In v (vertices G).
Proof. intros [_ HG] [Huv%HG|Hvu%HG]; intuition. Qed.

Section Parts.
  Context {G : graph} {L C : assignment} {w : weight} (HC : coloring G L w C).

  Lemma coloring_listed : inside G C L.
  Proof. intros v Hv. now apply HC. Qed.

  Lemma coloring_size v : In v (vertices G) -> has_size (C v) (w v).
  Proof. intros Hv. now apply HC. Qed.

  Lemma coloring_weight : equal G (weight_of C) w.
  Proof. intros v Hv. now apply coloring_size. Qed.

  Lemma coloring_apart u v x : adjacent G u v -> In x (C u) -> ~ In x (C v).
  Proof. apply HC. Qed.

  Lemma coloring_equal w' : equal G w w' -> coloring G L w' C.
  Proof. intros Hw. split; [|apply HC]. intros v Hv. rewrite <- Hw by assumption. now apply HC. Qed.

  Lemma coloring_relisted L' : inside G C L' -> coloring G L' w C.
  Proof. intros HL'. split; [auto using coloring_size|apply HC]. Qed.
End Parts.

Lemma inside_trans G C D E : inside G C D -> inside G D E -> inside G C E.
Proof. intros HCD HDE v Hv. eauto using incl_tran. Qed.

(** ** Taking colors away *)

Lemma inside_below {G L L' w w' C D} :
  coloring G L w C -> coloring G L' w' D -> inside G C D -> below G w w'.
Proof.
  intros HC HD Hin v Hv.
  exact (subset_size _ _ _ _ (coloring_size HC v Hv) (coloring_size HD v Hv) (Hin v Hv)).
Qed.

Lemma coloring_inside {G L w' D} w C :
  simple G -> coloring G L w' D -> inside G C D ->
  (forall v, In v (vertices G) -> has_size (C v) (w v)) -> coloring G L w C.
Proof.
  intros HG HD Hin Hsize. split.
  - intros v Hv. split; [|auto]. now apply (inside_trans _ _ _ _ Hin (coloring_listed HD)).
  - intros u v x Huv Hxu Hxv. destruct (adjacent_ends G u v HG Huv) as (_ & Hu & Hv).
    apply (coloring_apart HD u v x Huv); now apply Hin.
Qed.

Lemma coloring_empty G L : coloring G L (fun _ => 0) (fun _ => []).
Proof. split; [|easy]. intros v _. split; [easy|apply empty_size]. Qed.

Lemma coloring_between {G L0 L w0 w1 C0 C1} w :
  simple G -> coloring G L0 w0 C0 -> coloring G L w1 C1 -> inside G C0 C1 ->
  below G w0 w -> below G w w1 -> extendable G L w C0.
Proof.
  intros HG HC0 HC1 Hin Hlow Hhigh.
  destruct (finite_choice [] (vertices G)
              (fun v s => incl (C0 v) s /\ incl s (C1 v) /\ has_size s (w v))) as [C HC].
  - intros v Hv. apply (set_between _ _ (w0 v) _ (w1 v)); eauto using coloring_size.
  - exists C. split; [apply (coloring_inside w C HG HC1)|]; intros v Hv; now apply HC.
Qed.

Lemma colorable_below G L w w' : simple G -> colorable G L w' -> below G w w' -> colorable G L w.
Proof.
  intros HG [D HD] Hw.
  destruct (coloring_between w HG (coloring_empty G L) HD) as (C & HC & _); [easy| |easy|].
  - intros v _. lia.
  - now exists C.
Qed.

(** For colorings, the paper's C⁻ is plain inclusion. *)
Lemma subcoloring_iff_inside {G L L' w w' C D} d :
  coloring G L w C -> coloring G L' w' D -> equal G d (difference w' w) ->
  subcoloring G D d C <-> inside G C D.
Proof.
  intros HC HD Hd. split; intros Hin v Hv; [now apply Hin|].
  split; [auto|]. split; [now apply (coloring_size HC)|].
  rewrite (coloring_weight HC), (coloring_weight HD), Hd by assumption.
  pose proof (inside_below HC HD Hin v Hv). unfold difference. lia.
Qed.

(** ** There are finitely many *)

Lemma decidable_coloring G L w C : decidable (coloring G L w C).
Proof.
  apply dec_and; [auto with decide|].
  apply (decidable_iff
           (forall e, In e (edges G) -> forall x, In x (C (fst e)) -> ~ In x (C (snd e)))).
  - split.
    + intros Hedges u v x [He|He] Hu Hv; eapply (Hedges _ He); eassumption.
    + intros Hapart [u v] He x. apply Hapart. now left.
  - auto 7 with decide.
Qed.
#[export] Hint Resolve decidable_coloring : decide.

(** Up to the order of each vertex's colors, every coloring is one of the [cases]. *)
Lemma colorings_listed G L :
  simple G -> exists cases, forall w C, coloring G L w C ->
    exists D, In D cases /\ coloring G L w D /\ inside G C D.
Proof.
  intros HG. destruct (assignments_listed (vertices G) L) as [cases Hcases].
  exists cases. intros w C HC. destruct (Hcases C (coloring_listed HC)) as (D & HD & Hsame).
  exists D. split; [assumption|]. split; [|intros v Hv; now apply Hsame].
  apply (coloring_inside w D HG HC); intros v Hv; destruct (Hsame v Hv) as (Hnodup & HCD & HDC).
  - assumption.
  - split; [assumption|]. apply (same_size (D v) (C v)); [easy|now apply HC|]. split; auto.
Qed.

Lemma decidable_extendable G L w C0 : simple G -> decidable (extendable G L w C0).
Proof.
  intros HG. destruct (colorings_listed G L HG) as [cases Hcases].
  apply (decidable_iff (exists D, In D cases /\ coloring G L w D /\ inside G C0 D)).
  - split; [intros (D & _ & HD); now exists D|].
    intros (C & (D & Hin & HD & HCD)%Hcases & HC0). eauto using inside_trans.
  - unfold inside. auto with decide.
Qed.

Lemma decidable_colorable G L w : simple G -> decidable (colorable G L w).
Proof.
  intros HG. apply (decidable_iff (extendable G L w (fun _ => []))).
  - split; intros [C HC]; now exists C.
  - now apply decidable_extendable.
Qed.
