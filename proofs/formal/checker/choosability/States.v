(** * The states of a part, each shown to be good from earlier ones *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Claims checker.Tables.
From Vecolor.checker.choosability Require Import ChoiceClaims GoodStates Turns BitSets.
From Vecolor.checker.choosability Require Import ConnectedSets HandOut.
Import ListNotations.
Local Open Scope N_scope.

(** The vertices are left out where both numbers are 0. *)
Fixpoint turn_on (names : list vertex) (f r : vector) : turn :=
  match names, f, r with
  | _ :: names, 0 :: f, 0 :: r => turn_on names f r
  | v :: names, size :: f, demand :: r => (v, (size, demand)) :: turn_on names f r
  | _, _, _ => []
  end.

Definition as_turn (names : list vertex) (s : state) : option turn :=
  match demands_of s with [r] => Some (turn_on names (sizes_of s) r) | _ => None end.

Definition has_length (n : nat) (s : state) : bool :=
  forallb (fun x => Nat.eqb (length x) n) (sizes_of s :: demands_of s).

(** ** The limit on connected sets

    It has no part in soundness. It is here so that both checkers accept the same. *)

Definition most_sets : N := 1000000.

(** [counted] has the pairs of a vertex and a support that are known to be within the limit. *)
Fixpoint few_sets_from (rows : list bit_set) (counted : store unit) (states : list proved_state) :=
  match states with
  | [] => true
  | (_, ByTurns _) :: rest => few_sets_from rows counted rest
  | (s, ByHandOut v _) :: rest =>
      let allowed := support (sizes_of s) in
      let key := allowed * card rows + v in
      if get counted key then few_sets_from rows counted rest
      else if at_most_sets rows most_sets v allowed
      then few_sets_from rows (put key tt counted) rest
      else false
  end.

Definition few_sets (rows : list bit_set) (states : list proved_state) : bool :=
  if 2 ^ (card rows - 1) <=? most_sets then true else few_sets_from rows empty_store states.

(** ** Checking them in order *)

Section States.
  (** The vertices 0, 1, ..., and their neighbors, as lists and as bits. *)
  Variables (places : list vertex) (near : vertex -> list vertex) (rows : list bit_set).

  Definition read_turn (known : store state) (r : vector) (item : state_turn) : option turn :=
    match item with
    | OneVertex v => require v <? card places in Some (lone_turn v (component r v))
    | EarlierState j => let? earlier := get known j in as_turn places earlier
    end.

  Definition follows (known : store state) (s : state) (rule : state_rule) : option bool :=
    match rule with
    | ByTurns items =>
        let? goal := as_turn places s in
        let? turns := read_all (read_turn known (hd [] (demands_of s))) items in
        Some (take_turns near goal turns)
    | ByHandOut v numbers =>
        let? after := read_all (get known) numbers in Some (hand_out rows s v after)
    end.

  (** The last state, if all are good. [known] has the [count] states before these. *)
  Fixpoint last_state (states : list proved_state) (known : store state) (count : N) :=
    match states with
    | [] => get known (N.pred count)
    | (s, rule) :: rest =>
        require has_length (length places) s in
        require default false (follows known s rule) in
        last_state rest (put count s known) (N.succ count)
    end.
End States.

(** ** A state as a turn *)

Lemma terms_turn_on v names size f demand r u : ~ In v names ->
  (~ In u names -> terms (turn_on names f r) u = (0, 0)) ->
  terms (turn_on (v :: names) (size :: f) (demand :: r)) u =
  if v =? u then (size, demand) else terms (turn_on names f r) u.
Proof.
  intros Hv Hunnamed. unfold terms in *.
  destruct size, demand; cbn [turn_on entry]; destruct (N.eqb_spec v u) as [<-|]; auto.
Qed.

Lemma terms_unnamed u names : ~ In u names -> forall f r, terms (turn_on names f r) u = (0, 0).
Proof.
  unfold terms. induction names as [|v names IH]; [easy|].
  intros [Hne%N.eqb_neq Hu]%Decidable.not_or [|[|] f] [|[|] r]; cbn [turn_on entry];
    rewrite ?Hne; auto.
Qed.

Lemma terms_named names : NoDup names -> forall f r i,
  length f = length names -> length r = length names -> i < card names ->
  terms (turn_on names f r) (component names i) = (component f i, component r i).
Proof.
  induction 1 as [|v names Hv _ IH]; intros [|size f] [|demand r] i [= ] [= ]; [cbn; lia|].
  rewrite card_cons, terms_turn_on by auto using terms_unnamed. first_or_later i; intro Hi.
  - cbn. now rewrite N.eqb_refl.
  - rewrite !component_succ. destruct (N.eqb_spec v (component names i)) as [->|].
    + destruct Hv. apply nth_In. unfold card, vertex in *. lia.
    + apply IH; (assumption || lia).
Qed.

Lemma as_turn_spec names s t : as_turn names s = Some t -> has_length (length names) s = true ->
  exists r, demands_of s = [r] /\ t = turn_on names (sizes_of s) r /\
            length (sizes_of s) = length names /\ length r = length names.
Proof.
  unfold as_turn, has_length. destruct (demands_of s) as [|r [|]]; intros [= <-].
  cbn [forallb]. rewrite !andb_true_iff, !PeanoNat.Nat.eqb_eq. now exists r.
Qed.

Lemma terms_by_place n f r i : length f = length (upto n) -> length r = length (upto n) ->
  terms (turn_on (upto n) f r) i = (component f i, component r i).
Proof.
  intros Hf Hr. pose proof (card_upto n) as Hn. destruct (N.lt_ge_cases i n) as [Hi | Hi].
  - rewrite <- (component_upto n i Hi) at 1. apply terms_named; auto using upto_distinct.
    now rewrite card_upto.
  - rewrite terms_unnamed by (rewrite in_upto; lia).
    unfold card in Hn. now rewrite !component_beyond by (unfold card, vertex in *; lia).
Qed.

(** ** Soundness *)

Section Soundness.
  Variables (adj : adjacency) (n : N) (near : vertex -> list vertex) (rows : list bit_set).
  Hypothesis adj_irrefl : forall v, ~ adj v v.
  Hypothesis adj_sym : forall u v, adj u v -> adj v u.
  Hypothesis near_complete : forall u v, adj u v -> In v (near u).
  Hypothesis rows_complete : forall u v, adj u v -> has (component rows u) v = true.

  Definition established (s : state) : Prop :=
    has_length (length (upto n)) s = true /\ good_state adj s.

  Definition all_established (known : store state) : Prop :=
    forall j s, get known j = Some s -> established s.

  Lemma good_as_turn s t :
    as_turn (upto n) s = Some t -> has_length (length (upto n)) s = true ->
    good_turn adj t <-> good_state adj s.
  Proof.
    intros Ht Hlength. destruct (as_turn_spec _ _ _ Ht Hlength) as (r & Hr & -> & Hf & Hrl).
    unfold good_state. rewrite Hr.
    split; intro H; apply (good_easier _ _ _ _ _ H); intro v; now rewrite terms_by_place.
  Qed.

  Lemma read_turn_sound known r item t :
    all_established known -> read_turn (upto n) known r item = Some t -> good_turn adj t.
  Proof.
    intros Hknown H. destruct item as [v | j]; cbn [read_turn] in H.
    - passed H as _. injection H as <-. now apply lone_turn_good.
    - yielded H as earlier Hj. destruct (Hknown _ _ Hj). now apply (good_as_turn _ _ H).
  Qed.

  Lemma follows_sound known s rule :
    all_established known -> has_length (length (upto n)) s = true ->
    follows (upto n) near rows known s rule = Some true -> good_state adj s.
  Proof.
    intros Hknown Hlength H. destruct rule as [items | v numbers]; cbn [follows] in H.
    - yielded H as goal Hgoal. yielded H as turns Hturns. injection H as H.
      apply (good_as_turn _ _ Hgoal Hlength).
      apply (take_turns_sound adj adj_sym near _ near_complete _ H).
      apply (read_all_sound _ _ _ _ Hturns). eauto using read_turn_sound.
    - yielded H as after Hafter. injection H as H.
      apply (hand_out_sound rows adj adj_sym rows_complete _ _ _ H).
      apply (read_all_sound _ _ _ _ Hafter). apply Hknown.
  Qed.

  Theorem last_state_sound states final : forall known count,
    last_state (upto n) near rows states known count = Some final -> all_established known ->
    established final.
  Proof.
    induction states as [|[s rule] states IH]; cbn [last_state]; intros * H Hknown; [eauto|].
    passed H as Hlength. destruct (follows _ _ _ _ _ _) as [[|]|] eqn:Hfollows; try easy.
    apply (IH _ _ H). intros j s'. rewrite get_put. destruct (count =? j); [|apply Hknown].
    intros [= <-]. split; eauto using follows_sound.
  Qed.
End Soundness.
