(** * Grouping the colors by the vertices that may use them

    Between one place where a range starts or stops and the next, the same vertices may use every
    color. So a sweep over those places finds the groups, in order of their lowest color. *)

From Coq Require Import List NArith Bool Lia Orders Sorted Mergesort Permutation.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.Part checker.Tables.
From Vecolor Require Import checker.Trees checker.Cases.
Import ListNotations.
Local Open Scope N_scope.

Module LowestFirst <: TotalLeBool.
  Definition t := N.
  Definition leb := N.leb.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !N.leb_le. lia. Qed.
End LowestFirst.

Module ByColor := Sort LowestFirst.

Definition ends (s : ranges) : list N := flat_map (fun r => [fst r; snd r + 1]) s.

Definition changes (P : part) : list N :=
  ByColor.sort (flat_map (fun v => ends (allowed P v)) (everyone P)).

Definition users (P : part) (x : color) : list vertex :=
  filter (fun v => mem x (allowed P v)) (everyone P).

Fixpoint add_colors (may_use : list vertex) (number : N) (groups : list group) : list group :=
  match groups with
  | [] => [Group may_use number []]
  | g :: rest =>
      if same_set (members g) may_use then Group may_use (count g + number) [] :: rest
      else g :: add_colors may_use number rest
  end.

(** Add the colors [start], ..., [stop] - 1. *)
Definition add_stretch (P : part) (start stop : N) (groups : list group) : list group :=
  if stop <=? start then groups
  else match users P start with
       | [] => groups
       | may_use => add_colors may_use (stop - start) groups
       end.

Fixpoint sweep (P : part) (start : N) (stops : list N) (groups : list group) : list group :=
  match stops with
  | [] => groups
  | stop :: later => sweep P stop later (add_stretch P start stop groups)
  end.

Definition first_case (P : part) : case := Case (demand P) (sweep P 0 (changes P) []).

(** ** A partial coloring makes the first case feasible *)

Lemma in_ends x s : In x (elements s) ->
  exists low next, In low (ends s) /\ In next (ends s) /\ low <= x < next /\
                   forall z, low <= z < next -> In z (elements s).
Proof.
  intros (r & Hr & Hx%in_interval)%in_flat_map. exists (fst r), (snd r + 1).
  repeat split; try lia; intros; apply in_flat_map; exists r; rewrite ?in_interval; cbn; auto.
  split; [assumption | lia].
Qed.

Lemma in_changes P v z : v < order P -> In z (ends (allowed P v)) -> In z (changes P).
Proof.
  intros Hv%in_upto Hz. apply (Permutation_in _ (ByColor.Permuted_sort _)), in_flat_map. eauto.
Qed.

Lemma changes_sorted P : StronglySorted N.le (0 :: changes P).
Proof.
  constructor; [|apply Forall_forall; intros; apply N.le_0_l]. unfold changes.
  induction (ByColor.StronglySorted_sort (flat_map (fun v => ends (allowed P v)) (everyone P)))
    as [|a l _ IH Ha].
  - constructor.
  - constructor; [assumption|]. revert Ha. apply Forall_impl. intro. apply N.leb_le.
  - intros a b c. unfold is_true. rewrite !N.leb_le. lia.
Qed.

