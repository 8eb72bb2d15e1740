(** * The vectorial notions of the paper

    What the theorems of Aubry, Godin and Togni speak of, beyond Spec.v. The numbers of sections and
    definitions are theirs. Their set W(G,L) is [colorable G L], and their set C(G,L,w) is
    [coloring G L w]. *)

From Coq Require Import List NArith Bool.
From Vecolor Require Import Spec.
Import ListNotations.
Local Open Scope N_scope.

(** ** Finite sets and sums *)

(** [In x s], as true or false. *)
Definition member (x : N) (s : list N) : bool := existsb (N.eqb x) s.

Definition same_set (s t : list N) : Prop := incl s t /\ incl t s.

(** The sum of f(i) over the items i. *)
Definition sum {I : Type} (items : list I) (f : I -> N) : N := fold_right N.add 0 (map f items).

Definition greatest (P : N -> Prop) (a : N) : Prop := P a /\ forall b, P b -> b <= a.

(** ** Vectors (Sections 2.1 to 2.3 and 6)

    A vector is a [weight], of which only the values on the vertices of G count. Its order and its
    norm are [below] and [norm]. A set of vectors is the property of belonging to it. *)

Definition vectors := weight -> Prop.

Definition equal (G : graph) (x y : weight) : Prop := forall v, In v (vertices G) -> x v = y v.

(** The vector of a set of vertices. *)
Definition indicator (A : list vertex) : weight := fun v => if member v A then 1 else 0.

Definition minimum (x y : weight) : weight := fun v => N.min (x v) (y v).

(** x − y. It is used only where y ≤ x. *)
Definition difference (x y : weight) : weight := fun v => x v - y v.

(** R(X). *)
Definition hyperrectangle (G : graph) (X : vectors) : vectors :=
  fun y => exists x, X x /\ below G y x.

(** The vectorial sum of the sets X(i): each way to add up one vector z(i) of each. *)
Definition vector_sum (G : graph) (items : list N) (X : N -> vectors) : vectors :=
  fun y => exists z, (forall i, In i items -> X i (z i)) /\
                     equal G y (fun v => sum items (fun i => z i v)).

(** min(w, X). *)
Definition minima (G : graph) (w : weight) (X : vectors) : vectors :=
  fun y => exists x, X x /\ equal G y (minimum w x).

(** ** One color at a time (Section 2.1) *)

(** Each color of some list, once. *)
Definition all_colors (G : graph) (L : assignment) : list color :=
  nodup N.eq_dec (flat_map L (vertices G)).

(** w(C), for a C that repeats no color at a vertex. *)
Definition weight_of (C : assignment) : weight := fun v => N.of_nat (length (C v)).

(** Definition 2: C^x. *)
Definition color_sublist (C : assignment) (x : color) : assignment :=
  fun v => if member x (C v) then [x] else [].

(** Definition 4: G^x, which the vertices that list x induce. *)
Definition color_subgraph (G : graph) (L : assignment) (x : color) : graph :=
  {| vertices := filter (fun v => member x (L v)) (vertices G);
     edges := filter (fun e => member x (L (fst e)) && member x (L (snd e))) (edges G) |}.

(** ** Independent sets (Section 2.3) *)

Definition independent (H : graph) (A : list vertex) : Prop :=
  incl A (vertices H) /\ forall u v, In u A -> In v A -> ~ adjacent H u v.

(** Maximal by inclusion. *)
Definition maximal_independent (H : graph) (A : list vertex) : Prop :=
  independent H A /\ forall B, independent H B -> incl A B -> incl B A.

(** α(G) = k. *)
Definition independence_number (G : graph) : N -> Prop :=
  greatest (fun k => exists A, independent G A /\ has_size A k).

(** MIS(H), for a subgraph H of G. *)
Definition MIS (G H : graph) : vectors :=
  fun y => exists A, maximal_independent H A /\ equal G y (indicator A).

(** Definition 5. *)
Definition W_max (G : graph) (L : assignment) : vectors :=
  vector_sum G (all_colors G L) (fun x => MIS G (color_subgraph G L x)).

(** ** Maximal colorings and subcolorings (Section 3) *)

(** C is in C(G,L,w)_max. *)
Definition maximal_coloring (G : graph) (L : assignment) (w : weight) (C : assignment) : Prop :=
  coloring G L w C /\
  forall x, In x (all_colors G L) -> MIS G (color_subgraph G L x) (weight_of (color_sublist C x)).

(** D is in C⁻(C,d): each v drops d(v) of its colors. *)
Definition subcoloring (G : graph) (C : assignment) (d : weight) (D : assignment) : Prop :=
  forall v, In v (vertices G) ->
    incl (D v) (C v) /\ NoDup (D v) /\ weight_of D v + d v = weight_of C v.

(** ** Uniform lists (Corollary 8) *)

(** [sets] is S_1, ..., S_m: all the maximal independent sets of G, and no other. *)
Definition all_maximal_independent (G : graph) (sets : list (list vertex)) : Prop :=
  NoDup sets /\
  (forall A, In A sets -> maximal_independent G A) /\
  (forall A, maximal_independent G A -> exists B, In B sets /\ same_set A B).

(** The vectors x_1 S_1 + ... + x_m S_m with x_1 + ... + x_m = a. *)
Definition sums_of_exactly (G : graph) (sets : list (list vertex)) (a : N) : vectors :=
  fun y => exists x, sum sets x = a /\ equal G y (fun v => sum sets (fun A => x A * indicator A v)).

Definition sums_of_at_most (G : graph) (sets : list (list vertex)) (a : N) : vectors :=
  fun y => exists b, b <= a /\ sums_of_exactly G sets b y.

(** ** Non-recoloring (Section 7) *)

(** W_max(G,L,C0). The coloring C1 need not be maximal. *)
Definition W_max_above (G : graph) (L C0 : assignment) : vectors :=
  fun w1 => W_max G L w1 /\
            exists C1, coloring G L w1 C1 /\ subcoloring G C1 (difference w1 (weight_of C0)) C0.

(** δ(G,L,C0,w). *)
Definition delta (G : graph) (L C0 : assignment) (w : weight) : vectors :=
  fun y => exists w1, W_max_above G L C0 w1 /\ equal G y (difference w (minimum w w1)).

(** The minimum of χ(G,y) over the vectors y of X is m. *)
Definition least_chromatic_number (G : graph) (X : vectors) : N -> Prop :=
  least (fun m => exists y, X y /\ chromatic_number G y m).
