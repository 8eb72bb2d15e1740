(** * The rule [weighting]

    Give each call of a vertex v the weight y(v). Every call is served by a color or left out. A
    color carries the weight of its class, and the calls left out weigh at most the [spare]
    heaviest. If all that is less than the weight of the demands, the case is not feasible. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Part checker.Certificate checker.Tables.
From Vecolor Require Import checker.Trees checker.Stock checker.Cases.
Import ListNotations.
Local Open Scope N_scope.

Section Weighting.
  Variables (P : part) (y : weight).

  Definition capped_stock (g : group) : stock :=
    map (fun cap => (sum y (fst cap), snd cap)) (caps g).

  (** The most that the colors of a group can carry. *)
  Definition group_capacity (t : tree) (g : group) : option N :=
    let exempt := map (fun cap => set_of (fst cap)) (caps g) in
    let? uncapped := bound (order P) (joined P) y t (members g) exempt 0 in
    Some (most_valuable ((uncapped, count g) :: capped_stock g) (count g)).

  Fixpoint capacity (trees : list tree) (groups : list group) : option N :=
    match groups, trees with
    | [], _ => Some 0
    | _ :: _, [] => None
    | g :: other_groups, t :: other_trees =>
        let? here := group_capacity t g in
        let? others := capacity other_trees other_groups in
        Some (here + others)
    end.

  Definition weight_of (calls : weight) : N := sum (fun v => y v * calls v) (everyone P).

  Definition heaviest_calls (w : weight) (spare : N) : N :=
    most_valuable (map (fun v => (y v, w v)) (everyone P)) spare.

  Definition carried (classes : list vertex_set) : N :=
    sum (fun S => weigh S y (everyone P)) classes.

  Lemma weight_of_uses classes : weight_of (uses classes) = carried classes.
  Proof.
    unfold carried, weigh. rewrite sum_swap. apply sum_ext. intros v _.
    unfold uses. rewrite <- sum_scale. apply sum_ext. intros S _. destruct (S v); cbn [N.b2n]; lia.
  Qed.

  Lemma weigh_within (S : vertex_set) inside :
    (forall v, In v (everyone P) -> S v = true -> In v inside) ->
    weigh S y (everyone P) <= weigh S y inside.
  Proof.
    intro H. apply sum_incl; [apply upto_distinct|]. intros v Hv. specialize (H v Hv).
    now destruct (S v); auto.
  Qed.

  (** A class lies inside a capped set, and weighs no more than it; or the tree bounds it. *)
  Lemma class_weight t g uncapped S :
    bound (order P) (joined P) y t (members g) (map (fun cap => set_of (fst cap)) (caps g)) 0
      = Some uncapped ->
    NoDup (members g) -> is_class_of P (members g) S ->
    weigh S y (everyone P) <= uncapped \/
    exists cap, In cap (caps g) /\ lies_inside P (fst cap) S = true /\
                weigh S y (everyone P) <= sum y (fst cap).
  Proof.
    intros Hbound Hdistinct [Hindependent Hmembers].
    destruct (find (fun cap => lies_inside P (fst cap) S) (caps g)) as [cap|] eqn:Hfind.
    - right. exists cap. apply find_some in Hfind as [Hcap Hinside]. repeat split; try assumption.
      rewrite weigh_within by apply lies_inside_spec, Hinside.
      apply sum_le. intros v _. destruct (S v); lia.
    - left. rewrite (weigh_within S (members g)) by auto.
      apply (bound_sound _ _ _ S Hindependent _ _ _ _ _ Hbound Hdistinct).
      intros ? (cap & <- & (v & HSv & Hv)%(find_none _ _ Hfind)%not_inside)%in_map_iff. eauto.
  Qed.

  (** What a class can weigh above a threshold, by the capped sets that it lies inside. *)
  Definition capped_excess (threshold : N) (g : group) (S : vertex_set) : N :=
    sum (fun cap => (sum y (fst cap) - threshold) * N.b2n (lies_inside P (fst cap) S)) (caps g).

  Lemma capped_excess_total threshold g classes : fits P g classes ->
    sum (capped_excess threshold g) classes <= excess threshold (capped_stock g).
  Proof.
    intro Hfits. unfold capped_excess, excess, capped_stock. rewrite sum_swap, sum_map.
    apply sum_le. intros [inside most] Hcap. rewrite sum_scale. now apply N.mul_le_mono_l, Hfits.
  Qed.

  Lemma group_capacity_sound t g classes most :
    group_capacity t g = Some most -> fits P g classes -> carried classes <= most.
  Proof.
    unfold group_capacity. intros H Hfits. yielded H as uncapped Hbound. injection H as <-.
    destruct (most_valuable_threshold ((uncapped, count g) :: capped_stock g) (count g))
      as (threshold & <-).
    pose proof (capped_excess_total threshold _ _ Hfits) as Hcapped.
    destruct Hfits as [Hdistinct Hfew Hvalid _]. rewrite Forall_forall in Hvalid.
    unfold carried.
    rewrite (sum_le _ (fun S => threshold + (uncapped - threshold) + capped_excess threshold g S)).
    - rewrite sum_add, sum_const. unfold excess in *. cbn [sum fst snd].
      apply (N.mul_le_mono_l _ _ (threshold + (uncapped - threshold))) in Hfew. lia.
    - intros S [|(cap & Hcap & Hinside & Hweight)]%Hvalid%(class_weight _ _ _ _ Hbound Hdistinct).
      + lia.
      + enough (sum y (fst cap) - threshold <= capped_excess threshold g S) by lia.
        unfold capped_excess. rewrite <- (sum_member _ _ _ Hcap), Hinside. cbn [N.b2n]. lia.
  Qed.

  Lemma capacity_sound groups classes : Forall2 (fits P) groups classes ->
    forall trees most, capacity trees groups = Some most -> carried (concat classes) <= most.
  Proof.
    induction 1 as [|g own groups classes Hfits _ IH]; [intros; apply N.le_0_l|].
    intros [|t trees] most H; cbn [capacity] in H; [discriminate|].
    yielded H as here Hhere. yielded H as others Hothers. injection H as <-.
    cbn [concat]. unfold carried. rewrite sum_app.
    apply N.add_le_mono; [apply (group_capacity_sound t g) | apply (IH trees)]; assumption.
  Qed.

  Lemma heaviest_calls_sound w calls spare :
    (forall v, calls v <= w v) -> sum calls (everyone P) <= spare ->
    weight_of calls <= heaviest_calls w spare.
  Proof.
    intros Hcalls Hspare. unfold heaviest_calls.
    destruct (most_valuable_threshold (map (fun v => (y v, w v)) (everyone P)) spare)
      as (threshold & <-).
    apply (N.mul_le_mono_l _ _ threshold) in Hspare.
    rewrite <- (proj1 (N.add_le_mono_r _ _ _) Hspare). unfold excess.
    rewrite sum_map, <- sum_scale, <- sum_add. apply sum_le. intros v _. cbn [fst snd].
    specialize (Hcalls v). nia.
  Qed.

  Lemma demands_outweighed c spare trees most :
    capacity trees (case_groups c) = Some most -> feasible P c spare ->
    weight_of (case_demand c) <= most + heaviest_calls (case_demand c) spare.
  Proof.
    intros Hmost (classes & Hfits & Hspare). apply (capacity_sound _ _ Hfits) in Hmost.
    apply (heaviest_calls_sound (case_demand c)) in Hspare; [|lia].
    rewrite <- (N.add_le_mono _ _ _ _ Hmost Hspare), <- weight_of_uses.
    unfold weight_of. rewrite <- sum_add. apply sum_le. intros v _. nia.
  Qed.
End Weighting.

Definition trees_for (trees : forest) (groups : list group) : list tree :=
  match trees with OneTree t => map (fun _ => t) groups | Trees each => each end.

Definition refute_by_weighting (P : part) (spare : N) weights (trees : forest) (c : case) : bool :=
  let y := at_place weights in
  (card weights =? order P) &&
  match capacity P y (trees_for trees (case_groups c)) (case_groups c) with
  | Some most => most + heaviest_calls P y (case_demand c) spare <? weight_of P y (case_demand c)
  | None => false
  end.

Theorem refute_by_weighting_sound P spare weights trees c :
  refute_by_weighting P spare weights trees c = true -> ~ feasible P c spare.
Proof.
  unfold refute_by_weighting. destruct (card weights =? order P); [|easy].
  destruct (capacity _ _ _ _) as [most|] eqn:Hmost; [|easy].
  intros H%N.ltb_lt Hfeasible%(demands_outweighed _ _ _ _ _ _ Hmost). lia.
Qed.
