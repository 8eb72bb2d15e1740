(** * An instance, checked and made ready for look-ups *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.RangeOperations.
From Vecolor Require Import checker.Certificate checker.Claims checker.Tables.
Import ListNotations.
Local Open Scope N_scope.

Definition is_simple (G : graph) : bool :=
  let is_vertex := set_of (vertices G) in
  all_distinct (vertices G) &&
  forallb (fun e => negb (fst e =? snd e) && is_vertex (fst e) && is_vertex (snd e)) (edges G).

Definition is_table_for {A} (G : graph) (t : table A) : bool :=
  all_distinct (map fst t) && forallb (set_of (vertices G)) (map fst t).

Definition is_color_table_for (G : graph) (t : table ranges) : bool :=
  is_table_for G t && forallb (fun row => forwards (snd row)) t.

Definition is_readable (I : instance) : bool :=
  let G := graph_of I in
  is_simple G && (is_table_for G (demand_table I) && is_color_table_for G (list_table I)
                  && is_color_table_for G (precolor_table I)).

Definition note_neighbor (u v : vertex) (m : store (list vertex)) : store (list vertex) :=
  put u (v :: default [] (get m u)) m.

Definition neighbors_in (edges : list (vertex * vertex)) : vertex -> list vertex :=
  let note e m := note_neighbor (fst e) (snd e) (note_neighbor (snd e) (fst e) m) in
  let m := fold_right note empty_store edges in
  fun v => default [] (get m v).

Definition normal_sets (t : table ranges) : vertex -> option ranges :=
  lookup (map_table normalize t).

Definition color_sets (t : table ranges) : vertex -> ranges :=
  let found := normal_sets t in fun v => default [] (found v).

Definition numbers (t : table N) : weight := let found := lookup t in fun v => default 1 (found v).

Record loaded := {
  the_graph : graph;
  neighbors : vertex -> list vertex;
  is_edge : vertex -> vertex -> bool;
  calls : weight;
  own_list : vertex -> option ranges;
  fixed : vertex -> ranges
}.

Definition load (I : instance) : loaded :=
  let near := neighbors_in (edges (graph_of I)) in
  {| the_graph := graph_of I;
     neighbors := near;
     is_edge := memo (vertices (graph_of I)) (fun v => set_of (near v));
     calls := numbers (demand_table I);
     own_list := normal_sets (list_table I);
     fixed := color_sets (precolor_table I) |}.

Definition has_precoloring (V : loaded) : bool :=
  negb (forallb (fun v => is_empty (fixed V v)) (vertices (the_graph V))).

(** The colors that each vertex may use. A certificate is rejected if it needs the list of a vertex
    that has [None]. *)
Definition offer := vertex -> option ranges.

Definition first_colors (a : N) : ranges := prepend 1 a [].

Definition with_palette (V : loaded) (palette : option N) : offer :=
  fun v => match own_list V v with Some s => Some s | None => option_map first_colors palette end.

Definition cut_to (V : loaded) (a : N) : offer :=
  let palette := first_colors a in
  fun v => Some match own_list V v with Some s => inter s palette | None => palette end.

(** All that any palette gives to the vertices that have lists. *)
Definition uncut (V : loaded) : offer :=
  fun v => option_map (fun s => inter s (first_colors (highest s))) (own_list V v).

(** ** What has been loaded *)

Definition same_colors (s : ranges) (l : list color) : Prop :=
  normal s /\ forall x, In x (elements s) <-> In x l.

(** V is the instance with these demands and this precoloring. *)
Record stands_for (V : loaded) (w : weight) (C0 : assignment) : Prop := {
  graph_simple : simple (the_graph V);
  neighbors_spec : forall u v, In v (neighbors V u) <-> adjacent (the_graph V) u v;
  is_edge_spec : forall u v, is_edge V u v = true <-> adjacent (the_graph V) u v;
  calls_spec : forall v, calls V v = w v;
  fixed_spec : forall v, same_colors (fixed V v) (C0 v)
}.

Lemma is_simple_sound G : is_simple G = true -> simple G.
Proof.
  intros [Hdistinct%all_distinct_sound Hedges]%andb_prop. split; [assumption|].
  rewrite forallb_forall in Hedges. intros u v H%Hedges.
  now rewrite !andb_true_iff, negb_true_iff, N.eqb_neq, !set_of_spec in H.
Qed.

Lemma adjacent_sym G u v : adjacent G u v <-> adjacent G v u.
Proof. apply or_comm. Qed.

Lemma adjacent_ends G u v :
  simple G -> adjacent G u v -> u <> v /\ In u (vertices G) /\ In v (vertices G).
Proof. intros [_ H] [Hedge%H | Hedge%H]; intuition. Qed.

Lemma in_note_neighbor a b m u v :
  In v (default [] (get (note_neighbor a b m) u)) <->
  (a, b) = (u, v) \/ In v (default [] (get m u)).
Proof.
  unfold note_neighbor. rewrite get_put, pair_equal_spec.
  destruct (N.eqb_spec a u) as [->|]; cbn [default In]; tauto.
Qed.

Lemma neighbors_in_spec edges u v :
  In v (neighbors_in edges u) <-> In (u, v) edges \/ In (v, u) edges.
Proof.
  unfold neighbors_in. induction edges as [|[a b] edges IH]; cbn [fold_right In fst snd].
  - rewrite get_empty. cbn. tauto.
  - rewrite !in_note_neighbor, IH, !pair_equal_spec. tauto.
Qed.

Lemma normal_sets_spec t v : normal_sets t v = option_map normalize (entry t v).
Proof. unfold normal_sets. now rewrite lookup_spec, entry_map_table. Qed.

Lemma normalize_same s : same_colors (normalize s) (elements s).
Proof. split; [apply normalize_normal | intro; apply in_normalize]. Qed.

Lemma color_sets_spec t v : same_colors (color_sets t v) (colors_from t v).
Proof.
  unfold color_sets, colors_from. rewrite normal_sets_spec.
  now destruct (entry t v); [apply normalize_same|].
Qed.

Lemma numbers_spec t v : numbers t v = demands_from t v.
Proof. unfold numbers. now rewrite lookup_spec. Qed.

Lemma load_stands_for I : is_readable I = true ->
  stands_for (load I) (demands_from (demand_table I)) (colors_from (precolor_table I)).
Proof.
  intros [Hsimple%is_simple_sound _]%andb_prop. constructor; cbn [load is_edge]; intros.
  - assumption.
  - apply neighbors_in_spec.
  - rewrite memo_spec, set_of_spec. apply neighbors_in_spec.
  - apply numbers_spec.
  - apply color_sets_spec.
Qed.

(** ** What is offered

    An upper bound may use no more than the lists L, and a lower bound must allow no less. *)

Definition offers_at_most (lists : offer) (L : assignment) : Prop :=
  forall v s, lists v = Some s -> normal s /\ incl (elements s) (L v).

Definition offers_at_least (lists : offer) (L : assignment) : Prop :=
  forall v s, lists v = Some s -> normal s /\ incl (L v) (elements s).

Lemma first_colors_normal a : normal (first_colors a).
Proof. apply (prepend_normal _ (a + 2)); (easy || lia). Qed.

Lemma in_first_colors x a : In x (elements (first_colors a)) <-> 1 <= x <= a.
Proof. unfold first_colors. rewrite in_prepend. cbn. tauto. Qed.

Lemma first_colors_same a : same_colors (first_colors a) (interval 1 a).
Proof. split; [apply first_colors_normal|]. intro. now rewrite in_first_colors, in_interval. Qed.

Lemma offers_exactly (lists : offer) L :
  (forall v s, lists v = Some s -> same_colors s (L v)) ->
  offers_at_most lists L /\ offers_at_least lists L.
Proof. intro H. split; intros v s [Hs Hsame]%H; (split; [assumption | intro; apply Hsame]). Qed.

Lemma with_palette_same I palette a : permits palette a -> forall v s,
  with_palette (load I) palette v = Some s -> same_colors s (lists_from (list_table I) a v).
Proof.
  intros Ha v s. unfold with_palette, lists_from. cbn [load own_list]. rewrite normal_sets_spec.
  destruct (entry _ v); [intros [= <-]; apply normalize_same|].
  destruct Ha as [-> | ->]; intros [= <-]. apply first_colors_same.
Qed.

Lemma cut_same s a : same_colors (inter (normalize s) (first_colors a))
                                 (filter (fun x => (1 <=? x) && (x <=? a)) (elements s)).
Proof.
  pose proof (normalize_normal s) as Hs. pose proof (first_colors_normal a) as Ha.
  split; [apply (inter_normal _ _ 0 0 Hs Ha)|]. intro x.
  now rewrite in_inter, in_normalize, in_first_colors, filter_In, andb_true_iff, !N.leb_le.
Qed.

Lemma cut_to_same I a v s :
  cut_to (load I) a v = Some s -> same_colors s (cut_lists_from (list_table I) a v).
Proof.
  unfold cut_to, cut_lists_from. cbn [load own_list]. rewrite normal_sets_spec. intros [= <-].
  destruct (entry _ v); [apply cut_same | apply first_colors_same].
Qed.

Lemma in_cut_lists t a v x : In x (cut_lists_from t a v) <->
  1 <= x <= a /\ match entry t v with Some s => In x (elements s) | None => True end.
Proof.
  unfold cut_lists_from.
  destruct (entry t v); rewrite ?in_interval, ?filter_In, ?andb_true_iff, ?N.leb_le; tauto.
Qed.

Lemma cut_to_at_least I a b :
  b <= a -> offers_at_least (cut_to (load I) a) (cut_lists_from (list_table I) b).
Proof.
  intros Hle v s [Hs Hsame]%cut_to_same. split; [assumption|].
  intros x [Hx Hlist]%in_cut_lists. apply Hsame, in_cut_lists. split; [lia | assumption].
Qed.

Lemma uncut_at_least I a : offers_at_least (uncut (load I)) (cut_lists_from (list_table I) a).
Proof.
  intros v s. unfold uncut, incl. setoid_rewrite in_cut_lists.
  cbn [load own_list]. rewrite normal_sets_spec. destruct (entry _ v) as [own|]; intros [= <-].
  destruct (cut_same own (highest (normalize own))) as [Hs Hsame]. split; [assumption|].
  intros x [Hx Hown]. apply Hsame, filter_In. rewrite andb_true_iff, !N.leb_le.
  repeat split; try easy. now apply below_highest, in_normalize.
Qed.
