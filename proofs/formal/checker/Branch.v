(** * The rule [branch]

    Count the colors of one group whose class lies inside a set. Either there are at most k, and the
    set gets a cap; or there are k + 1, which are set aside together with the calls that they could
    serve. Both cases must be refuted. *)

From Coq Require Import List NArith Bool Lia Permutation.
From Vecolor Require Import Spec checker.Sums checker.Part checker.Certificate checker.Tables.
From Vecolor Require Import checker.Trees checker.Cases checker.Weighting.
Import ListNotations.
Local Open Scope N_scope.

(** The items before a place, the item there, and those after it. *)
Fixpoint cut_at {A} (place : N) (l : list A) : option (list A * A * list A) :=
  match l with
  | [] => None
  | a :: rest =>
      if place =? 0 then Some ([], a, rest)
      else let? found := cut_at (N.pred place) rest in
           let '(before, there, after) := found in Some (a :: before, there, after)
  end.

Definition with_cap (inside : list vertex) (most : N) (g : group) : group :=
  let others := filter (fun cap => negb (same_set (fst cap) inside)) (caps g) in
  Group (members g) (count g) ((inside, most) :: others).

Definition set_aside (inside : list vertex) (number : N) (g : group) : group :=
  let lowered cap := if same_set (fst cap) inside then (inside, snd cap - number) else cap in
  Group (members g) (count g - number) (map lowered (caps g)).

Definition lower_demands (inside : list vertex) (number : N) (w : weight) : weight :=
  let is_inside := set_of inside in fun v => if is_inside v then w v - number else w v.

Fixpoint refute_case (P : part) (spare : N) (proof : case_proof) (c : case) : bool :=
  match proof with
  | Weighting weights trees => refute_by_weighting P spare weights trees c
  | Branch place set most at_most more =>
      match cut_at place (case_groups c) with
      | None => false
      | Some (before, g, after) =>
          let inside := filter (set_of set) (everyone P) in
          let w := case_demand c in
          let fewer := lower_demands inside (most + 1) w in
          let smaller := set_aside inside (most + 1) g in
          all_below (order P) set && (most <? count g)
          && refute_case P spare at_most (Case w (before ++ with_cap inside most g :: after))
          && refute_case P spare more (Case fewer (before ++ smaller :: after))
      end
  end.

Lemma cut_at_spec {A} (l : list A) : forall place before a after,
  cut_at place l = Some (before, a, after) -> l = before ++ a :: after.
Proof.
  induction l as [|first l IH]; cbn [cut_at]; intros * H; [discriminate|].
  destruct (place =? 0); [now injection H as <- <- <-|].
  yielded H as found Hfound. destruct found as [[? ?] ?]. injection H as <- <- <-.
  now rewrite (IH _ _ _ _ Hfound).
Qed.

Lemma choose_some {A} (p : A -> bool) l : forall number,
  number <= sum (fun a => N.b2n (p a)) l ->
  exists chosen rest,
    Permutation l (chosen ++ rest) /\ card chosen = number /\ forall a, In a chosen -> p a = true.
Proof.
  induction l as [|a l IH]; cbn [sum]; intros number H.
  - exists [], []. repeat split; [constructor | cbn; lia | easy].
  - destruct (N.eq_dec number 0) as [->|]; [now exists [], (a :: l)|].
    destruct (IH (number - N.b2n (p a))) as (chosen & rest & Hl & Hcard & Hp); [lia|].
    destruct (p a) eqn:Ha; cbn [N.b2n] in Hcard.
    + exists (a :: chosen), rest. rewrite card_cons.
      repeat split; [now constructor | lia | intros b [<-|]; auto].
    + exists chosen, (a :: rest). repeat split; [now apply Permutation_cons_app | lia | assumption].
Qed.

