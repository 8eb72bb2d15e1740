(** * The weighted chromatic number (Section 5)

    χ(G,w) exists, and it is at least ‖w‖ / α(G) (Remark 9). *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec Vectorial.
From Vecolor.paper Require Import FiniteSets Minima MaximalSets Subcolorings Decomposition.
Import ListNotations.
Local Open Scope N_scope.

(** ** It exists *)

(** The vertex numbered v takes its colors from the v-th block of ‖w‖ colors. *)
Lemma enough_colors G w : simple G -> exists a, colorable G (uniform a) w.
Proof.
  intros HG. set (block := norm G w).
  assert (Hfits : forall v, In v (vertices G) -> w v <= block) by apply (term_le_sum _ w).
  exists (norm G id * block + block), (fun v => interval (v * block + 1) (v * block + w v)). split.
  - intros v Hv. split; [|apply interval_size]. intros x. unfold uniform. rewrite !in_interval.
    assert (v <= norm G id) by now apply (term_le_sum _ id). specialize (Hfits v Hv). nia.
  - intros u v x (Hne & Hu%Hfits & Hv%Hfits)%(adjacent_ends G u v HG). rewrite !in_interval.
    destruct (N.lt_gt_cases u v) as [[Hlt|Hlt] _]; [assumption|nia..].
Qed.

Theorem chi_exists G w : simple G -> exists a, chromatic_number G w a.
Proof.
  intros HG. destruct (enough_colors G w HG) as [b Hb].
  apply (least_exists _ b); auto using decidable_colorable.
Qed.

Theorem chi_of_zero G : chromatic_number G (fun _ => 0) 0.
Proof. split; [eexists; apply coloring_empty|lia]. Qed.

(** ** Remark 9 *)

Lemma class_at_most_alpha {G L w C} x alpha :
  simple G -> coloring G L w C -> independence_number G alpha ->
  sum (vertices G) (fun v => indicator (C v) x) <= alpha.
Proof.
  intros [HG _] HC [_ Hgreatest]. apply Hgreatest. exists (class G C x). split.
  - now apply (independent_in_subgraph G L x), (class_independent x HC).
  - now apply filter_size.
Qed.

(** Count the pairs of a vertex and one of its colors, by vertex and then by color. *)
Theorem independence_bound G w a alpha :
  simple G -> chromatic_number G w a -> independence_number G alpha -> norm G w <= a * alpha.
Proof.
  intros HG [[C HC] _] Halpha. destruct (palette_size a) as [Hnodup Ha].
  replace (norm G w) with (sum (vertices G) (fun v => sum (interval 1 a) (indicator (C v)))).
  - rewrite sum_swap. rewrite <- Ha at 2. rewrite <- sum_constant.
    apply sum_le. intros x _. now apply (class_at_most_alpha x alpha HG HC).
  - apply sum_ext. intros v Hv. apply sum_indicator; [assumption|now apply HC..].
Qed.
