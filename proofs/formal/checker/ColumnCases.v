(** * The cases of the rule [columns]: no choice of listed sets serves the demands

    Each color gets one of the listed sets, its *column*. A case either counts the colors whose
    column holds some vertices, and goes on with a condition on that count; or adds up the demands
    and the conditions, with weights and prices, to more than the colors can give.

    Nearly all the time goes to weighing each column in each case that has prices. So the columns are
    arranged as a [family]; and each carries its marks along, to be tested once a count. *)

From Coq Require Import List NArith ZArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Part checker.Certificate checker.Tables.
From Vecolor Require Import checker.Trees checker.Cases checker.Weighting checker.Families.
Import ListNotations.
Local Open Scope Z_scope.

Definition column := list vertex.

(** [sign] times the number of colors whose column holds all of [counted] is at least [limit]. *)
Record condition := Condition { counted : list vertex; sign : Z; limit : Z }.

(** A column's vertices, and whether each condition counts it, the latest first. The marks end with
    the last [true], so that most columns have none. *)
Definition marked_column : Type := vertex_set * list bool.

Definition mark (together : list vertex) (m : marked_column) : marked_column :=
  let (holds, marks) := m in
  (holds, match forallb holds together, marks with
          | false, [] => []
          | is_counted, _ => is_counted :: marks
          end).

Fixpoint times (factors : list Z) (prices : list N) : list Z :=
  match factors, prices with
  | factor :: others, price :: rest => factor * Z.of_N price :: times others rest
  | _, _ => []
  end.

Fixpoint bonus (marks : list bool) (amounts : list Z) : Z :=
  match marks, amounts with
  | true :: others, amount :: rest => amount + bonus others rest
  | false :: others, _ :: rest => bonus others rest
  | _, _ => 0
  end.

Definition total {A} (f : A -> Z) (l : list A) : Z := fold_right (fun a rest => f a + rest) 0 l.

Definition arranged (P : part) (columns : list column) : family vertex_set :=
  arrange (N.to_nat (order P)) (map (fun c => (c, set_of c)) columns).

Section Cases.
  Variables (P : part) (colors : N).

  Definition refute_by_prices weights prices conditions (marked : family marked_column) : bool :=
    let y := at_place weights in
    let latest_first := rev' prices in
    let amounts := times (map sign conditions) latest_first in
    let wanted := Z.of_N (weight_of P y (demand P))
                  + total id (times (map limit conditions) latest_first) in
    (card weights =? order P)%N && (card prices =? card conditions)%N
    && (Z.of_N colors * highest_worth y (fun m => bonus (snd m) amounts) marked 0 <? wanted).

  Fixpoint refute_choice (proof : column_case) conditions (marked : family marked_column) : bool :=
    match proof with
    | ByPrices weights prices => refute_by_prices weights prices conditions marked
    | ByCount together most at_most more =>
        let marked := relabel (mark together) marked in
        all_below (order P) together
        && refute_choice at_most (Condition together (-1) (- Z.of_N most) :: conditions) marked
        && refute_choice more (Condition together 1 (Z.of_N most + 1) :: conditions) marked
    end.

  Definition refute_choices (proof : column_case) (columns : list column) : bool :=
    refute_choice proof [] (relabel (fun holds => (holds, [])) (arranged P columns)).
End Cases.

(** ** Totals *)

Section Totals.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma total_le f g l : (forall a, In a l -> f a <= g a) -> total f l <= total g l.
  Proof. induction l; cbn; intro H; [lia | apply Z.add_le_mono; auto]. Qed.

  Lemma total_add f g l : total (fun a => f a + g a) l = total f l + total g l.
  Proof. unfold total. induction l; cbn [fold_right]; lia. Qed.

  Lemma total_scale k f l : total (fun a => k * f a) l = k * total f l.
  Proof. unfold total. induction l; cbn [fold_right]; lia. Qed.

  Lemma total_const k l : total (fun _ => k) l = Z.of_N (card l) * k.
  Proof. unfold total, card. induction l; cbn [fold_right length]; lia. Qed.

  Lemma total_of_sum (f : A -> N) l : total (fun a => Z.of_N (f a)) l = Z.of_N (sum f l).
  Proof. unfold total. induction l; cbn [fold_right sum]; lia. Qed.
End Totals.

(** ** Soundness, for one choice of columns *)

Lemma weigh_inside P y inside S :
  lies_inside P inside S = true -> (weigh S y (everyone P) <= sum y inside)%N.
Proof.
  intro H. rewrite weigh_within by apply lies_inside_spec, H.
  apply sum_le. intros v _. destruct (S v); lia.
Qed.

Definition marked_by (conditions : list condition) (holds : vertex_set) : marked_column :=
  fold_right (fun k => mark (counted k)) (holds, []) conditions.

Lemma marked_by_holds conditions holds : fst (marked_by conditions holds) = holds.
Proof.
  induction conditions as [|k conditions IH]; [reflexivity|].
  unfold marked_by in *. cbn [fold_right]. now destruct (fold_right _ _ _).
Qed.