Section Branch.
  Variables (P : part) (inside : list vertex).

  Lemma fits_with_cap g classes most :
    fits P g classes -> tally_inside P inside classes <= most ->
    fits P (with_cap inside most g) classes.
  Proof.
    intros [] Hmost. constructor; try assumption.
    intros ? ? [[= <- <-] | [Hcap _]%filter_In]; auto.
  Qed.

  Section SetAside.
    Variables classes chosen rest : list vertex_set.
    Hypothesis classes_split : Permutation classes (chosen ++ rest).
    Hypothesis chosen_inside : forall S, In S chosen -> lies_inside P inside S = true.

    Lemma sum_in_two f : sum f classes = sum f chosen + sum f rest.
    Proof. now rewrite (sum_permutation _ _ _ classes_split), sum_app. Qed.

    Lemma fits_set_aside g : fits P g classes -> fits P (set_aside inside (card chosen) g) rest.
    Proof.
      intros [Hdistinct Hfew Hvalid Hcapped]. constructor; cbn [set_aside members count caps].
      - assumption.
      - pose proof (sum_in_two (fun _ => 1)) as H. rewrite !sum_const in H. lia.
      - rewrite classes_split in Hvalid. now apply Forall_app in Hvalid.
      - intros other most ([set limit] & Hcap & Htally%Hcapped)%in_map_iff. cbn [fst snd] in Hcap.
        unfold tally_inside in *. rewrite sum_in_two in Htally.
        destruct (same_set set inside) eqn:Hsame; injection Hcap as <- <-; [|lia].
        apply same_set_sound in Hsame as ->.
        rewrite (sum_ext _ (fun _ => 1) chosen), sum_const in Htally; [lia|].
        now intros S ->%chosen_inside.
    Qed.

    (** The chosen colors serve each vertex of the set at most once each, and no other vertex. *)
    Lemma uses_set_aside v : In v (everyone P) ->
      uses classes v <= (if set_of inside v then card chosen else 0) + uses rest v.
    Proof.
      intro Hv. unfold uses. rewrite sum_in_two. apply N.add_le_mono_r.
      rewrite (sum_le _ (fun _ => N.b2n (set_of inside v))).
      - rewrite sum_const. destruct (set_of inside v); cbn [N.b2n]; lia.
      - intros S HS%chosen_inside. rewrite lies_inside_spec in HS.
        destruct (S v) eqn:HSv; [|apply N.le_0_l]. now rewrite (proj2 (set_of_spec _ _)) by auto.
    Qed.
  End SetAside.

  Lemma feasible_branch w before g after most spare :
    feasible P (Case w (before ++ g :: after)) spare ->
    feasible P (Case w (before ++ with_cap inside most g :: after)) spare \/
    feasible P (Case (lower_demands inside (most + 1) w)
                     (before ++ set_aside inside (most + 1) g :: after)) spare.
  Proof.
    intros (classes & Hfits & Hspare). cbn [case_groups case_demand] in *.
    apply Forall2_app_inv_l in Hfits as (earlier & others & Hearlier & Hothers & ->).
    inversion Hothers as [|? own ? later Hown Hlater]; subst.
    destruct (N.le_gt_cases (tally_inside P inside own) most) as [Hfew|Hmany]; [left | right].
    - exists (earlier ++ own :: later). split; [|assumption].
      apply Forall2_app; auto using fits_with_cap.
    - destruct (choose_some (lies_inside P inside) own (most + 1))
        as (chosen & rest & Hsplit & <- & Hinside); [unfold tally_inside in Hmany; lia|].
      exists (earlier ++ rest :: later). split.
      + apply Forall2_app; eauto using fits_set_aside.
      + rewrite <- Hspare. apply sum_le. intros v Hv%(uses_set_aside _ _ _ Hsplit Hinside).
        rewrite !concat_app. cbn [concat case_demand]. rewrite !uses_app. unfold lower_demands.
        destruct (set_of inside v); lia.
  Qed.
End Branch.

Theorem refute_case_sound P spare proof :
  forall c, refute_case P spare proof c = true -> ~ feasible P c spare.
Proof.
  induction proof as [|place set most at_most IHat_most more IHmore]; intros [w groups].
  - apply refute_by_weighting_sound.
  - cbn [refute_case case_groups case_demand].
    destruct (cut_at place groups) as [[[before g] after]|] eqn:Hcut; [|easy].
    apply cut_at_spec in Hcut as ->.
    intros [[_ Hat_most%IHat_most]%andb_prop Hmore%IHmore]%andb_prop.
    now intros [|]%(feasible_branch P (filter (set_of set) (everyone P)) _ _ _ _ most).
Qed.
