(** * Uniform lists (Corollary 8)

    With the lists 1, ..., a, every G^x is G. So a vector of W_max is a sum of a maximal independent
    vectors of G, and all that matters is how often each is taken. The permissible weights are those
    below such sums; the paper's statement leaves out "below", and is false without it. *)

From Coq Require Import List NArith Bool Lia Permutation.
From Vecolor Require Import Spec Vectorial.
From Vecolor.paper Require Import FiniteSets MaximalSets Decomposition Permissible Palettes.
Import ListNotations.
Local Open Scope N_scope.

(** ** Every G^x is G *)

Lemma filter_all {A} (f : A -> bool) s : (forall x, f x = true) -> filter f s = s.
Proof. intros Hf. induction s as [|x s IH]; cbn; [|rewrite Hf, IH]; reflexivity. Qed.

Lemma uniform_subgraph G a x : In x (interval 1 a) -> color_subgraph G (uniform a) x = G.
Proof.
  intros Hx%member_true. unfold color_subgraph, uniform. rewrite Hx, !filter_all by reflexivity.
  now destruct G.
Qed.

Lemma uniform_colors G a v :
  In v (vertices G) -> Permutation (all_colors G (uniform a)) (interval 1 a).
Proof.
  intros Hv. apply NoDup_Permutation; [apply NoDup_nodup|apply palette_size|].
  intros x. rewrite in_all_colors. split; [now intros (u & _ & Hx)|eauto].
Qed.

(** The graph with no vertex needs a word, as its lists hold no color at all. *)
Lemma W_max_uniform_classes G a y :
  W_max G (uniform a) y <->
  exists A, (forall x, In x (interval 1 a) -> maximal_independent G (A x)) /\
            equal G y (total (interval 1 a) A).
Proof.
  rewrite W_max_iff_classes.
  assert (Htotal : forall A, equal G (total (all_colors G (uniform a)) A) (total (interval 1 a) A)).
  { intros A v Hv. now apply sum_permutation, (uniform_colors G a v). }
  split; intros (A & HA & Hy).
  - destruct (vertices G) as [|u rest] eqn:Hvertices.
    + destruct (independent_in_maximal G [] (independent_empty G)) as (B & HB & _).
      exists (fun _ => B). split; [easy|]. intros v. now rewrite Hvertices.
    + exists A. split; [|intros v Hv; now rewrite Hy, Htotal].
      intros x Hx. rewrite <- (uniform_subgraph G a x Hx). apply HA, in_all_colors.
      exists u. rewrite Hvertices. auto with datatypes.
  - exists A. split; [|intros v Hv; now rewrite Hy, Htotal].
    intros x (v & _ & Hx)%in_all_colors. rewrite uniform_subgraph; auto.
Qed.

(** ** Choices and multiplicities *)

(** The [chosen] hold each of the [sets] A exactly x(A) times, so that any sum over them can be
    taken over the sets. *)
Definition multiplicities (chosen sets : list (list vertex)) (x : list vertex -> N) : Prop :=
  forall f, sum chosen f = sum sets (fun A => x A * f A).

Definition once (B A : list vertex) : N := if list_eq_dec N.eq_dec A B then 1 else 0.

Lemma sum_once sets B f : NoDup sets -> In B sets -> sum sets (fun A => once B A * f A) = f B.
Proof.
  intros Hsets (before & after & ->)%in_split. apply NoDup_remove_2 in Hsets.
  rewrite <- (sum_permutation _ _ _ (Permutation_middle before after B)), sum_cons.
  rewrite (sum_ext _ _ (fun _ => 0)), sum_constant; unfold once.
  - destruct list_eq_dec; [lia|easy].
  - intros A HA. now destruct list_eq_dec as [->|].
Qed.

Lemma multiplicities_exist chosen sets :
  NoDup sets -> incl chosen sets -> exists x, multiplicities chosen sets x.
Proof.
  intros Hsets. induction chosen as [|B chosen IH].
  - exists (fun _ => 0). intros f. change (0 = sum sets (fun _ => 0)). rewrite sum_constant. lia.
  - intros [HB [x Hx]%IH]%incl_cons_inv. exists (fun A => once B A + x A). intros f.
    rewrite sum_cons, Hx, <- (sum_once sets B f), <- sum_add by assumption.
    apply sum_ext. lia.
Qed.

Lemma choices_exist sets x : exists chosen, incl chosen sets /\ multiplicities chosen sets x.
Proof.
  induction sets as [|B sets (chosen & Hin & Hx)]; [now exists []|].
  exists (repeat B (N.to_nat (x B)) ++ chosen). split.
  - intros A [->%repeat_spec|HA]%in_app_iff; auto with datatypes.
  - intros f. rewrite sum_cons, <- Hx. rewrite <- (N2Nat.id (x B)) at 2.
    induction (N.to_nat (x B)); [reflexivity|]. cbn [repeat app]. rewrite sum_cons. lia.
Qed.

Lemma multiplicities_count chosen sets x :
  multiplicities chosen sets x -> sum sets x = N.of_nat (length chosen).
Proof.
  intros Hx. rewrite <- (N.mul_1_r (N.of_nat _)), <- sum_constant, Hx. apply sum_ext. lia.
Qed.

Lemma multiplicities_total palette A sets x v :
  multiplicities (map A palette) sets x ->
  total palette A v = sum sets (fun B => x B * indicator B v).
Proof. intros Hx. rewrite <- Hx. unfold total, sum. now rewrite map_map. Qed.

(** ** The corollary, corrected *)

Section Corrected.
  Variables (G : graph) (sets : list (list vertex)).
  Hypothesis Hsets : all_maximal_independent G sets.

  Lemma W_max_is_sum a y : W_max G (uniform a) y -> sums_of_exactly G sets a y.
  Proof.
    destruct Hsets as (Hnodup & _ & Hall). intros (A & HA & Hy)%W_max_uniform_classes.
    destruct (finite_choice [] _ _ (fun c Hc => Hall (A c) (HA c Hc))) as [B HB].
    destruct (multiplicities_exist (map B (interval 1 a)) sets Hnodup) as [x Hx].
    { intros ? (c & <- & Hc)%in_map_iff. now apply HB. }
    exists x. split.
    - rewrite (multiplicities_count _ _ _ Hx), map_length. apply palette_size.
    - intros v Hv. rewrite <- (multiplicities_total _ _ _ _ v Hx), (Hy v Hv).
      apply sum_ext. intros c Hc. apply indicator_iff. split; now apply HB.
  Qed.

  Lemma sum_is_W_max a y : sums_of_exactly G sets a y -> W_max G (uniform a) y.
  Proof.
    intros (x & Hcount & Hy). destruct (choices_exist sets x) as (chosen & Hin & Hx).
    rewrite (multiplicities_count _ _ _ Hx) in Hcount. destruct (palette_size a) as [Hnodup Ha].
    destruct (map_onto [] (interval 1 a) chosen Hnodup) as [A <-].
    { apply Nat2N.inj. now transitivity a. }
    apply W_max_uniform_classes. exists A. split.
    - intros c Hc. now apply Hsets, Hin, in_map.
    - intros v Hv. rewrite (multiplicities_total _ _ _ _ v Hx). auto.
  Qed.

  Theorem W_max_uniform a y : W_max G (uniform a) y <-> sums_of_exactly G sets a y.
  Proof. split; [apply W_max_is_sum|apply sum_is_W_max]. Qed.
End Corrected.

Theorem uniform_weights G sets a w :
  simple G -> all_maximal_independent G sets ->
  colorable G (uniform a) w <-> hyperrectangle G (sums_of_at_most G sets a) w.
Proof.
  intros HG Hsets. split.
  - intros (y & Hy%(W_max_uniform G sets Hsets) & Hw)%(all_weights G _ w HG).
    exists y. split; [exists a|]; easy.
  - intros (y & (b & Hba & Hy%(W_max_uniform G sets Hsets)) & Hw).
    apply (more_colors G b a w Hba), all_weights; [|exists y]; easy.
Qed.

(** ** The corollary, as printed

    Two vertices and no edge. Every maximal independent set holds both, so every sum serves them
    alike. But one color can serve the first alone. *)

Definition two_apart : graph := {| vertices := [0; 1]; edges := [] |}.

Lemma two_apart_simple : simple two_apart.
Proof. split; [|easy]. repeat constructor; cbn; lia. Qed.

Lemma two_apart_independent A : incl A [0; 1] -> independent two_apart A.
Proof. split; [assumption|]. now intros u v _ _ []. Qed.

Lemma two_apart_served_alike sets a y :
  all_maximal_independent two_apart sets -> sums_of_at_most two_apart sets a y -> y 0 = y 1.
Proof.
  intros (_ & Hsets & _) (_ & _ & x & _ & Hy). rewrite !Hy by (cbn; auto).
  apply sum_ext. intros A [[HA _] Hmost]%Hsets. f_equal. apply indicator_iff.
  specialize (Hmost [0; 1] (two_apart_independent _ (incl_refl _)) HA).
  split; intros _; apply Hmost; cbn; auto.
Qed.

Lemma two_apart_serves_one : colorable two_apart (uniform 1) (total [1] (fun _ => [0])).
Proof.
  eexists. apply coloring_from_classes; [apply (palette_size 1)|]. intros x Hx.
  rewrite uniform_subgraph by assumption. apply two_apart_independent. auto with datatypes.
Qed.

Theorem uniform_weights_as_printed :
  ~ forall G sets a w, simple G -> all_maximal_independent G sets -> 1 <= a ->
      colorable G (uniform a) w <-> sums_of_at_most G sets a w.
Proof.
  intros Hprinted. destruct (maximal_sets_listed two_apart) as [sets Hsets].
  pose proof two_apart_serves_one as Hone.
  apply (Hprinted two_apart sets 1 _ two_apart_simple Hsets (N.le_refl 1)) in Hone.
  discriminate (two_apart_served_alike sets 1 _ Hsets Hone).
Qed.
