(** * The rule [columns]

    All lists are equal, and no call is left out. A class inside no listed set weighs at most what
    the tree allows, and the other colors could not carry the rest of the demands' weight. So each
    color has a listed set around its class; and ColumnCases.v refutes every choice of those. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.RangeOperations checker.Part.
From Vecolor Require Import checker.Certificate checker.Tables checker.Trees checker.Cases.
From Vecolor Require Import checker.Groups checker.Weighting checker.ColumnCases.
Import ListNotations.
Local Open Scope N_scope.

Section Columns.
  Variable P : part.

  Definition has_equal_lists : bool :=
    let first := allowed P 0 in
    let has_first v := is_subset (allowed P v) first && is_subset first (allowed P v) in
    (0 <? order P) && forallb has_first (everyone P).

  (** A vertex that comes twice in a set must weigh only once. *)
  Definition as_column (set : list vertex) : column := filter (set_of set) (everyone P).

  Definition heaviest_class (y : weight) (unlisted : N) (columns : list column) : N :=
    fold_right (fun c => N.max (sum y c)) unlisted columns.

  Definition lists_every_class (colors : N) y (t : tree) (columns : list column) : bool :=
    match bound (order P) (joined P) y t (everyone P) (map set_of columns) 0 with
    | Some unlisted =>
        unlisted + (colors - 1) * heaviest_class y unlisted columns <? weight_of P y (demand P)
    | None => false
    end.

  Definition refute_by_columns (spare : N) weights (t : tree) sets (cases : column_case) : bool :=
    let colors := size (allowed P 0) in
    let columns := map as_column sets in
    (spare =? 0) && has_equal_lists && (card weights =? order P)
    && forallb (all_below (order P)) sets
    && lists_every_class colors (at_place weights) t columns
    && refute_choices P colors cases columns.

  (** ** A class for each color *)

  Lemma classes_of_servable : well_formed P -> has_equal_lists = true -> servable P 0 ->
    exists classes, card classes = size (allowed P 0) /\ serves_all P classes /\
                    forall S, In S classes -> is_class_of P (everyone P) S.
  Proof.
    intros HP [_ Hequal]%andb_prop (C & HC & Hnone%N.le_0_r). rewrite forallb_forall in Hequal.
    exists (map (class_of P C) (elements (allowed P 0))). split; [|split].
    - rewrite <- card_elements. unfold card. now rewrite map_length.
    - intros v Hv. apply sum_zero with (a := v), N.sub_0_le in Hnone; [|assumption].
      destruct (andb_prop _ _ (Hequal v Hv)) as [Hsubset _]. apply in_upto in Hv.
      unfold uses, class_of. rewrite Hnone, sum_map, (proj2 (N.ltb_lt _ _) Hv).
      apply card_by_members; [now apply HC|].
      eapply incl_tran; [now apply HC | now apply is_subset_sound; [apply HP..|]].
    - intros S (x & <- & _)%in_map_iff. split; [now apply class_independent|].
      now intros v [Hv%in_upto _]%class_of_spec.
  Qed.

  (** ** A column for each class *)

  Variable columns : list column.

  Definition is_listed (S : vertex_set) : bool := existsb (fun c => lies_inside P c S) columns.

  Lemma heaviest_class_spec y unlisted :
    unlisted <= heaviest_class y unlisted columns /\
    forall c, In c columns -> sum y c <= heaviest_class y unlisted columns.
  Proof.
    unfold heaviest_class. induction columns as [|first rest [IH IHrest]]; [easy|].
    cbn [fold_right]. split; [lia|]. intros c [-> | H%IHrest]; lia.
  Qed.

  Section Weights.
    Variables (y : weight) (t : tree) (unlisted : N).
    Hypothesis t_bounds :
      bound (order P) (joined P) y t (everyone P) (map set_of columns) 0 = Some unlisted.

    Lemma unlisted_weight S :
      is_class_of P (everyone P) S -> is_listed S = false -> weigh S y (everyone P) <= unlisted.
    Proof.
      intros [Hindependent Hmembers] Hunlisted.
      apply (bound_sound _ _ _ S Hindependent _ _ _ _ _ t_bounds (upto_distinct _)).
      intros ? (c & <- & Hc)%in_map_iff. destruct (lies_inside P c S) eqn:Hinside.
      - apply not_true_iff_false in Hunlisted as []. apply existsb_exists. eauto.
      - apply not_inside in Hinside as (v & HSv & Hv). eauto.
    Qed.

    Lemma any_weight S :
      is_class_of P (everyone P) S -> weigh S y (everyone P) <= heaviest_class y unlisted columns.
    Proof.
      intro HS. destruct (is_listed S) eqn:Hlisted.
      - apply existsb_exists in Hlisted as (c & Hc & Hinside).
        rewrite (weigh_inside _ _ _ _ Hinside). now apply heaviest_class_spec.
      - rewrite unlisted_weight by assumption. apply heaviest_class_spec.
    Qed.

    Lemma carried_with_unlisted classes S :
      (forall T, In T classes -> is_class_of P (everyone P) T) ->
      In S classes -> is_listed S = false ->
      carried P y classes <= unlisted + (card classes - 1) * heaviest_class y unlisted columns.
    Proof.
      intros Hvalid HS Hunlisted%unlisted_weight; [|auto].
      apply in_split in HS as (before & after & ->).
      assert (Hothers : carried P y (before ++ after)
                        <= heaviest_class y unlisted columns * card (before ++ after)).
      { rewrite <- sum_const. apply sum_le. intros T HT%in_app_iff.
        apply any_weight, Hvalid, in_app_iff. cbn. tauto. }
      unfold carried in *. rewrite sum_app, card_app in *. rewrite card_cons. cbn [sum]. nia.
    Qed.
  End Weights.

  Lemma lists_every_class_sound y t classes :
    lists_every_class (card classes) y t columns = true -> serves_all P classes ->
    (forall S, In S classes -> is_class_of P (everyone P) S) ->
    forall S, In S classes -> is_listed S = true.
  Proof.
    unfold lists_every_class. destruct (bound _ _ _ _ _ _ _) as [unlisted|] eqn:Hbound; [|easy].
    intros H%N.ltb_lt Hserves%(demands_carried P y) Hvalid S HS. apply not_false_is_true.
    intros Hlight%(carried_with_unlisted _ _ _ Hbound _ _ Hvalid HS). lia.
  Qed.

  Lemma choose_columns classes : (forall S, In S classes -> is_listed S = true) ->
    exists choice, incl choice columns /\ card choice = card classes /\
      forall v, In v (everyone P) -> uses classes v <= uses (map set_of choice) v.
  Proof.
    induction classes as [|S classes IH]; intro Hlisted; [now exists []|].
    destruct IH as (choice & Hchoice & Hcard & Huses); [auto using in_cons|].
    destruct (proj1 (existsb_exists _ _) (Hlisted S (in_eq _ _))) as (c & Hc & Hinside).
    exists (c :: choice). rewrite !card_cons, Hcard. repeat split; [now apply incl_cons|].
    intros v Hv. apply N.add_le_mono; [|now apply Huses]. rewrite lies_inside_spec in Hinside.
    destruct (S v) eqn:HSv; [|apply N.le_0_l]. now rewrite (proj2 (set_of_spec _ _)) by auto.
  Qed.
End Columns.

Theorem refute_by_columns_sound P spare weights t sets cases :
  well_formed P -> refute_by_columns P spare weights t sets cases = true -> ~ servable P spare.
Proof.
  unfold refute_by_columns. rewrite !andb_true_iff, N.eqb_eq.
  intros HP (((((-> & Hequal) & _) & _) & Hlisted) & Hcases) Hservable.
  destruct (classes_of_servable P HP Hequal Hservable) as (classes & Hcard & Hserves & Hvalid).
  rewrite <- Hcard in Hlisted, Hcases.
  destruct (choose_columns _ _ _ (lists_every_class_sound _ _ _ _ _ Hlisted Hserves Hvalid))
    as (choice & Hchoice & Hsame & Huses).
  rewrite <- Hsame in Hcases. apply (refute_choices_sound _ _ _ _ Hcases Hchoice).
  intros v Hv. rewrite (Hserves v Hv). auto.
Qed.
