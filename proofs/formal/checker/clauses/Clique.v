(** * The fixed clique

    [fix_clique] is that of checker.py: the first vertices form a clique, and take the lowest colors
    in turn. With equal lists and no call left out, a coloring that is [in_order] does just that. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Tables checker.Part.
From Vecolor.checker.clauses Require Import Lists Symmetry.
Import ListNotations.
Local Open Scope N_scope.

Section Clique.
  Variable P : part.

  Definition lowest (L : assignment) (v : vertex) : list color :=
    firstn (N.to_nat (demand P v)) (L v).

  (** The vertex v keeps only its lowest colors, and its neighbors lose them. *)
  Definition narrow (L : assignment) (v : vertex) : assignment :=
    let own := lowest L v in
    let taken := set_of own in
    fun u =>
      if u =? v then own
      else if joined P v u then filter (fun x => negb (taken x)) (L u)
      else L u.

  Definition fix_clique (count : N) (L : assignment) : assignment :=
    fold_left narrow (upto count) L.

  Definition starts_with_clique (count : N) : bool :=
    if count <=? order P then forallb (fun v => forallb (joined P v) (upto v)) (upto count)
    else false.

  Definition may_fix_clique (count spare : N) (L : assignment) : bool :=
    if count =? 0 then true
    else (spare =? 0) && forallb (fun v => same (L v) (L 0)) (everyone P) &&
         starts_with_clique count.

  Lemma starts_with_clique_spec count : starts_with_clique count = true ->
    count <= order P /\ forall u v, u < v -> v < count -> joined P v u = true.
  Proof.
    unfold starts_with_clique. destruct (N.leb_spec count (order P)); [| easy].
    rewrite forallb_forall. intros Hclique. split; [easy |].
    intros u v Hu%in_upto Hv%in_upto%Hclique. rewrite forallb_forall in Hv. auto.
  Qed.

  Section InOrder.
    Variables (start C : assignment) (count : N).
    Hypotheses (HP : well_formed P) (Hserves : serves P 0 start C) (Horder : in_order P start C).
    Hypothesis Hequal : forall v, v < order P -> start v = start 0.
    Hypothesis Hclique : starts_with_clique count = true.

    (** The lists after the turns of the vertices before v. *)
    Record narrowed (v : vertex) (L : assignment) : Prop := {
      still_listed : forall w, w < order P -> incl (C w) (L w);
      still_increasing : forall w, v <= w < order P -> increasing (L w);
      from_the_start : forall w, v <= w < order P -> incl (L w) (start 0);
      taken_away : forall u w x, u < v <= w -> w < count -> In x (C u) -> ~ In x (L w)
    }.

    Lemma demand_is_met v : v < order P -> demand P v <= card (C v).
    Proof.
      intros Hv%in_upto. pose proof (serves_enough _ _ _ _ Hserves) as Hnone.
      apply N.le_0_r in Hnone. apply N.sub_0_le. exact (proj1 (sum_zero _ _) Hnone v Hv).
    Qed.

    (** A lower color is used at v or before; but those that are used before have left the list. *)
    Lemma takes_lower_colors v L a b :
      narrowed v L -> v < count -> In a (L v) -> In b (C v) -> a < b -> In a (C v).
    Proof.
      intros [Hlisted _ Hstart Htaken] Hv Ha Hb Hab.
      destruct (starts_with_clique_spec count Hclique) as [Hcount _].
      destruct (Horder a b v) as (u & Hu & Hused); [easy | | lia | easy |].
      - intros w ->%Hequal. apply Hlisted in Hb; [| lia].
        split; intros _; apply (Hstart v); easy || lia.
      - destruct (N.eq_dec u v) as [<- |]; [easy |]. destruct (Htaken u v a); easy || lia.
    Qed.

    Lemma takes_lowest v L :
      narrowed v L -> v < count -> incl (C v) (lowest L v) /\ incl (lowest L v) (C v).
    Proof.
      intros HL Hv. destruct (starts_with_clique_spec count Hclique) as [Hcount _].
      unfold lowest. replace (N.to_nat (demand P v)) with (length (C v)).
      - apply closed_downward_is_first; [apply HL | apply Hserves | apply HL |]; try lia.
        intros a b. now apply takes_lower_colors.
      - assert (Hin : v < order P) by lia. pose proof (demand_is_met v Hin).
        pose proof (serves_demanded _ _ _ _ Hserves v Hin). unfold card in *. lia.
    Qed.

    Lemma in_narrow L v w x : w <> v ->
      In x (narrow L v w) <-> In x (L w) /\ (joined P v w = true -> ~ In x (lowest L v)).
    Proof.
      intros Hw%N.eqb_neq. unfold narrow. rewrite Hw. destruct (joined P v w); [| now intuition].
      rewrite filter_In, negb_true_iff, <- not_true_iff_false, set_of_spec. intuition.
    Qed.

    Lemma narrowed_next v L : v < count -> narrowed v L -> narrowed (N.succ v) (narrow L v).
    Proof.
      intros Hv HL. destruct (takes_lowest v L HL Hv) as [Hkept Hused].
      destruct (starts_with_clique_spec count Hclique) as [Hcount Hjoined]. split.
      - intros w Hw x Hx. destruct (N.eq_dec w v) as [-> | Hother].
        + unfold narrow. rewrite N.eqb_refl. auto.
        + apply in_narrow; [easy |]. split; [now apply HL |]. intros Hvw Hown%Hused.
          apply (serves_apart _ _ _ _ Hserves v w x); easy || lia.
      - intros w Hw. unfold narrow. destruct (N.eqb_spec w v); [lia |].
        destruct (joined P v w); [apply increasing_filter |]; apply HL; lia.
      - intros w Hw x [Hx _]%in_narrow; [| lia]. apply (from_the_start _ _ HL w); [lia | easy].
      - intros u w x Hu Hw Hx [Hlisted Hfree]%in_narrow; [| lia].
        destruct (N.eq_dec u v) as [-> | Hearlier].
        + apply Hfree; [| auto]. rewrite (joined_sym P HP). apply Hjoined; lia.
        + apply (taken_away _ _ HL u w x); easy || lia.
    Qed.

    Lemma narrowed_to_the_end turns : forall v L, v + N.of_nat turns = count ->
      narrowed v L -> narrowed count (fold_left narrow (run v turns) L).
    Proof.
      induction turns as [| turns IH]; intros v L Hturns HL; cbn [run fold_left].
      - now replace count with v by lia.
      - apply IH; [lia |]. apply narrowed_next; [lia | easy].
    Qed.

    Lemma in_order_keeps_the_clique :
      increasing (start 0) -> serves P 0 (fix_clique count start) C.
    Proof.
      intros Hincreasing. split; try apply Hserves.
      apply (narrowed_to_the_end _ 0); [lia |]. split; [apply Hserves | | | lia].
      - now intros w [_ ->%Hequal].
      - now intros w [_ ->%Hequal].
    Qed.
  End InOrder.

  Theorem fix_clique_sound count spare L :
    well_formed P -> increasing (L 0) -> may_fix_clique count spare L = true ->
    (forall C, ~ serves P spare (fix_clique count L) C) -> forall C, ~ serves P spare L C.
  Proof.
    unfold may_fix_clique. intros HP Hincreasing.
    destruct (N.eqb_spec count 0) as [-> | _]; [easy |].
    rewrite !andb_true_iff, N.eqb_eq, forallb_forall. intros [[-> Hequal] Hclique] Hnone.
    apply without_loss_in_order. intros C Hserves Horder.
    apply (Hnone C), in_order_keeps_the_clique; try easy.
    intros v Hv%in_upto. now apply same_spec, Hequal.
  Qed.
End Clique.
