(** * The non-recoloring problem (Theorem 11, with equality)

    The heart is [extendable_iff_delta]: b new colors are enough to extend C0 exactly if they serve
    some vector of δ. From right to left this is the paper's theorem, and from left to right its
    conjecture. docs/conjecture.md has the argument in words. *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec Vectorial.
From Vecolor.paper Require Import FiniteSets Minima Subcolorings Permissible.
From Vecolor.paper Require Import Palettes ChromaticBound.
Import ListNotations.
Local Open Scope N_scope.

Lemma extendable_inside G L w C0 C : inside G C0 C -> extendable G L w C -> extendable G L w C0.
Proof. intros Hin (D & HD & HCD). exists D. split; [|apply (inside_trans G C0 C)]; assumption. Qed.

(** Spec.v says "extends" by inclusion, and the paper by C⁻. *)
Theorem extendable_iff_subcoloring G L0 L w0 w C0 :
  coloring G L0 w0 C0 ->
  extendable G L w C0 <-> exists C, coloring G L w C /\ subcoloring G C (difference w w0) C0.
Proof.
  intros HC0. split; intros (C & HC & Hin); exists C.
  - now rewrite (subcoloring_iff_inside _ HC0 HC).
  - now rewrite (subcoloring_iff_inside _ HC0 HC) in Hin.
Qed.

Section Extension.
  Variables (G : graph) (a0 : N) (w0 w : weight) (C0 : assignment).
  Hypotheses (HG : simple G) (HC0 : coloring G (uniform a0) w0 C0) (Hw : below G w0 w).

  Lemma W_max_above_iff w1 :
    W_max_above G (uniform a0) C0 w1 <-> W_max G (uniform a0) w1 /\ extendable G (uniform a0) w1 C0.
  Proof.
    rewrite (extendable_iff_subcoloring G (uniform a0) _ (weight_of C0)); [reflexivity|].
    apply (coloring_equal HC0). intros v Hv. symmetry. now apply (coloring_weight HC0).
  Qed.

  (** ** With b new colors *)

  (** Trim the coloring of weight w1 to min(w, w1), and let the new colors serve the rest. *)
  Lemma delta_extends b y :
    delta G (uniform a0) C0 w y -> colorable G (uniform b) y ->
    extendable G (uniform (a0 + b)) w C0.
  Proof.
    intros (w1 & (_ & C1 & HC1 & Hin)%W_max_above_iff & Hy) Hnew.
    destruct (coloring_between (minimum w w1) HG HC0 HC1 Hin) as (C & HC & Hkept).
    - intros v Hv. apply N.min_glb; [auto|now apply (inside_below HC0 HC1)].
    - intros v _. apply N.le_min_r.
    - apply (extendable_inside _ _ _ _ C Hkept), (add_new_colors w HG HC Hnew).
      intros v Hv. rewrite (Hy v Hv). unfold difference, minimum. lia.
  Qed.

  (** Grow the old colors of the extension to a maximal coloring, of weight w1. That only lessens
      what is left to the new colors. *)
  Lemma extension_serves_delta b :
    extendable G (uniform (a0 + b)) w C0 ->
    exists y, delta G (uniform a0) C0 w y /\ colorable G (uniform b) y.
  Proof.
    intros (C & HC & Hkept). pose proof (coloring_restricted (interval 1 a0) HC) as Hold.
    destruct (inside_maximal Hold) as (w1 & C1 & Hw1 & [HC1 _] & Hgrown).
    exists (difference w (minimum w w1)). split.
    - exists w1. split; [|easy]. apply W_max_above_iff. split; [assumption|].
      exists C1. split; [assumption|]. intros v Hv x Hx. apply (Hgrown v Hv), in_restricted.
      split; [now apply Hkept|now apply (coloring_listed HC0 v)].
    - apply (colorable_below _ _ _ _ HG (drop_old_colors HG HC)). intros v Hv.
      pose proof (inside_below Hold HC1 Hgrown v Hv). unfold difference, minimum. lia.
  Qed.

  Lemma extendable_iff_delta b :
    extendable G (uniform (a0 + b)) w C0 <->
    exists y, delta G (uniform a0) C0 w y /\ colorable G (uniform b) y.
  Proof.
    split; [apply extension_serves_delta|]. intros (y & Hy & Hb). now apply (delta_extends b y).
  Qed.

  (** ** With the fewest *)

  Lemma extension_number_exists : exists a, extension_number G w C0 a.
  Proof.
    destruct (enough_colors G (difference w w0) HG) as [b Hb].
    apply (least_exists _ (a0 + b)); [auto using decidable_extendable|].
    apply (add_new_colors w HG HC0 Hb). intros v Hv%Hw. unfold difference. lia.
  Qed.

  Lemma fewest_new_colors m :
    extension_number G w C0 (a0 + m) -> least_chromatic_number G (delta G (uniform a0) C0 w) m.
  Proof.
    intros [(y & Hy & Hm)%extendable_iff_delta Hleast].
    assert (Hbound :
              forall z b, delta G (uniform a0) C0 w z -> colorable G (uniform b) z -> m <= b).
    { intros z b Hz Hb. apply (N.add_le_mono_l m b a0), Hleast, extendable_iff_delta. eauto. }
    split.
    - exists y. repeat split; eauto.
    - intros b (z & Hz & Hb & _). eauto.
  Qed.

  Lemma equality_from_old_colors :
    (forall a, extendable G (uniform a) w C0 -> a0 <= a) ->
    exists m, least_chromatic_number G (delta G (uniform a0) C0 w) m /\
              extension_number G w C0 (a0 + m).
  Proof.
    intros Hneeded. destruct extension_number_exists as [a Ha].
    replace a with (a0 + (a - a0)) in Ha by (pose proof (Hneeded a (proj1 Ha)); lia).
    eauto using fewest_new_colors.
  Qed.
End Extension.

(** ** The old colors are all needed *)

Lemma extension_lists_precoloring {G L0 L w0 w C0} :
  coloring G L0 w0 C0 -> extendable G L w C0 -> coloring G L w0 C0.
Proof.
  intros HC0 (C & HC & Hkept).
  exact (coloring_relisted HC0 L (inside_trans _ _ _ _ Hkept (coloring_listed HC))).
Qed.

Theorem old_colors_needed G a0 w0 C0 w a :
  chromatic_number G w0 a0 -> coloring G (uniform a0) w0 C0 ->
  extendable G (uniform a) w C0 -> a0 <= a.
Proof.
  intros [_ Hleast] HC0 Ha. apply Hleast. exists C0. exact (extension_lists_precoloring HC0 Ha).
Qed.

Theorem equality G a0 w0 C0 w :
  simple G -> chromatic_number G w0 a0 -> coloring G (uniform a0) w0 C0 -> below G w0 w ->
  exists m, least_chromatic_number G (delta G (uniform a0) C0 w) m /\
            extension_number G w C0 (a0 + m).
Proof. intros. apply (equality_from_old_colors G a0 w0); eauto using old_colors_needed. Qed.

Theorem equality_for_any_precoloring G a0 w0 C0 w :
  simple G -> least (fun a => coloring G (uniform a) w0 C0) a0 -> below G w0 w ->
  exists m, least_chromatic_number G (delta G (uniform a0) C0 w) m /\
            extension_number G w C0 (a0 + m).
Proof.
  intros HG [HC0 Hhighest] Hw. apply (equality_from_old_colors G a0 w0); [assumption..|].
  intros a Ha. apply Hhighest, (extension_lists_precoloring HC0 Ha).
Qed.