Section FromColoring.
  Variables (P : part) (C : assignment).
  Hypothesis C_colors : partial_coloring P C.

  Definition class_of (x : color) : vertex_set := fun v => (v <? order P) && set_of (C v) x.

  Lemma class_of_spec x v : class_of x v = true <-> v < order P /\ In x (C v).
  Proof. unfold class_of. now rewrite andb_true_iff, N.ltb_lt, set_of_spec. Qed.

  Lemma class_independent x : independent (joined P) (class_of x).
  Proof.
    intros u v [Hu Hxu]%class_of_spec [Hv Hxv]%class_of_spec. apply not_true_is_false.
    intro Hjoined. now apply (colors_apart P C C_colors u v x).
  Qed.

  (** The groups can serve each vertex this many times. *)
  Definition supply (groups : list group) (served : weight) : Prop :=
    exists classes,
      Forall2 (fits P) groups classes /\ forall v, served v <= uses (concat classes) v.

  Lemma supply_less groups served less :
    supply groups served -> (forall v, less v <= served v) -> supply groups less.
  Proof. intros (classes & Hfits & H) Hless. exists classes. eauto using N.le_trans. Qed.

  Lemma fits_add_colors may_use new groups classes :
    NoDup may_use -> Forall (is_class_of P may_use) new -> Forall2 (fits P) groups classes ->
    supply (add_colors may_use (card new) groups) (fun v => uses (concat classes) v + uses new v).
  Proof.
    intros Hdistinct Hnew.
    induction 1 as [|g own groups classes Hg Hrest (more & Hmore & Huses)]; cbn [add_colors].
    - exists [new]. split; [now repeat constructor|]. intro. cbn [concat]. now rewrite app_nil_r.
    - destruct (same_set (members g) may_use) eqn:Hsame.
      + apply same_set_sound in Hsame as <-. exists ((own ++ new) :: classes). split.
        * destruct Hg. constructor; [|assumption].
          constructor; cbn; rewrite ?card_app, ?Forall_app; (easy || lia).
        * intro v. cbn [concat]. rewrite !uses_app. lia.
      + exists (own :: more). split; [now constructor|].
        intro v. cbn [concat]. rewrite !uses_app. specialize (Huses v). lia.
  Qed.

  Definition classes_between (start stop : N) : list vertex_set :=
    map class_of (run start (N.to_nat (stop - start))).

  Definition no_change_between (start stop : N) : Prop :=
    forall z, In z (changes P) -> z <= start \/ stop <= z.

  Lemma classes_of_stretch start stop : no_change_between start stop ->
    Forall (is_class_of P (users P start)) (classes_between start stop).
  Proof.
    intro Hsame. apply Forall_map, Forall_forall. intros x Hx%in_run.
    split; [apply class_independent|]. intros v [Hv Hxv]%class_of_spec.
    apply filter_In. rewrite mem_spec. split; [now apply in_upto|].
    apply (colors_allowed P C C_colors v Hv), in_ends in Hxv
      as (low & next & Hlow & _ & Hin & Hall).
    apply Hall. apply (in_changes P v _ Hv), Hsame in Hlow. lia.
  Qed.

  Lemma supply_add_stretch start stop groups served :
    no_change_between start stop -> supply groups served ->
    supply (add_stretch P start stop groups)
           (fun v => served v + uses (classes_between start stop) v).
  Proof.
    intros Hnew%classes_of_stretch Hsupply. unfold add_stretch.
    destruct (N.leb_spec stop start) as [Hempty%N.sub_0_le|_].
    { apply (supply_less _ _ _ Hsupply). intro. unfold classes_between. rewrite Hempty. cbn. lia. }
    assert (Hdistinct : NoDup (users P start)) by apply NoDup_filter, upto_distinct.
    destruct (users P start).
    - apply (supply_less _ _ _ Hsupply). intro v.
      unfold uses. rewrite (proj2 (sum_zero _ _)); [lia|].
      rewrite Forall_forall in Hnew. intros S [_ HS]%Hnew. specialize (HS v).
      now destruct (S v); [destruct HS|].
    - destruct Hsupply as (classes & Hfits & Hserved).
      replace (stop - start) with (card (classes_between start stop))
        by (unfold card, classes_between; rewrite map_length, run_length; lia).
      apply supply_less with (1 := fits_add_colors _ _ _ _ Hdistinct Hnew Hfits).
      intro. now apply N.add_le_mono_r.
  Qed.

  Definition served_below (stop : N) : weight :=
    fun v => sum (fun x => N.b2n (class_of x v)) (upto stop).

  Lemma served_below_later start stop v :
    served_below stop v <= served_below start v + uses (classes_between start stop) v.
  Proof.
    unfold served_below, uses, classes_between. rewrite sum_map, <- sum_app.
    apply sum_incl; [apply upto_distinct|]. intro x. rewrite in_app_iff, !in_upto, in_run. lia.
  Qed.

  Lemma served_below_all stop v :
    (forall z, In z (changes P) -> z <= stop) -> v < order P -> card (C v) <= served_below stop v.
  Proof.
    intros Hall Hv. unfold served_below, class_of. rewrite (proj2 (N.ltb_lt _ _) Hv).
    apply card_by_members; [now apply C_colors|].
    intros x (low & next & _ & Hnext & Hx & _)%(colors_allowed P C C_colors v Hv)%in_ends.
    apply in_upto. apply (in_changes P v _ Hv), Hall in Hnext. lia.
  Qed.

  Lemma supply_sweep stops : forall start groups,
    StronglySorted N.le (start :: stops) ->
    (forall z, In z (changes P) -> z <= start \/ In z stops) ->
    supply groups (served_below start) ->
    supply (sweep P start stops groups) (fun v => if v <? order P then card (C v) else 0).
  Proof.
    induction stops as [|stop later IH]; cbn [sweep]; intros start groups Hsorted Hall Hsupply.
    - apply (supply_less _ _ _ Hsupply). intro v. destruct (N.ltb_spec v (order P)); [|lia].
      apply served_below_all; [|assumption]. now intros z [|[]]%Hall.
    - apply StronglySorted_inv in Hsorted as [Hsorted Hstart%Forall_inv]. apply IH; [assumption|..].
      + intros z [|[|]]%Hall; auto; left; lia.
      + apply supply_less with (2 := served_below_later start stop), supply_add_stretch; [|easy].
        apply StronglySorted_inv, proj2 in Hsorted. rewrite Forall_forall in Hsorted.
        intros z [|[|?%Hsorted]]%Hall; lia.
  Qed.
End FromColoring.

Theorem first_case_feasible P spare : servable P spare -> feasible P (first_case P) spare.
Proof.
  intros (C & HC & Hspare).
  destruct (supply_sweep P C HC (changes P) 0 []) as (classes & Hfits & Hserved).
  - apply changes_sorted.
  - auto.
  - now exists [].
  - exists classes. split; [assumption|]. rewrite <- Hspare. apply sum_le.
    intros v Hv%in_upto%N.ltb_lt. specialize (Hserved v). rewrite Hv in Hserved. cbn. lia.
Qed.
