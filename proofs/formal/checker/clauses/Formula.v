(** * The formula of a part

    [formula] makes the variables and clauses of checker.py's [Formula], in the same order. A
    partial coloring whose colors are [in_order] gives a valuation that satisfies it. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Tables checker.Part.
From Vecolor.checker.clauses Require Import Lists Propagation Builder Counters Symmetry.
Import ListNotations.
Local Open Scope N_scope.

Section Formula.
  Variables (P : part) (spare ordered : N) (L : assignment).

  (** [may_use v c] is a quick test of [In c (L v)]. *)
  Variable may_use : vertex -> color -> bool.

  (** The calls of v that might be left out. *)
  Definition spare_calls (v : vertex) : list N := upto (N.min (demand P v) spare).

  Section Clauses.
    (** The variables for "v has the color c", and for "v leaves out more than i calls". *)
    Variables (has : vertex -> color -> literal) (drops : vertex -> N -> literal).

    Definition dropped (v : vertex) : list literal := map (drops v) (spare_calls v).

    Definition separate (v u : vertex) : list clause :=
      map (fun c => [negate (has u c); negate (has v c)]) (filter (may_use u) (L v)).

    Definition serve_vertex (v : vertex) : builder (list clause) :=
      both (at_least (demand P v) (map (has v) (L v) ++ dropped v))
           (give (flat_map (separate v) (filter (joined P v) (upto v)))).

    Definition drop_few : builder (list clause) :=
      let served := map negate (flat_map dropped (everyone P)) in
      at_least (sum (fun v => card (spare_calls v)) (everyone P) - spare) served.

    Definition is_early (v : vertex) : bool := v <? ordered.

    Definition users (c : color) : list vertex := filter (fun v => may_use v c) (everyone P).

    (** If the vertex v has the color c, it or an earlier one has the [lower] color. *)
    Definition first_use_after (lower c : color) (among : list vertex) (v : vertex) : clause :=
      negate (has v c) :: map (fun u => has u lower) (filter (fun u => u <=? v) among).

    Definition is_lower_twin (c : color) (among : list vertex) (other : color * list vertex) :=
      (fst other <? c) && same (snd other) among.

    (** [seen] holds the colors so far, each with its users, the latest first. *)
    Fixpoint order_colors (seen : list (color * list vertex)) (colors : list color) : list clause :=
      match colors with
      | [] => []
      | c :: higher =>
          let among := users c in
          match find (is_lower_twin c among) seen with
          | Some (lower, _) => map (first_use_after lower c among) (filter is_early among)
          | None => []
          end ++ order_colors ((c, among) :: seen) higher
      end.
  End Clauses.

  Definition palette : list color := fold_right merge [] (map L (everyone P)).

  Definition formula : list clause :=
    build (has <- for_each no_variables (everyone P) (fun v => fresh_for (L v)) ;;
           drops <- for_each no_variables (everyone P) (fun v => fresh_for (spare_calls v)) ;;
           both (all_of (serve_vertex has drops) (everyone P))
                (both (drop_few drops) (give (order_colors has [] palette)))).

  (** ** A partial coloring satisfies the formula *)

  Variable C : assignment.
  Hypothesis Hmay_use : forall v c, may_use v c = true <-> In c (L v).
  Hypotheses (Hserves : serves P spare L C) (Horder : in_order P L C).

  Definition missing (v : vertex) : N := demand P v - card (C v).
  Definition dropped_values (v : vertex) : list bool :=
    map (fun i => i <? missing v) (spare_calls v).

  Lemma missing_is_spare v : v < order P -> missing v <= N.min (demand P v) spare.
  Proof.
    intros Hv%in_upto%(sum_member missing). pose proof (serves_enough _ _ _ _ Hserves).
    unfold left_out, everyone, missing in *. lia.
  Qed.

  Lemma trues_dropped v : v < order P -> trues (dropped_values v) = missing v.
  Proof.
    intros Hv%missing_is_spare. unfold dropped_values, spare_calls. rewrite trues_below. lia.
  Qed.

  Section Meaning.
    Variables (has : vertex -> color -> literal) (drops : vertex -> N -> literal).

    Record as_meant (truth : valuation) : Prop := {
      has_means : forall v c, v < order P -> In c (L v) ->
        value truth (has v c) = set_of (C v) c;
      drops_mean : forall v, v < order P -> map (value truth) (dropped drops v) = dropped_values v
    }.

    Lemma separate_holds truth v u : as_meant truth -> u < v < order P -> joined P v u = true ->
      satisfies truth (separate has v u).
    Proof.
      intros Hmeant Hu Hjoined. apply Forall_map, Forall_forall.
      intros c [Hv Hc%Hmay_use]%filter_In. unfold holds. cbn [existsb].
      rewrite !value_negate, !(has_means _ Hmeant) by (easy || lia).
      destruct (set_of (C u) c) eqn:Hat_u, (set_of (C v) c) eqn:Hat_v; try easy.
      apply set_of_spec in Hat_u, Hat_v.
      destruct (serves_apart _ _ _ _ Hserves v u c); easy || lia.
    Qed.

    Lemma serve_vertex_satisfiable v :
      v < order P -> satisfiable_if as_meant (serve_vertex has drops v).
    Proof.
      intros Hv. apply satisfiable_both.
      - apply at_least_satisfiable with (map (set_of (C v)) (L v) ++ dropped_values v).
        + rewrite trues_app, trues_dropped by easy. unfold missing.
          enough (card (C v) <= trues (map (set_of (C v)) (L v))) by lia.
          unfold trues. rewrite sum_map. apply card_by_members; now apply Hserves.
        + intros truth Hmeant. rewrite map_app, map_map, (drops_mean _ Hmeant) by easy.
          f_equal. apply map_ext_in. intros c. now apply has_means.
      - apply yields_give. intros truth Hmeant. apply Forall_flat_map, Forall_forall.
        intros u [Hu%in_upto Hjoined]%filter_In. now apply separate_holds.
    Qed.

    Lemma drop_few_satisfiable : satisfiable_if as_meant (drop_few drops).
    Proof.
      apply at_least_satisfiable
        with (flat_map (fun v => map negb (dropped_values v)) (everyone P)).
      - rewrite trues_flat_map. apply N.le_sub_le_add_r.
        etransitivity; [| apply N.add_le_mono_l, Hserves]. unfold left_out.
        rewrite <- sum_add. apply sum_le. intros v Hv%in_upto. fold (missing v).
        rewrite <- (trues_dropped v Hv), trues_negb. unfold card, dropped_values.
        now rewrite map_length.
      - intros truth Hmeant. rewrite !flat_map_concat_map, !concat_map, !map_map.
        f_equal. apply map_ext_in. intros v Hv%in_upto.
        rewrite <- (drops_mean _ Hmeant v Hv), !map_map. apply map_ext, value_negate.
    Qed.

    Lemma in_users v c : In v (users c) <-> v < order P /\ In c (L v).
    Proof. unfold users, everyone. now rewrite filter_In, in_upto, Hmay_use. Qed.

    Lemma first_use_after_holds truth lower c v :
      as_meant truth -> lower < c -> users lower = users c -> In v (users c) ->
      holds truth (first_use_after has lower c (users c) v).
    Proof.
      intros Hmeant Hlower Hsame [Hv Hc]%in_users. unfold holds. cbn [first_use_after existsb].
      rewrite value_negate, (has_means _ Hmeant) by easy.
      destruct (set_of (C v) c) eqn:Hhas; [apply set_of_spec in Hhas | easy].
      destruct (Horder lower c v) as (u & Hu & Hused); try easy.
      { intros w Hw. generalize (in_users w lower) (in_users w c). rewrite Hsame. tauto. }
      assert (Huser : u < order P /\ In lower (L u)).
      { split; [| apply (serves_listed _ _ _ _ Hserves u)]; easy || lia. }
      apply existsb_exists. exists (has u lower). split.
      - apply (in_map (fun u => has u lower)), filter_In. now rewrite <- Hsame, in_users, N.leb_le.
      - now rewrite (has_means _ Hmeant), set_of_spec.
    Qed.

    Lemma order_colors_hold truth colors : as_meant truth -> forall seen,
      (forall c among, In (c, among) seen -> among = users c) ->
      satisfies truth (order_colors has seen colors).
    Proof.
      intros Hmeant. induction colors as [| c higher IH]; intros seen Hseen; [constructor |].
      cbn [order_colors]. apply Forall_app.
      split; [| apply IH; intros ? ? [[= <- <-] | ?]; auto].
      destruct (find (is_lower_twin c (users c)) seen) as [[lower among] |] eqn:Hfound;
        [| constructor].
      apply find_some in Hfound as [->%Hseen [Hlower%N.ltb_lt Hsame%same_spec]%andb_true_iff].
      apply Forall_map, Forall_forall. intros v [Hv _]%filter_In. now apply first_use_after_holds.
    Qed.
  End Meaning.

  Theorem formula_satisfiable : exists truth, satisfies truth formula.
  Proof.
    apply (yields_build _ (fun clauses truth => satisfies truth clauses)).
    eapply yields_bind; [| intros has].
    { apply yields_for_each. intros v. apply (yields_fresh_for (L v) (set_of (C v))). }
    eapply yields_bind; [| intros drops].
    { apply yields_for_each. intros v.
      apply (yields_fresh_for (spare_calls v) (fun i => i <? missing v)). }
    apply yields_weaken
      with (fun clauses truth => as_meant has drops truth -> satisfies truth clauses).
    - apply satisfiable_both; [| apply satisfiable_both].
      + apply satisfiable_all_of. intros v Hv%in_upto. now apply serve_vertex_satisfiable.
      + apply drop_few_satisfiable.
      + apply yields_give. intros truth Hmeant. now apply order_colors_hold with drops.
    - intros clauses truth Hclauses Hdrops Hhas. apply Hclauses. split.
      + intros v c Hv%in_upto. now apply Hhas.
      + intros v Hv%in_upto. unfold dropped. rewrite map_map. now apply map_ext_in, Hdrops.
  Qed.
End Formula.
