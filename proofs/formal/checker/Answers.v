(** * The answers to [color], [oncall], [chromatic] and [extend] *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.RangeOperations.
From Vecolor Require Import checker.Certificate checker.Claims checker.Tables checker.Instance.
From Vecolor Require Import checker.UpperBound checker.LowerBound.
Import ListNotations.
Local Open Scope N_scope.

Definition same_number (a b : option N) : bool :=
  match a, b with Some m, Some n => m =? n | _, _ => false end.

Definition has_upper_and_coloring_or_neither (A : answer) : bool :=
  Bool.eqb (is_some (upper_of A)) (is_some (coloring_of A)).

Definition plans_of (A : answer) (solutions : list (table ranges)) : list (table ranges) :=
  match coloring_of A with Some plan => plan :: solutions | None => solutions end.

(** The status is [Optimal] if the bounds meet, and [Unknown] if they do not. *)
Definition status_follows (A : answer) : bool :=
  match status_of A, same_number (Some (lower_of A)) (upper_of A) with
  | Optimal, true | Unknown, false => true
  | _, _ => false
  end.

(** ** Bounds on the calls that are left out *)

Definition check_calls (I : instance) (A : answer) (solutions : list (table ranges)) : bool :=
  let V := load I in
  let lists := with_palette V (palette_of A) in
  let attains_upper plan := same_number (upper_of A) (check_coloring V lists 1 plan) in
  (negb (is_some (own_palette I)) || same_number (own_palette I) (palette_of A))
  && has_upper_and_coloring_or_neither A
  && forallb attains_upper (plans_of A solutions)
  && match rejections V lists (parts_of A) with Some r => lower_of A <=? r | None => false end.

Definition check_colorability (I : instance) (A : answer) : option claim :=
  require check_calls I A [] in
  match status_of A, same_number (upper_of A) (Some 0), 0 <? lower_of A with
  | Colorable, true, _ => Some (IsColorable (palette_of A))
  | Uncolorable, false, true => Some (IsUncolorable (palette_of A))
  | Unknown, false, false => Some NothingDecided
  | _, _, _ => None
  end.

Definition check_fewest_rejected (I : instance) (A : answer) solutions : option claim :=
  require check_calls I A solutions in
  require status_follows A in
  Some (FewestRejected (palette_of A) (lower_of A) (upper_of A)
                       (map served_by (plans_of A solutions))).

(** ** Bounds on the palette *)

Definition check_upper_palette (V : loaded) (A : answer) : bool :=
  match upper_of A, coloring_of A with
  | Some a, Some plan => serves_all V (cut_to V a) 1 plan
  | None, None => true
  | _, _ => false
  end.

(** A palette that fails makes every smaller one fail, and a palette must reach the highest
    precolored color. *)
Definition check_lower_palette (V : loaded) (A : answer) : bool :=
  let reaches v := lower_of A <=? highest (fixed V v) in
  match rejections V (cut_to V (lower_of A - 1)) (parts_of A) with
  | Some r => (0 <? r) || (lower_of A =? 0) || existsb reaches (vertices (the_graph V))
  | None => false
  end.

Definition check_fewest_colors (I : instance) (A : answer) : option claim :=
  let V := load I in
  require negb (is_some (palette_of A) || has_named_colors I) in
  require check_upper_palette V A in
  match status_of A, upper_of A with
  | Uncolorable, None => require refutes_all V (uncut V) (parts_of A) in Some NoPalette
  | _, _ =>
      require status_follows A in
      require check_lower_palette V A in Some (FewestColors (lower_of A) (upper_of A))
  end.

(** ** Soundness *)

Lemma same_number_sound a b : same_number a b = true -> exists n, a = Some n /\ b = Some n.
Proof. destruct a, b; try easy. intros ->%N.eqb_eq. eauto. Qed.

Section Soundness.
  Variables (I : instance) (A : answer).
  Hypothesis I_readable : is_readable I = true.

  Let G := graph_of I.
  Let w := demands_from (demand_table I).
  Let C0 := colors_from (precolor_table I).
  Let cut_L := cut_lists_from (list_table I).
  Let loaded_I : stands_for (load I) w C0 := load_stands_for I I_readable.
  Let unscaled v : w v = 1 * w v := eq_sym (N.mul_1_l (w v)).

  Lemma check_calls_sound solutions : check_calls I A solutions = true ->
    holds I (FewestRejected (palette_of A) (lower_of A) (upper_of A)
                            (map served_by (plans_of A solutions))).
  Proof.
    intros [[[_ Hboth]%andb_prop Hplans]%andb_prop Hlower]%andb_prop a Ha.
    destruct (offers_exactly _ _ (with_palette_same I _ a Ha)) as [Hat_most Hat_least].
    fold G w C0. set (L := lists_from (list_table I) a) in *.
    assert (Hserved : forall plan, In plan (plans_of A solutions) ->
      let served := demands_from (served_by plan) in
      can_serve G L w C0 served /\ upper_of A = Some (rejected G w served)).
    { rewrite forallb_forall in Hplans. intros plan (r & -> & H)%Hplans%same_number_sound.
      now apply (check_coloring_sound _ _ _ _ _ loaded_I Hat_most _ _ unscaled) in H as [H <-]. }
    split; [split|].
    - destruct (rejections _ _ _) as [proved|] eqn:H; [|easy]. apply N.leb_le in Hlower.
      intros r Hr%(rejections_sound _ _ _ _ _ loaded_I Hat_least _ _ H). lia.
    - intros r Hr. unfold has_upper_and_coloring_or_neither, plans_of in *. rewrite Hr in *.
      destruct (coloring_of A) as [plan|]; [|easy].
      destruct (Hserved plan) as [H [= ->]]; [now left|]. eexists. eauto.
    - intros t (plan & <- & H)%in_map_iff. now apply Hserved.
  Qed.

  Theorem check_colorability_sound c : check_colorability I A = Some c -> holds I c.
  Proof.
    unfold check_colorability. intro H. passed H as Hcalls%check_calls_sound.
    destruct (same_number _ _) eqn:Hupper, (status_of A); try easy.
    - injection H as <-. intros a [[_ Hattained] _]%Hcalls.
      apply same_number_sound in Hupper as (r & Hr & [= <-]). now apply none_rejected, Hattained.
    - passed H as Hlower%N.ltb_lt. injection H as <-.
      intros a [[Hleast _] _]%Hcalls Hzero%all_served%Hleast. lia.
    - destruct (0 <? lower_of A); [easy | now injection H as <-].
  Qed.

  Theorem check_fewest_rejected_sound solutions c :
    check_fewest_rejected I A solutions = Some c -> holds I c.
  Proof.
    unfold check_fewest_rejected. intro H. passed H as Hcalls%check_calls_sound. passed H as _.
    now injection H as <-.
  Qed.

  Lemma check_upper_palette_sound a :
    check_upper_palette (load I) A = true -> upper_of A = Some a -> extendable G (cut_L a) w C0.
  Proof.
    unfold check_upper_palette. intros H Ha. rewrite Ha in H. destruct (coloring_of A); [|easy].
    destruct (offers_exactly _ _ (cut_to_same I a)) as [Hat_most _].
    apply (serves_all_sound _ _ _ _ _ loaded_I Hat_most _ _ unscaled _ H).
  Qed.

  Lemma palette_reaches_precoloring a v :
    extendable G (cut_L a) w C0 -> In v (vertices G) -> highest (fixed (load I) v) <= a.
  Proof.
    intros (C & [Hlists _] & Hkeeps) Hv. destruct (fixed_spec _ _ _ loaded_I v) as [Hnormal Hsame].
    destruct (N.eq_dec (highest (fixed (load I) v)) 0) as [->|Hin]; [apply N.le_0_l|].
    apply (highest_is_in _ _ Hnormal), Hsame, (Hkeeps v Hv), (Hlists v Hv), in_cut_lists in Hin.
    lia.
  Qed.

  Lemma check_lower_palette_sound a :
    check_lower_palette (load I) A = true -> extendable G (cut_L a) w C0 -> lower_of A <= a.
  Proof.
    unfold check_lower_palette. destruct (rejections _ _ _) as [proved|] eqn:H; [|easy].
    intros [[Hrefuted%N.ltb_lt | Hzero%N.eqb_eq]%orb_prop | Hreaches]%orb_prop Ha.
    - apply N.nlt_ge. intros Hsmaller%N.lt_le_pred. rewrite <- N.sub_1_r in Hsmaller.
      apply all_served, (rejections_sound _ _ _ _ _ loaded_I (cut_to_at_least I _ _ Hsmaller) _ _ H)
        in Ha. lia.
    - lia.
    - apply existsb_exists in Hreaches as (v & Hv & ->%N.leb_le).
      now apply palette_reaches_precoloring.
  Qed.

  Theorem check_fewest_colors_sound c : check_fewest_colors I A = Some c -> holds I c.
  Proof.
    unfold check_fewest_colors. intro H. passed H as _. passed H as Hupper.
    assert (Hbounds : check_lower_palette (load I) A = true ->
                      holds I (FewestColors (lower_of A) (upper_of A))).
    { split; intro a; [now apply check_lower_palette_sound | now apply check_upper_palette_sound]. }
    destruct (status_of A), (upper_of A).
    all: try (passed H as _; passed H as Hlower; injection H as <-; now apply Hbounds).
    passed H as Hrefuted. injection H as <-. intro a.
    apply (refutes_all_sound _ _ _ _ _ loaded_I (uncut_at_least I a) _ Hrefuted).
  Qed.
End Soundness.
