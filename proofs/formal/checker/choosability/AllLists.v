(** * All lists of some sizes serve the demands

    The vertices of the graph take turns, alone or as parts. A part takes the turn of its
    orientation, or is renumbered from 0 and takes that of its last state. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Claims checker.Tables checker.Instance.
From Vecolor.checker.choosability Require Import ChoiceClaims GoodStates Turns BitSets HandOut.
From Vecolor.checker.choosability Require Import States Orientation.
Import ListNotations.
Local Open Scope N_scope.

Definition rows_of (V : loaded) (names : list vertex) : list bit_set :=
  map (fun v => bits_where (is_edge V v) names) names.

Definition near_in (rows : list bit_set) : vertex -> list vertex :=
  let places := upto (card rows) in memo places (fun i => filter (has (component rows i)) places).

Definition part_turn (V : loaded) (names : list vertex) states : option turn :=
  require all_distinct names in
  let rows := rows_of V names in
  require few_sets rows states in
  let? final := last_state (upto (card names)) (near_in rows) rows states empty_store 0 in
  as_turn names final.

Definition read_graph_turn (V : loaded) (is_vertex : vertex -> bool) (item : graph_turn) :=
  match item with
  | Alone v => Some (lone_turn v (calls V v))
  | Together names states => require forallb is_vertex names in part_turn V names states
  | Oriented names side out =>
      require forallb is_vertex names in oriented_turn (neighbors V) (calls V) names side out
  end.

Definition check_all_lists (V : loaded) (f : weight) (items : list graph_turn) : bool :=
  let everyone := vertices (the_graph V) in
  match read_all (read_graph_turn V (set_of everyone)) items with
  | Some turns => take_turns (fun v => once_each empty_store (neighbors V v))
                             (map (fun v => (v, (f v, calls V v))) everyone) turns
  | None => false
  end.

(** ** From a part to the graph *)

Section Part.
  Variables (adj : adjacency) (names : list vertex).
  Hypothesis names_distinct : NoDup names.

  Definition within_part : adjacency :=
    fun i j => i < card names /\ j < card names /\ adj (component names i) (component names j).

  Definition place_of (v : vertex) : option vertex :=
    find (fun i => component names i =? v) (upto (card names)).

  Lemma place_of_spec v :
    match place_of v with
    | Some i => i < card names /\ component names i = v
    | None => ~ In v names
    end.
  Proof.
    destruct (place_of v) as [i|] eqn:H.
    - apply find_some in H. now rewrite in_upto, N.eqb_eq in H.
    - intros (k & Hk & Hv)%(In_nth _ _ 0). apply (fun H => find_none _ _ H (N.of_nat k)) in H.
      + unfold component in H. rewrite Nat2N.id in H. now apply N.eqb_neq in H.
      + apply in_upto. unfold card, vertex in *. lia.
  Qed.

  Lemma good_in_the_graph f r : length f = length names -> length r = length names ->
    good within_part (component f) [component r] -> good_turn adj (turn_on names f r).
  Proof.
    unfold good_turn. rewrite !good_single. intros Hf Hr H L HL.
    destruct (H (fun i => L (component names i))) as (C & Hsets & Hapart).
    { intro i. destruct (HL (component names i)) as [Hdistinct Hlong]. split; [assumption|].
      destruct (N.lt_ge_cases i (card names)); [now rewrite terms_named in Hlong|].
      rewrite (component_beyond f); [apply N.le_0_l | unfold card in *; now rewrite Hf]. }
    exists (fun v => match place_of v with Some i => C i | None => [] end). split.
    - intro v. pose proof (place_of_spec v) as Hv. destruct (place_of v) as [i|].
      + destruct Hv as [Hi <-]. rewrite terms_named by assumption. apply Hsets.
      + rewrite terms_unnamed by assumption. now repeat constructor.
    - intros u v x Huv. pose proof (place_of_spec u) as Hu. pose proof (place_of_spec v) as Hv.
      destruct (place_of u) as [i|], (place_of v) as [j|]; try easy.
      destruct Hu as [Hi <-], Hv as [Hj <-]. now apply Hapart.
  Qed.
End Part.

(** ** Soundness *)

Lemma terms_tabulated (pair_of : vertex -> N * N) l v :
  terms (map (fun u => (u, pair_of u)) l) v = if in_dec N.eq_dec v l then pair_of v else (0, 0).
Proof.
  unfold terms. induction l as [|u l IH]; [reflexivity|]. cbn [map entry].
  destruct (N.eqb_spec u v) as [->|]; [|rewrite IH].
  all: repeat destruct (in_dec _ _ _); cbn in *; tauto.
Qed.

Section Soundness.
  Variables (V : loaded) (g : weight) (C0 : assignment).
  Hypothesis V_stands_for : stands_for V g C0.

  Let G := the_graph V.

  Lemma no_loop v : ~ adjacent G v v.
  Proof. intros [H _]%adjacent_ends; [easy | apply V_stands_for]. Qed.

  Lemma rows_of_complete names i j :
    within_part (adjacent G) names i j -> has (component (rows_of V names) i) j = true.
  Proof.
    intros (Hi & Hj & Hij). unfold rows_of. rewrite component_map by assumption.
    apply has_bits_where. split; [assumption | now apply V_stands_for].
  Qed.

  Lemma near_in_complete names i j :
    within_part (adjacent G) names i j -> In j (near_in (rows_of V names) i).
  Proof.
    intro H. unfold near_in. rewrite memo_spec, filter_In, in_upto.
    split; [|now apply rows_of_complete]. unfold card, rows_of. rewrite map_length. apply H.
  Qed.

  Lemma part_turn_sound names states t :
    part_turn V names states = Some t -> good_turn (adjacent G) t.
  Proof.
    unfold part_turn. intro H. passed H as Hdistinct%all_distinct_sound. passed H as _.
    yielded H as final Hfinal.
    apply (last_state_sound (within_part (adjacent G) names)) in Hfinal as [Hlength Hgood].
    - unfold upto, card in Hlength. rewrite run_length, Nat2N.id in Hlength.
      destruct (as_turn_spec _ _ _ H Hlength) as (r & Hr & -> & Hsizes & Hdemands).
      unfold good_state in Hgood. rewrite Hr in Hgood. now apply good_in_the_graph.
    - now intros i (_ & _ & Hloop%no_loop).
    - now intros i j (Hi & Hj & Hij%adjacent_sym).
    - apply near_in_complete.
    - apply rows_of_complete.
    - intros j s. now rewrite get_empty.
  Qed.

  Lemma read_graph_turn_sound is_vertex item t :
    read_graph_turn V is_vertex item = Some t -> good_turn (adjacent G) t.
  Proof.
    destruct item as [v | names states | names side out]; cbn [read_graph_turn]; intro H.
    - injection H as <-. apply lone_turn_good, no_loop.
    - passed H as _. now apply part_turn_sound in H.
    - passed H as _. revert H. apply oriented_turn_sound. intros u v. apply V_stands_for.
  Qed.

  Theorem check_all_lists_sound f items : check_all_lists V f items = true -> choosable G f g.
  Proof.
    unfold check_all_lists. destruct (read_all _ _) as [turns|] eqn:Hturns; [|easy]. intro H.
    apply (take_turns_sound (adjacent G)) in H.
    - apply good_choosable in H.
      + apply (choosable_easier _ _ _ _ _ H). intros v Hv. rewrite terms_tabulated.
        destruct (in_dec _ _ _); [|easy]. split; [reflexivity | apply V_stands_for].
      + intros v Hv. rewrite terms_tabulated. now destruct (in_dec _ _ _).
    - intros u v. apply adjacent_sym.
    - intros u v Huv. apply in_once_each; [now apply V_stands_for | apply get_empty].
    - apply (read_all_sound _ _ _ _ Hturns), read_graph_turn_sound.
  Qed.
End Soundness.
