(** * Finite sets and sums

    The counting that the paper does without comment. No graph appears here. *)

From Coq Require Import List NArith Bool Lia Permutation.
From Vecolor Require Import Spec Vectorial.
From Vecolor Require Export Intervals.
Import ListNotations.
Local Open Scope N_scope.

(** ** Membership *)

Lemma member_true x s : member x s = true <-> In x s.
Proof.
  unfold member. rewrite existsb_exists. split.
  - now intros (y & Hy & ->%N.eqb_eq).
  - exists x. now rewrite N.eqb_refl.
Qed.

Lemma member_spec x s : reflect (In x s) (member x s).
Proof. apply iff_reflect. symmetry. apply member_true. Qed.

Lemma indicator_iff s x t y : (In x s <-> In y t) -> indicator s x = indicator t y.
Proof. unfold indicator. destruct (member_spec x s), (member_spec y t); tauto. Qed.

(** ** Choices

    Finitely many choices need no axiom. [other] is the value outside the keys. *)

Lemma finite_choice {A} (other : A) (keys : list N) (P : N -> A -> Prop) :
  (forall k, In k keys -> exists a, P k a) -> exists f, forall k, In k keys -> P k (f k).
Proof.
  induction keys as [|k keys IH]; intros Hsome.
  - now exists (fun _ => other).
  - destruct (Hsome k) as [a Ha]; [now left|].
    destruct IH as [f Hf]; [auto with datatypes|].
    exists (fun j => if j =? k then a else f j). intros j Hj.
    destruct (N.eqb_spec j k) as [->|Hne]; [assumption|]. destruct Hj; [congruence|auto].
Qed.

Lemma map_onto {A} (other : A) (keys : list N) (values : list A) :
  NoDup keys -> length keys = length values -> exists f, map f keys = values.
Proof.
  intros Hkeys. revert values.
  induction Hkeys as [|k keys Hk _ IH]; intros [|a values] [= ].
  - now exists (fun _ => other).
  - destruct (IH values) as [f <-]; [assumption|].
    exists (fun j => if j =? k then a else f j). cbn. rewrite N.eqb_refl. f_equal.
    apply map_ext_in. intros j Hj. now destruct (N.eqb_spec j k) as [->|].
Qed.

(** ** Sizes *)

Lemma empty_size : has_size [] 0.
Proof. repeat constructor. Qed.

Lemma cons_size x s k : ~ In x s -> has_size s k -> has_size (x :: s) (N.succ k).
Proof. intros Hx [Hs <-]. split; [now constructor|]. cbn [length]. lia. Qed.

Lemma filter_size f s : NoDup s -> has_size (filter f s) (sum s (fun x => if f x then 1 else 0)).
Proof.
  intros Hs. split; [now apply NoDup_filter|]. clear Hs. unfold sum.
  induction s as [|x s IH]; [reflexivity|].
  cbn [filter map fold_right]. rewrite <- IH. destruct (f x); cbn [length]; lia.
Qed.

Lemma interval_size a b : has_size (interval (a + 1) (a + b)) b.
Proof. split; [apply interval_distinct | rewrite interval_length; lia]. Qed.

Lemma palette_size a : has_size (interval 1 a) a.
Proof. exact (interval_size 0 a). Qed.

Lemma subset_size s t j k : has_size s j -> has_size t k -> incl s t -> j <= k.
Proof. intros [Hs <-] [_ <-] Hst%(NoDup_incl_length Hs). lia. Qed.

Lemma same_size s t j k : has_size s j -> has_size t k -> (forall x, In x s <-> In x t) -> j = k.
Proof. intros Hs Ht Hst. apply N.le_antisymm; eapply subset_size; eauto; intros x; apply Hst. Qed.

Lemma append_size s t j k :
  has_size s j -> has_size t k -> (forall x, In x s -> ~ In x t) -> has_size (s ++ t) (j + k).
Proof.
  intros [Hs <-] Ht Hapart. induction Hs as [|x s Hx _ IH]; [assumption|].
  cbn [length app]. rewrite Nat2N.inj_succ, N.add_succ_l. apply cons_size.
  - rewrite in_app_iff. specialize (Hapart x (in_eq x s)). tauto.
  - apply IH. auto with datatypes.
Qed.

Lemma union_size s t u j k n :
  has_size s j -> has_size t k -> has_size u n ->
  (forall x, In x u <-> In x s \/ In x t) -> (forall x, In x s -> ~ In x t) -> n = j + k.
