(** * The values that a hunt compares: α, ω and χ_f

    They depend on the graph and its demands alone. The certificate names every vertex once, and
    then speaks of the vertices by their places in that order. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.RangeOperations.
From Vecolor Require Import checker.Certificate checker.Claims checker.Tables checker.Trees.
From Vecolor Require Import checker.Instance checker.UpperBound.
Import ListNotations.
Local Open Scope N_scope.

Definition is_whole_graph (V : loaded) (names : list vertex) : bool :=
  let all := vertices (the_graph V) in
  all_distinct names && forallb (set_of all) names && forallb (set_of names) all
  && negb (has_precoloring V).

(** A bound on the weight of a set with no conflict in it. The weights [y] go by places. *)
Definition bound_on (names : list vertex) (conflict : vertex -> vertex -> bool) y t : option N :=
  let name := at_place names in
  let joined i := let conflicts := conflict (name i) in fun j => conflicts (name j) in
  bound (card names) joined y t (upto (card names)) [] 0.

(** The set has no conflict and weighs [value], and the tree allows no more. *)
Definition is_heaviest names conflict (y : weight) (value : N) (t : tree) set : bool :=
  let name := at_place names in
  let chosen := filter (set_of (map name set)) names in
  all_below (card names) set &&
  (forallb (fun u => negb (existsb (conflict u) chosen)) chosen && (sum y chosen =? value)
   && match bound_on names conflict (fun i => y (name i)) t with
      | Some most => most =? value
      | None => false
      end).

Definition check_alpha (V : loaded) names value t set : option claim :=
  require is_whole_graph V names in
  require is_heaviest names (is_edge V) (fun _ => 1) value t set in
  Some (AlphaIs value).

(** A clique is an independent set of the complement. *)
Definition is_non_edge (V : loaded) (u : vertex) : vertex -> bool :=
  let is_near := is_edge V u in fun v => negb (is_near v || (u =? v)).

Definition check_omega (V : loaded) names value t set : option claim :=
  require is_whole_graph V names in
  require is_heaviest names (is_non_edge V) (calls V) value t set in
  Some (OmegaIs value).

(** A coloring of [scale] times the demands shows that χ_f is at most [value] / [scale]. It is no
    less because each color carries at most α of the weighting y, so that χ_f ≥ y·w / α. *)
Definition check_fractional (I : instance) names value t scale plan weights : option claim :=
  let V := load I in
  let name := at_place names in
  let y := at_place weights in
  require is_whole_graph V names in
  require is_empty (list_table I) in
  require 0 <? scale in
  require serves_all V (cut_to V value) scale plan in
  require card weights =? card names in
  let? alpha := bound_on names (is_edge V) y t in
  let wanted := sum (fun i => y i * calls V (name i)) (upto (card names)) in
  require value * N.max 1 alpha <=? wanted * scale in
  Some (ChiFIs value scale).

(** ** Soundness *)

Definition lists_all (G : graph) (names : list vertex) : Prop :=
  NoDup names /\ incl names (vertices G) /\ incl (vertices G) names.

Lemma is_whole_graph_sound V names : is_whole_graph V names = true -> lists_all (the_graph V) names.
Proof.
  unfold is_whole_graph, lists_all. rewrite !andb_true_iff.
  intuition auto using all_distinct_sound, all_in_sound.
Qed.

Lemma bound_on_sound names conflict y t most (S : vertex_set) :
  bound_on names conflict y t = Some most -> independent conflict S ->
  weigh (fun i => S (at_place names i)) y (upto (card names)) <= most.
Proof.
  intros H HS. refine (bound_sound _ _ _ _ _ _ _ _ _ _ H (upto_distinct _) _); [|easy].
  intros i j. apply HS.
Qed.

Definition conflict_free (G : graph) conflict (S : list vertex) : Prop :=
  NoDup S /\ incl S (vertices G) /\ forall u v, In u S -> In v S -> conflict u v = false.

Lemma is_heaviest_sound G names conflict y value t set :
  lists_all G names -> is_heaviest names conflict y value t set = true ->
  greatest (fun k => exists S, conflict_free G conflict S /\ sum y S = k) value.
Proof.
  intros (Hdistinct & Hnames & Hall).
  intros [_ [[Hfree Hvalue%N.eqb_eq]%andb_prop Hmost]%andb_prop]%andb_prop.
  destruct (bound_on _ _ _ _) as [most|] eqn:Hbound; [|easy]. apply N.eqb_eq in Hmost as ->. split.
  - eexists. split; [repeat split | exact Hvalue].
    + now apply NoDup_filter.
    + now intros v [?%Hnames _]%filter_In.
    + rewrite forallb_forall in Hfree. intros u v Hu%Hfree Hv. apply not_true_is_false. intro Huv.
      rewrite (proj2 (existsb_exists _ _)) in Hu; [easy | eauto].
  - intros k (S & (HS & Hin & Hapart) & <-).
    rewrite <- (bound_on_sound _ _ _ _ _ (set_of S) Hbound).
    + unfold weigh. rewrite (sum_by_place (fun v => if set_of S v then y v else 0)), <- sum_filter.
      apply sum_incl; [assumption|]. intros v Hv _. rewrite filter_In, set_of_spec. auto.
    + intros u v Hu%set_of_spec Hv%set_of_spec. auto.
Qed.

Lemma greatest_iff (P Q : N -> Prop) a : (forall k, P k <-> Q k) -> greatest P a -> greatest Q a.
Proof. firstorder. Qed.

Section Soundness.
  Variables (V : loaded) (w : weight) (C0 : assignment).
  Hypothesis V_stands_for : stands_for V w C0.

  Let G := the_graph V.

  Lemma no_edge u v : is_edge V u v = false <-> ~ adjacent G u v.
  Proof. now rewrite <- not_true_iff_false, (is_edge_spec _ _ _ V_stands_for). Qed.

  Lemma no_non_edge u v : is_non_edge V u v = false <-> (u <> v -> adjacent G u v).
  Proof.
    unfold is_non_edge. rewrite negb_false_iff, orb_true_iff, (is_edge_spec _ _ _ V_stands_for).
    fold G. destruct (N.eqb_spec u v); intuition easy.
  Qed.

  Lemma check_alpha_sound names value t set c :
    check_alpha V names value t set = Some c -> c = AlphaIs value /\ independence_number G value.
  Proof.
    unfold check_alpha. intro H. passed H as Hnames%is_whole_graph_sound.
    passed H as Hheaviest%(is_heaviest_sound G); [|assumption]. split; [congruence|].
    revert Hheaviest. apply greatest_iff. intro k. unfold conflict_free, independent_set.
    setoid_rewrite no_edge. setoid_rewrite sum_const. now setoid_rewrite N.mul_1_l.
  Qed.

  Lemma check_omega_sound names value t set c :
    check_omega V names value t set = Some c -> c = OmegaIs value /\ clique_number G w value.
  Proof.
    unfold check_omega. intro H. passed H as Hnames%is_whole_graph_sound.
    passed H as Hheaviest%(is_heaviest_sound G); [|assumption]. split; [congruence|].
    assert (Hsum : forall S, sum (calls V) S = fold_right N.add 0 (map w S)).
    { intro S. rewrite fold_sum. apply sum_ext. intros. apply V_stands_for. }
    revert Hheaviest. apply greatest_iff. intro k. unfold conflict_free, clique.
    setoid_rewrite no_non_edge. now setoid_rewrite Hsum.
  Qed.

  (** Count the weight of the calls color by color. *)
  Lemma colors_carry_all names y t alpha a wanted :
    incl names (vertices G) -> bound_on names (is_edge V) y t = Some alpha ->
    colorable G (uniform a) wanted ->
    sum (fun i => y i * wanted (at_place names i)) (upto (card names)) <= alpha * a.
  Proof.
    intros Hnames Hbound (C & Hsizes & Hapart).
    pose (class x i := set_of (C (at_place names i)) x).
    transitivity (sum (fun x => weigh (class x) y (upto (card names))) (interval 1 a)).
    - unfold weigh, class. rewrite sum_swap. apply sum_le. intros i Hi%in_upto%at_place_in%Hnames.
      destruct (Hsizes _ Hi) as (Hpalette & Hdistinct & <-).
      rewrite (N.mul_le_mono_l _ _ (y i) (card_by_members _ _ Hdistinct Hpalette)), <- sum_scale.
      apply sum_le. intros x _. destruct (set_of _ x); cbn [N.b2n]; lia.
    - rewrite (sum_le _ (fun _ => alpha)); [now rewrite sum_const, card_interval, N.add_sub|].
      intros x _. apply (bound_on_sound _ _ _ _ _ (fun v => set_of (C v) x) Hbound).
      intros u v Hu%set_of_spec Hv%set_of_spec. apply no_edge. intro Huv. now apply (Hapart u v x).
  Qed.
End Soundness.

Lemma check_fractional_sound I names value t scale plan weights c :
  is_readable I = true -> check_fractional I names value t scale plan weights = Some c -> holds I c.
Proof.
  unfold check_fractional. intros HV%load_stands_for H.
  passed H as (_ & Hnames & _)%is_whole_graph_sound. passed H as Hunlisted%is_empty_spec.
  passed H as Hscale%N.ltb_lt. passed H as Hplan. passed H as _. yielded H as alpha Hbound.
  passed H as Hweight%N.leb_le. injection H as <-. split; [split; [assumption|]|].
  - destruct (offers_exactly _ _ (cut_to_same I value)) as [Hat_most _].
    rewrite Hunlisted in Hat_most.
    destruct (serves_all_sound _ _ _ _ _ HV Hat_most scale _ (fun _ => eq_refl) _ Hplan)
      as (C & HC & _). now exists C.
  - intros a q [_ Hcarried%(colors_carry_all _ _ _ HV _ _ _ _ _ _ Hnames Hbound)].
    set (wanted := sum _ _) in Hweight. replace (sum _ _) with (q * wanted) in Hcarried.
    + apply (N.mul_le_mono_pos_r _ _ (N.max 1 alpha)); [lia|].
      apply (N.mul_le_mono_l _ _ q) in Hweight. apply (N.mul_le_mono_l _ _ scale) in Hcarried.
      pose proof (N.mul_le_mono_l _ _ (a * scale) (N.le_max_r 1 alpha)). lia.
    + unfold wanted. rewrite <- sum_scale. apply sum_ext. intros i _.
      rewrite (calls_spec _ _ _ HV). lia.
Qed.
