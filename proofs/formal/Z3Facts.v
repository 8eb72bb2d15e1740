(** * What the Z3 proofs assume

    The command [vecolor prove] takes these facts for granted, along with Proposition 3 and the
    starred property, which are in Theorems.v. proofs/symbolic/discharges.py says which theorem
    answers which assumption. *)

From Coq Require Import List NArith.
From Vecolor Require Import Spec Vectorial.
From Vecolor.paper Require FiniteSets MaximalSets Palettes.
From Vecolor.paper Require ChromaticBound OnCallProblem NonRecoloring.
Import ListNotations.
Local Open Scope N_scope.

(** ** Counting *)

Theorem size_of_subset : forall s t j k, has_size s j -> has_size t k -> incl s t -> j <= k.
Proof. exact FiniteSets.subset_size. Qed.

Theorem size_of_disjoint_union : forall s t u j k n,
  has_size s j -> has_size t k -> has_size u n ->
  (forall x, In x u <-> In x s \/ In x t) -> (forall x, In x s -> ~ In x t) -> n = j + k.
Proof. exact FiniteSets.union_size. Qed.

Theorem size_within_singleton : forall s x k,
  has_size s k -> incl s [x] -> k = if member x s then 1 else 0.
Proof. exact FiniteSets.small_size. Qed.

Theorem norm_is_monotone : forall G x y,
  below G x y -> norm G x <= norm G y /\ (norm G x = norm G y <-> equal G x y).
Proof. exact OnCallProblem.norm_order. Qed.

(** ** Existence *)

Theorem independent_set_grows : forall H A,
  independent H A -> exists B, maximal_independent H B /\ incl A B.
Proof. exact MaximalSets.independent_in_maximal. Qed.

Theorem set_of_each_size_between : forall s t i j k,
  has_size s i -> has_size t k -> incl s t -> i <= j <= k ->
  exists u, incl s u /\ incl u t /\ has_size u j.
Proof. exact FiniteSets.set_between. Qed.

(** ** Joining the steps *)

Theorem norm_of_difference : forall G w x, below G x w -> rejected G w x + norm G x = norm G w.
Proof. exact OnCallProblem.rejected_and_served. Qed.

Theorem nearest_is_longest : forall G w x y,
  below G x w -> below G y w -> rejected G w x <= rejected G w y <-> norm G y <= norm G x.
Proof. exact OnCallProblem.nearer_iff_longer. Qed.

Theorem colors_can_be_renamed : forall G P b w,
  simple G -> has_size P b -> colorable G (fun _ => P) w <-> colorable G (uniform b) w.
Proof. exact Palettes.any_palette. Qed.

Theorem extension_needs_the_old_colors : forall G a0 w0 C0 w a,
  chromatic_number G w0 a0 -> coloring G (uniform a0) w0 C0 ->
  extendable G (uniform a) w C0 -> a0 <= a.
Proof. exact NonRecoloring.old_colors_needed. Qed.

(** This holds because Spec.v allows a palette of no colors, which the paper does not define. *)
Theorem no_demand_needs_no_color : forall G, chromatic_number G (fun _ => 0) 0.
Proof. exact ChromaticBound.chi_of_zero. Qed.
