(** * The upper bound: a coloring, checked against the definition *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges checker.RangeOperations.
From Vecolor Require Import checker.Certificate checker.Claims checker.Tables checker.Instance.
Import ListNotations.
Local Open Scope N_scope.

(** How many colors each vertex has. *)
Definition served_by (plan : table ranges) : table N :=
  map_table (fun s => size (normalize s)) plan.

Definition suits (V : loaded) (lists : offer) (scale : N) (v : vertex) (own : ranges) : bool :=
  match lists v with
  | Some s => is_subset own s && is_subset (fixed V v) own && (size own <=? scale * calls V v)
  | None => false
  end.

(** The calls that a coloring leaves out, of [scale] times the demands. *)
Definition check_coloring (V : loaded) (lists : offer) (scale : N) (plan : table ranges)
  : option N :=
  let G := the_graph V in
  let given := color_sets plan in
  require is_color_table_for G plan in
  require forallb (set_of (map fst plan)) (vertices G) in
  require forallb (fun v => suits V lists scale v (given v)) (vertices G) in
  require forallb (fun e => are_disjoint (given (fst e)) (given (snd e))) (edges G) in
  Some (sum (fun v => scale * calls V v - size (given v)) (vertices G)).

Definition serves_all (V : loaded) (lists : offer) (scale : N) (plan : table ranges) : bool :=
  match check_coloring V lists scale plan with Some 0 => true | _ => false end.

Lemma fold_sum {A} (f : A -> N) l : fold_right N.add 0 (map f l) = sum f l.
Proof. induction l; cbn; congruence. Qed.

Lemma rejected_sum G w served : rejected G w served = sum (fun v => w v - served v) (vertices G).
Proof. apply fold_sum. Qed.

Lemma served_by_spec plan v :
  In v (map fst plan) -> demands_from (served_by plan) v = size (color_sets plan v).
Proof.
  unfold demands_from, served_by, color_sets. rewrite normal_sets_spec, entry_map_table.
  induction plan as [|[u s] plan IH]; cbn [map In entry fst]; [easy|].
  destruct (N.eqb_spec u v); [reflexivity | tauto].
Qed.

Lemma extendable_ext G L w w' C0 :
  (forall v, In v (vertices G) -> w v = w' v) -> extendable G L w C0 -> extendable G L w' C0.
Proof.
  intros Hsame (C & [Hsizes Hapart] & Hkept). exists C. split; [split|]; try assumption.
  intros v Hv. rewrite <- Hsame; auto.
Qed.

Lemma none_rejected G L w C0 : can_reject G L w C0 0 -> extendable G L w C0.
Proof.
  intros (served & [Hbelow Hextendable] & Hzero). rewrite rejected_sum, sum_zero in Hzero.
  apply extendable_ext with (2 := Hextendable).
  intros v Hv. specialize (Hbelow v Hv). specialize (Hzero v Hv). lia.
Qed.

Section Soundness.
  Variables (V : loaded) (w : weight) (C0 : assignment) (lists : offer) (L : assignment).
  Hypothesis V_stands_for : stands_for V w C0.
  Hypothesis lists_in_L : offers_at_most lists L.

  Variables (scale : N) (wanted : weight).
  Hypothesis wanted_spec : forall v, wanted v = scale * w v.

  Let G := the_graph V.

  Lemma suits_sound v own : normal own -> suits V lists scale v own = true ->
    incl (elements own) (L v) /\ incl (C0 v) (elements own) /\ size own <= wanted v.
  Proof.
    unfold suits. destruct (lists v) as [s|] eqn:Hs; [|easy]. apply lists_in_L in Hs as [Hs HL].
    destruct (fixed_spec _ _ _ V_stands_for v) as [Hfixed HC0].
    intros Hown [[Hin Hkept]%andb_prop Hsize%N.leb_le]%andb_prop.
    apply is_subset_sound in Hin, Hkept; try assumption.
    rewrite wanted_spec, <- (calls_spec _ _ _ V_stands_for). repeat split.
    - now apply (incl_tran Hin).
    - now intros x ?%HC0%Hkept.
    - assumption.
  Qed.

  Lemma extendable_by (given : vertex -> ranges) :
    (forall v, normal (given v)) ->
    (forall v, In v (vertices G) -> suits V lists scale v (given v) = true) ->
    (forall e, In e (edges G) -> are_disjoint (given (fst e)) (given (snd e)) = true) ->
    extendable G L (fun v => size (given v)) C0.
  Proof.
    intros Hnormal Hsuits Hedges. exists (fun v => elements (given v)). split; [split|].
    - intros v (HL & _)%Hsuits%suits_sound; [|easy].
      repeat split; [assumption | apply (elements_distinct 0), Hnormal | apply card_elements].
    - intros u v x [H%Hedges | H%Hedges] Hu Hv; now apply (are_disjoint_sound _ _ x) in H.
    - now intros v H%Hsuits%suits_sound.
  Qed.

  Theorem check_coloring_sound plan r :
    check_coloring V lists scale plan = Some r ->
    can_serve G L wanted C0 (demands_from (served_by plan)) /\
    rejected G wanted (demands_from (served_by plan)) = r.
  Proof.
    unfold check_coloring. fold G. intro H. passed H as _. passed H as Hall%all_in_sound.
    passed H as Hsuits. passed H as Hedges. injection H as <-.
    rewrite forallb_forall in Hsuits, Hedges.
    assert (Hnormal : forall v, normal (color_sets plan v)) by apply color_sets_spec.
    split; [split|].
    - intros v Hv. rewrite served_by_spec by auto. apply suits_sound; auto.
    - apply extendable_ext with (2 := extendable_by _ Hnormal Hsuits Hedges).
      intros v Hv. now rewrite served_by_spec by auto.
    - rewrite rejected_sum. apply sum_ext. intros v Hv.
      now rewrite served_by_spec, wanted_spec, (calls_spec _ _ _ V_stands_for) by auto.
  Qed.

  Theorem serves_all_sound plan : serves_all V lists scale plan = true -> extendable G L wanted C0.
  Proof.
    unfold serves_all. destruct (check_coloring _ _ _ _) as [[|]|] eqn:H; try easy.
    intros _. apply none_rejected. eexists. apply (check_coloring_sound _ _ H).
  Qed.
End Soundness.
