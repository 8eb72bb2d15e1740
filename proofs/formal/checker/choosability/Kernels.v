(** * The kernel method of Bondy, Boppana and Siegel

    A bipartite digraph has a kernel: an independent set that each other vertex has an arc into.
    Give each color in turn to a kernel of the vertices that list it and still need one. Whoever
    loses the color then has an out-neighbor that needs one fewer. Nothing here is run. *)

From Coq Require Import List NArith Bool Lia Wf_nat.
From Vecolor Require Import Spec checker.Sums checker.Tables checker.choosability.GoodStates.
Import ListNotations.
Local Open Scope N_scope.

Lemma filter_shorter {A} (p : A -> bool) l a :
  In a l -> p a = false -> (length (filter p l) < length l)%nat.
Proof.
  assert (Hle : forall m, (length (filter p m) <= length m)%nat).
  { induction m as [|b m IH]; cbn; [|destruct (p b); cbn]; lia. }
  intros (before & after & ->)%in_split Ha. rewrite filter_app, !app_length. cbn. rewrite Ha.
  pose proof (Hle before). pose proof (Hle after). lia.
Qed.

Lemma sum_lt {A} (f g : A -> N) l a :
  (forall b, f b <= g b) -> In a l -> f a < g a -> sum f l < sum g l.
Proof.
  intros Hle (before & after & ->)%in_split Ha. rewrite !sum_app. cbn [sum].
  apply N.add_le_lt_mono, N.add_lt_le_mono; auto using sum_le.
Qed.

(** ** A bipartite digraph has a kernel *)

Section Kernel.
  Variables (side : vertex -> bool) (arc : vertex -> vertex -> bool).
  Hypothesis arcs_cross : forall u v, arc u v = true -> side u <> side v.

  Record kernel (U K : list vertex) : Prop := {
    kernel_inside : incl K U;
    kernel_independent : forall u v, In u K -> In v K -> arc u v <> true;
    kernel_absorbs : forall u, In u U -> In u K \/ exists v, In v K /\ arc u v = true
  }.

  Definition is_sink (U : list vertex) (v : vertex) : bool := negb (existsb (arc v) U).

  (** Neither v nor a vertex with an arc to v. *)
  Definition unabsorbed (v u : vertex) : bool := negb ((u =? v) || arc u v).

  Lemma kernel_with_sink U K v :
    In v U -> is_sink U v = true -> kernel (filter (unabsorbed v) U) K -> kernel U (v :: K).
  Proof.
    unfold is_sink. intros Hv Hsink [Hinside Hindependent Habsorbs].
    assert (HU : incl (v :: K) U) by (now intros u [<- | [Hu _]%Hinside%filter_In]).
    split; [assumption | |].
    - intros a b [<- | Ha] Hb Hab.
      + apply negb_true_iff, not_true_iff_false in Hsink. apply Hsink, existsb_exists. eauto.
      + destruct Hb as [<- | Hb]; [|now apply (Hindependent a b)].
        apply Hinside, filter_In in Ha as [_ Ha]. unfold unabsorbed in Ha.
        now rewrite Hab, orb_true_r in Ha.
    - intros u Hu. cbn [In]. destruct (unabsorbed v u) eqn:Huv.
      + destruct (Habsorbs u) as [|(b & Hb & Hub)]; [now apply filter_In | auto | eauto].
      + apply negb_false_iff, orb_prop in Huv as [->%N.eqb_eq | Huv]; eauto.
  Qed.

  Lemma kernel_without_sink U :
    (forall v, In v U -> is_sink U v = false) -> kernel U (filter side U).
  Proof.
    intro Hnone. split; [apply incl_filter | |].
    - intros u v [_ Hu]%filter_In [_ Hv]%filter_In Huv%arcs_cross. congruence.
    - intros u Hu. destruct (side u) eqn:Hside; [left; now apply filter_In | right].
      apply Hnone, negb_false_iff, existsb_exists in Hu as (v & Hv & Huv).
      exists v. rewrite filter_In. pose proof (arcs_cross u v Huv).
      destruct (side v); [auto | congruence].
  Qed.

  Theorem kernel_exists U : exists K, kernel U K.
  Proof.
    induction U as [U IH] using (induction_ltof1 _ (@length vertex)).
    destruct (find (is_sink U) U) as [v|] eqn:Hfind.
    - apply find_some in Hfind as [Hv Hsink].
      destruct (IH (filter (unabsorbed v) U)) as [K HK]; [|eauto using kernel_with_sink].
      apply (filter_shorter _ _ v Hv). unfold unabsorbed. now rewrite N.eqb_refl.
    - exists (filter side U). apply kernel_without_sink, (find_none _ _ Hfind).
  Qed.
End Kernel.

(** ** Handing out the colors *)

