(** * All the colorings, and all the permissible weights (Theorems 6 and 7)

    Both theorems come from one step: grow each class of a coloring to a maximal independent set,
    and the result is a maximal coloring. *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec Vectorial.
From Vecolor.paper Require Import FiniteSets MaximalSets Subcolorings Decomposition.
Import ListNotations.
Local Open Scope N_scope.

(** A maximal independent set A(x) of each G^x. *)
Definition maximal_classes (G : graph) (L : assignment) (A : color -> list vertex) : Prop :=
  forall x, In x (all_colors G L) -> maximal_independent (color_subgraph G L x) (A x).

(** ** W_max and the maximal colorings *)

Lemma W_max_iff_classes G L w :
  W_max G L w <-> exists A, maximal_classes G L A /\ equal G w (total (all_colors G L) A).
Proof.
  split.
  - intros (z & [A HA]%(finite_choice []) & Hw). exists A. split.
    + intros x Hx. now apply HA.
    + intros v Hv. rewrite (Hw v Hv). apply sum_ext. intros x Hx. now apply HA.
  - intros (A & HA & Hw). exists (fun x => indicator (A x)). split; [|assumption].
    intros x Hx. exists (A x). now split; [apply HA|].
Qed.

Lemma maximal_from_classes G L w A :
  maximal_classes G L A -> equal G (total (all_colors G L) A) w ->
  maximal_coloring G L w (from_classes (all_colors G L) A).
Proof.
  intros HA Hw. split.
  - refine (coloring_equal _ w Hw). apply coloring_from_classes; [apply NoDup_nodup|apply HA].
  - intros x Hx. exists (A x). split; [now apply HA|]. intros v _.
    rewrite color_sublist_weight. apply indicator_iff. rewrite in_from_classes. tauto.
Qed.

(** The property that the paper marks with a star. *)
Theorem maximal_weights G L w : (exists C, maximal_coloring G L w C) <-> W_max G L w.
Proof.
  split.
  - intros (C & HC & Hclasses). exists (fun x => weight_of (color_sublist C x)).
    split; [assumption|]. intros v Hv. rewrite <- (coloring_weight HC v Hv).
    now apply (decomposition G L w C HC).
  - intros (A & HA & Hw)%W_max_iff_classes. eexists. apply (maximal_from_classes G L w A HA).
    intros v Hv. symmetry. auto.
Qed.

Lemma inside_maximal {G L w C} :
  coloring G L w C -> exists w' C', W_max G L w' /\ maximal_coloring G L w' C' /\ inside G C C'.
Proof.
  intros HC.
  destruct (finite_choice [] (all_colors G L) _
              (fun x _ => independent_in_maximal _ _ (class_independent x HC))) as [A HA].
  exists (total (all_colors G L) A), (from_classes (all_colors G L) A).
  assert (Hmax : maximal_coloring G L (total (all_colors G L) A) (from_classes (all_colors G L) A)).
  { apply maximal_from_classes; [|easy]. intros x Hx. now apply HA. }
  split; [apply maximal_weights; eauto|]. split; [assumption|].
  intros v Hv x Hx. pose proof (coloring_in_all_colors HC v Hv x Hx) as Hall.
  apply in_from_classes. split; [assumption|]. now apply (HA x Hall), in_class.
Qed.

(** ** Theorem 6 *)

Lemma subcoloring_is_coloring {G L w' C'} w C :
  simple G -> coloring G L w' C' -> below G w w' -> subcoloring G C' (difference w' w) C ->
  coloring G L w C.
Proof.
  intros HG HC' Hw Hsub. apply (coloring_inside w C HG HC'); intros v Hv; [now apply Hsub|].
  destruct (Hsub v Hv) as (_ & Hnodup & Hsize). split; [assumption|].
  rewrite (coloring_weight HC' v Hv) in Hsize. specialize (Hw v Hv).
  unfold weight_of, difference in Hsize. lia.
Qed.

Theorem all_colorings G L w C :
  simple G ->
  coloring G L w C <->
  exists w' C', W_max G L w' /\ below G w w' /\ maximal_coloring G L w' C' /\
                subcoloring G C' (difference w' w) C.
Proof.
  intros HG. split.
  - intros HC. destruct (inside_maximal HC) as (w' & C' & Hw' & Hmax & Hin). exists w', C'.
    rewrite (subcoloring_iff_inside _ HC (proj1 Hmax)) by easy.
    pose proof (inside_below HC (proj1 Hmax) Hin). tauto.
  - intros (w' & C' & _ & Hw & [HC' _] & Hsub). now apply (subcoloring_is_coloring w C HG HC').
Qed.

(** ** Theorem 7 *)

Theorem all_weights G L w : simple G -> colorable G L w <-> hyperrectangle G (W_max G L) w.
Proof.
  intros HG. split.
  - intros [C HC]. apply all_colorings in HC as (w' & _ & Hw' & Hw & _); [now exists w'|easy].
  - intros (w' & (C' & HC' & _)%maximal_weights & Hw).
    apply (colorable_below G L w w'); [|exists C'|]; assumption.
Qed.
