(** * The turns of a certificate of choosability, from nested arrays

    As in Unpack.v, nothing is proved, and data of the wrong shape gives some piece or other. *)

From Coq Require Import List NArith.
From Vecolor Require Import export.Unpack checker.choosability.ChoiceClaims.
Import ListNotations.
Local Open Scope N_scope.

(** The vertex v is written 2v, and the state j is written 2j + 1. *)
Definition as_state_turn (d : data) : state_turn :=
  let n := as_number d in if N.odd n then EarlierState (N.div2 n) else OneVertex (N.div2 n).

Definition as_state (d : data) : proved_state :=
  let state sizes demands := State (as_numbers sizes) (as_list as_numbers demands) in
  match d with
  | Array [sizes; demands; turns] => (state sizes demands, ByTurns (as_list as_state_turn turns))
  | Array [sizes; demands; Number v; after] => (state sizes demands, ByHandOut v (as_numbers after))
  | _ => (State [] [], ByTurns [])
  end.

(** A part with states has their number among the [proofs], which parts of one shape share. *)
Definition as_graph_turn (proofs : list (list proved_state)) (d : data) : graph_turn :=
  match d with
  | Array [names; Number k] => Together (as_numbers names) (nth (N.to_nat k) proofs [])
  | Array [names; side; out] =>
      Oriented (as_numbers names) (as_numbers side) (as_list as_numbers out)
  | _ => Alone (as_number d)
  end.

Definition as_turns (d : data) : list graph_turn :=
  match d with
  | Array [proofs; turns] => as_list (as_graph_turn (as_list (as_list as_state) proofs)) turns
  | _ => []
  end.