Proof.
  intros Hs Ht Hu Hunion Hapart. apply (same_size u (s ++ t)); auto using append_size.
  intros x. now rewrite in_app_iff.
Qed.

Lemma small_size s x k : has_size s k -> incl s [x] -> k = indicator s x.
Proof.
  intros Hs Hsmall. unfold indicator. destruct (member_spec x s) as [Hx|Hx].
  - apply (same_size s [x]); [assumption|now apply (cons_size x [] 0), empty_size|].
    split; [apply Hsmall|now intros [<-|[]]].
  - apply (same_size s []); [assumption|apply empty_size|].
    intros y. split; [|easy]. intros Hy. now destruct (Hsmall y Hy) as [<-|[]].
Qed.

Lemma larger_has_more s t j k :
  has_size s j -> has_size t k -> j < k -> exists x, In x t /\ ~ In x s.
Proof.
  intros Hs Ht Hlt.
  destruct (Forall_Exists_dec (fun x => In x s) (fun x => in_dec N.eq_dec x s) t) as [Hall|Hsome].
  - rewrite Forall_forall in Hall. pose proof (subset_size t s k j Ht Hs Hall). lia.
  - now apply Exists_exists in Hsome.
Qed.

Lemma set_between s t i j k :
  has_size s i -> has_size t k -> incl s t -> i <= j <= k ->
  exists u, incl s u /\ incl u t /\ has_size u j.
Proof.
  intros Hs Ht Hst [Hij Hjk]. revert Hjk. pattern j.
  apply (N.right_induction _ ltac:(now intros ? ? ->) i); [| |assumption].
  - exists s. auto using incl_refl.
  - intros n _ IH Hn. destruct IH as (u & Hsu & Hut & Hu); [lia|].
    destruct (larger_has_more u t n k) as (x & Hxt & Hxu); [assumption..|lia|].
    exists (x :: u). auto using incl_tl, incl_cons, cons_size.
Qed.

(** ** Sums *)

Section Sums.
  Context {I : Type}.
  Implicit Types (items : list I) (f g : I -> N).

  Lemma sum_cons i items f : sum (i :: items) f = f i + sum items f.
  Proof. reflexivity. Qed.

  Lemma sum_ext items f g : (forall i, In i items -> f i = g i) -> sum items f = sum items g.
  Proof. intros Hfg. unfold sum. now rewrite (map_ext_in f g). Qed.

  Lemma sum_add items f g : sum items (fun i => f i + g i) = sum items f + sum items g.
  Proof. induction items; [reflexivity|]. rewrite !sum_cons. lia. Qed.

  Lemma sum_constant items k : sum items (fun _ => k) = N.of_nat (length items) * k.
  Proof. induction items; [reflexivity|]. rewrite sum_cons. cbn [length]. lia. Qed.

  Lemma sum_permutation items others f : Permutation items others -> sum items f = sum others f.
  Proof. induction 1; rewrite ?sum_cons; lia. Qed.

  Lemma term_le_sum items f i : In i items -> f i <= sum items f.
  Proof.
    induction items as [|j items IH]; [easy|]. rewrite sum_cons. intros [->|Hi%IH]; lia.
  Qed.

  Lemma sum_difference items f g :
    (forall i, In i items -> f i <= g i) ->
    sum items (fun i => g i - f i) + sum items f = sum items g.
  Proof. intros Hfg. rewrite <- sum_add. apply sum_ext. intros i Hi%Hfg. lia. Qed.

  Lemma sum_le items f g : (forall i, In i items -> f i <= g i) -> sum items f <= sum items g.
  Proof. intros Hfg%sum_difference. lia. Qed.
End Sums.

Lemma sum_swap {I J} (rows : list I) (columns : list J) f :
  sum rows (fun i => sum columns (f i)) = sum columns (fun j => sum rows (fun i => f i j)).
Proof.
  induction rows as [|i rows IH].
  - change (0 = sum columns (fun _ => 0)). rewrite sum_constant. lia.
  - now rewrite sum_cons, IH, <- sum_add.
Qed.

Lemma sum_indicator whole s k :
  NoDup whole -> has_size s k -> incl s whole -> sum whole (indicator s) = k.
Proof.
  intros Hwhole Hs Hpart. apply (same_size _ s _ _ (filter_size _ _ Hwhole) Hs).
  intros x. rewrite filter_In, member_true. specialize (Hpart x). tauto.
Qed.