Lemma bonus_of_marks k conditions holds amount amounts :
  bonus (snd (marked_by (k :: conditions) holds)) (amount :: amounts)
  = amount * Z.b2z (forallb holds (counted k)) + bonus (snd (marked_by conditions holds)) amounts.
Proof.
  pose proof (marked_by_holds conditions holds) as H. unfold marked_by in *. cbn [fold_right].
  destruct (fold_right _ _ _) as [? marks]. cbn in H. subst. cbn [mark snd].
  destruct (forallb _ _), marks; cbn [bonus Z.b2z]; lia.
Qed.

Lemma no_bonus marks : bonus marks [] = 0.
Proof. now destruct marks as [|[]]. Qed.

Definition serves_all (P : part) (classes : list vertex_set) : Prop :=
  forall v, In v (everyone P) -> (demand P v <= uses classes v)%N.

Lemma demands_carried P y classes :
  serves_all P classes -> (weight_of P y (demand P) <= carried P y classes)%N.
Proof.
  intro H. rewrite <- weight_of_uses. apply sum_le. intros v Hv. now apply N.mul_le_mono_l, H.
Qed.

Section Choice.
  Variables (P : part) (columns choice : list column).
  Hypothesis choice_listed : incl choice columns.
  Hypothesis choice_serves : serves_all P (map set_of choice).

  Definition tally (together : list vertex) : Z :=
    total (fun c => Z.b2z (forallb (set_of c) together)) choice.

  Definition is_met (k : condition) : Prop := limit k <= sign k * tally (counted k).

  Definition all_marked (conditions : list condition) : family marked_column :=
    relabel (marked_by conditions) (arranged P columns).

  Lemma demands_add_up y : (weight_of P y (demand P) <= sum (sum y) choice)%N.
  Proof.
    rewrite (demands_carried _ _ _ choice_serves). unfold carried. rewrite sum_map.
    apply sum_le. intros c _. apply weigh_inside, lies_inside_spec. intros v _. apply set_of_spec.
  Qed.

  Lemma conditions_add_up conditions : Forall is_met conditions -> forall prices,
    total id (times (map limit conditions) prices) <=
    total (fun c => bonus (snd (marked_by conditions (set_of c)))
                          (times (map sign conditions) prices)) choice.
  Proof.
    induction 1 as [|k conditions Hk _ IH]; [intro; cbn; rewrite total_const; lia|].
    intros [|price prices]; cbn [map times].
    - apply Z.le_trans with (total (fun _ => 0) choice); [rewrite total_const; cbn; lia|].
      apply total_le. intros c _. now rewrite no_bonus.
    - apply (Z.mul_le_mono_nonneg_r _ _ _ (N2Z.is_nonneg price)) in Hk.
      eapply Z.le_trans; [apply (Z.add_le_mono _ _ _ _ Hk (IH prices))|].
      unfold tally. rewrite Z.mul_shuffle0, <- total_scale, <- total_add. apply total_le.
      intros c _. now rewrite bonus_of_marks.
  Qed.

  Lemma prices_refute_nothing weights prices conditions :
    Forall is_met conditions ->
    refute_by_prices P (card choice) weights prices conditions (all_marked conditions) <> true.
  Proof.
    intros Hmet [_ H%Z.ltb_lt]%andb_prop. revert H. apply Z.le_ngt.
    eapply Z.le_trans.
    { apply Z.add_le_mono; [apply N2Z.inj_le, demands_add_up | now apply conditions_add_up]. }
    rewrite <- total_const, <- total_of_sum, <- total_add. apply total_le.
    intros c Hc%choice_listed%(in_map (fun c => (c, set_of c))).
    etransitivity; [|apply highest_worth_spec, Hc]. cbn beta. lia.
  Qed.

  (** The choice meets one of the two conditions of each count, all the way to some prices. *)
  Lemma cases_refute_nothing proof : forall conditions,
    Forall is_met conditions ->
    refute_choice P (card choice) proof conditions (all_marked conditions) <> true.
  Proof.
    induction proof as [|together most at_most IHat_most more IHmore]; intros conditions Hmet.
    - now apply prices_refute_nothing.
    - unfold all_marked. cbn [refute_choice]. rewrite relabel_twice.
      intros [[_ Hat_most]%andb_prop Hmore]%andb_prop.
      destruct (Z.le_gt_cases (tally together) (Z.of_N most)).
      + revert Hat_most. eapply (IHat_most (Condition together _ _ :: conditions)).
        constructor; [unfold is_met; cbn [limit sign counted]; lia | assumption].
      + revert Hmore. eapply (IHmore (Condition together _ _ :: conditions)).
        constructor; [unfold is_met; cbn [limit sign counted]; lia | assumption].
  Qed.
End Choice.

Theorem refute_choices_sound P proof columns choice :
  refute_choices P (card choice) proof columns = true ->
  incl choice columns -> ~ serves_all P (map set_of choice).
Proof.
  intros H Hlisted Hserves.
  now apply (cases_refute_nothing P columns choice Hlisted Hserves proof []).
Qed.
