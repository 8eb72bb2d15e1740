(** * Colorings and their classes (Proposition 3)

    The class of a color x is the set of the vertices that have it. The classes of a coloring are
    independent sets of the subgraphs G^x, and any such sets are the classes of a coloring. *)

From Coq Require Import List NArith.
From Vecolor Require Import Spec Vectorial paper.FiniteSets paper.MaximalSets paper.Subcolorings.
Import ListNotations.
Local Open Scope N_scope.

Definition class (G : graph) (C : assignment) (x : color) : list vertex :=
  filter (fun v => member x (C v)) (vertices G).

(** Each color x of the palette goes to the vertices of A(x). *)
Definition from_classes (palette : list color) (A : color -> list vertex) : assignment :=
  fun v => filter (fun x => member v (A x)) palette.

(** The sum of the vectors of the sets A(x). *)
Definition total (palette : list color) (A : color -> list vertex) : weight :=
  fun v => sum palette (fun x => indicator (A x) v).

Lemma in_class G C x v : In v (class G C x) <-> In v (vertices G) /\ In x (C v).
Proof. unfold class. now rewrite filter_In, member_true. Qed.

Lemma in_from_classes palette A v x :
  In x (from_classes palette A v) <-> In x palette /\ In v (A x).
Proof. unfold from_classes. now rewrite filter_In, member_true. Qed.

Lemma in_all_colors G L x : In x (all_colors G L) <-> exists v, In v (vertices G) /\ In x (L v).
Proof. unfold all_colors. now rewrite nodup_In, in_flat_map. Qed.

Lemma in_color_sublist C x v y : In y (color_sublist C x v) <-> x = y /\ In x (C v).
Proof. unfold color_sublist. destruct (member_spec x (C v)); cbn; tauto. Qed.

Lemma color_sublist_weight C x v : weight_of (color_sublist C x) v = indicator (C v) x.
Proof. unfold weight_of, color_sublist, indicator. now destruct (member x (C v)). Qed.

(** ** From a coloring to its classes *)

Lemma coloring_in_all_colors {G L w C} : coloring G L w C -> inside G C (fun _ => all_colors G L).
Proof.
  intros HC v Hv x Hx. apply in_all_colors. exists v. now split; [|apply (coloring_listed HC)].
Qed.

Theorem decomposition G L w C :
  coloring G L w C ->
  (forall v, In v (vertices G) ->
     same_set (C v) (flat_map (fun x => color_sublist C x v) (all_colors G L))) /\
  equal G (weight_of C) (fun v => sum (all_colors G L) (fun x => weight_of (color_sublist C x) v)).
Proof.
  intros HC. split; intros v Hv; pose proof (coloring_in_all_colors HC v Hv) as Hall.
  - split; intros y; rewrite in_flat_map.
    + exists y. rewrite in_color_sublist. auto.
    + now intros (x & _ & [<- Hx]%in_color_sublist).
  - rewrite (sum_ext _ _ (indicator (C v))) by auto using color_sublist_weight.
    rewrite (coloring_weight HC v Hv). symmetry.
    apply sum_indicator; [apply NoDup_nodup|now apply (coloring_size HC)|assumption].
Qed.

Lemma class_independent {G L w C} x :
  coloring G L w C -> independent (color_subgraph G L x) (class G C x).
Proof.
  intros HC. apply independent_in_subgraph. repeat split.
  - now intros v [Hv _]%in_class.
  - intros u v [_ Hu]%in_class [_ Hv]%in_class Huv. now apply (coloring_apart HC u v x).
  - intros v [Hv Hx]%in_class. now apply (coloring_listed HC).
Qed.

(** ** From classes to a coloring *)

Lemma coloring_from_classes G L palette A :
  NoDup palette -> (forall x, In x palette -> independent (color_subgraph G L x) (A x)) ->
  coloring G L (total palette A) (from_classes palette A).
Proof.
  intros Hpalette HA. setoid_rewrite independent_in_subgraph in HA. split.
  - intros v _. split; [|now apply filter_size].
    intros x [Hx Hv]%in_from_classes. now apply HA.
  - intros u v x Huv [Hx Hu]%in_from_classes [_ Hv]%in_from_classes.
    destruct (HA x Hx) as [[_ Hapart] _]. now apply (Hapart u v).
Qed.
