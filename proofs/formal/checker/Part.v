(** * The part of an instance that a lower bound speaks of

    A *call* is one unit of a vertex's demand. Every rule refutes [servable]. *)

From Coq Require Import List NArith.
From Vecolor Require Import Spec checker.Sums checker.Ranges.
Local Open Scope N_scope.

(** The vertices are 0, ..., [order] - 1. In the parts that the checker builds, each of the three
    functions takes logarithmic time. *)
Record part := {
  order : N;
  joined : vertex -> vertex -> bool;
  demand : vertex -> N;
  allowed : vertex -> ranges
}.

(** In increasing order. *)
Definition everyone (P : part) : list vertex := upto (order P).

Record well_formed (P : part) : Prop := {
  joined_sym : forall u v, joined P u v = joined P v u;
  joined_irrefl : forall v, joined P v v = false;
  allowed_normal : forall v, normal (allowed P v)
}.

(** Each vertex has at most its demand in colors from its list, and neighbors share none. *)
Record partial_coloring (P : part) (C : assignment) : Prop := {
  colors_distinct : forall v, v < order P -> NoDup (C v);
  colors_allowed : forall v, v < order P -> incl (C v) (elements (allowed P v));
  colors_demanded : forall v, v < order P -> card (C v) <= demand P v;
  colors_apart : forall u v x,
    u < order P -> v < order P -> joined P u v = true -> In x (C u) -> ~ In x (C v)
}.

Definition left_out (P : part) (C : assignment) : N :=
  sum (fun v => demand P v - card (C v)) (everyone P).

(** The part has a partial coloring that leaves out at most [spare] calls. *)
Definition servable (P : part) (spare : N) : Prop :=
  exists C, partial_coloring P C /\ left_out P C <= spare.