Section Colors.
  Variables (adj : adjacency) (names : list vertex).
  Variables (side : vertex -> bool) (out : vertex -> list vertex).
  Hypothesis oriented : forall u v, In u names -> In v names -> adj u v ->
    side u <> side v /\ (In v (out u) \/ In u (out v)).

  Definition room (r : weight) (v : vertex) : N := r v + sum r (out v).

  Definition crossing (u v : vertex) : bool := set_of (out u) v && xorb (side u) (side v).

  Lemma crossing_spec u v : crossing u v = true <-> In v (out u) /\ side u <> side v.
  Proof. unfold crossing. rewrite andb_true_iff, set_of_spec. now destruct (side u), (side v). Qed.

  Section Lists.
    Variable L : assignment.

    (** The lists, when only the colors of [palette] are left. *)
    Definition listed (palette : list color) : assignment := fun v => filter (set_of (L v)) palette.

    Definition has_room (palette : list color) (r : weight) : Prop :=
      forall v, 0 < r v -> In v names /\ room r v <= card (listed palette v).

    Section OneColor.
      Variables (x : color) (palette : list color) (r : weight) (K : list vertex).

      Definition bidders : list vertex := filter (fun v => set_of (L v) x && (0 <? r v)) names.
      Hypothesis K_kernel : kernel crossing bidders K.

      Definition still_needed : weight := fun v => if set_of K v then r v - 1 else r v.

      Lemma in_bidders v : In v bidders <-> In v names /\ set_of (L v) x = true /\ 0 < r v.
      Proof. unfold bidders. now rewrite filter_In, andb_true_iff, N.ltb_lt. Qed.

      Lemma needs_no_more v : still_needed v <= r v.
      Proof. unfold still_needed. destruct (set_of K v); lia. Qed.

      Lemma winner_needs_less v : In v K -> still_needed v < r v.
      Proof.
        intro Hv. unfold still_needed. destruct (set_ofP K v); [|easy].
        apply K_kernel, in_bidders in Hv. lia.
      Qed.

      Lemma bidder_needs_less_room v : In v bidders -> room still_needed v < room r v.
      Proof.
        intros [Hv | (u & Hu & [Hvu _]%crossing_spec)]%(kernel_absorbs _ _ _ K_kernel).
        - apply N.add_lt_le_mono; auto using winner_needs_less, sum_le, needs_no_more.
        - apply N.add_le_lt_mono; eauto using winner_needs_less, sum_lt, needs_no_more.
      Qed.

      Lemma room_is_kept : has_room (x :: palette) r -> has_room palette still_needed.
      Proof.
        intros H v Hneeds. assert (Hr : 0 < r v) by (pose proof (needs_no_more v); lia).
        destruct (H v Hr) as [Hv Hroom]. split; [assumption|].
        unfold listed in *. cbn [filter] in Hroom. destruct (set_of (L v) x) eqn:Hx.
        - rewrite card_cons in Hroom. enough (room still_needed v < room r v) by lia.
          now apply bidder_needs_less_room, in_bidders.
        - rewrite <- Hroom. apply N.add_le_mono; auto using sum_le, needs_no_more.
      Qed.

      Lemma winners_apart u v : In u K -> In v K -> ~ adj u v.
      Proof.
        destruct K_kernel as [Hinside Hindependent _]. intros Hu Hv Huv.
        apply oriented in Huv as [Hsides [Hout | Hout]]; [| |now apply in_bidders, Hinside..].
        - apply (Hindependent u v), crossing_spec; auto.
        - apply (Hindependent v u), crossing_spec; auto.
      Qed.

      Lemma winners_take_it :
        ~ In x palette -> serves adj (listed palette) still_needed ->
        serves adj (listed (x :: palette)) r.
      Proof.
        intros Hx (C & Hsets & Hapart).
        assert (Hfresh : forall v, ~ In x (C v)) by (now intros v [H _]%Hsets%filter_In).
        exists (fun v => if set_of K v then x :: C v else C v). split.
        - intro v. destruct (Hsets v) as (Hlisted & Hdistinct & Hsize).
          unfold still_needed in Hsize. unfold listed. cbn [filter].
          destruct (set_ofP K v) as [(_ & -> & Hr)%K_kernel%in_bidders|]; repeat split;
            auto using NoDup_cons with datatypes.
          + cbn [length]. lia.
          + destruct (set_of (L v) x); auto using incl_tl.
        - intros u v y Huv. pose proof (winners_apart u v). specialize (Hapart u v y Huv).
          pose proof (Hfresh u). pose proof (Hfresh v).
          destruct (set_ofP K u), (set_ofP K v); cbn [In]; intuition congruence.
      Qed.
    End OneColor.

    Lemma room_suffices palette :
      NoDup palette -> forall r, has_room palette r -> serves adj (listed palette) r.
    Proof.
      induction 1 as [|x palette Hx _ IH]; intros r Hroom.
      - exists (fun _ => []). split; [|easy]. intro v. repeat split; [easy | constructor|].
        specialize (Hroom v). unfold room in Hroom. cbn in *. lia.
      - destruct (kernel_exists side crossing) with (U := bidders x r) as [K HK].
        + now intros u v H%crossing_spec.
        + now apply (winners_take_it _ _ _ K), IH, (room_is_kept x).
    Qed.
  End Lists.

  Theorem room_is_good f r :
    (forall v, 0 < r v -> In v names /\ room r v <= f v) -> good adj f [r].
  Proof.
    intro Hf. apply good_single. intros L HL. set (palette := nodup N.eq_dec (flat_map L names)).
    apply (serves_less adj (listed L palette) L r); [| |reflexivity].
    - apply room_suffices; [apply NoDup_nodup|]. intros v [Hv Hroom]%Hf. split; [assumption|].
      destruct (HL v) as [Hdistinct Hlong]. rewrite Hroom, Hlong. apply card_incl; [assumption|].
      intros x Hx. apply filter_In. split; [apply nodup_In, in_flat_map; eauto|].
      now apply set_of_spec.
    - now intros v x [_ Hx%set_of_spec]%filter_In.
  Qed.
End Colors.
