(** * What an accepted certificate claims

    With Spec.v and the record [instance], this is all that the checker's theorem speaks of. *)

From Coq Require Import List NArith Bool.
From Vecolor Require Import Spec checker.Ranges checker.Certificate.
Import ListNotations.
Local Open Scope N_scope.

(** ** Tables as functions

    [elements] lists the colors of some ranges: [(1, 3); (7, 7)] has 1, 2, 3 and 7. *)

Fixpoint entry {A} (t : table A) (v : vertex) : option A :=
  match t with
  | [] => None
  | (u, a) :: rest => if u =? v then Some a else entry rest v
  end.

Definition demands_from (t : table N) : weight :=
  fun v => match entry t v with Some k => k | None => 1 end.

Definition colors_from (t : table ranges) : assignment :=
  fun v => match entry t v with Some s => elements s | None => [] end.

(** A vertex with no list may use 1, ..., a. *)
Definition lists_from (t : table ranges) (a : N) : assignment :=
  fun v => match entry t v with Some s => elements s | None => interval 1 a end.

(** The same, with each list cut to 1, ..., a. *)
Definition cut_lists_from (t : table ranges) (a : N) : assignment :=
  fun v => match entry t v with
           | Some s => filter (fun x => (1 <=? x) && (x <=? a)) (elements s)
           | None => interval 1 a
           end.

(** ** Bounds on an optimum *)

(** Nothing below [lower] has the property; and [upper], if there is one, has it. *)
Definition least_between (P : N -> Prop) (lower : N) (upper : option N) : Prop :=
  (forall b, P b -> lower <= b) /\ (forall a, upper = Some a -> P a).

Definition greatest (P : N -> Prop) (a : N) : Prop := P a /\ forall b, P b -> b <= a.

(** ** On call, with a precoloring C0 to keep *)

Definition can_serve G L w C0 (served : weight) : Prop :=
  below G served w /\ extendable G L served C0.

Definition can_reject G L w C0 (r : N) : Prop :=
  exists served, can_serve G L w C0 served /\ rejected G w served = r.

(** ** The values that a hunt compares *)

Definition independent_set (G : graph) (S : list vertex) : Prop :=
  NoDup S /\ incl S (vertices G) /\ forall u v, In u S -> In v S -> ~ adjacent G u v.

Definition clique (G : graph) (S : list vertex) : Prop :=
  NoDup S /\ incl S (vertices G) /\ forall u v, In u S -> In v S -> u <> v -> adjacent G u v.

(** α(G). *)
Definition independence_number (G : graph) : N -> Prop :=
  greatest (fun k => exists S, independent_set G S /\ N.of_nat (length S) = k).

(** ω(G,w): the most demand in a clique. *)
Definition clique_number (G : graph) (w : weight) : N -> Prop :=
  greatest (fun k => exists S, clique G S /\ fold_right N.add 0 (map w S) = k).

(** χ_f(G,w) = a/q: the least ratio for which a colors serve q times the demands. *)
Definition fractional_chromatic_number (G : graph) (w : weight) (a q : N) : Prop :=
  let serves a q := 0 < q /\ colorable G (uniform a) (fun v => q * w v) in
  serves a q /\ forall a' q', serves a' q' -> a * q' <= a' * q.

(** ** Claims *)

(** [palette] is for the vertices with no list. If it is [None], the claim holds for every one.
    [served] has a table for the coloring, and for each of the solutions: how many colors each
    vertex got, in the coloring's own order. *)
Inductive claim :=
| IsColorable (palette : option N)
| IsUncolorable (palette : option N)
| NothingDecided
| FewestRejected (palette : option N) (lower : N) (upper : option N) (served : list (table N))
| FewestColors (lower : N) (upper : option N)
| NoPalette
| AlphaIs (value : N)
| OmegaIs (value : N)
| ChiFIs (value denominator : N).

Definition permits (palette : option N) (a : N) : Prop := palette = None \/ palette = Some a.

Definition holds (I : instance) (c : claim) : Prop :=
  let G := graph_of I in
  let w := demands_from (demand_table I) in
  let L := lists_from (list_table I) in
  let cut_L := cut_lists_from (list_table I) in
  let C0 := colors_from (precolor_table I) in
  match c with
  | IsColorable palette => forall a, permits palette a -> extendable G (L a) w C0
  | IsUncolorable palette => forall a, permits palette a -> ~ extendable G (L a) w C0
  | NothingDecided => True
  | FewestRejected palette lower upper served => forall a, permits palette a ->
      least_between (can_reject G (L a) w C0) lower upper /\
      forall t, In t served ->
        can_serve G (L a) w C0 (demands_from t) /\ upper = Some (rejected G w (demands_from t))
  | FewestColors lower upper => least_between (fun a => extendable G (cut_L a) w C0) lower upper
  | NoPalette => forall a, ~ extendable G (cut_L a) w C0
  | AlphaIs value => independence_number G value
  | OmegaIs value => clique_number G w value
  | ChiFIs value denominator => fractional_chromatic_number G w value denominator
  end.
